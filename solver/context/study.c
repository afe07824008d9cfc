#include "context/study.h"

#include "context/private.h"
#include "tolerance/estimate.h"
#include "tolerance/map.h"

const TrmVariations *trm_context_variations(const TrmContext *context) {
  return trm_problem_variations(context->problem);
}

int trm_context_find_variation(const TrmContext *context, const char *name, GError **error) {
  g_autofree char *valid = g_utf8_make_valid(name, -1);
  return trm_system_find_parameter(context->problem->system, valid, error);
}

bool trm_context_find_variations(const TrmContext *context, const char *const *names, TrmInts *positions,
                                 GError **error) {
  for (; names && *names; names++) {
    trm_push(positions, trm_context_find_variation(context, *names, error));
    if (trm_last(positions) == TRM_NONE)
      return false;
  }
  return true;
}

TrmTolerance *trm_context_study(const TrmContext *context, const TrmQuestion *question, const TrmControl *control) {
  g_return_val_if_fail(context->solution, NULL);
  return trm_tolerance_new(context->problem, context->solution, question, control);
}

TrmEstimate *trm_context_estimate(const TrmContext *context, const TrmTolerance *tolerance, TrmSampling sampling,
                                  const TrmControl *control) {
  g_return_val_if_fail(context->solution, NULL);
  return trm_estimate_new(context->problem, context->solution, tolerance, sampling, control);
}

int trm_context_usual_samples(const TrmContext *context) {
  return trm_estimate_usual_samples(context->problem);
}

TrmMap *trm_context_map(const TrmContext *context, const TrmInterval *box, const int variations[2], int depth,
                        const TrmControl *control) {
  g_return_val_if_fail(context->solution, NULL);
  return trm_map_new(context->problem, context->solution, box, variations, depth, control);
}
