/* The order of a plan's steps. */
#pragma once
#include "plan/plan.h"

/* Finds each step's parents, and moves every step that cannot branch to just after them, so that a search meets each
 * test as early as it can be made. With @defers, a choice also waits until a test needs it. That suits a search in
 * which nearly every other root soon fails, as it does when the shape is kept. */
void trm_plan_schedule(TrmPlan *plan, bool defers);
