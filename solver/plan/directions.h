/* Directions follow from each other by sums of angles. */
#pragma once
#include "plan/state.h"

/* Gives each directed span its axis. */
void planner_tie_directions(Planner *pl, const TrmRelation *const *relations, int count);
