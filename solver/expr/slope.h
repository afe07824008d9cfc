/* Enclosures of derivatives. */
#pragma once
#include "expr/tape.h"

/* The derivative of an operation by its first operand, or @by_second, wherever it is continuous. At a kink it holds the
 * slopes of both sides. */
TrmInterval trm_op_slope(TrmOp op, TrmInterval a, TrmInterval b, bool by_second);
