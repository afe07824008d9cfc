/* Branch and prune: all the roots of one block. */
#pragma once
#include "base/control.h"
#include "ibb/kernel.h"
#include "ibb/roots.h"

typedef struct {
  const TrmControl *control;
  TrmVariant variant;
  int threads;       /* for one long search; 0 for one */
  gint64 most_boxes; /* for a small block, and fewer for a large one; 0 for no limit */
  /* No caller stands on a doubtful first root before its block is searched, so a continuum may take its place. */
  bool may_drop_guess;
  gint64 bisections, block_solves;
} TrmEffort;

/* The workspace of one block on one thread. */
typedef struct TrmPruner TrmPruner;

/* @wider is @newton itself, or that of a union which starts with the same block and filters its boxes. */
TrmPruner *trm_pruner_new(TrmNewton *newton, TrmNewton *wider, TrmEffort *effort);
void trm_pruner_free(TrmPruner *pruner);
/* Does what trm_pruner_run does, in another way, for a block that is unbounded, singular or slow. The roots from @first
 * on are the pruner's own so far. False, changing nothing, when it cannot. */
typedef bool TrmRootFinder(void *data, TrmRoots *roots, int first);

/* Adds the roots that are not yet listed, the nearest to @start first, for the parameters that are loaded. */
void trm_pruner_run(TrmPruner *pruner, TrmRoots *roots, const double *start, TrmRootFinder *fallback, void *data);
