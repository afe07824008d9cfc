#include "expr/affine.h"

#include "expr/eval.h"
#include "expr/slope.h"

enum { CHUNK = 2 * TRM_MAX_TERMS };

double *trm_term_pool_take(TrmTermPool *pool, int count) {
  if (pool->used + count > CHUNK) {
    pool->chunk++;
    pool->used = 0;
  }
  if (pool->chunk == pool->chunks.n)
    trm_push(&pool->chunks, g_new(double, CHUNK));
  pool->used += count;
  return pool->chunks.at[pool->chunk] + pool->used - count;
}

void trm_term_pool_reset(TrmTermPool *pool) {
  pool->chunk = pool->used = 0;
}

void trm_term_pool_clear(TrmTermPool *pool) {
  TRM_EACH (chunk, &pool->chunks)
    g_free(*chunk);
  trm_list_clear(&pool->chunks);
}

TrmAffine trm_affine_of(TrmInterval range) {
  if (!trm_iv_is_bounded(range))
    return (TrmAffine){.error = INFINITY};
  double centre = trm_iv_mid(range);
  return (TrmAffine){.centre = centre, .error = trm_iv_radius_about(range, centre)};
}

static double radius(const TrmAffine *form) {
  return trm_add_up(form->spread, form->error);
}

TrmInterval trm_affine_range(const TrmAffine *form) {
  return trm_iv_around(form->centre, radius(form));
}

TrmAffine trm_affine_keep(TrmTermPool *pool, const TrmAffine *form, int symbol) {
  TrmAffine kept = *form;
  bool promotes = symbol != TRM_NONE && isfinite(form->error);
  kept.n = promotes ? symbol + 1 : form->n;
  kept.terms = trm_term_pool_take(pool, kept.n);
  for (int i = 0; i < kept.n; i++)
    kept.terms[i] = i < form->n ? form->terms[i] : 0;
  if (promotes) {
    kept.terms[symbol] = form->error;
    kept.spread = radius(form);
    kept.error = 0;
  }
  return kept;
}

/* Gives the sum of magnitudes. Four partial sums let the compiler use vector instructions. */
TRM_INLINE double combine_terms(double *restrict out, double alpha, const double *a, double beta, const double *b,
                                int n) {
  double sums[4] = {0};
  int i = 0;
  for (; i + 4 <= n; i += 4)
    for (int k = 0; k < 4; k++)
      sums[k] += fabs(out[i + k] = alpha * a[i + k] + beta * b[i + k]);
  for (; i < n; i++)
    sums[0] += fabs(out[i] = alpha * a[i] + beta * b[i]);
  return (sums[0] + sums[1]) + (sums[2] + sums[3]);
}

TRM_HOT TrmAffine trm_affine_combine(TrmTermPool *pool, double alpha, const TrmAffine *a, double beta,
                                     const TrmAffine *b, TrmInterval rest) {
  TrmAffine sum = trm_affine_of(rest);
  int shared = MIN(a->n, b->n);
  sum.error = trm_add_up(sum.error, trm_add_up(trm_mul_up(fabs(alpha), a->error), trm_mul_up(fabs(beta), b->error)));
  sum.n = MAX(a->n, b->n);
  if (sum.n > 0) {
    sum.terms = trm_term_pool_take(pool, sum.n);
    const double *longer = (a->n > shared ? a : b)->terms + shared;
    double spread = combine_terms(sum.terms, alpha, a->terms, beta, b->terms, shared) +
                    combine_terms(sum.terms + shared, a->n > shared ? alpha : beta, longer, 0, longer, sum.n - shared);
    sum.spread = spread * (1 + (sum.n + 8) * DBL_EPSILON);
    /* Each term was rounded three times. */
    sum.error = trm_add_up(sum.error, (fabs(alpha) * a->spread + fabs(beta) * b->spread) * 2 * DBL_EPSILON + TRM_TINY);
  }
  return isfinite(sum.error + sum.spread) ? sum : trm_affine_of(TRM_ENTIRE);
}

TRM_HOT TrmAffine trm_affine_mix(TrmTermPool *pool, const double *weights, const TrmAffine *forms, int count) {
  TrmAffine sum = {0};
  for (int k = 0; k < count; k++)
    sum.n = weights[k] != 0 ? MAX(sum.n, forms[k].n) : sum.n;
  double *restrict terms = sum.terms = memset(trm_term_pool_take(pool, sum.n), 0, sizeof(double) * sum.n);
  for (int k = 0; k < count; k++) {
    sum.centre += weights[k] * forms[k].centre;
    for (int i = 0; i < forms[k].n && weights[k] != 0; i++)
      terms[i] += weights[k] * forms[k].terms[i];
  }
  for (int i = 0; i < sum.n; i++)
    sum.spread += fabs(terms[i]);
  sum.spread *= 1 + (sum.n + 8) * DBL_EPSILON;
  return isfinite(sum.centre + sum.spread) ? sum : trm_affine_of(TRM_ENTIRE);
}

