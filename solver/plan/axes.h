/* Signs and directions as expressions, each made when it is first needed. */
#pragma once
#include "plan/state.h"

int planner_add_sign(Planner *pl, double drawn, int bearing, int item);
/* For people. @meaning has the planner's points in place of items. */
void planner_explain_sign(Planner *pl, int index, TrmSignMeaning meaning);
/* May add a step, so it is not for use inside one unless the sign is made already. */
TrmExpr planner_sign(Planner *pl, int sign);
/* In the frame of its bearing. */
TrmExprVec planner_local_axis(Planner *pl, int axis);
/* In the world; its bearing must be known. */
TrmExprVec planner_axis(Planner *pl, int axis);
/* The vector with the given offsets across two axes at a right angle. */
TrmExprVec planner_offsets_vector(Planner *pl, TrmExprVec first_axis, TrmExpr first, TrmExprVec second_axis,
                                  TrmExpr second);
/* Adds a step that turns @from by the unit vector @by. */
Heading planner_turn(Planner *pl, Heading from, TrmExprVec by);
