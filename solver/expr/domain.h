/* Operations of the user's formulas, which have no value where any part of them has none. */
#pragma once
#include "expr/tape.h"

/* Zero where @e is defined, and undefined elsewhere. */
TrmExpr trm_zero_where_defined(TrmTape *tape, TrmExpr e);
/* As trm_binary, but an operand that cancels leaves its domain behind: 0 * sqrt(x) still needs x >= 0. */
TrmExpr trm_binary_keeping_domain(TrmTape *tape, TrmOp op, TrmExpr a, TrmExpr b);

/* sign * node >= bound, or > when strict. A sign of zero stands for the magnitude. */
typedef struct {
  TrmExpr node;
  int sign;
  double bound;
  bool strict;
} TrmDomainEdge;

/* Gives the number of @edges within which operation @e of a sketch's formula is defined. They may need new nodes. */
int trm_domain_edges(TrmTape *tape, TrmExpr e, TrmDomainEdge edges[2]);
