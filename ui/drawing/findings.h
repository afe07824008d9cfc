/* The results of a tolerance study in words. Rounding keeps each claim true. */
#pragma once
#include "tolerance/estimate.h"

/* @names are by item. */
char *trm_verdict_describe(const TrmTolerance *tolerance, GStrv names);
/* "a = 1, b = 2": the @values, by parameter, that are not nominal. */
char *trm_values_describe(const TrmSystem *system, const double *values, GStrv names);
char *trm_counterexample_describe(const TrmSystem *system, const TrmTolerance *tolerance, GStrv names);
/* "3 to 17". @way is 1 to round outward, -1 inward and 0 to the nearest. */
char *trm_range_describe(TrmInterval range, int way);
/* "Safe from 3 (C) to 17 (height)". What limits both ends is named once. */
char *trm_extension_describe(const TrmParameterRange *range, GStrv names);
char *trm_requirement_describe(const TrmMeasure *measure);
char *trm_guarantee_describe(const TrmMeasureRange *measure);
/* NULL when there is nothing to say. */
char *trm_stack_up_describe(const TrmMeasureEstimate *estimate);
char *trm_yield_describe(const TrmEstimate *estimate);
