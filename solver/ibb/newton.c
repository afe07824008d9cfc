#include "ibb/newton.h"

#include "base/dense.h"
#include "expr/eval.h"
#include "interval/reverse.h"

/* Of the unknowns' scales. A step this short is within some hundred roundings of none. */
#define CONVERGED 1e-13
/* Of an unknown's scale. A residual this small at the start is what saving a solution and reading it back leaves. */
#define ALREADY_FITS 1e-11
/* Of a full step. Where a shorter one is needed, the flow is running into a singular Jacobian. */
#define LEAST_DAMPING 1e-5

/* Of the unknowns' scales. Each costs a proof, so they are few, and end where rounding takes over. */
static const double isolation_radii[] = {1e-3, 1e-5, 1e-7, 1e-9, 1e-11, 1e-13};

enum { LARGEST_DENSE = 40 };

/* Parts of the scratch space, each of n doubles. */
enum { ROW, ROW_MIDDLES, ROW_RADII, WORK, STEP, NEXT_STEP, TRIAL, CENTRE, POINT, N_VECTORS };

static double *vector(const TrmNewton *newton, int which) {
  return newton->scratch + which * newton->block->n;
}
static bool is_dense(const TrmNewton *newton) {
  return newton->block->n <= LARGEST_DENSE;
}

void trm_newton_init(TrmNewton *newton, const TrmBlock *block, const TrmControl *control) {
  int n = block->n, dense = n <= LARGEST_DENSE ? n * n : 0;
  *newton = (TrmNewton){
      .block = block,
      .values = trm_tape_new_values(&block->tape),
      .bounds = trm_tape_new_bounds(&block->tape),
      .middles = g_new(double, block->jacobian.n + 1),
      .radii = g_new(double, block->jacobian.n + 1),
      .inverse = g_new(double, dense + 1),
      .scratch = g_new(double, N_VECTORS *n + dense),
      .residuals = g_new(TrmInterval, n),
      .trial = g_new(TrmInterval, 4 * n),
      .pacer = {control},
  };
  newton->point = vector(newton, POINT);
  newton->box = newton->trial + 3 * n;
}

void trm_newton_init_copy(TrmNewton *newton, const TrmNewton *from) {
  trm_newton_init(newton, from->block, from->pacer.control);
  memcpy(newton->values, from->values, sizeof(double) * from->block->equations_begin);
  memcpy(newton->bounds, from->bounds, sizeof(TrmInterval) * from->block->equations_begin);
}

void trm_newton_clear(TrmNewton *newton) {
  void *arrays[] = {newton->values,  newton->bounds,  newton->middles,   newton->radii,
                    newton->inverse, newton->scratch, newton->residuals, newton->trial};
  for (gsize i = 0; i < G_N_ELEMENTS(arrays); i++)
    g_free(arrays[i]);
  cs_di_sfree(newton->order);
  cs_di_nfree(newton->factors);
}

void trm_newton_load(TrmNewton *newton, const double *values, const TrmInterval *bounds) {
  const TrmBlock *block = newton->block;
  for (int i = 0; i < block->parameters.n; i++) {
    TrmExpr from = block->parameters.at[i], to = trm_block_parameter(block, i);
    newton->values[to] = values ? values[from] : trm_iv_mid(bounds[from]);
    newton->bounds[to] = bounds ? bounds[from] : trm_iv(newton->values[to]);
  }
  trm_tape_run(&block->tape, 0, block->equations_begin, newton->values);
  trm_tape_enclose(&block->tape, 0, block->equations_begin, newton->bounds);
}

static bool factor(TrmNewton *newton) {
  const TrmBlock *block = newton->block;
  int n = block->n;
  if (trm_pacer_stopped(&newton->pacer, block->tape.nodes.n + (is_dense(newton) ? n * n * n : 0)))
    return false;
  if (is_dense(newton)) {
    double *matrix = memset(vector(newton, N_VECTORS), 0, sizeof(double) * n * n);
    for (int k = 0; k < block->jacobian.n; k++)
      matrix[block->jacobian.at[k].row * n + block->jacobian.at[k].column] = newton->middles[k];
    return trm_dense_invert(n, matrix, newton->inverse);
  }
  g_autoptr(cs_di) entries = cs_di_spalloc(n, n, block->jacobian.n, 1, 1);
  for (int k = 0; k < block->jacobian.n; k++)
    cs_di_entry(entries, block->jacobian.at[k].row, block->jacobian.at[k].column, newton->middles[k]);
  g_autoptr(cs_di) matrix = cs_di_compress(entries);
  if (!newton->order)
    newton->order = cs_di_sqr(2, matrix, 0);
  cs_di_nfree(newton->factors);
  newton->factors = trm_sparse_lu(matrix, newton->order, &newton->pacer);
  return newton->factors;
}

