/* The solutions that differ from one in a single choice. */
#pragma once
#include "ibb/solution.h"

/* Gets a walker, in doubles, that has taken every step. Returning false ends the visit. */
typedef bool TrmFlipVisitor(const TrmWalker *walker, void *data);

/* Visits each other root of each step on which the rest of @branch can still be built, and keeps the shape. */
void trm_flips_visit_all(const TrmPlan *plan, const double *branch, TrmFlipVisitor *visit, void *data,
                         const TrmControl *control);

/* Adds a solution for each other place of the point that is @item and the variable @point. They come from the choices
 * that place it or, failing those, from the latest one that moves it. */
void trm_flips_of_point(const TrmPlan *plan, const TrmSolution *solution, int item, int point, TrmSolutions *flips,
                        const TrmControl *control);
