/* The Hessian is block diagonal plus one outer product for each row, so Woodbury's identity keeps the cost linear in
 * the number of axes. */
#include "tolerance/barrier.h"

#include "base/dense.h"

#include <glib.h>

static double dot(const double *a, const double *b, int n) {
  double sum = 0;
  for (int i = 0; i < n; i++)
    sum += a[i] * b[i];
  return sum;
}

static double wall_curvature(TrmInterval range, double x) {
  return 1 / ((x - range.lo) * (x - range.lo)) + 1 / ((range.hi - x) * (range.hi - x));
}

static void solve_diagonal(const TrmVolumeProgram *p, const double *x, double weight, const double *in, double *out) {
  for (int i = 0; i < 2 * p->n_axes; i += 2) {
    double width = 1 + x[i] + x[i + 1], shared = weight / (width * width);
    double a = wall_curvature(p->ranges[i], x[i]), b = wall_curvature(p->ranges[i + 1], x[i + 1]);
    double determinant = a * b + shared * (a + b);
    out[i] = (b * in[i] + shared * (in[i] - in[i + 1])) / determinant;
    out[i + 1] = (a * in[i + 1] + shared * (in[i + 1] - in[i])) / determinant;
  }
}

static bool is_inside(const TrmVolumeProgram *p, const double *x) {
  int n = 2 * p->n_axes;
  for (int i = 0; i < n; i++)
    if (!(x[i] > p->ranges[i].lo && x[i] < p->ranges[i].hi && 1 + x[i] + x[i ^ 1] > 0))
      return false;
  for (int r = 0; r < p->n_rows; r++)
    if (!(dot(&p->rows[r * n], x, n) < p->limits[r]))
      return false;
  return true;
}

/* One damped step. Gives Newton's decrement, or zero when rounding leaves no step to take. */
static double take_step(const TrmVolumeProgram *p, double *x, double weight) {
  int n = 2 * p->n_axes, m = p->n_rows;
  g_autofree double *descent = g_new(double, 3 * n + m * (n + m + 1) + 1);
  double *step = descent + n, *next = step + n, *solved = next + n, *inner = solved + m * n, *amounts = inner + m * m;
  for (int i = 0; i < n; i++)
    descent[i] = weight / (1 + x[i] + x[i ^ 1]) + 1 / (x[i] - p->ranges[i].lo) - 1 / (p->ranges[i].hi - x[i]);
  for (int r = 0; r < m; r++) {
    const double *row = &p->rows[r * n];
    double slack = p->limits[r] - dot(row, x, n);
    for (int i = 0; i < n; i++)
      descent[i] -= row[i] / slack;
    solve_diagonal(p, x, weight, row, &solved[r * n]);
    for (int q = 0; q <= r; q++)
      inner[r * m + q] = inner[q * m + r] = dot(row, &solved[q * n], n) + (q == r ? slack * slack : 0);
  }
  solve_diagonal(p, x, weight, descent, step);
  for (int r = 0; r < m; r++)
    amounts[r] = dot(&p->rows[r * n], step, n);
  if (m && !trm_dense_solve(m, inner, 1, amounts))
    return 0;
  for (int r = 0; r < m; r++)
    for (int i = 0; i < n; i++)
      step[i] -= amounts[r] * solved[r * n + i];
  double decrement = sqrt(dot(descent, step, n));
  for (int i = 0; i < n; i++)
    next[i] = x[i] + step[i] / (1 + decrement);
  if (!is_inside(p, next))
    return 0;
  memcpy(x, next, sizeof(double) * n);
  return decrement;
}

double trm_volume_maximise(const TrmVolumeProgram *p, double *x, const TrmControl *control) {
  double sum = 0;
  memset(x, 0, sizeof(double) * 2 * p->n_axes);
  for (int stage = 0; stage < 8; stage++)
    for (int i = 0; i < 200 && !trm_control_stopped(control) && take_step(p, x, pow(5, stage)) > 0.3; i++)
      continue;
  for (int i = 0; i < p->n_axes; i++)
    sum += log(1 + x[2 * i] + x[2 * i + 1]);
  return sum;
}
