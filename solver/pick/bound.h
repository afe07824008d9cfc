/* Branch and bound in plan order. A predicate is decided as soon as its last operand is placed, and backjumping keeps
 * the search away from steps that no failed predicate depends on. */
#pragma once
#include "ibb/walker.h"

/* Lower is better, in this order. */
typedef struct {
  double loss; /* the weight of the predicates that are not met */
  int changes; /* roots other than the drawn one */
  double movement;
} TrmCost;

typedef struct {
  TrmCost best;          /* only cheaper branches are sought; afterwards, that of the last one found */
  bool breaks_ties;      /* otherwise only the loss counts */
  bool never_prunes;     /* scores every branch */
  const double *drawing; /* that movement is measured from */
  gint64 most_steps;     /* 0 for no limit */
  double *branch;        /* gets each better branch */

  bool found;
  bool finished;     /* nothing was left out */
  double least_loss; /* no solution that was seen can have less; for a proving walker that finished, none at all */
  gint64 evaluations;
} TrmBound;

void trm_bound_run(TrmBound *bound, TrmWalker *walker);
/* Sums of weights that differ by less than this are equal. */
double trm_weight_noise(const TrmPlan *plan);
