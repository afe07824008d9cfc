/* The steps of a plan for people. */
#pragma once
#include "plan/plan.h"

/* "C = cc(circle(B, coupler), circle(D, rocker))", for a step with a note. @names are by item. */
char *trm_step_describe(const TrmPlan *plan, const TrmStep *step, GStrv names);
