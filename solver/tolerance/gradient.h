/* Encloses the derivatives of a condition's function over a box, by one sweep back through the plan. The adjoints
 * are affine forms, because in plain intervals they grow exponentially along a chain. */
#pragma once
#include "tolerance/cell.h"

/* Starts zeroed. */
typedef struct {
  TrmInterval *by_input; /* entire through a block, a jump or a vertical tangent */
  bool is_continuous;    /* and defined, all over the box */
  TrmAffine *adjoints;
  TrmTermPool kept, scratch;
  TrmInts reached; /* nodes of earlier steps that the present one has added to */
  int n_symbols;
} TrmGradient;

/* Over the box that @cell last enclosed. */
void trm_gradient_enclose(TrmGradient *gradient, const TrmCell *cell, const TrmCondition *condition);
void trm_gradient_clear(TrmGradient *gradient);
