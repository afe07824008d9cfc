#pragma once
#include "model/algebra.h"
#include "plan/plan.h"

/* Cuts the system into its smallest blocks; inequalities become required predicates. The plan's outputs, and the
 * places that its notes name, are the variables. Gives NULL and an error when some unknowns have too few equations, or
 * when it is stopped. */
TrmPlan *trm_plan_algebra(const TrmAlgebra *algebra, const TrmControl *control, GError **error);
