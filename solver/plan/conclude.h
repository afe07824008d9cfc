/* Ends a plan whose points are all placed with its outputs, conditions and measures. */
#pragma once
#include "analysis/structure.h"
#include "plan/state.h"

void planner_conclude(Planner *pl, const TrmStructure *structure);
