/* Rigid parts, built in frames of their own. */
#pragma once
#include "plan/state.h"

/* Whether the equation is a rod of known length that no step has used. */
bool planner_can_seed_cluster(const Planner *pl, const Equation *equation);
/* Lays the rod along the x axis of a new local frame, and queues the points that may follow. */
void planner_seed_cluster(Planner *pl, Equation *seed);
/* Makes a cluster of the points that the local frame has got. */
void planner_finish_cluster(Planner *pl, const Equation *seed);
/* For when nothing grew, so that the rod stays a rod. */
void planner_abandon_cluster(Planner *pl, Equation *seed);
/* Once every cluster is in place. */
void planner_place_inner_points(Planner *pl);
