#include "reduce/memo.h"

void trm_solved_free(TrmSolved *solved) {
  trm_list_clear(&solved->operands);
  trm_list_clear(&solved->boxes);
  trm_list_clear(&solved->values);
  g_free(solved);
}

static guint hash(const void *data) {
  const TrmSolved *solved = data;
  guint sum = solved->system;
  TRM_EACH (operand, &solved->operands)
    sum = 31 * sum + (operand->over ? trm_poly_hash(operand->over) : 0);
  return sum;
}

static gboolean equal(const void *first, const void *second) {
  const TrmSolved *a = first, *b = second;
  bool same = a->system == b->system && a->operands.n == b->operands.n;
  for (int i = 0; i < a->operands.n && same; i++) {
    TrmValue x = a->operands.at[i], y = b->operands.at[i];
    same = x.over && y.over && trm_poly_equal(x.over, y.over) && trm_poly_equal(x.under, y.under);
  }
  return same || a == b;
}

GHashTable *trm_memo_new(void) {
  return g_hash_table_new_full(hash, equal, (GDestroyNotify)trm_solved_free, NULL);
}
