/* Branch and bound in plan order. A predicate is decided as soon as its last operand is placed. Two searches share
 * this interface: one jumps back to the cause of each loss, and the other takes independent parts one at a time. */
#pragma once
#include "ibb/walker.h"

/* Lower is better, in this order. */
typedef struct {
  double loss; /* the weight of the predicates that are not met */
  int changes; /* roots other than the walker's first */
  double movement;
} TrmCost;

typedef struct TrmBound TrmBound;
struct TrmBound {
  TrmCost best;          /* only cheaper branches are sought; afterwards, that of the last one found */
  bool breaks_ties;      /* otherwise only the loss counts */
  bool never_prunes;     /* the jumping search scores every branch */
  const double *drawing; /* that movement is measured from */
  gint64 most_steps;     /* 0 for no limit */
  double *branch;        /* gets each better branch */
  /* If set, the jumping search calls it for each of those, and it may raise `best` again. */
  void (*collect)(TrmBound *bound, void *data);
  void *data;

  bool found;
  bool cut_short;    /* by a limit */
  bool finished;     /* nothing was left out */
  double least_loss; /* no solution that was seen can have less; for a proving walker that finished, none at all */
  gint64 evaluations;
};

void trm_bound_jump(TrmBound *bound, TrmWalker *walker);
void trm_bound_split(TrmBound *bound, TrmWalker *walker);

/* Sums of weights that differ by less than this are equal. */
double trm_weight_noise(const TrmPlan *plan);

static inline bool trm_cost_is_less(TrmCost a, TrmCost b, double noise) {
  if (a.loss < b.loss - noise || a.loss > b.loss + noise)
    return a.loss < b.loss;
  return a.changes != b.changes ? a.changes < b.changes : a.movement < b.movement;
}
