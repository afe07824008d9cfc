#include "model/figure.h"

#include "model/conditions.h"
#include "model/profile.h"

const TrmSketch *trm_figure_sketch(const TrmFigure *figure) {
  return figure->system->sketch;
}

double trm_figure_size(const TrmFigure *figure) {
  return figure->system->size;
}

TrmVec trm_figure_point(const TrmFigure *figure, int item) {
  return trm_place(figure->configuration, trm_system_point(figure->system, item));
}

TrmCurve trm_figure_curve(const TrmFigure *figure, int item) {
  return trm_curve_in(figure->system, figure->configuration, item);
}

double trm_figure_value(const TrmFigure *figure, int item) {
  const TrmSystem *system = figure->system;
  if (system->value_of[item] != TRM_NONE)
    return (figure->values ? figure->values : system->values)[system->value_of[item]];
  int measure = figure->measures ? trm_system_find_measure(system, item) : TRM_NONE;
  return measure != TRM_NONE ? figure->measures[measure] : NAN;
}

TrmCongruence *trm_figure_new_classes(const TrmFigure *figure) {
  return trm_congruence_new(TRM_RESOLUTION * figure->system->size);
}

int trm_figure_classify(const TrmFigure *figure, TrmCongruence *classes) {
  const TrmSystem *system = figure->system;
  TRM_LIST(TrmCurve) curves = {0};
  for (int with_rods = 0; with_rods < 2 && !curves.n; with_rods++)
    TRM_EACH (index, &system->curves) {
      const TrmItem *item = trm_item(system->sketch, *index);
      if (with_rods ? !item->construction : trm_item_is_outline(item))
        trm_push(&curves, trm_figure_curve(figure, *index));
    }
  for (int p = 0, count = curves.n ? 0 : system->n_points; p < count; p++)
    trm_push(&curves, trm_curve_line(trm_place(figure->configuration, p), trm_place(figure->configuration, p)));
  int number = trm_congruence_classify(classes, curves.at, curves.n);
  trm_list_clear(&curves);
  return number;
}
