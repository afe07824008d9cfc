/* The spans between points that relations speak of, and their lengths. */
#pragma once
#include "plan/state.h"

/* TRM_NONE if no relation or part uses it. */
int planner_find_span(Planner *pl, int p, int q);
/* Adds it if it is new. */
Span *planner_use_span(Planner *pl, TrmSpan ends, int item);
/* Whether @relation is a turn between two directions. Points that may meet have no direction to pass on. */
bool planner_ties_directions(Planner *pl, const TrmRelation *relation);
int planner_add_scalar(Planner *pl, double drawn, int item);
/* The length of a span or the radius of a circle, added if it is new; TRM_NONE for no span. */
int planner_scalar_of(Planner *pl, TrmSpan size, int item);
