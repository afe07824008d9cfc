#include "expr/copy.h"

void trm_copier_init(TrmCopier *copier, TrmTape *to) {
  *copier = (TrmCopier){to, trm_ints_filled(64, TRM_NONE), 64, 0};
}
void trm_copier_clear(TrmCopier *copier) {
  g_clear_pointer(&copier->slots, g_free);
}

static bool same(const TrmTape *tape, TrmExpr a, TrmExpr b) {
  TrmNode x = tape->nodes.at[a], y = tape->nodes.at[b];
  if (x.op != y.op)
    return false;
  if (x.op != TRM_OP_CONSTANT)
    return x.a == y.a && x.b == y.b;
  /* Two enclosures that look alike may stand for different numbers. */
  TrmInterval first = trm_tape_leaf(tape, a)->bounds;
  return first.lo == first.hi && trm_iv_is(trm_tape_leaf(tape, b)->bounds, first.lo);
}

static TrmExpr *find_slot(const TrmCopier *copier, TrmExpr e) {
  TrmNode node = copier->to->nodes.at[e];
  guint64 key = (guint64)node.a << 32 | (guint32)node.b;
  if (node.op == TRM_OP_CONSTANT)
    memcpy(&key, &trm_tape_leaf(copier->to, e)->value, sizeof key);
  guint64 hash = ((key ^ key >> 29) + node.op) * 0x9E3779B97F4A7C15U >> 32;
  for (;; hash++) {
    TrmExpr *slot = &copier->slots[hash & (copier->n_slots - 1)];
    if (*slot == TRM_NONE || same(copier->to, *slot, e))
      return slot;
  }
}

static void grow(TrmCopier *copier) {
  g_autofree TrmExpr *old = copier->slots;
  int count = copier->n_slots;
  copier->n_slots *= 4;
  copier->slots = trm_ints_filled(copier->n_slots, TRM_NONE);
  for (int i = 0; i < count; i++)
    if (old[i] != TRM_NONE)
      *find_slot(copier, old[i]) = old[i];
}

/* Takes back node @e when it is new, last, and was there before. */
static TrmExpr reuse_equal(TrmCopier *copier, TrmExpr e, int nodes_before) {
  TrmTape *tape = copier->to;
  if (e < nodes_before || e != tape->nodes.n - 1)
    return e;
  if (trm_is_constant(tape, e) && trm_iv_width(trm_tape_leaf(tape, e)->bounds) != 0)
    return e;
  TrmExpr *slot = find_slot(copier, e);
  if (*slot != TRM_NONE) {
    tape->leaves.n -= trm_is_constant(tape, e);
    tape->nodes.n--;
    return *slot;
  }
  *slot = e;
  if (2 * ++copier->n_used > copier->n_slots)
    grow(copier);
  return e;
}

TrmExpr trm_copier_constant(TrmCopier *copier, TrmLeaf leaf) {
  int before = copier->to->nodes.n;
  return reuse_equal(copier, trm_constant(copier->to, leaf), before);
}

TrmExpr trm_copier_operation(TrmCopier *copier, TrmOp op, TrmExpr a, TrmExpr b) {
  int before = copier->to->nodes.n;
  bool commutes = op == TRM_OP_ADD || op == TRM_OP_MUL;
  return reuse_equal(
      copier, commutes ? trm_binary(copier->to, op, MIN(a, b), MAX(a, b)) : trm_binary(copier->to, op, a, b), before);
}
