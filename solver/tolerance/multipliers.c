#include "tolerance/multipliers.h"

#include "expr/eval.h"

enum { MOST_INFLATIONS = 8 };
/* A trial box is this much wider than the last image, so that a slow contraction still ends inside it. */
#define INFLATION 1.25

static const double *column(const TrmMultipliers *m, int row) {
  return &m->columns[(gsize)row * m->newton->block->n];
}

bool trm_multipliers_init(TrmMultipliers *m, TrmNewton *newton, const TrmInterval *bounds) {
  int n = newton->block->n;
  *m = (TrmMultipliers){newton, g_new(double, (gsize)n *n)};
  for (int i = 0; i < n; i++)
    newton->point[i] = trm_iv_mid(bounds[trm_block_unknown(i)]);
  for (int i = 0; i < newton->block->parameters.n; i++)
    newton->values[trm_block_parameter(newton->block, i)] = trm_iv_mid(bounds[trm_block_parameter(newton->block, i)]);
  trm_tape_run(&newton->block->tape, 0, newton->block->equations_begin, newton->values);
  if (!trm_newton_linearise(newton, newton->point))
    return false;
  for (int i = 0; i < n; i++) {
    const double *inverse = trm_newton_inverse_row(newton, i);
    for (int row = 0; row < n; row++)
      if (!isfinite(m->columns[(gsize)row * n + i] = inverse[row]))
        return false;
    if (trm_pacer_stopped(&newton->pacer, newton->block->jacobian.n))
      return false;
  }
  return trm_newton_take_jacobian(newton, bounds);
}

void trm_multipliers_clear(TrmMultipliers *m) {
  g_free(m->columns);
}

TrmAffine trm_multipliers_estimate(TrmMultipliers *m, TrmTermPool *pool, int row, const TrmAffine *gradient) {
  TrmAffine sum = trm_affine_mix(pool, column(m, row), gradient, m->newton->block->n);
  return trm_pacer_stopped(&m->newton->pacer, (gint64)m->newton->block->n * sum.n) ? trm_affine_of(TRM_ENTIRE) : sum;
}

/* At least the magnitude of row @row of (I - C' J') times a box of @sizes. The radii cover the products' rounding. */
static double spill(const TrmMultipliers *m, int row, const double *sizes) {
  const TrmNewton *newton = m->newton;
  const TrmBlock *block = newton->block;
  const double *c = column(m, row);
  double sum = TRM_TINY;
  for (int j = 0, k = 0; j < block->n; j++) {
    double middle = 0, radius = TRM_TINY;
    for (; k < block->jacobian.n && block->jacobian.at[k].row == j; k++) {
      middle += c[block->jacobian.at[k].column] * newton->middles[k];
      radius += fabs(c[block->jacobian.at[k].column]) * newton->radii[k];
    }
    sum += (fabs((j == row) - middle) + radius) * sizes[j];
  }
  return sum * (1 + 2 * (block->n + 4) * DBL_EPSILON);
}

/* Krawczyk's operator about zero. */
bool trm_multipliers_enclose(TrmMultipliers *m, const TrmInterval *gradient, TrmInterval *result) {
  int n = m->newton->block->n;
  g_autofree TrmInterval *first = g_new0(TrmInterval, n);
  g_autofree double *sizes = g_new(double, n);
  for (int row = 0; row < n; row++) {
    for (int i = 0; i < n; i++)
      first[row] = trm_iv_add(first[row], trm_iv_scale(gradient[i], column(m, row)[i]));
    if (!trm_iv_is_bounded(result[row] = first[row]) || trm_pacer_stopped(&m->newton->pacer, 10 * n))
      return false;
  }
  for (int attempt = 0; attempt < MOST_INFLATIONS; attempt++) {
    bool is_inside = true;
    for (int row = 0; row < n; row++)
      sizes[row] = INFLATION * trm_iv_mag(result[row]) + 4 * TRM_TINY;
    for (int row = 0; row < n; row++) {
      double more = spill(m, row, sizes);
      if (!isfinite(more) || trm_pacer_stopped(&m->newton->pacer, m->newton->block->jacobian.n))
        return false;
      result[row] = trm_iv_add(first[row], trm_iv_around(0, more));
      is_inside &= trm_iv_mag(result[row]) < sizes[row];
    }
    if (is_inside)
      return true;
  }
  return false;
}
