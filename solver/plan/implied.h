/* Inequalities that follow from a block's equations, and bound unknowns that those alone would leave open. */
#pragma once
#include "plan/pieces.h"
#include "plan/state.h"

/* Appends nodes that are not negative at any solution of @rows, whose unknowns must have their nodes. */
void planner_list_implied(Planner *pl, const Pieces *rows, TrmInts *nodes);
