/* Reverse-mode differentiation that writes its results to the tape, so gradients run in every arithmetic too. */
#include "expr/tape.h"

static TrmExpr hyperbolic_derivative(TrmTape *t, TrmOp op, TrmExpr a) {
  switch (op) {
  case TRM_OP_SINH:
    return trm_unary(t, TRM_OP_COSH, a);
  case TRM_OP_COSH:
    return trm_unary(t, TRM_OP_SINH, a);
  case TRM_OP_TANH:
    return trm_div(t, TRM_ONE, trm_sqr(t, trm_unary(t, TRM_OP_COSH, a)));
  case TRM_OP_ASINH:
    return trm_div(t, TRM_ONE, trm_unary(t, TRM_OP_SQRT, trm_add(t, trm_sqr(t, a), TRM_ONE)));
  case TRM_OP_ACOSH:
    return trm_div(t, TRM_ONE, trm_unary(t, TRM_OP_SQRT, trm_sub(t, trm_sqr(t, a), TRM_ONE)));
  default:
    return trm_div(t, TRM_ONE, trm_sub(t, TRM_ONE, trm_sqr(t, a)));
  }
}

/* The derivative of node @e by its first or second operand. */
static TrmExpr local_derivative(TrmTape *t, TrmExpr e, bool by_second) {
  TrmNode node = t->nodes.at[e];
  TrmExpr a = node.a, b = node.b;
  switch (node.op) {
  case TRM_OP_ADD:
    return TRM_ONE;
  case TRM_OP_SUB:
    return by_second ? TRM_MINUS_ONE : TRM_ONE;
  case TRM_OP_NEG:
    return TRM_MINUS_ONE;
  case TRM_OP_MUL:
    return by_second ? a : b;
  case TRM_OP_DIV:
    return trm_div(t, by_second ? trm_neg(t, e) : TRM_ONE, b);
  case TRM_OP_MIN:
  case TRM_OP_MAX: {
    bool wins_above = (node.op == TRM_OP_MAX) != by_second;
    TrmExpr lead = trm_unary(t, TRM_OP_SIGN, wins_above ? trm_sub(t, a, b) : trm_sub(t, b, a));
    return trm_mul(t, TRM_HALF, trm_add(t, TRM_ONE, lead));
  }
  case TRM_OP_POW:
    if (by_second)
      return trm_mul(t, e, trm_unary(t, TRM_OP_LOG, a));
    return trm_mul(t, b, trm_binary(t, TRM_OP_POW, a, trm_sub(t, b, TRM_ONE)));
  case TRM_OP_ATAN2:
  case TRM_OP_ANGLE: {
    TrmExpr square = trm_add(t, trm_sqr(t, a), trm_sqr(t, b));
    return trm_div(t, by_second ? trm_neg(t, a) : b, square);
  }
  case TRM_OP_SQR:
    return trm_mul(t, TRM_TWO, a);
  case TRM_OP_SQRT:
  case TRM_OP_ROOT:
    return trm_div(t, TRM_HALF, e);
  case TRM_OP_ABS:
    return trm_unary(t, TRM_OP_SIGN, a);
  case TRM_OP_EXP:
    return e;
  case TRM_OP_LOG:
    return trm_div(t, TRM_ONE, a);
  case TRM_OP_SIN:
    return trm_unary(t, TRM_OP_COS, a);
  case TRM_OP_COS:
    return trm_neg(t, trm_unary(t, TRM_OP_SIN, a));
  case TRM_OP_TAN:
    return trm_add(t, TRM_ONE, trm_sqr(t, e));
  case TRM_OP_ASIN:
  case TRM_OP_ACOS:
    return trm_div(t, node.op == TRM_OP_ASIN ? TRM_ONE : TRM_MINUS_ONE,
                   trm_unary(t, TRM_OP_SQRT, trm_sub(t, TRM_ONE, trm_sqr(t, a))));
  case TRM_OP_ATAN:
    return trm_div(t, TRM_ONE, trm_add(t, TRM_ONE, trm_sqr(t, a)));
  case TRM_OP_SIND:
    return trm_mul(t, trm_radians_per_degree(t), trm_unary(t, TRM_OP_COSD, a));
  case TRM_OP_COSD:
    return trm_mul(t, trm_neg(t, trm_radians_per_degree(t)), trm_unary(t, TRM_OP_SIND, a));
  default:
    return trm_op_is_hyperbolic(node.op) ? hyperbolic_derivative(t, node.op, a) : TRM_ZERO;
  }
}

typedef struct {
  TrmTape *tape;
  TrmExpr first;
  TrmExpr *adjoints; /* by node from first on; zero until reached */
  TrmPartials *partials;
  int first_partial;
} Sweep;

static void accumulate(Sweep *sweep, TrmExpr by, TrmExpr term) {
  if (by >= sweep->first) {
    TrmExpr *adjoint = &sweep->adjoints[by - sweep->first];
    *adjoint = trm_add(sweep->tape, *adjoint, term);
    return;
  }
  for (int i = sweep->first_partial; i < sweep->partials->n; i++) {
    TrmPartial *partial = &sweep->partials->at[i];
    if (partial->by == by) {
      partial->derivative = trm_add(sweep->tape, partial->derivative, term);
      return;
    }
  }
  trm_push(sweep->partials, (TrmPartial){by, term});
}

void trm_tape_differentiate(TrmTape *tape, TrmExpr root, TrmExpr first, TrmPartials *partials) {
  if (trm_is_constant(tape, root))
    return;
  g_autofree TrmExpr *adjoints = g_new0(TrmExpr, MAX(root - first, 0) + 1);
  Sweep sweep = {tape, first, adjoints, partials, partials->n};
  accumulate(&sweep, root, TRM_ONE);
  for (TrmExpr e = root; e >= first; e--) {
    TrmNode node = tape->nodes.at[e];
    TrmExpr adjoint = adjoints[e - first];
    if (adjoint == TRM_ZERO || node.op == TRM_OP_CONSTANT)
      continue;
    if (node.op == TRM_OP_INPUT) {
      trm_push(partials, (TrmPartial){e, adjoint});
      continue;
    }
    if (!trm_is_constant(tape, node.a))
      accumulate(&sweep, node.a, trm_mul(tape, adjoint, local_derivative(tape, e, false)));
    if (trm_op_is_binary(node.op) && !trm_is_constant(tape, node.b))
      accumulate(&sweep, node.b, trm_mul(tape, adjoint, local_derivative(tape, e, true)));
  }
}
