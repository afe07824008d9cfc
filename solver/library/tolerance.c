#include "library/private.h"

#include "tolerance/tolerance.h"

G_STATIC_ASSERT((int)TRAMMEL_HOLDS == TRM_HOLDS && (int)TRAMMEL_VIOLATED == TRM_VIOLATED &&
                (int)TRAMMEL_UNKNOWN == TRM_UNKNOWN);

struct TrammelTolerance {
  TrmProblem *problem;
  TrmTolerance *found;
};

TrammelTolerance *trammel_tolerance_new(TrammelSketch *sketch, const char *const *extend, GError **error) {
  g_return_val_if_fail(sketch, NULL);
  TrmControl control = trm_library_control(sketch);
  g_autoptr(TrammelSolution) solution = trm_library_solve(sketch, &control, error);
  g_auto(TrmInts) parameters = {0};
  if (!solution)
    return NULL;
  for (; extend && *extend; extend++) {
    g_autofree char *name = g_utf8_make_valid(*extend, -1);
    trm_push(&parameters, trm_system_find_parameter(solution->problem->system, name, error));
    if (trm_last(&parameters) == TRM_NONE)
      return NULL;
  }
  TrmQuestion question = {.extend = parameters.at, .n_extend = parameters.n, .with_measures = true};
  TrammelTolerance tolerance = {trm_problem_ref(solution->problem),
                                trm_tolerance_new(solution->problem, solution->solution, &question, &control)};
  return g_memdup2(&tolerance, sizeof tolerance);
}

TrammelVerdict trammel_tolerance_get_verdict(const TrammelTolerance *tolerance) {
  return (TrammelVerdict)tolerance->found->verdict;
}

bool trammel_tolerance_get_range(const TrammelTolerance *tolerance, const char *id, double *low, double *high) {
  g_return_val_if_fail(tolerance && id && g_utf8_validate(id, -1, NULL) && low && high, false);
  const TrmSystem *system = tolerance->problem->system;
  int measure = trm_system_find_measure(system, trm_sketch_find(system->sketch, id));
  int parameter = measure == TRM_NONE ? trm_system_find_parameter(system, id, NULL) : TRM_NONE;
  if (measure == TRM_NONE && parameter == TRM_NONE)
    return false;
  TrmInterval range =
      measure != TRM_NONE ? tolerance->found->measures[measure].range : tolerance->found->parameters[parameter].range;
  *low = range.lo;
  *high = range.hi;
  return true;
}

void trammel_tolerance_free(TrammelTolerance *tolerance) {
  if (!tolerance)
    return;
  trm_tolerance_free(tolerance->found);
  trm_problem_unref(tolerance->problem);
  g_free(tolerance);
}
