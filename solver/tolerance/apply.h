/* Writes proved ranges back into a sketch, as tolerances. */
#pragma once
#include "tolerance/tolerance.h"

/* A range that can be written: an unbounded one is a whole turn, or else keeps the present tolerance at that end. */
TrmInterval trm_range_bounded(const TrmSystem *system, int parameter, const TrmParameterRange *range);
/* Shrinks @range until its ends are tolerances of at most @digits digits. */
TrmInterval trm_range_rounded(const TrmSystem *system, int parameter, TrmInterval range, int digits);
/* Gives a parameter the tolerance of at most @digits digits that is just within @range. @sketch is a copy of the
 * system's. A dimension with no id gets one. */
void trm_range_apply(const TrmSystem *system, int parameter, TrmInterval range, int digits, TrmSketch *sketch);
/* For each parameter that was extended. */
void trm_tolerance_apply(const TrmTolerance *tolerance, const TrmSystem *system, TrmSketch *sketch);
