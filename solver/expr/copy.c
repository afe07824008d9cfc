#include "expr/copy.h"

#include "expr/domain.h"

void trm_copier_init(TrmCopier *copier, TrmTape *to) {
  *copier = (TrmCopier){to, trm_ints_filled(64, TRM_NONE), 64, 0};
}
void trm_copier_clear(TrmCopier *copier) {
  g_clear_pointer(&copier->slots, g_free);
}

/* Two enclosures that look alike may stand for different numbers, unless the leaves say which. */
static bool is_one_number(const TrmLeaf *leaf) {
  return leaf->bounds.lo == leaf->bounds.hi || leaf->meaning.kind != TRM_MEANS_UNKNOWN;
}

static bool same(const TrmTape *tape, TrmExpr a, TrmExpr b) {
  TrmNode x = tape->nodes.at[a], y = tape->nodes.at[b];
  if (x.op != y.op)
    return false;
  if (x.op != TRM_OP_CONSTANT)
    return x.a == y.a && x.b == y.b;
  const TrmLeaf *p = trm_tape_leaf(tape, a), *q = trm_tape_leaf(tape, b);
  if (p->bounds.lo == p->bounds.hi || q->bounds.lo == q->bounds.hi)
    return p->bounds.lo == q->bounds.lo && p->bounds.hi == q->bounds.hi;
  return p->value == q->value && !signbit(p->value) == !signbit(q->value) && p->meaning.kind == q->meaning.kind &&
         p->meaning.digits == q->meaning.digits && p->meaning.exponent == q->meaning.exponent;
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
  if (trm_is_constant(tape, e) && !is_one_number(trm_tape_leaf(tape, e)))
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
  TrmExpr copy = trm_binary_keeping_domain(copier->to, op, commutes ? MIN(a, b) : a, commutes ? MAX(a, b) : b);
  return reuse_equal(copier, copy, before);
}
