/* Directions follow from each other by sums of angles. */
#pragma once
#include "plan/state.h"

/* A point on a line says which way the span from it to an end of that line runs. Where that direction is wanted and
 * no turn gives it, this puts a turn in the relation's place. @turns keeps those, and must outlive their use. */
void planner_align_spans(Planner *pl, const TrmRelation **relations, int count, TrmRelations *turns);
/* Gives each directed span its axis. */
void planner_tie_directions(Planner *pl, const TrmRelation *const *relations, int count);