static const TrmAffine nothing;

static TrmInterval reciprocal(TrmInterval a) {
  return trm_iv_div(trm_iv(1), a);
}

/* A function of one value; for TRM_OP_DIV its reciprocal. */
typedef struct {
  TrmOp op;
  TrmInterval exponent;
} Curve;

static TrmInterval height(Curve curve, TrmInterval x) {
  return curve.op == TRM_OP_DIV ? reciprocal(x) : trm_op_bounds(curve.op, x, curve.exponent);
}

static TrmInterval slope(Curve curve, TrmInterval x) {
  return curve.op == TRM_OP_DIV ? trm_iv_neg(reciprocal(trm_iv_sqr(x)))
                                : trm_op_slope(curve.op, x, curve.exponent, false);
}

/* @range must be the curve's over all of @x, and not only over the values that the operand can take. */
static bool bends_one_way(Curve curve, TrmInterval x, TrmInterval range) {
  switch (curve.op) {
  case TRM_OP_SIN:
  case TRM_OP_COS:
  case TRM_OP_SIND:
  case TRM_OP_COSD:
  case TRM_OP_TAN:
    return range.lo >= 0 || range.hi <= 0;
  case TRM_OP_POW:
  case TRM_OP_ASIN:
  case TRM_OP_ACOS:
  case TRM_OP_ATAN:
  case TRM_OP_SINH:
  case TRM_OP_TANH:
  case TRM_OP_ASINH:
  case TRM_OP_ATANH:
    return x.lo >= 0 || x.hi <= 0;
  default:
    return true;
  }
}

/* The tangent at the middle of @x, and how far the curve strays from it. */
static TrmAffine follow_curve(TrmTermPool *pool, Curve curve, const TrmAffine *a, TrmInterval x, TrmInterval range) {
  TrmInterval middle = trm_iv(trm_iv_mid(x)), at_middle = height(curve, middle), tangent = slope(curve, middle);
  if (!trm_iv_is_bounded(tangent))
    return trm_affine_of(range);
  TrmInterval alpha = trm_iv(trm_iv_mid(tangent));
  bool one_way = bends_one_way(curve, x, range);
  TrmInterval stray =
      trm_iv_add(at_middle, trm_iv_mul(trm_iv_sub(one_way ? tangent : slope(curve, x), alpha), trm_iv_sub(x, middle)));
  for (int end = 0; end < 2 && one_way; end++) {
    TrmInterval at = trm_iv(end ? x.hi : x.lo);
    stray = trm_iv_hull(stray, trm_iv_sub(height(curve, at), trm_iv_mul(alpha, trm_iv_sub(at, middle))));
  }
  return trm_affine_combine(pool, alpha.lo, a, 0, &nothing,
                            trm_iv_add(stray, trm_iv_mul(alpha, trm_iv_sub(trm_iv(a->centre), middle))));
}

TrmAffine trm_affine_multiply(TrmTermPool *pool, const TrmAffine *a, const TrmAffine *b) {
  TrmInterval rest =
      trm_iv_add(trm_iv_scale(trm_iv(a->centre), b->centre), trm_iv_around(0, trm_mul_up(radius(a), radius(b))));
  return trm_affine_combine(pool, b->centre, a, a->centre, b, rest);
}

static TrmInterval angle_near(TrmInterval y, TrmInterval x, double near) {
  TrmInterval c = trm_iv_cos(trm_iv(near)), s = trm_iv_sin(trm_iv(near));
  TrmInterval along = trm_iv_add(trm_iv_mul(x, c), trm_iv_mul(y, s)),
              across = trm_iv_sub(trm_iv_mul(y, c), trm_iv_mul(x, s));
  return along.lo > 0 ? trm_iv_add(trm_iv(near), trm_iv_atan2(across, along)) : TRM_ENTIRE;
}

