/* What happens where tolerances run out, in a drafter's words and as places to mark. */
#pragma once
#include "answers/tolerance.h"
#include "model/figure.h"

/* A clause, such as "⌀10 reaches the left edge". Curves go by what they are in the nominal @figure. @limit must have an
 * item. @names are by item. */
char *trm_breach_describe(const TrmLimit *limit, const TrmFigure *figure, const char *const *names);
/* Appends where that happens in the limit's configuration, if it has one. */
void trm_breach_find_places(const TrmLimit *limit, const TrmFigure *figure, TrmPlaces *places);

/* Whether curves meet or shrink away, which the name of the culprit alone would not tell. */
static inline bool trm_limit_is_of_shape(const TrmLimit *limit) {
  return limit->item != TRM_NONE && (limit->breach == TRM_BREACH_CONTACT || limit->breach == TRM_BREACH_SIZE);
}

/* What is to blame for a box that does not hold. It borrows from @tolerance. */
static inline TrmLimit trm_tolerance_as_limit(const TrmTolerance *tolerance) {
  return (TrmLimit){tolerance->culprit, tolerance->touched, tolerance->breach,
                    .configuration = tolerance->configuration};
}