const double *trm_newton_inverse_row(TrmNewton *newton, int i) {
  int n = newton->block->n;
  if (is_dense(newton))
    return &newton->inverse[i * n];
  double *work = vector(newton, WORK), *row = vector(newton, ROW);
  for (int k = 0; k < n; k++)
    work[k] = newton->order->q[k] == i;
  cs_di_utsolve(newton->factors->U, work);
  cs_di_ltsolve(newton->factors->L, work);
  cs_di_pvec(newton->factors->pinv, work, row, n);
  return row;
}

/* Counts the work of one row of the inverse times the Jacobian. That of a small block is counted with its factors. */
static bool is_stopped_at_row(TrmNewton *newton) {
  const cs_din *factors = newton->factors;
  int n = newton->block->n;
  return !is_dense(newton) && trm_pacer_stopped(&newton->pacer, 10 * n + newton->block->jacobian.n +
                                                                    (gint64)factors->L->p[n] + factors->U->p[n]);
}

static void set_values(TrmNewton *newton, const double *x, TrmExpr end) {
  memcpy(&newton->values[trm_block_unknown(0)], x, sizeof(double) * newton->block->n);
  trm_tape_run(&newton->block->tape, newton->block->equations_begin, end, newton->values);
}

bool trm_newton_linearise(TrmNewton *newton, const double *x) {
  const TrmBlock *block = newton->block;
  set_values(newton, x, block->tape.nodes.n);
  for (int k = 0; k < block->jacobian.n; k++)
    newton->middles[k] = newton->values[block->jacobian.at[k].derivative];
  return factor(newton);
}

/* Solves for the step that undoes the residuals in the registers, and gives its size against the scales. */
static double correction(TrmNewton *newton, double *step) {
  const TrmBlock *block = newton->block;
  int n = block->n;
  double *residuals = vector(newton, ROW), *work = vector(newton, WORK), size = 0;
  for (int i = 0; i < n; i++)
    residuals[i] = -newton->values[block->residuals[i]];
  for (int i = 0; i < n && is_dense(newton); i++) {
    step[i] = 0;
    for (int j = 0; j < n; j++)
      step[i] += newton->inverse[i * n + j] * residuals[j];
  }
  if (!is_dense(newton)) {
    cs_di_ipvec(newton->factors->pinv, residuals, work, n);
    cs_di_lsolve(newton->factors->L, work);
    cs_di_usolve(newton->factors->U, work);
    cs_di_ipvec(newton->order->q, work, step, n);
  }
  for (int i = 0; i < n; i++)
    size += (step[i] / block->unknowns[i].scale) * (step[i] / block->unknowns[i].scale);
  return sqrt(size);
}

static bool is_exact_root(const TrmNewton *newton) {
  for (int i = 0; i < newton->block->n; i++)
    if (newton->values[newton->block->residuals[i]] != 0)
      return false;
  return true;
}

bool trm_newton_converge(TrmNewton *newton, double *x) {
  int n = newton->block->n;
  double *step = vector(newton, STEP), *trial = vector(newton, TRIAL), damping = 1;
  for (int iteration = 0; iteration < 200; iteration++) {
    if (!trm_newton_linearise(newton, x))
      return is_exact_root(newton);
    double size = correction(newton, step);
    if (!isfinite(size))
      return false;
    /* A step is kept when what is left to correct is about what a straight flow would leave. */
    for (damping = MIN(1, 2 * damping);; damping /= 2) {
      for (int i = 0; i < n; i++)
        trial[i] = x[i] + damping * step[i];
      if (size < CONVERGED)
        break;
      set_values(newton, trial, newton->block->equations_end);
      double left = correction(newton, vector(newton, NEXT_STEP));
      if (left <= (1 - 0.7 * damping) * size)
        break;
      if (size < TRM_ROOT_BLUR || damping < LEAST_DAMPING)
        return size < TRM_ROOT_BLUR;
    }
    memcpy(x, trial, sizeof(double) * n);
    if (size < CONVERGED)
      return true;
  }
  return false;
}

