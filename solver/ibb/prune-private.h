#pragma once
#include "ibb/prune.h"

/* Relative to the finest width. Contraction leaves gaps of several boxes among those around one multiple root. */
#define PARASITE_GAP 100

/* A box has the wider block's n intervals, and then one whose lower bound is the part being worked on. */
typedef TRM_LIST(TrmInterval) Boxes;

struct TrmPruner {
  TrmNewton *newton, *wider;
  const TrmBlock *block; /* the wider one */
  int n, n_own;
  TrmEffort *effort;
  const TrmKernel *kernel;
  TrmBatch batch;
  TrmInterval *before, *slices, *scratch, *saved;
  TrmInterval *whole, *near; /* the box of all roots, and that within the horizon */

  TrmRoots *roots;
  Boxes stack, *children; /* where split boxes go: the stack, or the next level of a breadth-first sweep */
  double finest;
  gint64 boxes_left, bisections;
  int merges;
  gint64 hull_work, newton_work; /* of contracting a batch */
};

/* Counts @work on the pacer that the block's Newton has too, so that neither goes on once the other has stopped. */
static inline bool pruner_is_stopped(TrmPruner *pruner, gint64 work) {
  return trm_pacer_stopped(&pruner->newton->pacer, work);
}

/* Readies it for the parameters that are loaded. */
void pruner_start(TrmPruner *pruner, TrmRoots *roots);
/* Works on the stack until it is empty, the work is stopped, or @most boxes are done. */
void pruner_work(TrmPruner *pruner, gint64 most);
/* Exact HC4 on one box. False when it holds no root. */
bool pruner_narrow(TrmPruner *pruner, TrmInterval *box);
void pruner_push(TrmPruner *pruner, const TrmInterval *box, int part);
/* Narrows a @box that is unbounded, and loses no root. It leaves the block's own unknowns bounded if it can prove that
 * there is no root far out. False when there is none at all. */
bool pruner_bound_roots(TrmPruner *pruner, TrmInterval *box, const double *start);
