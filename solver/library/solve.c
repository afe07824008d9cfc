#include "library/private.h"

#include "context/drawn.h"
#include "context/moving.h"

static TrammelSolution *wrap(const TrmContext *context, const TrmSolution *solution) {
  return g_memdup2(&(TrammelSolution){trm_context_ref(context), trm_solution_dup(solution)}, sizeof(TrammelSolution));
}

static TrmFigure figure_of(const TrammelSolution *solution) {
  return trm_context_figure_of(solution->context, solution->solution);
}

void trammel_solution_free(TrammelSolution *solution) {
  if (!solution)
    return;
  trm_solution_free(solution->solution);
  trm_context_unref(solution->context);
  g_free(solution);
}

TrammelSolution *trammel_solve(TrammelSketch *sketch, GError **error) {
  g_return_val_if_fail(sketch, NULL);
  TrmControl control = trm_library_control(sketch);
  const TrmContext *context = trm_library_solved(sketch, &control, error);
  return context ? wrap(context, trm_context_solution(context)) : NULL;
}

typedef struct {
  const TrmContext *context;
  GPtrArray *solutions;
} Listing;

static bool keep(const TrmSolution *solution, void *data) {
  const Listing *listing = data;
  g_ptr_array_add(listing->solutions, wrap(listing->context, solution));
  return true;
}

GPtrArray *trammel_list_solutions(TrammelSketch *sketch, int limit, bool *complete, GError **error) {
  g_return_val_if_fail(sketch && limit >= 0, NULL);
  TrmControl control = trm_library_control(sketch);
  Listing listing = {trm_library_context(sketch, &control, error)};
  TrmTally tally = {0};
  if (listing.context) {
    listing.solutions = g_ptr_array_new_with_free_func((GDestroyNotify)trammel_solution_free);
    tally =
        trm_context_list(listing.context, &(TrmEnumeration){.limit = limit, .found = keep, .data = &listing}, &control);
  }
  if (complete)
    *complete = tally.complete && !tally.continua;
  return listing.solutions;
}

/* Whether they differ at most in the drawing. */
static bool state_the_same(const TrmSketch *a, const TrmSketch *b) {
  bool same = a->items.n == b->items.n;
  for (int i = 0; same && i < a->items.n; i++) {
    const TrmItem *p = trm_item(a, i), *q = trm_item(b, i);
    same = p->kind == q->kind && trm_item_arity(p) == trm_item_arity(q) && p->fixed == q->fixed &&
           (!p->fixed || trm_vec_distance(trm_item_place(p), trm_item_place(q)) == 0);
    for (int k = 0; same && k < trm_item_arity(p); k++)
      same = trm_item_operand(p, k) == trm_item_operand(q, k);
    for (int k = 0; k < TRM_N_TEXTS; k++)
      same &= g_strcmp0(p->text[k], q->text[k]) == 0;
  }
  return same;
}

bool trammel_pick(TrammelSketch *sketch, const TrammelSolution *solution, GError **error) {
  g_return_val_if_fail(sketch && solution, false);
  TrmFigure figure = figure_of(solution);
  if (!state_the_same(sketch->sketch, trm_figure_sketch(&figure)))
    return trm_fail(error, "the solution is of another sketch, or of this one before it changed");
  trm_figure_choose(&figure, false, sketch->sketch);
  trm_library_replace(sketch, NULL);
  return true;
}

bool trammel_edit(TrammelSketch *sketch, const char *id, const char *expression, GError **error) {
  g_return_val_if_fail(
      sketch && id && expression && g_utf8_validate(id, -1, NULL) && g_utf8_validate(expression, -1, NULL), false);
  TrmControl control = trm_library_control(sketch);
  int item = trm_sketch_require(sketch->sketch, id, error);
  if (item == TRM_NONE || !trm_library_context(sketch, &control, error))
    return false;
  g_autoptr(TrmContext) edited = trm_context_edit(sketch->context, item, expression, &control, error);
  if (!edited)
    return false;
  trm_context_solve(edited, &control);
  trm_library_replace(sketch, trm_context_draft(edited));
  if (!trm_control_stopped(&control))
    sketch->context = g_steal_pointer(&edited);
  return true;
}

bool trammel_solution_is_certified(const TrammelSolution *solution) {
  return trm_solution_is_certified(solution->solution);
}

double trammel_solution_get_width(const TrammelSolution *solution) {
  return solution->solution->width;
}

bool trammel_solution_is_optimal(const TrammelSolution *solution) {
  return solution->solution->optimal;
}

int trammel_solution_get_freedom(const TrammelSolution *solution) {
  return trm_context_freedom(solution->context);
}

bool trammel_solution_get_point(const TrammelSolution *solution, const char *id, double *x, double *y) {
  g_return_val_if_fail(solution && id && x && y, false);
  TrmFigure figure = figure_of(solution);
  int item = trm_sketch_find(trm_figure_sketch(&figure), id);
  if (item == TRM_NONE || !trm_kind_is_point(trm_item(trm_figure_sketch(&figure), item)->kind))
    return false;
  TrmVec place = trm_figure_point(&figure, item);
  *x = place.x;
  *y = place.y;
  return true;
}

double trammel_solution_get_value(const TrammelSolution *solution, const char *id) {
  g_return_val_if_fail(solution && id, NAN);
  TrmFigure figure = figure_of(solution);
  int index = trm_sketch_find(trm_figure_sketch(&figure), id);
  if (index == TRM_NONE)
    return NAN;
  const TrmItem *item = trm_item(trm_figure_sketch(&figure), index);
  if (trm_item_has_value(item) || !trm_kind_is_curve(item->kind))
    return trm_figure_value(&figure, index);
  TrmCurve curve = trm_figure_curve(&figure, index);
  return trm_kind_has_radius(item->kind) ? curve.radius : trm_curve_length(&curve);
}
