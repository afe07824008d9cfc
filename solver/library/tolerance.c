#include "library/private.h"

#include "context/study.h"

G_STATIC_ASSERT((int)TRAMMEL_HOLDS == TRM_HOLDS && (int)TRAMMEL_VIOLATED == TRM_VIOLATED &&
                (int)TRAMMEL_UNKNOWN == TRM_UNKNOWN);

struct TrammelTolerance {
  TrmContext *context;
  TrmTolerance *found;
};

TrammelTolerance *trammel_tolerance_new(TrammelSketch *sketch, const char *const *extend, GError **error) {
  g_return_val_if_fail(sketch, NULL);
  TrmControl control = trm_library_control(sketch);
  const TrmContext *context = trm_library_solved(sketch, &control, error);
  g_auto(TrmInts) variations = {0};
  if (!context || !trm_context_find_variations(context, extend, &variations, error))
    return NULL;
  TrmQuestion question = {.extend = variations.at, .n_extend = variations.n, .with_measures = true};
  TrammelTolerance tolerance = {trm_context_ref(context), trm_context_study(context, &question, &control)};
  return g_memdup2(&tolerance, sizeof tolerance);
}

TrammelVerdict trammel_tolerance_get_verdict(const TrammelTolerance *tolerance) {
  return (TrammelVerdict)tolerance->found->verdict;
}

bool trammel_tolerance_get_range(const TrammelTolerance *tolerance, const char *id, double *low, double *high) {
  g_return_val_if_fail(tolerance && id && g_utf8_validate(id, -1, NULL) && low && high, false);
  const TrmTolerance *found = tolerance->found;
  int item = trm_sketch_find(trm_context_sketch(tolerance->context), id);
  int variation = trm_context_find_variation(tolerance->context, id, NULL);
  const TrmInterval *range = variation == TRM_NONE ? NULL : &found->parameters[variation].range;
  for (int m = 0; m < found->n_measures; m++)
    range = found->measures[m].item == item ? &found->measures[m].range : range;
  if (range) {
    *low = range->lo;
    *high = range->hi;
  }
  return range;
}

void trammel_tolerance_free(TrammelTolerance *tolerance) {
  if (!tolerance)
    return;
  trm_tolerance_free(tolerance->found);
  trm_context_unref(tolerance->context);
  g_free(tolerance);
}
