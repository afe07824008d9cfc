/* One solution, and what is proved about it. */
#pragma once
#include "answers/solution.h"
#include "ibb/walker.h"

TrmSolution *trm_solution_new(const TrmPlan *plan);

/* From a proving walker that has taken every step. */
void trm_solution_read(TrmSolution *solution, TrmWalker *walker);
/* Builds and certifies @branch. NULL when it cannot be built, or fails a required predicate and not @lenient. */
TrmSolution *trm_solution_build(const TrmPlan *plan, const double *branch, bool lenient, const TrmControl *control);
