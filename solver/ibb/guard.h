/* Keeps a depth-first search to a plan's shape. Each curve is tried once its points are placed, before the next choice
 * is made, so a branch that loses the shape ends there. */
#pragma once
#include "ibb/walker.h"

typedef struct TrmGuard TrmGuard;

/* NULL when the walker's plan has no shape to keep. */
TrmGuard *trm_guard_new(TrmWalker *walker);
void trm_guard_free(TrmGuard *guard);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(TrmGuard, trm_guard_free)

/* To be called after each step that goes on, in order. Gives TRM_TAKEN, TRM_FAILED, or TRM_UNDECIDED, which it only
 * does at the last step. */
TrmOutcome trm_guard_pass(TrmGuard *guard, int step);
/* After a failure: the steps that placed the curves. */
const TrmInts *trm_guard_culprits(const TrmGuard *guard);
/* After a step was not passed: the item of one of the curves. */
int trm_guard_subject(const TrmGuard *guard);

/* Whether @solution is proved to keep the shape, if @plan has one. */
bool trm_solution_keeps_shape(const TrmPlan *plan, const TrmSolution *solution, const TrmControl *control);
