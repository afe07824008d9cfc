/* The intended solution: the greatest weight of fulfilled predicates, then the most like the drawing. */
#pragma once
#include "ibb/enumerate.h"

/* @drawn is the drawn solution, or NULL when that cannot be built. Gives NULL when nothing is found; the tally is then
 * complete if it is proved that there is nothing. */
TrmSolution *trm_pick(const TrmPlan *plan, const TrmSolution *drawn, const double *drawing, const TrmPicking *options,
                      const TrmControl *control, TrmTally *tally);
