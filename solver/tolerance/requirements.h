/* What must stay true for a box of parameters to hold: the user's requirements, and the construction's own. */
#pragma once
#include "solve/problem.h"

/* sign * node >= bound, or > when strict. */
typedef struct {
  TrmExpr node;
  double sign;
  TrmInterval bound;
  bool strict;
  int step;            /* that computes the node */
  int item;            /* to blame */
  bool is_requirement; /* a limit on a measure, or a predicate: the sketch can still be built where it fails */
} TrmRequirement;
typedef TRM_LIST(TrmRequirement) TrmRequirements;

/* In the order of the plan, so that each may take the earlier ones for granted. @values are the plan's at nominal. */
void trm_requirements_list(const TrmProblem *problem, const TrmSolution *solution, const double *values,
                           TrmRequirements *list);

static inline bool trm_requirement_holds(const TrmRequirement *r, double least) {
  return r->strict ? least > r->bound.hi : least >= r->bound.hi;
}
static inline bool trm_requirement_fails(const TrmRequirement *r, double most) {
  return r->strict ? most <= r->bound.lo : most < r->bound.lo;
}
