/* The rule that places a point which lies on two known lines or circles.
 *
 * A cluster with one member placed gives each of the others a circle to lie on, and a second placed member fixes it.
 * So three clusters that share points pairwise are joined by an ordinary cc step (Fudos and Hoffmann). */
#pragma once
#include "plan/state.h"

void planner_try_point(Planner *pl, Frame *frame, int point);
