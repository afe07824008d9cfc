#include "library/private.h"

#include "model/curve.h"
#include "motion/edit.h"

static TrammelSolution *wrap(TrmProblem *problem, TrmSolution *solution) {
  return g_memdup2(&(TrammelSolution){trm_problem_ref(problem), solution}, sizeof(TrammelSolution));
}

void trammel_solution_free(TrammelSolution *solution) {
  if (!solution)
    return;
  trm_solution_free(solution->solution);
  trm_problem_unref(solution->problem);
  g_free(solution);
}

TrammelSolution *trm_library_solve(TrammelSketch *sketch, const TrmControl *control, GError **error) {
  TrmProblem *problem = trm_library_problem(sketch, control, error);
  TrmTally tally = {0};
  TrmSolution *solution = problem ? trm_problem_pick(problem, &(TrmPicking){.seed = 1}, control, &tally) : NULL;
  if (problem && !solution)
    g_set_error_literal(error, TRM_ERROR, tally.complete ? TRM_ERROR_IMPOSSIBLE : TRM_ERROR_STOPPED,
                        tally.complete ? "there is no solution"
                                       : "no solution was found, and it is undecided whether there is one");
  return solution ? wrap(problem, solution) : NULL;
}

TrammelSolution *trammel_solve(TrammelSketch *sketch, GError **error) {
  g_return_val_if_fail(sketch, NULL);
  TrmControl control = trm_library_control(sketch);
  return trm_library_solve(sketch, &control, error);
}

typedef struct {
  TrmProblem *problem;
  GPtrArray *solutions;
} Listing;

static bool keep(const TrmSolution *solution, void *data) {
  const Listing *listing = data;
  g_ptr_array_add(listing->solutions, wrap(listing->problem, trm_solution_copy(solution, listing->problem->plan)));
  return true;
}

GPtrArray *trammel_list_solutions(TrammelSketch *sketch, int limit, bool *complete, GError **error) {
  g_return_val_if_fail(sketch && limit >= 0, NULL);
  TrmControl control = trm_library_control(sketch);
  Listing listing = {trm_library_problem(sketch, &control, error)};
  TrmTally tally = {0};
  if (listing.problem) {
    listing.solutions = g_ptr_array_new_with_free_func((GDestroyNotify)trammel_solution_free);
    tally = trm_problem_enumerate(listing.problem, &(TrmEnumeration){.limit = limit, .found = keep, .data = &listing},
                                  &control);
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
    same = p->kind == q->kind && memcmp(p->of, q->of, sizeof p->of) == 0 && p->fixed == q->fixed &&
           (!p->fixed || trm_vec_distance(trm_item_place(p), trm_item_place(q)) == 0);
    for (int k = 0; k < TRM_N_TEXTS; k++)
      same &= g_strcmp0(p->text[k], q->text[k]) == 0;
  }
  return same;
}

bool trammel_pick(TrammelSketch *sketch, const TrammelSolution *solution, GError **error) {
  g_return_val_if_fail(sketch && solution, false);
  const TrmSystem *system = solution->problem->system;
  if (!state_the_same(sketch->sketch, system->sketch))
    return trm_fail(error, "the solution is of another sketch, or of this one before it changed");
  trm_system_store(system, solution->solution->configuration, sketch->sketch);
  sketch->sketch->pick_drawn = system->predicates.n;
  trm_library_replace(sketch, NULL);
  return true;
}

bool trammel_edit(TrammelSketch *sketch, const char *id, const char *expression, GError **error) {
  g_return_val_if_fail(
      sketch && id && expression && g_utf8_validate(id, -1, NULL) && g_utf8_validate(expression, -1, NULL), false);
  TrmControl control = trm_library_control(sketch);
  int item = trm_sketch_require(sketch->sketch, id, error);
  if (item == TRM_NONE || !trm_library_problem(sketch, &control, error))
    return false;
  /* A sketch with no solution can be mended by an edit. */
  g_autoptr(TrammelSolution) before = trm_library_solve(sketch, &control, NULL);
  if (trm_control_stopped(&control)) {
    g_set_error(error, TRM_ERROR, TRM_ERROR_STOPPED, "stopped before the edit was done");
    return false;
  }
  TrmSketch *edited =
      trm_edit_value(sketch->problem, before ? before->solution : NULL, item, expression, &control, error);
  if (!edited)
    return false;
  edited->pick_drawn |= before && sketch->problem->system->predicates.n;
  trm_library_replace(sketch, edited);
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
  return trm_problem_freedom(solution->problem);
}

bool trammel_solution_get_point(const TrammelSolution *solution, const char *id, double *x, double *y) {
  g_return_val_if_fail(solution && id && x && y, false);
  const TrmSystem *system = solution->problem->system;
  int item = trm_sketch_find(system->sketch, id);
  if (item == TRM_NONE || trm_item(system->sketch, item)->kind->shape != 'P')
    return false;
  TrmVec place = trm_place(solution->solution->configuration, system->variable_of[item]);
  *x = place.x;
  *y = place.y;
  return true;
}

double trammel_solution_get_value(const TrammelSolution *solution, const char *id) {
  g_return_val_if_fail(solution && id, NAN);
  const TrmSystem *system = solution->problem->system;
  int item = trm_sketch_find(system->sketch, id);
  if (item == TRM_NONE)
    return NAN;
  int measure = trm_system_find_measure(system, item);
  char shape = trm_item(system->sketch, item)->kind->shape;
  return measure != TRM_NONE                  ? solution->solution->measures[measure]
         : system->value_of[item] != TRM_NONE ? system->values[system->value_of[item]]
         : shape && shape != 'P'
             ? trm_span_size(system, solution->solution->configuration, trm_system_size(system, item))
             : NAN;
}
