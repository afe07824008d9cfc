/* Expressions as a flat tape: each node names an operation and earlier nodes, so one forward pass evaluates all.
 * The same tape runs in doubles, intervals and affine forms, and backwards for contraction. */
#pragma once
#include "base/list.h"
#include "base/text.h"
#include "interval/interval.h"

typedef enum {
  TRM_OP_CONSTANT,
  TRM_OP_INPUT,
  /* two operands */
  TRM_OP_ADD,
  TRM_OP_SUB,
  TRM_OP_MUL,
  TRM_OP_DIV,
  TRM_OP_MIN,
  TRM_OP_MAX,
  TRM_OP_POW,
  TRM_OP_ATAN2,
  TRM_OP_ANGLE, /* as in interval/angle.h, except that a tolerance analysis follows it past half a turn */
  /* one operand, named twice */
  TRM_OP_NEG,
  TRM_OP_SQR,
  TRM_OP_SQRT,
  TRM_OP_ROOT, /* sqrt of a value that is tested elsewhere: in doubles, one just below zero gives zero */
  TRM_OP_ABS,
  TRM_OP_SIGN,
  TRM_OP_FLOOR,
  TRM_OP_EXP,
  TRM_OP_LOG,
  TRM_OP_SIN,
  TRM_OP_COS,
  TRM_OP_TAN,
  TRM_OP_ASIN,
  TRM_OP_ACOS,
  TRM_OP_ATAN,
  TRM_OP_SIND,
  TRM_OP_COSD,
  TRM_OP_SINH,
  TRM_OP_COSH,
  TRM_OP_TANH,
  TRM_OP_ASINH,
  TRM_OP_ACOSH,
  TRM_OP_ATANH,
  TRM_OP_DEFINED, /* zero, wherever its operand has a value */
  TRM_N_OPS
} TrmOp;

/* The index of a node. */
typedef int TrmExpr;

/* Every tape starts with these constants. */
enum { TRM_ZERO, TRM_ONE, TRM_MINUS_ONE, TRM_TWO, TRM_HALF, TRM_FIRST_FREE_NODE };

typedef struct {
  TrmOp op;
  TrmExpr a, b; /* for a constant or an input, a is the index of its leaf, and b one more than that of its origin */
} TrmNode;

/* A constant, or the default of an input: a double to compute with, and an enclosure to prove with. */
typedef struct {
  double value;
  TrmInterval bounds;
  TrmMeaning meaning;
} TrmLeaf;

typedef struct {
  TRM_LIST(TrmNode) nodes;
  TRM_LIST(TrmLeaf) leaves;
  TRM_LIST(TrmNode) origins; /* the operations that were folded into constants, and rounded */
} TrmTape;

void trm_tape_init(TrmTape *tape);
void trm_tape_init_copy(TrmTape *tape, const TrmTape *from);
void trm_tape_clear(TrmTape *tape);

static inline bool trm_op_is_leaf(TrmOp op) {
  return op <= TRM_OP_INPUT;
}
static inline bool trm_op_is_binary(TrmOp op) {
  return op >= TRM_OP_ADD && op < TRM_OP_NEG;
}
static inline bool trm_op_is_hyperbolic(TrmOp op) {
  return op >= TRM_OP_SINH && op <= TRM_OP_ATANH;
}
static inline bool trm_is_constant(const TrmTape *tape, TrmExpr e) {
  return tape->nodes.at[e].op == TRM_OP_CONSTANT;
}
static inline TrmLeaf *trm_tape_leaf(const TrmTape *tape, TrmExpr e) {
  return &tape->leaves.at[tape->nodes.at[e].a];
}

static inline TrmLeaf trm_leaf_exact(double value) {
  return (TrmLeaf){value, {value, value}};
}
/* A meaning has no sign. */
static inline TrmLeaf trm_leaf_negated(TrmLeaf leaf) {
  return (TrmLeaf){-leaf.value, trm_iv_neg(leaf.bounds),
                   leaf.meaning.kind <= TRM_MEANS_SHORTEST ? leaf.meaning : (TrmMeaning){0}};
}
TrmLeaf trm_leaf_decimal(TrmDecimal decimal);

TrmExpr trm_constant(TrmTape *tape, TrmLeaf leaf);
TrmExpr trm_input(TrmTape *tape, TrmLeaf leaf);
/* An input whose default is a constant of the tape. */
TrmExpr trm_input_at(TrmTape *tape, TrmExpr constant);
/* Gives the operation that a leaf is the rounded result of, if it is one. */
bool trm_tape_origin(const TrmTape *tape, TrmExpr leaf, TrmNode *origin);
/* Operations on constants are folded, and those with 0, 1 and -1 are simplified. That may drop an operand along with
 * its domain; expr/domain.h keeps it. */
TrmExpr trm_binary(TrmTape *tape, TrmOp op, TrmExpr a, TrmExpr b);

static inline TrmExpr trm_unary(TrmTape *tape, TrmOp op, TrmExpr a) {
  return trm_binary(tape, op, a, a);
}
static inline TrmExpr trm_number(TrmTape *tape, double exact) {
  return trm_constant(tape, trm_leaf_exact(exact));
}
static inline TrmExpr trm_add(TrmTape *tape, TrmExpr a, TrmExpr b) {
  return trm_binary(tape, TRM_OP_ADD, a, b);
}
static inline TrmExpr trm_sub(TrmTape *tape, TrmExpr a, TrmExpr b) {
  return trm_binary(tape, TRM_OP_SUB, a, b);
}
static inline TrmExpr trm_mul(TrmTape *tape, TrmExpr a, TrmExpr b) {
  return trm_binary(tape, TRM_OP_MUL, a, b);
}
static inline TrmExpr trm_div(TrmTape *tape, TrmExpr a, TrmExpr b) {
  return trm_binary(tape, TRM_OP_DIV, a, b);
}
static inline TrmExpr trm_neg(TrmTape *tape, TrmExpr a) {
  return trm_unary(tape, TRM_OP_NEG, a);
}
static inline TrmExpr trm_sqr(TrmTape *tape, TrmExpr a) {
  return trm_unary(tape, TRM_OP_SQR, a);
}
static inline TrmExpr trm_abs(TrmTape *tape, TrmExpr a) {
  return trm_unary(tape, TRM_OP_ABS, a);
}
static inline TrmExpr trm_root(TrmTape *tape, TrmExpr a) {
  return trm_unary(tape, TRM_OP_ROOT, a);
}

TrmExpr trm_pi(TrmTape *tape);
TrmExpr trm_radians_per_degree(TrmTape *tape);
TrmExpr trm_degrees(TrmTape *tape, TrmExpr radians);

/* Appends to @cone the nodes from @first on that @roots depend on, in tape order. @marks has an entry for each node
 * from @first on, false before and after. */
void trm_tape_cone(const TrmTape *tape, const TrmExpr *roots, int n_roots, TrmExpr first, bool *marks, TrmInts *cone);

typedef struct {
  TrmExpr by, derivative;
} TrmPartial;
typedef TRM_LIST(TrmPartial) TrmPartials;

/* Appends the derivatives of @root to the tape, and lists them in @partials: one for each input, and each node before
 * @first, that @root depends on. Nodes before @first are not looked into. */
void trm_tape_differentiate(TrmTape *tape, TrmExpr root, TrmExpr first, TrmPartials *partials);
