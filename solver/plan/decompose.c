#include "plan/decompose.h"

#include "base/sparse.h"

void trm_pattern_clear(TrmPattern *pattern) {
  trm_list_clear(&pattern->starts);
  trm_list_clear(&pattern->columns);
}

void trm_decomposition_clear(TrmDecomposition *decomposition) {
  trm_list_clear(&decomposition->starts);
  trm_list_clear(&decomposition->rows);
  trm_list_clear(&decomposition->columns);
}

bool trm_decompose(TrmPattern *pattern, TrmDecomposition *decomposition) {
  int n = pattern->starts.n;
  if (n != pattern->n_columns || pattern->columns.n < n)
    return false;
  trm_push(&decomposition->starts, 0);
  if (n == 0)
    return true;
  /* Read by columns, the pattern is the transpose, whose upper triangle is our lower one. */
  trm_pattern_start_row(pattern);
  cs_di transpose = {
      .nzmax = pattern->columns.n, .m = n, .n = n, .p = pattern->starts.at, .i = pattern->columns.at, .nz = -1};
  g_autoptr(cs_did) blocks = cs_di_dmperm(&transpose, 0);
  pattern->starts.n--;
  if (!blocks || blocks->rr[3] != n)
    return false;
  for (int i = 0; i < n; i++) {
    trm_push(&decomposition->rows, blocks->q[i]);
    trm_push(&decomposition->columns, blocks->p[i]);
  }
  for (int b = 1; b <= blocks->nb; b++)
    trm_push(&decomposition->starts, blocks->r[b]);
  return true;
}
