#include "context/drawn.h"

#include "analysis/independent.h"
#include "analysis/infer.h"
#include "expr/eval.h"
#include "model/values.h"

/* Of the sketch's size: well above what solving a solution again moves it by, and far below what anyone draws. */
#define UNMOVED 1e-11

TrmFigure *trm_figure_new(const TrmSketch *sketch, GError **error) {
  TrmSystem *system = trm_system_new(sketch, error);
  return system ? g_memdup2(&(TrmFigure){system, system->drawing}, sizeof(TrmFigure)) : NULL;
}

void trm_figure_free(TrmFigure *figure) {
  if (figure)
    trm_system_free((TrmSystem *)figure->system);
  g_free(figure);
}

bool trm_figure_evaluate(const TrmFigure *figure, const char *text, double *value, GError **error) {
  TrmTape tape;
  trm_tape_init_copy(&tape, &figure->system->tape);
  TrmExpr node = trm_values_parse(figure->system, &tape, text, error);
  g_autofree double *values = trm_tape_new_values(&tape);
  trm_tape_run(&tape, 0, tape.nodes.n, values);
  trm_tape_clear(&tape);
  *value = node == TRM_NONE ? NAN : values[node];
  return node != TRM_NONE;
}

double *trm_figure_dup_configuration(const TrmFigure *figure) {
  return trm_configuration_copy(figure->system, figure->configuration);
}

static bool is_drawn_so(const TrmFigure *figure, const TrmSketch *sketch) {
  const TrmSystem *system = figure->system;
  for (int v = 0; v < system->n_variables; v++) {
    const TrmItem *item = trm_item(sketch, system->variable_items.at[v]);
    TrmVec drawn = v < system->n_points ? trm_item_place(item) : (TrmVec){item->radius.value, 0};
    if (trm_vec_distance(drawn, trm_variable_place(system, figure->configuration, v)) > UNMOVED * system->size)
      return false;
  }
  return true;
}

bool trm_figure_store(const TrmFigure *figure, TrmSketch *sketch) {
  return is_drawn_so(figure, sketch) || trm_system_store(figure->system, figure->configuration, sketch);
}

void trm_figure_choose(const TrmFigure *figure, bool is_best, TrmSketch *sketch) {
  trm_figure_store(figure, sketch);
  sketch->pick_drawn = !is_best && figure->system->predicates.n;
}

void trm_suggest_relations(TrmSketch *sketch, bool equalities) {
  trm_infer_relations(sketch, equalities);
}

void trm_suggest_dimensions(TrmSketch *sketch, int decimals) {
  trm_infer_dimensions(sketch, decimals);
}

void trm_find_implied(const TrmSketch *sketch, const TrmInts *suggested, bool *implied) {
  trm_find_surplus(sketch, suggested, implied);
}
