#include "base/dense.h"

#include <math.h>
#include <string.h>

static void swap_rows(double *matrix, int columns, int i, int j) {
  for (int k = 0; k < columns; k++) {
    double kept = matrix[i * columns + k];
    matrix[i * columns + k] = matrix[j * columns + k];
    matrix[j * columns + k] = kept;
  }
}

static void subtract_row(double *restrict row, const double *restrict other, double factor, int count) {
  for (int k = 0; k < count; k++)
    row[k] -= factor * other[k];
}

bool trm_dense_solve(int n, double *a, int columns, double *b) {
  for (int k = 0; k < n; k++) {
    int pivot = k;
    for (int i = k + 1; i < n; i++)
      if (fabs(a[i * n + k]) > fabs(a[pivot * n + k]))
        pivot = i;
    if (!isnormal(a[pivot * n + k]))
      return false;
    swap_rows(a, n, k, pivot);
    swap_rows(b, columns, k, pivot);
    for (int i = k + 1; i < n; i++) {
      if (a[i * n + k] == 0)
        continue;
      double factor = a[i * n + k] / a[k * n + k];
      subtract_row(&a[i * n + k], &a[k * n + k], factor, n - k);
      subtract_row(&b[i * columns], &b[k * columns], factor, columns);
    }
  }
  for (int k = n - 1; k >= 0; k--) {
    for (int j = 0; j < columns; j++) {
      b[k * columns + j] /= a[k * n + k];
      if (!isfinite(b[k * columns + j]))
        return false;
    }
    for (int i = 0; i < k; i++)
      if (a[i * n + k] != 0)
        subtract_row(&b[i * columns], &b[k * columns], a[i * n + k], columns);
  }
  return true;
}

bool trm_dense_invert(int n, double *a, double *inverse) {
  memset(inverse, 0, sizeof(double) * n * n);
  for (int i = 0; i < n; i++)
    inverse[i * n + i] = 1;
  return trm_dense_solve(n, a, n, inverse);
}
