/* Keeps a batch of branches scored. When genes change, only the steps that they reach are taken again. */
#pragma once
#include "pick/runner.h"

typedef struct {
  TrmLaneLosses losses; /* after trm_scorer_update */
  TrmRunner runner;
  TrmLaneValues *slots;
  TrmLaneLosses *own;                     /* by step */
  TrmGene (*roots)[TRM_POPULATION_LANES]; /* by step */
  bool *stale;                            /* by step */
  int *first_child, *children;
} TrmScorer;

TrmScorer *trm_scorer_new(const TrmPlan *plan, const TrmEffort *effort);
void trm_scorer_free(TrmScorer *scorer);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(TrmScorer, trm_scorer_free)

/* Numbers the roots from @branch, and sets every lane to it. */
void trm_scorer_centre(TrmScorer *scorer, const double *branch);
/* Sets one gene, with a root for each lane. */
void trm_scorer_set(TrmScorer *scorer, int gene, const TrmGene *roots);
void trm_scorer_update(TrmScorer *scorer);
/* All of that for up to a batch of branches, whose genes are left as they were wrapped. */
void trm_scorer_score(TrmScorer *scorer, TrmGene *const *branches, int count);
/* Of the predicates that a lane meets. Its loss has each weight rounded, and this has not. */
double trm_scorer_weight(const TrmScorer *scorer, int lane);

static inline const TrmGene *trm_scorer_get(const TrmScorer *scorer, int gene) {
  return scorer->roots[scorer->runner.genes.at[gene]];
}
