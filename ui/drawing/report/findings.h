/* The results of a tolerance study in words. Rounding keeps each claim true. */
#pragma once
#include "answers/estimate.h"
#include "model/figure.h"

/* @figure is the nominal one, and @names are by item. */
char *trm_verdict_describe(const TrmTolerance *tolerance, const TrmFigure *figure, const char *const *names);
/* "a = 1, b = 2": the @values, by variation, that are not nominal. */
char *trm_values_describe(const TrmTolerance *tolerance, const double *values, const char *const *names);
char *trm_counterexample_describe(const TrmTolerance *tolerance, const char *const *names);
/* "3 to 17". @way is 1 to round outward, -1 inward and 0 to the nearest. */
char *trm_range_describe(TrmInterval range, int way);
/* Rounded outward, but not past a limit that it is proved to meet. */
char *trm_proved_range_describe(const TrmMeasureRange *measure);
/* "Safe from 3 (C) to 17 (height)". What limits both ends is named once, and with no @names not at all. */
char *trm_extension_describe(const TrmParameterRange *range, const char *const *names);
/* "Safe up to ±0.3", for a point or for play. @unit is the length that 1 stands for. */
char *trm_zone_describe(const TrmParameterRange *range, double unit);
/* "At 40, ⌀10 reaches the left edge". NULL when there is nothing to say, or the lower @end says it for both. */
char *trm_limit_describe(const TrmParameterRange *range, int end, const TrmFigure *figure, const char *const *names);
char *trm_requirement_describe(TrmInterval required);
char *trm_guarantee_describe(const TrmMeasureRange *measure);
/* NULL when there is nothing to say. */
char *trm_stack_up_describe(const TrmMeasureEstimate *estimate);
char *trm_yield_describe(const TrmEstimate *estimate);
