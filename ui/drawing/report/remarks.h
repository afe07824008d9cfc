/* What the command line and the report say about the box itself: how it is stated, and how it was changed. */
#pragma once
#include "answers/estimate.h"
#include "model/figure.h"

/* Whether it has a width, lies off nominal or was widened. The y of a play goes with its x, and is never listed. */
bool trm_parameter_is_listed(const TrmParameterRange *parameter);
/* That of the variation; for a play, that of its item. */
char *trm_parameter_name(const TrmParameterRange *parameter, const char *const *names);
/* What one of its units is in the sketch's: 1, or the length of a play. NaN for a play that is a formula. */
double trm_parameter_scale(const TrmParameterRange *parameter, const TrmSketch *sketch);
/* Of the variance. A play has those of both its coordinates. */
double trm_parameter_share(const TrmTolerance *tolerance, const TrmMeasureEstimate *estimate, int p);

/* "±0.1", "−0.007/−0.02", "H7 (+0.021/0)", "play 0.05": the range that was studied, rounded inward if it was changed.
 */
char *trm_deviations_describe(const TrmParameterRange *parameter, const TrmSketch *sketch);
/* The same, as the sketch has it. */
char *trm_stated_describe(const TrmParameterRange *parameter, const TrmSketch *sketch);
/* Of one that was extended, whatever varies. @names may be NULL. */
char *trm_safe_range_describe(const TrmParameterRange *parameter, const TrmSketch *sketch, const char *const *names);
/* "Cp 1.33, Cpk 1.2; 0.02% of the samples are outside the limits". NULL for a measure with no limits. */
char *trm_capability_describe(const TrmMeasureRange *measure, const TrmMeasureEstimate *estimate);
/* NULL where there was no allocation. */
char *trm_allocation_describe(const TrmTolerance *tolerance, const TrmFigure *figure, const char *const *names);
/* Sentences on an allocation, on what was narrowed, on what no requirement bounds, and on exact fixed points. */
GStrv trm_remarks_list(const TrmTolerance *tolerance, const TrmFigure *figure, const char *const *names);
