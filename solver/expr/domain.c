#include "expr/domain.h"

#include "expr/eval.h"

/* An expression that is larger is taken to have a domain, which is always safe. */
enum { MOST_NODES_VISITED = 256 };

static bool is_total(const TrmTape *tape, TrmNode node) {
  /* The operand of a ROOT is tested elsewhere, and the others here only jump. */
  if (node.op == TRM_OP_ROOT || node.op == TRM_OP_SIGN || node.op == TRM_OP_FLOOR)
    return true;
  TrmInterval a = trm_is_constant(tape, node.a) ? trm_tape_leaf(tape, node.a)->bounds : TRM_ENTIRE;
  TrmInterval b = trm_is_constant(tape, node.b) ? trm_tape_leaf(tape, node.b)->bounds : TRM_ENTIRE;
  return trm_op_is_smooth(node.op, a, b);
}

static bool is_defined_everywhere(const TrmTape *tape, TrmExpr e) {
  TrmExpr queue[MOST_NODES_VISITED + 2];
  int count = 0;
  queue[count++] = e;
  for (int next = 0; next < count; next++) {
    TrmNode node = tape->nodes.at[queue[next]];
    if (trm_op_is_leaf(node.op))
      continue;
    if (count > MOST_NODES_VISITED || !is_total(tape, node))
      return false;
    queue[count++] = node.a;
    if (node.b != node.a)
      queue[count++] = node.b;
  }
  return true;
}

TrmExpr trm_zero_where_defined(TrmTape *tape, TrmExpr e) {
  if (tape->nodes.at[e].op == TRM_OP_DEFINED)
    return e;
  return is_defined_everywhere(tape, e) ? TRM_ZERO : trm_unary(tape, TRM_OP_DEFINED, e);
}

TrmExpr trm_binary_keeping_domain(TrmTape *tape, TrmOp op, TrmExpr a, TrmExpr b) {
  TrmExpr result = trm_binary(tape, op, a, b);
  /* Only x * 0 and x - x drop an operand that is no constant, and TRM_ZERO is the first of all nodes. */
  return result == TRM_ZERO ? trm_zero_where_defined(tape, MAX(a, b)) : result;
}

static int power_edges(TrmTape *tape, TrmExpr base, TrmExpr exponent, TrmDomainEdge *edges) {
  TrmInterval known = trm_is_constant(tape, exponent) ? trm_tape_leaf(tape, exponent)->bounds : TRM_ENTIRE;
  if (trm_iv_is(known, rint(known.lo))) {
    edges[0] = (TrmDomainEdge){base, 0, 0, true};
    return known.lo < 0;
  }
  if (ceil(known.lo) > known.hi) {
    edges[0] = (TrmDomainEdge){base, 1, 0, known.lo < 0};
    return 1;
  }
  /* A negative base needs a whole exponent, and a base of zero one that is not negative. */
  TrmExpr zero_if_whole = trm_sub(tape, trm_unary(tape, TRM_OP_FLOOR, exponent), exponent);
  TrmExpr zero_if_negative = trm_add(tape, trm_unary(tape, TRM_OP_SIGN, exponent), TRM_ONE);
  edges[0] = (TrmDomainEdge){trm_binary(tape, TRM_OP_MAX, base, zero_if_whole), 1, 0, false};
  edges[1] = (TrmDomainEdge){trm_binary(tape, TRM_OP_MAX, trm_abs(tape, base), zero_if_negative), 1, 0, true};
  return 2;
}

int trm_domain_edges(TrmTape *tape, TrmExpr e, TrmDomainEdge edges[2]) {
  TrmNode node = tape->nodes.at[e];
  switch (node.op) {
  case TRM_OP_DIV:
    edges[0] = (TrmDomainEdge){node.b, 0, 0, true};
    return 1;
  case TRM_OP_SQRT:
  case TRM_OP_LOG:
    edges[0] = (TrmDomainEdge){node.a, 1, 0, node.op == TRM_OP_LOG};
    return 1;
  case TRM_OP_ASIN:
  case TRM_OP_ACOS:
    edges[0] = (TrmDomainEdge){node.a, -1, -1, false};
    edges[1] = (TrmDomainEdge){node.a, 1, -1, false};
    return 2;
  case TRM_OP_ATAN2:
    edges[0] = (TrmDomainEdge){trm_binary(tape, TRM_OP_MAX, trm_abs(tape, node.a), trm_abs(tape, node.b)), 1, 0, true};
    return 1;
  case TRM_OP_POW:
    return power_edges(tape, node.a, node.b, edges);
  default:
    return 0;
  }
}
