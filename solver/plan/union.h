/* Several blocks of a plan as one system, for the variants of IBB that look beyond a block. Each call gives
 * NULL when it is stopped. */
#pragma once
#include "plan/plan.h"

/* The block of @step with those after it, as parts in that order. With @friends_only, just those that are connected to
 * it without passing through an earlier step. */
TrmBlock *trm_plan_join_later(const TrmPlan *plan, int step, bool friends_only, const TrmControl *control);
/* The same solutions from a single block, whose parts are the blocks and signs of @plan. The plan's choices must all
 * be blocks or mere signs. */
TrmPlan *trm_plan_flatten(const TrmPlan *plan, const TrmControl *control);
