#include "expr/eval.h"

#include "interval/angle.h"
#include "interval/hyperbolic.h"

static double root_value(double a) {
  return a < 0 ? 0 : sqrt(a);
}
static double sign_value(double a) {
  return a > 0 ? 1 : a < 0 ? -1 : a;
}

static double defined_value(double a) {
  return isfinite(a) ? 0 : NAN;
}

static TrmInterval defined_bounds(TrmInterval a) {
  return trm_iv_is_empty(a) ? a : trm_iv(0);
}
static TrmInterval floor_bounds(TrmInterval a) {
  return (TrmInterval){floor(a.lo), floor(a.hi)};
}

static const struct {
  double (*value)(double);
  TrmInterval (*bounds)(TrmInterval);
} functions[TRM_N_OPS] = {
    [TRM_OP_SIGN] = {sign_value, trm_iv_sign},
    [TRM_OP_FLOOR] = {floor, floor_bounds},
    [TRM_OP_EXP] = {exp, trm_iv_exp},
    [TRM_OP_LOG] = {log, trm_iv_log},
    [TRM_OP_SIN] = {sin, trm_iv_sin},
    [TRM_OP_COS] = {cos, trm_iv_cos},
    [TRM_OP_TAN] = {tan, trm_iv_tan},
    [TRM_OP_ASIN] = {asin, trm_iv_asin},
    [TRM_OP_ACOS] = {acos, trm_iv_acos},
    [TRM_OP_ATAN] = {atan, trm_iv_atan},
    [TRM_OP_SIND] = {trm_sind, trm_iv_sind},
    [TRM_OP_COSD] = {trm_cosd, trm_iv_cosd},
    [TRM_OP_SINH] = {sinh, trm_iv_sinh},
    [TRM_OP_COSH] = {cosh, trm_iv_cosh},
    [TRM_OP_TANH] = {tanh, trm_iv_tanh},
    [TRM_OP_ASINH] = {asinh, trm_iv_asinh},
    [TRM_OP_ACOSH] = {acosh, trm_iv_acosh},
    [TRM_OP_ATANH] = {atanh, trm_iv_atanh},
    [TRM_OP_DEFINED] = {defined_value, defined_bounds},
};

TRM_INLINE double op_value(TrmOp op, double a, double b) {
  switch (op) {
  case TRM_OP_ADD:
    return a + b;
  case TRM_OP_SUB:
    return a - b;
  case TRM_OP_MUL:
    return a * b;
  case TRM_OP_DIV:
    return a / b;
  case TRM_OP_MIN:
    return isnan(a) ? a : trm_min(a, b);
  case TRM_OP_MAX:
    return isnan(a) ? a : trm_max(a, b);
  case TRM_OP_POW:
    return isnan(a) || isnan(b) ? NAN : pow(a, b);
  case TRM_OP_ATAN2:
    return atan2(a + 0.0, b);
  case TRM_OP_ANGLE:
    return trm_angle(a, b);
  case TRM_OP_NEG:
    return -a;
  case TRM_OP_SQR:
    return a * a;
  case TRM_OP_SQRT:
    return sqrt(a);
  case TRM_OP_ROOT:
    return root_value(a);
  case TRM_OP_ABS:
    return fabs(a);
  default:
    return functions[op].value(a);
  }
}

TRM_INLINE TrmInterval op_bounds(TrmOp op, TrmInterval a, TrmInterval b) {
  switch (op) {
  case TRM_OP_ADD:
    return trm_iv_add(a, b);
  case TRM_OP_SUB:
    return trm_iv_sub(a, b);
  case TRM_OP_MUL:
    return trm_iv_mul(a, b);
  case TRM_OP_DIV:
    return trm_iv_div(a, b);
  case TRM_OP_MIN:
    return trm_iv_min(a, b);
  case TRM_OP_MAX:
    return trm_iv_max(a, b);
  case TRM_OP_POW:
    return trm_iv_pow(a, b);
  case TRM_OP_ATAN2:
    return trm_iv_atan2(a, b);
  case TRM_OP_ANGLE:
    return trm_iv_angle(a, b);
  case TRM_OP_NEG:
    return trm_iv_neg(a);
  case TRM_OP_SQR:
    return trm_iv_sqr(a);
  case TRM_OP_SQRT:
  case TRM_OP_ROOT:
    return trm_iv_sqrt(a);
  case TRM_OP_ABS:
    return trm_iv_abs(a);
  default:
    return functions[op].bounds(a);
  }
}

double trm_op_value(TrmOp op, double a, double b) {
  return op_value(op, a, b);
}
TrmInterval trm_op_bounds(TrmOp op, TrmInterval a, TrmInterval b) {
  return op_bounds(op, a, b);
}

