#include "expr/tape.h"

#include "expr/eval.h"

static const double first_constants[TRM_FIRST_FREE_NODE] = {0, 1, -1, 2, 0.5};

static TrmExpr add_leaf(TrmTape *tape, TrmOp op, TrmLeaf leaf) {
  int index = trm_push(&tape->leaves, leaf);
  return trm_push(&tape->nodes, (TrmNode){op, index, 0});
}

void trm_tape_init(TrmTape *tape) {
  *tape = (TrmTape){0};
  for (int i = 0; i < TRM_FIRST_FREE_NODE; i++)
    add_leaf(tape, TRM_OP_CONSTANT, trm_leaf_exact(first_constants[i]));
}

void trm_tape_init_copy(TrmTape *tape, const TrmTape *from) {
  trm_list_copy(&tape->nodes, &from->nodes);
  trm_list_copy(&tape->leaves, &from->leaves);
  trm_list_copy(&tape->origins, &from->origins);
}

void trm_tape_clear(TrmTape *tape) {
  trm_list_clear(&tape->nodes);
  trm_list_clear(&tape->leaves);
  trm_list_clear(&tape->origins);
}

TrmLeaf trm_leaf_decimal(TrmDecimal decimal) {
  double x = decimal.value;
  return decimal.exact ? trm_leaf_exact(x) : (TrmLeaf){x, {trm_next_down(x), trm_next_up(x)}, decimal.meaning};
}

TrmExpr trm_constant(TrmTape *tape, TrmLeaf leaf) {
  if (leaf.bounds.lo == leaf.bounds.hi)
    for (int i = 0; i < TRM_FIRST_FREE_NODE; i++)
      if (leaf.bounds.lo == first_constants[i])
        return i;
  return add_leaf(tape, TRM_OP_CONSTANT, leaf);
}

TrmExpr trm_input(TrmTape *tape, TrmLeaf leaf) {
  return add_leaf(tape, TRM_OP_INPUT, leaf);
}

TrmExpr trm_input_at(TrmTape *tape, TrmExpr constant) {
  TrmExpr input = trm_input(tape, *trm_tape_leaf(tape, constant));
  tape->nodes.at[input].b = tape->nodes.at[constant].b;
  return input;
}

bool trm_tape_origin(const TrmTape *tape, TrmExpr leaf, TrmNode *origin) {
  int number = tape->nodes.at[leaf].b;
  if (number)
    *origin = tape->origins.at[number - 1];
  return number;
}

static TrmExpr fold(TrmTape *tape, TrmNode node) {
  TrmLeaf x = *trm_tape_leaf(tape, node.a), y = *trm_tape_leaf(tape, node.b);
  TrmLeaf result = {trm_op_value(node.op, x.value, y.value), trm_op_bounds(node.op, x.bounds, y.bounds)};
  if (node.op == TRM_OP_NEG && x.meaning.kind <= TRM_MEANS_SHORTEST)
    result.meaning = x.meaning;
  TrmExpr constant = trm_constant(tape, result);
  if (result.bounds.lo != result.bounds.hi && !result.meaning.kind)
    tape->nodes.at[constant].b = trm_push(&tape->origins, node) + 1;
  return constant;
}

static TrmExpr simplify(TrmTape *tape, TrmOp op, TrmExpr a, TrmExpr b) {
  switch (op) {
  case TRM_OP_ADD:
    return a == TRM_ZERO ? b : b == TRM_ZERO ? a : TRM_NONE;
  case TRM_OP_SUB:
    return b == TRM_ZERO ? a : a == b ? TRM_ZERO : a == TRM_ZERO ? trm_neg(tape, b) : TRM_NONE;
  case TRM_OP_MUL:
    if (a == b)
      return trm_sqr(tape, a);
    if (MIN(a, b) == TRM_ZERO)
      return TRM_ZERO;
    if (MIN(a, b) == TRM_ONE)
      return MAX(a, b);
    return MIN(a, b) == TRM_MINUS_ONE ? trm_neg(tape, MAX(a, b)) : TRM_NONE;
  case TRM_OP_DIV:
    return b == TRM_ONE ? a : b == TRM_MINUS_ONE ? trm_neg(tape, a) : TRM_NONE;
  case TRM_OP_POW:
    return b == TRM_ONE ? a : b == TRM_TWO ? trm_sqr(tape, a) : TRM_NONE;
  case TRM_OP_NEG:
    return tape->nodes.at[a].op == TRM_OP_NEG ? tape->nodes.at[a].a : TRM_NONE;
  default:
    return TRM_NONE;
  }
}

TrmExpr trm_binary(TrmTape *tape, TrmOp op, TrmExpr a, TrmExpr b) {
  TrmExpr simpler = simplify(tape, op, a, b);
  if (simpler != TRM_NONE)
    return simpler;
  /* What may be undefined stays an operation, so that evaluation finds it out. */
  if (trm_is_constant(tape, a) && trm_is_constant(tape, b) &&
      trm_op_is_smooth(op, trm_tape_leaf(tape, a)->bounds, trm_tape_leaf(tape, b)->bounds))
    return fold(tape, (TrmNode){op, a, b});
  return trm_push(&tape->nodes, (TrmNode){op, a, b});
}

TrmExpr trm_pi(TrmTape *tape) {
  return trm_constant(tape, (TrmLeaf){M_PI, TRM_PI, {.kind = TRM_MEANS_PI}});
}

TrmExpr trm_radians_per_degree(TrmTape *tape) {
  return trm_constant(tape, (TrmLeaf){M_PI / 180, trm_iv_div(TRM_PI, trm_iv(180)), {.kind = TRM_MEANS_DEGREE}});
}

TrmExpr trm_degrees(TrmTape *tape, TrmExpr radians) {
  return trm_div(tape, radians, trm_radians_per_degree(tape));
}

void trm_tape_cone(const TrmTape *tape, const TrmExpr *roots, int n_roots, TrmExpr first, bool *marks, TrmInts *cone) {
  TrmExpr last = TRM_NONE;
  for (int i = 0; i < n_roots; i++)
    if (roots[i] >= first) {
      marks[roots[i] - first] = true;
      last = MAX(last, roots[i]);
    }
  for (TrmExpr e = last; e >= first; e--) {
    TrmNode node = tape->nodes.at[e];
    if (!marks[e - first] || trm_op_is_leaf(node.op))
      continue;
    if (node.a >= first)
      marks[node.a - first] = true;
    if (node.b >= first)
      marks[node.b - first] = true;
  }
  for (TrmExpr e = first; e <= last; e++)
    if (marks[e - first]) {
      marks[e - first] = false;
      trm_push(cone, e);
    }
}
