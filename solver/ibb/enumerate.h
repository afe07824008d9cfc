/* Inter-block backtracking: every solution of a plan, in a reproducible order. */
#pragma once
#include "ibb/solution.h"

typedef enum { TRM_BACKTRACKING_GBJ, TRM_BACKTRACKING_BT, TRM_BACKTRACKING_BT_PLUS } TrmBacktracking;

typedef struct {
  TrmBacktracking backtracking;
  double precision; /* see TrmEffort */
  gint64 limit;     /* 0 for none */
  /* Gets each solution, which is valid during the call; returning false stops the search. NULL only counts. */
  bool (*found)(const TrmSolution *solution, void *data);
  void *data;
} TrmEnumeration;

typedef struct {
  gint64 count, continua;
  bool complete;
  gint64 bisections, block_solves, evaluations;
} TrmTally;

TrmTally trm_enumerate(const TrmPlan *plan, const TrmEnumeration *options, const TrmControl *control);
