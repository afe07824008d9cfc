/* The best few of more solutions than can be listed. */
#pragma once
#include "ibb/solution.h"

/* Adds up to @count solutions: by weight, then by the fewest roots other than those of @centre, then by the least
 * movement from it. Gives whether the search got through, so that no better one was left out. */
bool trm_rank_best(const TrmPlan *plan, const TrmSolution *centre, int count, TrmSolutions *best,
                   const TrmControl *control);
