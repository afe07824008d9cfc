/* SHIM */
#pragma once
#include "drawing/report/findings.h"
#include "tolerance/estimate.h"

#define trm_verdict_describe(tolerance, names) trm_verdict_describe(tolerance, (const char *const *)(names))
#define trm_extension_describe(range, names) trm_extension_describe(range, (const char *const *)(names))
#define trm_counterexample_describe(system, tolerance, names)                                                          \
  trm_counterexample_describe(tolerance, (const char *const *)(names))
#define trm_requirement_describe(measure)                                                                              \
  trm_requirement_describe((TrmInterval){(measure)->min.value, (measure)->max.value})
