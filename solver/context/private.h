#pragma once
#include "context/context.h"
#include "motion/approach.h"

struct TrmContext {
  /* A sketch, or a system of equations. */
  TrmProblem *problem;
  TrmAlgebra *algebra;
  TrmPlan *algebra_plan;

  TrmContextOptions options; /* `keeps_drawn` says that the drawing is a solution which followed an edit */
  GStrv names;               /* made when first asked for */
  TrmSolution *solution;
  TrmApproach *approach; /* to that solution; may be NULL */
  TrmTally tally;
  bool is_solved;
};

static inline const TrmPlan *trm_context_plan(const TrmContext *context) {
  return context->problem ? context->problem->plan : context->algebra_plan;
}
