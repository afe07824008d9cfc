/* Records what has become known, and queues the equations and points that may follow from it. Rules hand work to each
 * other only through these queues. */
#pragma once
#include "plan/state.h"

/* Queues the linked list of @equations. */
void planner_enqueue(Planner *pl, int equations);
void planner_set_scalar(Planner *pl, int scalar, TrmExpr node);
void planner_set_bearing(Planner *pl, int bearing, TrmExprVec unit);
/* For a point whose site has been set. */
void planner_placed(Planner *pl, Frame *frame, int point);
/* Makes @member, which is placed, the one that its cluster swings about. */
void planner_anchor_cluster(Planner *pl, Frame *frame, int member);
/* Places the members that are not yet placed, from one that is. */
void planner_move_cluster(Planner *pl, Frame *frame, int index, int placed_member, TrmExprVec heading);
