/* The inputs of a system that tolerances may vary. */
#pragma once
#include "model/system.h"

/* The node that stands for the value of item @index, given that of its formula: with a deviation, if it has one. */
TrmExpr trm_parameters_deviate(TrmSystem *system, int index, TrmExpr formula);
/* Lists them, once every value is on the tape. */
bool trm_parameters_compile(TrmSystem *system, GError **error);
/* Once the tape is evaluated. Gives the first item whose tolerance or bounds do not suit its value, or TRM_NONE. */
int trm_parameters_check(const TrmSystem *system, GError **error);

/* What the tolerance of a point or a constraint with no value adds to it: to its x (0) or y (1), or to its angle (0).
 * TRM_ZERO if it has none. */
TrmExpr trm_system_offset(const TrmSystem *system, int item, int coordinate);
