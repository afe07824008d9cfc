#include "interval/reverse.h"

/* In radians. Below this, the number of periods comes out right to within one. */
#define LARGEST_ANGLE 1e12

/* The @degree-th root of a nonnegative interval. */
static TrmInterval root(TrmInterval a, int degree) {
  a = trm_iv_meet(a, TRM_NONNEGATIVE);
  return degree == 1 ? a : trm_iv_pow(a, trm_iv_div(trm_iv(1), trm_iv(degree)));
}

TrmInterval trm_iv_powi_rev(TrmInterval result, TrmInterval x, int exponent) {
  if (exponent == 0)
    return trm_iv_contains(result, 1) ? x : TRM_EMPTY;
  TrmInterval narrowed = TRM_EMPTY;
  for (int sign = -1; sign <= 1; sign += 2) {
    TrmInterval size = trm_iv_meet(sign < 0 && exponent % 2 ? trm_iv_neg(result) : result, TRM_NONNEGATIVE);
    size = exponent > 0 ? root(size, exponent) : trm_iv_div(trm_iv(1), root(size, -exponent));
    narrowed = trm_iv_hull(narrowed, trm_iv_meet(x, sign < 0 ? trm_iv_neg(size) : size));
  }
  return narrowed;
}

/* The least member of @x that is a whole number of periods from @first or @second, both within a period of zero. */
static double least_repeat(TrmInterval x, TrmInterval first, TrmInterval second, TrmInterval period) {
  if (!(fabs(x.lo) < LARGEST_ANGLE))
    return x.lo;
  double least = INFINITY, near = floor(x.lo / period.lo);
  for (int k = -1; k <= 2; k++) {
    TrmInterval shift = trm_iv_scale(period, near + k);
    TrmInterval a = trm_iv_add(first, shift), b = trm_iv_add(second, shift);
    if (a.hi >= x.lo)
      least = trm_min(least, a.lo);
    if (b.hi >= x.lo)
      least = trm_min(least, b.lo);
  }
  return trm_max(least, x.lo);
}

static TrmInterval repeats(TrmInterval x, TrmInterval first, TrmInterval second, TrmInterval period) {
  if (trm_iv_is_empty(x) || trm_iv_is_empty(first))
    return TRM_EMPTY;
  TrmInterval narrowed = {least_repeat(x, first, second, period),
                          -least_repeat(trm_iv_neg(x), trm_iv_neg(first), trm_iv_neg(second), period)};
  return trm_iv_is_empty(narrowed) ? TRM_EMPTY : narrowed;
}

TrmInterval trm_iv_sin_rev(TrmInterval result, TrmInterval x) {
  TrmInterval angle = trm_iv_asin(result);
  return repeats(x, angle, trm_iv_sub(TRM_PI, angle), trm_iv_scale(TRM_PI, 2));
}

TrmInterval trm_iv_cos_rev(TrmInterval result, TrmInterval x) {
  TrmInterval angle = trm_iv_acos(result);
  return repeats(x, angle, trm_iv_neg(angle), trm_iv_scale(TRM_PI, 2));
}

TrmInterval trm_iv_tan_rev(TrmInterval result, TrmInterval x) {
  TrmInterval angle = trm_iv_atan(result);
  return repeats(x, angle, angle, TRM_PI);
}

TrmInterval trm_iv_atan2_rev(TrmInterval result, TrmInterval y, TrmInterval x) {
  TrmInterval above = trm_iv_meet(y, TRM_NONNEGATIVE), below = trm_iv_meet(trm_iv_neg(y), TRM_NONNEGATIVE);
  if (trm_iv_is_empty(trm_iv_meet(result, trm_iv_atan2(above, x))))
    above = TRM_EMPTY;
  if (trm_iv_is_empty(trm_iv_meet(trm_iv_neg(result), trm_iv_atan2(below, x))))
    below = TRM_EMPTY;
  return trm_iv_hull(above, trm_iv_neg(below));
}
