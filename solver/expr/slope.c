#include "expr/slope.h"

#include "interval/hyperbolic.h"

static TrmInterval reciprocal(TrmInterval a) {
  return trm_iv_div(trm_iv(1), a);
}

static TrmInterval binary_slope(TrmOp op, TrmInterval a, TrmInterval b, bool by_second) {
  TrmInterval own = by_second ? b : a, other = by_second ? a : b;
  switch (op) {
  case TRM_OP_ADD:
    return trm_iv(1);
  case TRM_OP_SUB:
    return trm_iv(by_second ? -1 : 1);
  case TRM_OP_MUL:
    return other;
  case TRM_OP_DIV:
    return by_second ? trm_iv_neg(trm_iv_div(a, trm_iv_sqr(b))) : reciprocal(b);
  case TRM_OP_MIN:
    return (TrmInterval){own.hi < other.lo, own.lo <= other.hi};
  case TRM_OP_MAX:
    return (TrmInterval){own.lo > other.hi, own.hi >= other.lo};
  case TRM_OP_POW:
    return by_second ? trm_iv_mul(trm_iv_log(a), trm_iv_pow(a, b))
                     : trm_iv_mul(b, trm_iv_pow(a, trm_iv_sub(b, trm_iv(1))));
  default:
    return trm_iv_div(by_second ? trm_iv_neg(a) : b, trm_iv_add(trm_iv_sqr(a), trm_iv_sqr(b)));
  }
}

TrmInterval trm_op_slope(TrmOp op, TrmInterval a, TrmInterval b, bool by_second) {
  if (trm_op_is_binary(op))
    return binary_slope(op, a, b, by_second);
  TrmInterval one = trm_iv(1);
  switch (op) {
  case TRM_OP_NEG:
    return trm_iv(-1);
  case TRM_OP_SQR:
    return trm_iv_scale(a, 2);
  case TRM_OP_SQRT:
  case TRM_OP_ROOT:
    return trm_iv_div(trm_iv(0.5), trm_iv_sqrt(a));
  case TRM_OP_ABS:
    return trm_iv_sign(a);
  case TRM_OP_EXP:
    return trm_iv_exp(a);
  case TRM_OP_LOG:
    return reciprocal(a);
  case TRM_OP_SIN:
    return trm_iv_cos(a);
  case TRM_OP_COS:
    return trm_iv_neg(trm_iv_sin(a));
  case TRM_OP_SIND:
    return trm_iv_mul(trm_iv_div(TRM_PI, trm_iv(180)), trm_iv_cosd(a));
  case TRM_OP_COSD:
    return trm_iv_mul(trm_iv_div(TRM_PI, trm_iv(-180)), trm_iv_sind(a));
  case TRM_OP_TAN:
    return trm_iv_add(one, trm_iv_sqr(trm_iv_tan(a)));
  case TRM_OP_ASIN:
    return reciprocal(trm_iv_sqrt(trm_iv_sub(one, trm_iv_sqr(a))));
  case TRM_OP_ACOS:
    return trm_iv_neg(reciprocal(trm_iv_sqrt(trm_iv_sub(one, trm_iv_sqr(a)))));
  case TRM_OP_ATAN:
    return reciprocal(trm_iv_add(one, trm_iv_sqr(a)));
  case TRM_OP_SINH:
    return trm_iv_cosh(a);
  case TRM_OP_COSH:
    return trm_iv_sinh(a);
  case TRM_OP_TANH:
    return reciprocal(trm_iv_sqr(trm_iv_cosh(a)));
  case TRM_OP_ASINH:
    return reciprocal(trm_iv_sqrt(trm_iv_add(trm_iv_sqr(a), one)));
  case TRM_OP_ACOSH:
    return reciprocal(trm_iv_sqrt(trm_iv_sub(trm_iv_sqr(a), one)));
  case TRM_OP_ATANH:
    return reciprocal(trm_iv_sub(one, trm_iv_sqr(a)));
  default:
    return trm_iv(0);
  }
}