/* The mean-value form of an angle that is continuous over the box. */
static TrmAffine follow_angle(const TrmAffineRegisters *r, TrmNode node, const double *near) {
  const TrmAffine *a = &r->forms[node.a], *b = &r->forms[node.b];
  TrmInterval y = r->bounds[node.a], x = r->bounds[node.b], y0 = trm_iv(trm_iv_mid(y)), x0 = trm_iv(trm_iv_mid(x));
  TrmInterval square = trm_iv_add(trm_iv_sqr(x), trm_iv_sqr(y)), by_y = trm_iv_div(x, square),
              by_x = trm_iv_neg(trm_iv_div(y, square));
  double alpha = trm_iv_mid(by_y), beta = trm_iv_mid(by_x);
  TrmInterval rest = near ? angle_near(y0, x0, *near) : trm_op_bounds(node.op, y0, x0);
  rest = trm_iv_add(rest, trm_iv_add(trm_iv_mul(trm_iv_sub(by_y, trm_iv(alpha)), trm_iv_sub(y, y0)),
                                     trm_iv_scale(trm_iv_sub(trm_iv(a->centre), y0), alpha)));
  rest = trm_iv_add(rest, trm_iv_add(trm_iv_mul(trm_iv_sub(by_x, trm_iv(beta)), trm_iv_sub(x, x0)),
                                     trm_iv_scale(trm_iv_sub(trm_iv(b->centre), x0), beta)));
  return trm_affine_combine(r->pool, alpha, a, beta, b, rest);
}

/* The greater of two forms is at least any mix of them, and exceeds it by no more than the ends of their difference
 * allow. With @way -1, the lesser. */
static TrmAffine follow_extreme(TrmTermPool *pool, const TrmAffine *a, const TrmAffine *b, double way) {
  enum { SHARES = 1 << 20 }; /* so that the two weights add up to exactly 1 */
  TrmAffine difference =
      trm_affine_combine(pool, way, a, -way, b, trm_iv_scale(trm_iv_sub(trm_iv(a->centre), trm_iv(b->centre)), way));
  TrmInterval lead = trm_affine_range(&difference);
  if (!trm_iv_is_bounded(lead))
    return trm_affine_of(TRM_ENTIRE);
  if (lead.lo >= 0 || lead.hi <= 0)
    return lead.lo >= 0 ? *a : *b;
  double share = rint(SHARES / (1 - lead.lo / lead.hi)) / SHARES;
  TrmInterval excess = {0, MAX(trm_mul_up(share, -lead.lo), trm_mul_up(1 - share, lead.hi))};
  TrmInterval mix = trm_iv_add(trm_iv_scale(trm_iv(a->centre), share), trm_iv_scale(trm_iv(b->centre), 1 - share));
  return trm_affine_combine(pool, share, a, 1 - share, b, trm_iv_add(mix, trm_iv_scale(excess, way)));
}

static TrmAffine linearise(const TrmAffineRegisters *r, TrmNode node, TrmInterval range) {
  const TrmAffine *a = &r->forms[node.a], *b = &r->forms[node.b];
  TrmInterval x = r->bounds[node.a], y = r->bounds[node.b];
  switch (node.op) {
  case TRM_OP_ADD:
    return trm_affine_combine(r->pool, 1, a, 1, b, trm_iv_add(trm_iv(a->centre), trm_iv(b->centre)));
  case TRM_OP_SUB:
    return trm_affine_combine(r->pool, 1, a, -1, b, trm_iv_sub(trm_iv(a->centre), trm_iv(b->centre)));
  case TRM_OP_NEG:
    return trm_affine_combine(r->pool, -1, a, 0, &nothing, trm_iv(-a->centre));
  case TRM_OP_MUL:
    return trm_affine_multiply(r->pool, a, b);
  case TRM_OP_MIN:
    return x.hi <= y.lo ? *a : y.hi <= x.lo ? *b : follow_extreme(r->pool, a, b, -1);
  case TRM_OP_MAX:
    return x.hi <= y.lo ? *b : y.hi <= x.lo ? *a : follow_extreme(r->pool, a, b, 1);
  default:
    break;
  }
  if (!trm_iv_is_bounded(x) || !trm_iv_is_bounded(y) || node.op == TRM_OP_SIGN || node.op == TRM_OP_FLOOR)
    return trm_affine_of(range);
  /* A root is only ever used where its operand is not negative. */
  if (node.op == TRM_OP_ROOT)
    x = trm_iv_meet(x, TRM_NONNEGATIVE);
  if (!trm_op_is_smooth(node.op, x, y))
    return trm_affine_of(range);
  if (node.op == TRM_OP_ATAN2 || node.op == TRM_OP_ANGLE)
    return follow_angle(r, node, NULL);
  if (node.op != TRM_OP_DIV)
    return follow_curve(r->pool, (Curve){node.op, y}, a, x, range);
  TrmAffine inverse =
      b->n ? follow_curve(r->pool, (Curve){TRM_OP_DIV, y}, b, y, reciprocal(y)) : trm_affine_of(reciprocal(y));
  return trm_affine_multiply(r->pool, a, &inverse);
}

