/* Inter-block backtracking: every solution of a plan, in a reproducible order. */
#pragma once
#include "ibb/solution.h"

typedef enum {
  TRM_BACKTRACKING_GBJ,
  TRM_BACKTRACKING_BT,
  TRM_BACKTRACKING_BT_PLUS,
  TRM_BACKTRACKING_GPB
} TrmBacktracking;

typedef struct {
  TrmBacktracking backtracking;
  TrmVariant variant;
  int shard, shards; /* only this part, from 0, of so many; no shards for the whole */
  gint64 limit;      /* 0 for none */
  /* Gets each solution, one at a time but on any thread. It is valid during the call; returning false stops the search.
   * NULL only counts. */
  bool (*found)(const TrmSolution *solution, void *data);
  void *data;
} TrmEnumeration;

typedef struct {
  gint64 count, continua;
  bool complete;
  gint64 bisections, block_solves, evaluations;
} TrmTally;

static inline void trm_tally_add_effort(TrmTally *tally, const TrmEffort *effort) {
  tally->bisections += effort->bisections;
  tally->block_solves += effort->block_solves;
}

/* The plan of IBB a, IBB b and the global strategy is @plan flattened, and a solution's branch belongs to either. */
TrmTally trm_enumerate(const TrmPlan *plan, const TrmEnumeration *options, const TrmControl *control);
