/* Restates relations as the planner's unknowns and equations. */
#pragma once
#include "plan/state.h"

/* Merges coincident points and equal lengths, and lists the spans and scalars. */
void planner_declare(Planner *pl, const TrmRelation *const *relations, int count);
/* Adds and queues the equations, once directions are tied. */
void planner_restate(Planner *pl, const TrmRelation *const *relations, int count);
/* Places the origin, and the points and radii that are fixed. */
void planner_place_fixed(Planner *pl);