void trm_tape_run_affine(const TrmTape *tape, TrmExpr begin, TrmExpr end, const TrmAffineRegisters *r) {
  for (TrmExpr e = begin; e < end; e++) {
    TrmNode node = tape->nodes.at[e];
    if (trm_op_is_leaf(node.op))
      continue;
    bool followed = node.op == TRM_OP_ANGLE && r->near;
    TrmInterval x = r->bounds[node.a], y = r->bounds[node.b];
    TrmInterval natural = followed ? angle_near(x, y, r->near[e]) : trm_op_bounds(node.op, x, y);
    TrmInterval range = trm_iv_meet(r->bounds[e], natural);
    TrmAffine form = trm_affine_of(range);
    if ((r->forms[node.a].n || r->forms[node.b].n) && trm_iv_is_bounded(range)) {
      TrmAffine linear = followed ? follow_angle(r, node, &r->near[e]) : linearise(r, node, natural);
      form = linear.error < form.error ? linear : form;
      range = trm_iv_meet(range, trm_affine_range(&linear));
    }
    r->forms[e] = form;
    r->bounds[e] = range;
  }
}

static TrmAffine scale(TrmTermPool *pool, TrmAffine a, TrmInterval factor) {
  TrmAffine by = trm_affine_of(factor);
  return trm_affine_multiply(pool, &a, &by);
}

static TrmAffine divide(TrmTermPool *pool, const TrmAffine *a, const TrmAffine *b, TrmInterval y) {
  if (trm_iv_contains(y, 0) || !trm_iv_is_bounded(y))
    return trm_affine_of(TRM_ENTIRE);
  TrmAffine inverse = follow_curve(pool, (Curve){TRM_OP_DIV, y}, b, y, reciprocal(y));
  return trm_affine_multiply(pool, a, &inverse);
}

static TrmAffine apply(const TrmAffineRegisters *r, TrmOp op, TrmExpr operand) {
  TrmInterval x = r->bounds[operand];
  return follow_curve(r->pool, (Curve){op, x}, &r->forms[operand], x, trm_op_bounds(op, x, x));
}

static TrmAffine slope_of_angle(const TrmAffineRegisters *r, TrmNode node, bool by_second) {
  TrmAffine yy = apply(r, TRM_OP_SQR, node.a), xx = apply(r, TRM_OP_SQR, node.b);
  TrmAffine square = trm_affine_combine(r->pool, 1, &yy, 1, &xx, trm_iv_add(trm_iv(yy.centre), trm_iv(xx.centre)));
  TrmInterval range = trm_iv_add(trm_iv_sqr(r->bounds[node.a]), trm_iv_sqr(r->bounds[node.b]));
  range = trm_iv_meet(range, trm_affine_range(&square));
  TrmAffine ratio = divide(r->pool, &r->forms[by_second ? node.a : node.b], &square, range);
  return by_second ? scale(r->pool, ratio, trm_iv(-1)) : ratio;
}

static TrmAffine linearise_slope(const TrmAffineRegisters *r, TrmNode node, TrmExpr e, bool by_second) {
  const TrmAffine one = {.centre = 1}, half = {.centre = 0.5};
  switch (node.op) {
  case TRM_OP_MUL:
    return r->forms[by_second ? node.a : node.b];
  case TRM_OP_SQR:
    return scale(r->pool, r->forms[node.a], trm_iv(2));
  case TRM_OP_DIV:
    return by_second ? scale(r->pool, divide(r->pool, &r->forms[e], &r->forms[node.b], r->bounds[node.b]), trm_iv(-1))
                     : divide(r->pool, &one, &r->forms[node.b], r->bounds[node.b]);
  case TRM_OP_SQRT:
  case TRM_OP_ROOT:
    return divide(r->pool, &half, &r->forms[e], r->bounds[e]);
  case TRM_OP_SIN:
    return apply(r, TRM_OP_COS, node.a);
  case TRM_OP_COS:
    return scale(r->pool, apply(r, TRM_OP_SIN, node.a), trm_iv(-1));
  case TRM_OP_SIND:
    return scale(r->pool, apply(r, TRM_OP_COSD, node.a), trm_iv_div(TRM_PI, trm_iv(180)));
  case TRM_OP_COSD:
    return scale(r->pool, apply(r, TRM_OP_SIND, node.a), trm_iv_div(TRM_PI, trm_iv(-180)));
  case TRM_OP_ATAN2:
  case TRM_OP_ANGLE:
    return slope_of_angle(r, node, by_second);
  default:
    return trm_affine_of(TRM_ENTIRE);
  }
}

TrmAffine trm_affine_slope(const TrmTape *tape, TrmExpr e, bool by_second, TrmInterval range,
                           const TrmAffineRegisters *r) {
  TrmNode node = tape->nodes.at[e];
  TrmAffine plain = trm_affine_of(range);
  if (trm_iv_width(range) == 0 || !trm_iv_is_bounded(r->bounds[node.a]) || !trm_iv_is_bounded(r->bounds[node.b]))
    return plain;
  TrmAffine linear = linearise_slope(r, node, e, by_second);
  return linear.error < plain.error ? linear : plain;
}
