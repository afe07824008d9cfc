/* Reverse operations: each narrows @x to an enclosure of its members whose image lies in @result. */
#pragma once
#include "interval/interval.h"

TRM_INLINE TrmInterval trm_iv_abs_rev(TrmInterval result, TrmInterval x) {
  result = trm_iv_meet(result, TRM_NONNEGATIVE);
  return trm_iv_hull(trm_iv_meet(x, result), trm_iv_meet(x, trm_iv_neg(result)));
}

TRM_INLINE TrmInterval trm_iv_sqr_rev(TrmInterval result, TrmInterval x) {
  return trm_iv_abs_rev(trm_iv_sqrt(result), x);
}

/* For x * factor = result. */
TRM_INLINE TrmInterval trm_iv_mul_rev(TrmInterval factor, TrmInterval result, TrmInterval x) {
  if (!trm_iv_contains(factor, 0))
    return trm_iv_meet(x, trm_iv_div(result, factor));
  if (trm_iv_contains(result, 0))
    return x;
  return trm_iv_hull(trm_iv_meet(x, trm_iv_div_through_zero(result, (TrmInterval){factor.lo, 0})),
                     trm_iv_meet(x, trm_iv_div_through_zero(result, (TrmInterval){0, factor.hi})));
}

TrmInterval trm_iv_powi_rev(TrmInterval result, TrmInterval x, int exponent);
TrmInterval trm_iv_sin_rev(TrmInterval result, TrmInterval x);
TrmInterval trm_iv_cos_rev(TrmInterval result, TrmInterval x);
TrmInterval trm_iv_tan_rev(TrmInterval result, TrmInterval x);
/* Narrows @y to the sides of the x axis that can give @result, so that the jump at half a turn is no root. */
TrmInterval trm_iv_atan2_rev(TrmInterval result, TrmInterval y, TrmInterval x);
