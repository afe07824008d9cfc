/* A circle tangent to, or through, three lines, circles or points, at least one of them no line (Apollonius).
 *
 * In the unknowns x, y and r all circle equations have the same square terms. So their differences, and the lines,
 * are two planes, and the line in which those meet cuts the first circle's cone twice. */
#pragma once
#include "plan/pieces.h"
#include "plan/state.h"

/* False, with nothing done, when the block is of another form. */
bool planner_tangent_circle(Planner *pl, const Pieces *unknowns, const Pieces *rows);