bool trm_newton_find_near(TrmNewton *newton, const double *start, double *x) {
  const TrmBlock *block = newton->block;
  if (trm_newton_converge(newton, memcpy(x, start, sizeof(double) * block->n)))
    return true;
  set_values(newton, memcpy(x, start, sizeof(double) * block->n), block->equations_end);
  for (int i = 0; i < block->n; i++)
    if (!(fabs(newton->values[block->residuals[i]]) <= ALREADY_FITS * block->unknowns[i].scale))
      return false;
  return true;
}

static void set_bounds(TrmNewton *newton, const TrmInterval *box, TrmExpr end) {
  memcpy(&newton->bounds[trm_block_unknown(0)], box, sizeof(TrmInterval) * newton->block->n);
  trm_tape_enclose(&newton->block->tape, newton->block->equations_begin, end, newton->bounds);
}

static bool enclose_residuals(TrmNewton *newton, const double *x) {
  const TrmBlock *block = newton->block;
  for (int i = 0; i < block->n; i++)
    newton->bounds[trm_block_unknown(i)] = trm_iv(x[i]);
  trm_tape_enclose(&block->tape, block->equations_begin, block->equations_end, newton->bounds);
  for (int i = 0; i < block->n; i++)
    if (!trm_iv_is_bounded(newton->residuals[i] = newton->bounds[block->residuals[i]]))
      return false;
  return true;
}

bool trm_newton_take_jacobian(TrmNewton *newton, const TrmInterval *bounds) {
  const TrmBlock *block = newton->block;
  double rounding = (block->n + 4) * DBL_EPSILON;
  if (!trm_tape_is_smooth(&block->tape, 0, block->equations_end, bounds))
    return false;
  for (int k = 0; k < block->jacobian.n; k++) {
    TrmInterval entry = bounds[block->jacobian.at[k].derivative];
    if (!trm_iv_is_bounded(entry))
      return false;
    newton->middles[k] = trm_iv_mid(entry);
    newton->radii[k] =
        (trm_iv_radius_about(entry, newton->middles[k]) + rounding * fabs(newton->middles[k])) * (1 + rounding);
  }
  return true;
}

static bool enclose_jacobian(TrmNewton *newton, const TrmInterval *box) {
  set_bounds(newton, box, newton->block->tape.nodes.n);
  return trm_newton_take_jacobian(newton, newton->bounds);
}

/* Row @i of C J into ROW_MIDDLES and ROW_RADII. Gives entry @i of -C residuals. */
TRM_INLINE TrmInterval precondition(TrmNewton *newton, int i, const TrmInterval *residuals) {
  const TrmBlock *block = newton->block;
  const double *c = trm_newton_inverse_row(newton, i);
  double *middles = vector(newton, ROW_MIDDLES), *radii = vector(newton, ROW_RADII);
  TrmInterval sum = trm_iv(0);
  for (int j = 0; j < block->n; j++) {
    middles[j] = 0;
    radii[j] = TRM_TINY;
    if (c[j] != 0)
      sum = trm_iv_sub(sum, trm_iv_scale(residuals[j], c[j]));
  }
  for (int k = 0; k < block->jacobian.n; k++) {
    TrmEntry entry = block->jacobian.at[k];
    middles[entry.column] += c[entry.row] * newton->middles[k];
    radii[entry.column] += fabs(c[entry.row]) * newton->radii[k];
  }
  return sum;
}

/* An upper bound on the magnitude of that row times @offsets, leaving out the diagonal. */
static double off_diagonal(const TrmNewton *newton, int i, const TrmInterval *offsets) {
  const double *middles = vector(newton, ROW_MIDDLES), *radii = vector(newton, ROW_RADII);
  double sum = TRM_TINY;
  for (int j = 0; j < newton->block->n; j++)
    if (j != i)
      sum += (fabs(middles[j]) + radii[j]) * trm_iv_mag(offsets[j]);
  return newton->block->n > 1 ? sum * (1 + (newton->block->n + 4) * DBL_EPSILON) : 0;
}

static TrmInterval diagonal(const TrmNewton *newton, int i) {
  return trm_iv_around(vector(newton, ROW_MIDDLES)[i], vector(newton, ROW_RADII)[i]);
}

TRM_HOT bool trm_newton_krawczyk(TrmNewton *newton, const TrmInterval *residuals, const TrmInterval *offsets,
                                 TrmInterval *image) {
  bool inside = true;
  for (int i = 0; i < newton->block->n; i++) {
    if (is_stopped_at_row(newton))
      return false;
    TrmInterval sum = precondition(newton, i, residuals);
    sum = trm_iv_add(sum, trm_iv_around(0, off_diagonal(newton, i, offsets)));
    image[i] = trm_iv_add(sum, trm_iv_mul(trm_iv_sub(trm_iv(1), diagonal(newton, i)), offsets[i]));
    inside &= trm_iv_interior(image[i], offsets[i]);
  }
  return inside;
}

