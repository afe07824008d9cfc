/* Contracts several boxes of one block at once, one in each SIMD lane. */
#pragma once
#include "answers/search.h"
#include "plan/block.h"

#define TRM_MOST_LANES 8
/* Newton in lanes is dense. */
#define TRM_LARGEST_LANE_NEWTON 200

typedef enum {
  TRM_LANE_OPEN,
  TRM_LANE_EMPTY,
  TRM_LANE_UNIQUE, /* one root of the Newton rows, for each value of all else */
  TRM_LANE_UNSAFE, /* its numbers left the range that the lanes can bound, and the box is as it was */
} TrmLaneVerdict;

typedef struct {
  int first, end;
} TrmRows;

typedef struct {
  const TrmBlock *block;
  int count;
  TrmInterval *boxes;  /* count boxes of the block's n, narrowed in place */
  TrmRows hull_rows;   /* for HC4 */
  TrmRows newton_rows; /* and the unknowns of the same numbers; may be none */
  TrmLaneVerdict verdicts[TRM_MOST_LANES];
  double *smears; /* likewise: each Newton unknown's fraction of the variation of the rows, or zeros */
  void *memory;   /* the kernel's own; free it with g_aligned_free */
} TrmBatch;

typedef struct {
  int lanes;
  /* Takes the block's parameters from registers of its tape. */
  void (*load)(TrmBatch *batch, const TrmInterval *bounds);
  void (*contract)(TrmBatch *batch);
} TrmKernel;

/* NULL when this processor cannot run it. */
const TrmKernel *trm_kernel_find(TrmKernelChoice choice);

extern const TrmKernel trm_kernel_portable, trm_kernel_avx2, trm_kernel_avx512;
