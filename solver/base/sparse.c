#include "base/sparse.h"

#include <math.h>

static cs_din *new_factors(void) {
  return cs_di_calloc(1, sizeof(cs_din));
}

static void append(cs_di *matrix, int *count, int row, double value) {
  if (*count == matrix->nzmax && !cs_di_sprealloc(matrix, 2 * matrix->nzmax + matrix->m))
    g_error("out of memory for a sparse factor");
  matrix->i[*count] = row;
  matrix->x[(*count)++] = value;
}

/* The row of the largest entry that is no pivot yet, or -1 if all are zero. */
static int choose_pivot(const int *rows, int count, const double *column, const int *pivot_of, int diagonal) {
  int pivot = -1;
  double largest = 0;
  for (int k = 0; k < count; k++)
    if (pivot_of[rows[k]] < 0 && fabs(column[rows[k]]) > largest) {
      pivot = rows[k];
      largest = fabs(column[pivot]);
    }
  /* The order was chosen to keep the factors sparse with pivots on the diagonal, which is worth one bit. */
  return pivot >= 0 && pivot_of[diagonal] < 0 && fabs(column[diagonal]) >= largest / 2 ? diagonal : pivot;
}

/* Gilbert and Peierls: each column of both factors is a sparse triangular solve with the columns before it. */
cs_din *trm_sparse_lu(const cs_di *matrix, const cs_dis *order, TrmPacer *pacer) {
  int n = matrix->n, n_lower = 0, n_upper = 0;
  g_autoptr(cs_din) factors = new_factors();
  cs_di *lower = factors->L = cs_di_spalloc(n, n, (int)order->lnz, 1, 0);
  cs_di *upper = factors->U = cs_di_spalloc(n, n, (int)order->unz, 1, 0);
  int *pivot_of = factors->pinv = memset(cs_di_malloc(n, sizeof(int)), -1, n * sizeof(int));
  g_autofree double *column = g_new0(double, n);
  g_autofree int *pattern = g_new(int, 2 * n);
  memset(lower->p, 0, (n + 1) * sizeof(int));
  for (int k = 0; k < n; k++) {
    lower->p[k] = n_lower;
    upper->p[k] = n_upper;
    int top = cs_di_spsolve(lower, matrix, order->q[k], pattern, column, pivot_of, 1);
    int pivot = choose_pivot(pattern + top, n - top, column, pivot_of, order->q[k]);
    if (pivot < 0 || trm_pacer_stopped(pacer, (gint64)(n - top) * (1 + n_lower / (k + 1))))
      return NULL;
    double scale = column[pivot];
    pivot_of[pivot] = k;
    append(lower, &n_lower, pivot, 1);
    for (const int *row = pattern + top; row < pattern + n; column[*row++] = 0)
      if (pivot_of[*row] < 0)
        append(lower, &n_lower, *row, column[*row] / scale);
      else if (*row != pivot)
        append(upper, &n_upper, pivot_of[*row], column[*row]);
    append(upper, &n_upper, k, scale);
  }
  lower->p[n] = n_lower;
  upper->p[n] = n_upper;
  for (int k = 0; k < n_lower; k++)
    lower->i[k] = pivot_of[lower->i[k]];
  return g_steal_pointer(&factors);
}

/* Each row of the factor is a sparse triangular solve with the rows above it, over its part of the elimination tree. */
cs_din *trm_sparse_cholesky(const cs_di *matrix, const cs_dis *order, TrmPacer *pacer) {
  int n = matrix->n;
  g_autoptr(cs_din) factors = new_factors();
  g_autoptr(cs_di) upper = cs_di_symperm(matrix, order->pinv, 1);
  cs_di *lower = factors->L = cs_di_spalloc(n, n, order->cp[n], 1, 0);
  if (!lower || !upper)
    return NULL;
  g_autofree double *row = g_new0(double, n + 1);
  g_autofree int *pattern = g_new(int, n + 1);
  g_autofree int *ends = g_memdup2(order->cp, (n + 1) * sizeof(int)); /* of what each column has so far */
  const int *starts = memcpy(lower->p, order->cp, (n + 1) * sizeof(int));
  int *rows = lower->i;
  double *entries = lower->x;
  for (int k = 0; k < n; k++) {
    int top = cs_di_ereach(upper, k, order->parent, pattern, ends);
    for (int e = upper->p[k]; e < upper->p[k + 1]; e++)
      row[upper->i[e]] = upper->x[e];
    double square = row[k];
    gint64 work = 1;
    row[k] = 0;
    for (const int *j = pattern + top; j < pattern + n; row[*j++] = 0) {
      double entry = row[*j] / entries[starts[*j]];
      int end = ends[*j]++;
      for (int e = starts[*j] + 1; e < end; e++)
        row[rows[e]] -= entries[e] * entry;
      square -= entry * entry;
      rows[end] = k;
      entries[end] = entry;
      work += end - starts[*j];
    }
    if (square <= 0 || trm_pacer_stopped(pacer, work))
      return NULL;
    rows[ends[k]] = k;
    entries[ends[k]++] = sqrt(square);
  }
  return g_steal_pointer(&factors);
}
