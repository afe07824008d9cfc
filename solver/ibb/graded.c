#include "ibb/graded.h"

#include "expr/eval.h"

/* Repeated squaring would overflow an int. Past this a node is a plain interval, of degree 0. */
enum { MOST_DEGREE = 1024 };

/* For y >= 0, each of exp, sinh and cosh is at least y^16 / 16!. */
enum { OUTGROWN_POWER = 16 };
#define OUTGROWN_FACTORIAL 20922789888000.0

/* With its operands written at degrees a and b, an operation on their mantissas gives its own, at degree `result`. That
 * is true of every operation when all three are 0. */
typedef struct {
  int a, b, result;
} Degrees;

static Degrees degrees_of_power(int base, int degree_of_exponent, TrmInterval exponent) {
  double result = base * exponent.lo;
  bool is_whole =
      exponent.lo == exponent.hi && fabs(result) <= MOST_DEGREE && fma(base, exponent.lo, -rint(result)) == 0;
  return is_whole && !degree_of_exponent ? (Degrees){base, 0, (int)result} : (Degrees){0};
}

static Degrees homogeneous_degrees(const TrmGraded *g, TrmNode node) {
  int a = g->degrees[node.a], b = g->degrees[node.b], top = MAX(a, b), even = a + (a & 1);
  switch (node.op) {
  case TRM_OP_ADD:
  case TRM_OP_SUB:
  case TRM_OP_MIN:
  case TRM_OP_MAX:
  case TRM_OP_NEG:
  case TRM_OP_ABS:
    return (Degrees){top, top, top};
  case TRM_OP_MUL:
  case TRM_OP_SQR:
    return (Degrees){a, b, a + b};
  case TRM_OP_DIV:
    return (Degrees){a, b, a - b};
  case TRM_OP_SQRT:
  case TRM_OP_ROOT:
    return (Degrees){even, even, even / 2};
  case TRM_OP_POW:
    return degrees_of_power(a, b, g->mantissas[node.b]);
  case TRM_OP_ATAN2:
  case TRM_OP_ANGLE:
  case TRM_OP_SIGN:
  case TRM_OP_DEFINED:
    return (Degrees){top, top, 0};
  default:
    return (Degrees){0};
  }
}

static Degrees degrees_of(const TrmGraded *g, TrmNode node) {
  Degrees degrees = homogeneous_degrees(g, node);
  return abs(degrees.result) <= MOST_DEGREE ? degrees : (Degrees){0};
}

/* The mantissa that the same value has at another degree. */
static TrmInterval regrade(const TrmGraded *g, TrmInterval mantissa, int from, int to) {
  if (from == to)
    return mantissa;
  TrmInterval power = {0, trm_max(TRM_TINY, trm_iv_powi(trm_iv(g->small), abs(to - from)).hi)};
  return to > from ? trm_iv_mul(mantissa, power) : trm_iv_div(mantissa, power);
}

static bool enclose_exponential(TrmGraded *g, TrmExpr e, TrmNode node) {
  TrmInterval operand = g->mantissas[node.a];
  int degree = OUTGROWN_POWER * g->degrees[node.a];
  if (degree <= 0 || degree > MOST_DEGREE || !(operand.lo > 0 || operand.hi < 0))
    return false;
  double least = trm_iv_div(trm_iv_powi(trm_iv(trm_iv_mig(operand)), OUTGROWN_POWER), trm_iv(OUTGROWN_FACTORIAL)).lo;
  if (!(least > 0))
    return false;
  bool decays = node.op == TRM_OP_EXP && operand.hi < 0, falls = node.op == TRM_OP_SINH && operand.hi < 0;
  g->degrees[e] = decays ? -degree : degree;
  g->mantissas[e] = decays  ? (TrmInterval){0, trm_div_up(1, least)}
                    : falls ? (TrmInterval){-INFINITY, -least}
                            : (TrmInterval){least, INFINITY};
  return true;
}

/* t log(m / t^d) = t log m + d t log(1 / t), and for t <= 1, t log(1 / t) is between 0 and sqrt t. */
static bool enclose_logarithm(TrmGraded *g, TrmExpr e, TrmNode node) {
  if (!g->powers_outgrow_logs || !g->degrees[node.a] || g->small > 1)
    return false;
  g->degrees[e] = 1;
  g->mantissas[e] = trm_iv_add(regrade(g, trm_iv_log(g->mantissas[node.a]), 0, 1),
                               trm_iv_scale((TrmInterval){0, trm_sqrt_up(g->small)}, g->degrees[node.a]));
  return true;
}

static bool enclose_by_growth(TrmGraded *g, TrmExpr e, TrmNode node) {
  if (node.op == TRM_OP_LOG)
    return enclose_logarithm(g, e, node);
  return (node.op == TRM_OP_EXP || node.op == TRM_OP_SINH || node.op == TRM_OP_COSH) && enclose_exponential(g, e, node);
}

static TrmInterval operand_at(const TrmGraded *g, TrmExpr operand, int degree) {
  return regrade(g, g->mantissas[operand], g->degrees[operand], degree);
}

void trm_graded_enclose(TrmGraded *g) {
  for (TrmExpr e = g->begin; e < g->tape->nodes.n; e++) {
    TrmNode node = g->tape->nodes.at[e];
    if (trm_op_is_leaf(node.op) || enclose_by_growth(g, e, node))
      continue;
    Degrees degrees = degrees_of(g, node);
    g->degrees[e] = degrees.result;
    g->mantissas[e] = trm_op_bounds(node.op, operand_at(g, node.a, degrees.a), operand_at(g, node.b, degrees.b));
  }
}

static bool narrow_operand(TrmGraded *g, TrmExpr operand, TrmInterval mantissa, int degree) {
  g->mantissas[operand] = trm_iv_meet(g->mantissas[operand], regrade(g, mantissa, degree, g->degrees[operand]));
  return !trm_iv_is_empty(g->mantissas[operand]);
}

bool trm_graded_narrow(TrmGraded *g) {
  for (TrmExpr e = g->tape->nodes.n - 1; e >= g->begin; e--) {
    TrmNode node = g->tape->nodes.at[e];
    if (trm_op_is_leaf(node.op))
      continue;
    /* An exponent that has been narrowed to a point since may give other degrees than on the way up. */
    Degrees degrees = degrees_of(g, node);
    bool is_binary = trm_op_is_binary(node.op);
    TrmInterval a = operand_at(g, node.a, degrees.a), b = operand_at(g, node.b, degrees.b);
    if (!trm_op_narrow(node.op, operand_at(g, e, degrees.result), &a, is_binary ? &b : &a) ||
        !narrow_operand(g, node.a, a, degrees.a) || (is_binary && !narrow_operand(g, node.b, b, degrees.b)))
      return false;
  }
  return true;
}
