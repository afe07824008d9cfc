/* The intended solution: the greatest weight of fulfilled predicates, then the most like the drawing. */
#pragma once
#include "ibb/enumerate.h"

typedef enum { TRM_SEARCH_AUTO, TRM_SEARCH_CHC, TRM_SEARCH_GA, TRM_SEARCH_EXHAUSTIVE } TrmSearchMethod;

typedef struct {
  TrmSearchMethod method;
  guint64 seed;
  int population, generations; /* 0 sets them from the problem */
  bool keeps_drawn;            /* the drawn solution wins over all but required predicates */
  TrmKernelChoice kernel;
} TrmPicking;

/* @drawn is the drawn solution, or NULL when that cannot be built. Gives NULL when nothing is found; the tally is then
 * complete if it is proved that there is nothing. */
TrmSolution *trm_pick(const TrmPlan *plan, const TrmSolution *drawn, const double *drawing, const TrmPicking *options,
                      const TrmControl *control, TrmTally *tally);
