/* The required conditions of a sketch, as a motion meets them one step after another. */
#pragma once
#include "model/conditions.h"

/* Starts zeroed, and is then empty. */
typedef struct {
  const TrmTape *tape;
  TrmConditions required;
  TrmInts operands; /* the nodes that their formulas read */
  double *before;   /* by operand: at the last step that was taken */
  TrmInterval *bounds;
} TrmFence;

/* @values are the registers of @tape at a solution. */
void trm_fence_init(TrmFence *fence, const TrmTape *tape, const TrmConditions *conditions, const double *values);
void trm_fence_clear(TrmFence *fence);

/* The first condition that @values break, or NULL. */
const TrmCondition *trm_fence_find_broken(const TrmFence *fence, const double *values);
/* Whether none can have been broken on the way to @values, if what they read went straight there. */
bool trm_fence_is_clear_to(TrmFence *fence, const double *values);
/* The least fraction of a way that is worth a step of its own, only to look for a gap in a condition. */
double trm_fence_finest_step(const TrmFence *fence);
void trm_fence_advance(TrmFence *fence, const double *values);
