/* What offsets say about a point that is not yet placed. */
#pragma once
#include "plan/state.h"

const Track *planner_find_track(const Planner *pl, int point, int axis);
/* With offsets from one anchor across both axes of a family, a point is rigid with an unknown bearing: it swings on a
 * circle. Gives the second track, when @track is the first of such a pair. */
const Track *planner_swing_partner(const Planner *pl, int point, const Track *track);
/* From the anchor to that point, in the frame of the bearing. */
TrmExprVec planner_swing_arm(Planner *pl, const Equation *first, const Equation *second);