void trm_newton_inflate(const TrmNewton *newton, const double *x, const TrmInterval *image, TrmInterval *offsets) {
  for (int i = 0; i < newton->block->n; i++)
    offsets[i] =
        trm_iv_around(0, 1.25 * trm_iv_mag(image[i]) + DBL_EPSILON * (fabs(x[i]) + newton->block->unknowns[i].scale));
}

static bool holds_one_root(TrmNewton *newton, const double *x, const TrmInterval *offsets, TrmInterval *image) {
  TrmInterval *box = newton->trial + 2 * newton->block->n;
  for (int i = 0; i < newton->block->n; i++) {
    box[i] = trm_iv_add(trm_iv(x[i]), offsets[i]);
    image[i] = TRM_ENTIRE;
  }
  return !trm_pacer_stopped(&newton->pacer, 0) && enclose_jacobian(newton, box) &&
         trm_newton_krawczyk(newton, newton->residuals, offsets, image);
}

double trm_newton_certify(TrmNewton *newton, const double *x, TrmInterval *box) {
  const TrmBlock *block = newton->block;
  int n = block->n, attempts = 6;
  TrmInterval *offsets = newton->trial, *image = offsets + n;
  if (n > TRM_LARGEST_PROVED_BLOCK || !trm_newton_linearise(newton, x) || !enclose_residuals(newton, x))
    return -1;
  for (int i = 0; i < n; i++)
    image[i] = trm_iv(0);
  do
    trm_newton_inflate(newton, x, image, offsets);
  while (!holds_one_root(newton, x, offsets, image) && --attempts);
  if (!attempts)
    return -1;

  bool exact = true;
  double radius = 0;
  for (int i = 0; i < n; i++)
    exact &= trm_iv_is(newton->residuals[i], 0);
  for (int i = 0; i < n; i++) {
    box[i] = exact ? trm_iv(x[i]) : trm_iv_add(trm_iv(x[i]), image[i]);
    radius = MAX(radius, trm_iv_radius_about(box[i], x[i]) / block->unknowns[i].scale);
  }
  if (block->linear)
    return INFINITY;
  for (gsize k = 0; k < G_N_ELEMENTS(isolation_radii); k++) {
    double isolation = isolation_radii[k];
    for (int i = 0; i < n; i++)
      offsets[i] = trm_iv_around(0, isolation * block->unknowns[i].scale);
    if (isolation > 4 * radius && holds_one_root(newton, x, offsets, image))
      return isolation / 2;
  }
  return trm_pacer_stopped(&newton->pacer, 0) ? -1 : 0;
}

TRM_HOT TrmNewtonVerdict trm_newton_contract(TrmNewton *newton, TrmInterval *box) {
  int n = newton->block->n;
  double *centre = vector(newton, CENTRE);
  TrmInterval *offsets = newton->trial;
  bool unique = true;
  for (int i = 0; i < n; i++) {
    centre[i] = trm_iv_mid(box[i]);
    offsets[i] = trm_iv_sub(box[i], trm_iv(centre[i]));
    unique &= trm_iv_is_bounded(box[i]);
  }
  if (!unique || !enclose_jacobian(newton, box) || !factor(newton) || !enclose_residuals(newton, centre))
    return TRM_NEWTON_UNSURE;
  for (int i = 0; i < n; i++) {
    if (is_stopped_at_row(newton))
      return TRM_NEWTON_UNSURE;
    TrmInterval sum = precondition(newton, i, newton->residuals);
    sum = trm_iv_add(sum, trm_iv_around(0, off_diagonal(newton, i, offsets)));
    TrmInterval pivot = diagonal(newton, i);
    if (!trm_iv_is_bounded(sum) || !trm_iv_is_bounded(pivot))
      return TRM_NEWTON_UNSURE;
    TrmInterval narrowed = trm_iv_add(trm_iv(centre[i]), trm_iv_mul_rev(pivot, sum, offsets[i]));
    unique &= pivot.lo > 0 && trm_iv_interior(narrowed, box[i]);
    box[i] = trm_iv_meet(box[i], narrowed);
    if (trm_iv_is_empty(box[i]))
      return TRM_NEWTON_EMPTY;
    offsets[i] = trm_iv_sub(box[i], trm_iv(centre[i]));
  }
  return unique ? TRM_NEWTON_UNIQUE : TRM_NEWTON_UNSURE;
}
