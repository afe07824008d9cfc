/* Inter-block backtracking: every solution of a plan, in a reproducible order. */
#pragma once
#include "ibb/solution.h"

static inline void trm_tally_add_effort(TrmTally *tally, const TrmEffort *effort) {
  tally->bisections += effort->bisections;
  tally->block_solves += effort->block_solves;
}

/* The plan of IBB a, IBB b and the global strategy is @plan flattened, and a solution's branch belongs to either. */
TrmTally trm_enumerate(const TrmPlan *plan, const TrmEnumeration *options, const TrmControl *control);
