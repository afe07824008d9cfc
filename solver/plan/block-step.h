/* Writes one block of the planner's equations as a step. A point that is a known vector away from another is written
 * as that sum, so a rigid cluster costs three unknowns however many points it has. */
#pragma once
#include "plan/pieces.h"
#include "plan/state.h"

void planner_add_block(Planner *pl, const Pieces *unknowns, const Pieces *rows);
