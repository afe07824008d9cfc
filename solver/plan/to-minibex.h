#pragma once
#include "model/system.h"
#include "plan/plan.h"

/* The equations of a plan that uses no closed forms, as a Minibex system with the same solutions. Its variables are
 * the sketch's coordinates, and the signs, directions and lengths that the plan adds. */
char *trm_plan_to_minibex(const TrmPlan *plan, const TrmSystem *system);
