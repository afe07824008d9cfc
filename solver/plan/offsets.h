/* The rule for ACROSS equations.
 *
 * Offsets across an axis add up along a chain of equations, whether or not the points on the way are placed, or the
 * axis known. So each equation is rewritten to start from a placed anchor. That alone yields parallel offsets,
 * fillets, and the tangent to two circles. */
#pragma once
#include "plan/state.h"

/* Makes a locus of the equation, or solves it for a scalar or a bearing, if enough is known. */
void planner_apply_offset(Planner *pl, int index);
