/* Tolerance studies of the intended solution, which must have been found. When one is stopped, its answer is narrower
 * but as sound. */
#pragma once
#include "answers/estimate.h"
#include "context/context.h"

/* These three need no solution. */
const TrmVariations *trm_context_variations(const TrmContext *context);
/* The position in that list of the one called @name, or TRM_NONE and an error. */
int trm_context_find_variation(const TrmContext *context, const char *name, GError **error);
/* Appends one for each of @names, which ends with NULL or is NULL. */
bool trm_context_find_variations(const TrmContext *context, const char *const *names, TrmInts *positions,
                                 GError **error);

/* Nothing is widened unless the box holds. */
TrmTolerance *trm_context_study(const TrmContext *context, const TrmQuestion *question, const TrmControl *control);
/* Over the box of @tolerance, which has measures. An end that is unbounded keeps the sketch's own tolerance. */
TrmEstimate *trm_context_estimate(const TrmContext *context, const TrmTolerance *tolerance, TrmSampling sampling,
                                  const TrmControl *control);
/* As many as take a fraction of a second, up to 100,000. */
int trm_context_usual_samples(const TrmContext *context);
/* Its extent takes in both extensions. @box is as in a question. Tiles are halved both ways up to @depth times. */
TrmMap *trm_context_map(const TrmContext *context, const TrmInterval *box, const int variations[2], int depth,
                        const TrmControl *control);
