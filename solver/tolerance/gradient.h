/* Encloses the derivatives of a condition's function over a box, by one sweep back through the plan. The adjoints
 * are affine forms, because in plain intervals they grow exponentially along a chain. */
#pragma once
#include "tolerance/cell.h"

/* A derivative, known both ways: only the interval keeps the sign of a product. */
typedef struct {
  TrmAffine form;
  TrmInterval range;
} TrmAdjoint;

/* Starts zeroed. */
typedef struct {
  bool is_fine;          /* as the cell's last run was: then each operation's slope is a form too, and slopes cancel */
  TrmInterval *by_input; /* entire through a jump, a vertical tangent or a block that may be singular */
  bool is_continuous;    /* and defined, all over the box */
  TrmAdjoint *adjoints;
  TrmTermPool kept, scratch;
  TrmInts reached; /* nodes of earlier steps that the present one has added to */
  int n_symbols;
} TrmGradient;

/* Over the box that @cell last enclosed. */
void trm_gradient_enclose(TrmGradient *gradient, const TrmCell *cell, const TrmCondition *condition);
void trm_gradient_clear(TrmGradient *gradient);
