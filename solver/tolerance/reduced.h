/* A plan without its double roots and surplus equations, on one branch.
 *
 * No interval can show that a margin or a residual stays exactly zero over a box. So those that are zero whatever the
 * parameters are become the constant zero, and a block whose root is multiple gets equations of which it is a regular
 * one. What those proofs took for granted is added as conditions. */
#pragma once
#include "base/control.h"
#include "plan/plan.h"

typedef struct TrmReducedPlan TrmReducedPlan;

/* It borrows from @plan. NULL when there is nothing to remove. @inputs are the parameters that vary. */
TrmReducedPlan *trm_reduced_plan_new(const TrmPlan *plan, const double *branch, const TrmInts *inputs,
                                     const TrmControl *control);
void trm_reduced_plan_free(TrmReducedPlan *reduced);

const TrmPlan *trm_reduced_plan_get(const TrmReducedPlan *reduced);
/* Whether it is only right for values that can be reached from nominal without breaking a condition. */
bool trm_reduced_plan_is_local(const TrmReducedPlan *reduced);