bool trm_op_is_smooth(TrmOp op, TrmInterval a, TrmInterval b) {
  switch (op) {
  case TRM_OP_DIV:
    return b.lo > 0 || b.hi < 0;
  case TRM_OP_SQRT:
  case TRM_OP_ROOT:
    return a.lo >= 0;
  case TRM_OP_LOG:
    return a.lo > 0;
  case TRM_OP_ASIN:
  case TRM_OP_ACOS:
    return a.lo >= -1 && a.hi <= 1;
  case TRM_OP_ACOSH:
    return a.lo >= 1;
  case TRM_OP_ATANH:
    return a.lo > -1 && a.hi < 1;
  case TRM_OP_TAN:
    return trm_iv_is_bounded(trm_iv_tan(a));
  case TRM_OP_FLOOR:
    return floor(a.lo) == floor(a.hi);
  case TRM_OP_SIGN:
    return a.lo > 0 || a.hi < 0 || a.lo == a.hi;
  case TRM_OP_ANGLE:
    return (trm_iv_mig(a) > 0 || trm_iv_mig(b) > 0) && !trm_iv_angle_may_jump(trm_iv_angle(a, b));
  case TRM_OP_ATAN2:
    return b.lo > 0 || a.lo > 0 || a.hi < 0 || (b.hi < 0 && trm_iv_is(a, 0));
  case TRM_OP_POW:
    if (b.lo == b.hi && b.lo == rint(b.lo))
      return b.lo >= 0 || a.lo > 0 || a.hi < 0;
    return a.lo > 0 || (a.lo == 0 && b.lo > 0);
  default:
    return !trm_iv_is_empty(a) && !trm_iv_is_empty(b);
  }
}

double *trm_tape_new_values(const TrmTape *tape) {
  double *values = g_new(double, tape->nodes.n);
  for (TrmExpr e = 0; e < tape->nodes.n; e++)
    values[e] = trm_op_is_leaf(tape->nodes.at[e].op) ? trm_tape_leaf(tape, e)->value : NAN;
  return values;
}

TrmInterval *trm_tape_new_bounds(const TrmTape *tape) {
  TrmInterval *bounds = g_new(TrmInterval, tape->nodes.n);
  for (TrmExpr e = 0; e < tape->nodes.n; e++)
    bounds[e] = trm_op_is_leaf(tape->nodes.at[e].op) ? trm_tape_leaf(tape, e)->bounds : TRM_ENTIRE;
  return bounds;
}

void trm_tape_run(const TrmTape *tape, TrmExpr begin, TrmExpr end, double *values) {
  const TrmNode *nodes = tape->nodes.at;
  for (TrmExpr e = begin; e < end; e++)
    if (!trm_op_is_leaf(nodes[e].op))
      values[e] = op_value(nodes[e].op, values[nodes[e].a], values[nodes[e].b]);
}

TRM_HOT void trm_tape_enclose(const TrmTape *tape, TrmExpr begin, TrmExpr end, TrmInterval *bounds) {
  const TrmNode *nodes = tape->nodes.at;
  for (TrmExpr e = begin; e < end; e++)
    if (!trm_op_is_leaf(nodes[e].op))
      bounds[e] = op_bounds(nodes[e].op, bounds[nodes[e].a], bounds[nodes[e].b]);
}

bool trm_tape_is_smooth(const TrmTape *tape, TrmExpr begin, TrmExpr end, const TrmInterval *bounds) {
  const TrmNode *nodes = tape->nodes.at;
  for (TrmExpr e = begin; e < end; e++)
    if (nodes[e].op >= TRM_OP_DIV && !trm_op_is_smooth(nodes[e].op, bounds[nodes[e].a], bounds[nodes[e].b]))
      return false;
  return true;
}

static bool straddles_straight(TrmNode node, const TrmInterval *bounds, TrmExpr e) {
  return (node.op == TRM_OP_ATAN2 || node.op == TRM_OP_ANGLE) && trm_iv_angle_may_jump(bounds[e]) &&
         bounds[node.b].hi < 0 && trm_iv_contains(bounds[node.a], 0);
}

bool trm_tape_straighten(const TrmTape *tape, TrmExpr root, const TrmInterval *bounds, double *value) {
  g_autofree double *values = g_new(double, root + 1);
  g_autofree bool *reads_straight = g_new0(bool, root + 1);
  for (TrmExpr e = 0; e <= root; e++) {
    TrmNode node = tape->nodes.at[e];
    values[e] = trm_iv_is_empty(bounds[e]) ? NAN : trm_iv_mid(bounds[e]);
    if (trm_op_is_leaf(node.op))
      continue;
    bool is_straight = straddles_straight(node, bounds, e);
    reads_straight[e] = is_straight || reads_straight[node.a] || reads_straight[node.b];
    if (reads_straight[e])
      values[e] = is_straight ? M_PI : op_value(node.op, values[node.a], values[node.b]);
  }
  if (reads_straight[root])
    *value = values[root];
  return reads_straight[root];
}
