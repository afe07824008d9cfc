/* The backward pass of hull consistency. */
#include "expr/eval.h"
#include "interval/angle.h"
#include "interval/hyperbolic.h"
#include "interval/reverse.h"

static TrmInterval degrees_rev(TrmInterval (*reverse)(TrmInterval, TrmInterval), TrmInterval result, TrmInterval a) {
  TrmInterval degree = trm_iv_div(TRM_PI, trm_iv(180));
  return trm_iv_div(reverse(result, trm_iv_mul(a, degree)), degree);
}

/* What the first operand of a rarer operation can be. */
static TrmInterval function_rev(TrmOp op, TrmInterval result, TrmInterval a, TrmInterval b) {
  switch (op) {
  case TRM_OP_POW:
    return b.lo == b.hi && b.lo == rint(b.lo) && fabs(b.lo) < TRM_LARGEST_WHOLE_POWER
               ? trm_iv_powi_rev(result, a, (int)b.lo)
               : a;
  case TRM_OP_EXP:
    return trm_iv_log(result);
  case TRM_OP_LOG:
    return trm_iv_exp(result);
  case TRM_OP_SIN:
    return trm_iv_sin_rev(result, a);
  case TRM_OP_COS:
    return trm_iv_cos_rev(result, a);
  case TRM_OP_TAN:
    return trm_iv_tan_rev(result, a);
  case TRM_OP_ASIN:
    return trm_iv_sin(result);
  case TRM_OP_ACOS:
    return trm_iv_cos(result);
  case TRM_OP_ATAN:
    return trm_iv_tan(result);
  case TRM_OP_SIND:
    return degrees_rev(trm_iv_sin_rev, result, a);
  case TRM_OP_COSD:
    return degrees_rev(trm_iv_cos_rev, result, a);
  case TRM_OP_SINH:
    return trm_iv_asinh(result);
  case TRM_OP_COSH:
    return trm_iv_abs_rev(trm_iv_acosh(result), a);
  case TRM_OP_TANH:
    return trm_iv_atanh(result);
  case TRM_OP_ASINH:
    return trm_iv_sinh(result);
  case TRM_OP_ACOSH:
    return trm_iv_cosh(result);
  case TRM_OP_ATANH:
    return trm_iv_tanh(result);
  case TRM_OP_ANGLE:
    return trm_iv_angle_rev(result, a, b);
  default:
    return a;
  }
}

TRM_INLINE bool narrow_node(TrmOp op, TrmInterval result, TrmInterval *a, TrmInterval *b) {
  switch (op) {
  case TRM_OP_ADD:
    *a = trm_iv_meet(*a, trm_iv_sub(result, *b));
    *b = trm_iv_meet(*b, trm_iv_sub(result, *a));
    break;
  case TRM_OP_SUB:
    *a = trm_iv_meet(*a, trm_iv_add(result, *b));
    *b = trm_iv_meet(*b, trm_iv_sub(*a, result));
    break;
  case TRM_OP_MUL:
    *a = trm_iv_mul_rev(*b, result, *a);
    *b = trm_iv_mul_rev(*a, result, *b);
    break;
  case TRM_OP_DIV:
    *a = trm_iv_meet(*a, trm_iv_mul(result, *b));
    *b = trm_iv_mul_rev(result, *a, *b);
    break;
  case TRM_OP_MIN:
  case TRM_OP_MAX: {
    TrmInterval allowed = op == TRM_OP_MIN ? (TrmInterval){result.lo, INFINITY} : (TrmInterval){-INFINITY, result.hi};
    *a = trm_iv_meet(*a, allowed);
    *b = trm_iv_meet(*b, allowed);
    break;
  }
  case TRM_OP_ATAN2:
    *a = trm_iv_atan2_rev(result, *a, *b);
    break;
  case TRM_OP_NEG:
    *a = trm_iv_meet(*a, trm_iv_neg(result));
    break;
  case TRM_OP_SQR:
    *a = trm_iv_sqr_rev(result, *a);
    break;
  case TRM_OP_SQRT:
  case TRM_OP_ROOT:
    *a = trm_iv_meet(*a, trm_iv_sqr(result));
    break;
  case TRM_OP_ABS:
    *a = trm_iv_abs_rev(result, *a);
    break;
  default:
    *a = trm_iv_meet(*a, function_rev(op, result, *a, *b));
  }
  return !trm_iv_is_empty(*a) && !trm_iv_is_empty(*b);
}

TRM_HOT bool trm_op_narrow(TrmOp op, TrmInterval result, TrmInterval *a, TrmInterval *b) {
  return narrow_node(op, result, a, b);
}

TRM_HOT bool trm_tape_narrow(const TrmTape *tape, TrmExpr begin, TrmExpr end, TrmInterval *bounds) {
  const TrmNode *nodes = tape->nodes.at;
  for (TrmExpr e = end - 1; e >= begin; e--)
    if (!trm_op_is_leaf(nodes[e].op) && !narrow_node(nodes[e].op, bounds[e], &bounds[nodes[e].a], &bounds[nodes[e].b]))
      return false;
  return true;
}
