/* Operations of the user's formulas, which have no value where any part of them has none. */
#pragma once
#include "expr/tape.h"

/* Zero where @e is defined, and undefined elsewhere. */
TrmExpr trm_zero_where_defined(TrmTape *tape, TrmExpr e);
/* As trm_binary, but an operand that cancels leaves its domain behind: 0 * sqrt(x) still needs x >= 0. */
TrmExpr trm_binary_keeping_domain(TrmTape *tape, TrmOp op, TrmExpr a, TrmExpr b);
