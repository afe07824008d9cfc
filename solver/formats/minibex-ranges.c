/* Constants that are intervals. The tape holds their outward rounding, which is what a search must cover. A proof that
 * a root is inside one needs the inward rounding, which is kept here. */
#include "formats/minibex-private.h"

#include "expr/eval.h"

TrmExpr minibex_constant(Minibex *m, TrmInterval bounds) {
  return trm_copier_constant(&m->copier, (TrmLeaf){trm_iv_mid(bounds), bounds});
}

TrmInterval minibex_bounds(Minibex *m, TrmExpr e) {
  if (trm_is_constant(&m->algebra->tape, e))
    return trm_tape_leaf(&m->algebra->tape, e)->bounds;
  minibex_fail(m, "a constant with a defined value is needed here");
  return trm_iv(0);
}

static const Ends *find_ends(const Minibex *m, TrmExpr e) {
  return trm_is_constant(&m->algebra->tape, e) ? g_hash_table_lookup(m->ends, GINT_TO_POINTER(e)) : NULL;
}

Ends minibex_ends(Minibex *m, TrmExpr e) {
  const Ends *ends = find_ends(m, e);
  return ends ? *ends : (Ends){minibex_bounds(m, e), minibex_bounds(m, e)};
}

static void set_ends(Minibex *m, TrmExpr e, Ends ends) {
  if (ends.low.lo < ends.high.hi)
    g_hash_table_insert(m->ends, GINT_TO_POINTER(e), g_memdup2(&ends, sizeof ends));
}

TrmExpr minibex_range(Minibex *m, Ends ends) {
  TrmExpr range = minibex_constant(m, (TrmInterval){ends.low.lo, ends.high.hi});
  set_ends(m, range, ends);
  return range;
}

/* What is folded is continuous, so it takes every value between those at the ends of its operands. */
void minibex_carry_ends(Minibex *m, TrmNode folded, TrmExpr result) {
  if (!trm_is_constant(&m->algebra->tape, result) || !(find_ends(m, folded.a) || find_ends(m, folded.b)) ||
      !trm_is_constant(&m->algebra->tape, folded.a) || !trm_is_constant(&m->algebra->tape, folded.b))
    return;
  Ends a = minibex_ends(m, folded.a), b = minibex_ends(m, folded.b);
  TrmInterval whole = minibex_bounds(m, result);
  Ends ends = {whole, whole};
  for (int corner = 0; corner < 4; corner++) {
    TrmInterval value = trm_op_bounds(folded.op, corner & 1 ? a.high : a.low, corner & 2 ? b.high : b.low);
    ends.low.hi = trm_min(value.hi, ends.low.hi);
    ends.high.lo = trm_max(value.lo, ends.high.lo);
  }
  set_ends(m, result, ends);
}

TrmExpr minibex_point_of_range(Minibex *m, const char *name, TrmExpr range) {
  Ends ends = minibex_ends(m, range);
  TrmInterval whole = {ends.low.lo, ends.high.hi};
  if (!find_ends(m, range))
    return range;
  if (!g_str_equal(name, "mid"))
    return minibex_constant(m, g_str_equal(name, "inf") ? ends.low : ends.high);
  return minibex_constant(m, trm_iv_is_bounded(whole)
                                 ? trm_iv_add(trm_iv_scale(ends.low, 0.5), trm_iv_scale(ends.high, 0.5))
                                 : trm_iv(trm_iv_mid(whole)));
}
