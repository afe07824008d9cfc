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
