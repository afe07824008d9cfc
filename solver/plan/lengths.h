/* The rules for distances, for sums of lengths, and for a point at a fraction of a span. */
#pragma once
#include "plan/state.h"

/* Each solves its type of equation if enough is known. */
void planner_apply_distance(Planner *pl, Equation *equation);
void planner_apply_sum(Planner *pl, Equation *equation);
void planner_apply_fraction(Planner *pl, Equation *equation);
