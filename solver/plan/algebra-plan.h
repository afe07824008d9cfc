#pragma once
#include "model/algebra.h"
#include "plan/plan.h"

/* Cuts the system into its smallest blocks; inequalities become required predicates. The plan's outputs, and the
 * places that its notes name, are the variables. Gives NULL and an error when some unknowns have too few equations, or
 * when it is stopped. */
TrmPlan *trm_plan_algebra(const TrmAlgebra *algebra, const TrmControl *control, GError **error);

/* SHIM: the control may be left out. */
#define TRM_FOURTH(a, b, c, d, ...) d
#define TRM_PLAN_ALGEBRA_2(algebra, error) trm_plan_algebra(algebra, NULL, error)
#define trm_plan_algebra(...) TRM_FOURTH(__VA_ARGS__, trm_plan_algebra, TRM_PLAN_ALGEBRA_2, 0)(__VA_ARGS__)
