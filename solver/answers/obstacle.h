/* Why an answer is undecided, and what can be done about it. */
#pragma once
#include "base/list.h"

typedef enum {
  TRM_NO_OBSTACLE,
  TRM_OBSTACLE_STOPPED,
  /* Of a search: */
  TRM_OBSTACLE_LISTING,   /* no more solutions were wanted */
  TRM_OBSTACLE_EFFORT,    /* it has no time limit, and gave up */
  TRM_OBSTACLE_UNBOUNDED, /* nothing bounds a block's unknowns */
  TRM_OBSTACLE_CONTINUUM,
  TRM_OBSTACLE_PARALLEL, /* two loci may be parallel or concentric */
  TRM_OBSTACLE_ROUNDING,
  TRM_OBSTACLE_LOOSE, /* nothing fits the holds, which proves nothing of other places */
  /* Of a proof over a box of values: */
  TRM_OBSTACLE_CLOSE_CALL, /* a condition is met too narrowly to tell */
  TRM_OBSTACLE_FOLD,       /* a root may meet another, or cease to exist */
  TRM_OBSTACLE_SURPLUS,    /* a redundant equation is not proved to hold throughout */
} TrmObstacleKind;

typedef struct {
  TrmObstacleKind kind;
  int item; /* where it lies; may be TRM_NONE */
} TrmObstacle;

/* One or two sentences. @names are by item. NULL for no obstacle. */
char *trm_obstacle_describe(TrmObstacle obstacle, const char *const *names);
