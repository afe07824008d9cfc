#include "interval/angle.h"

#include "interval/reverse.h"

/* In radians: about a hundred roundings of pi. */
#define ROUNDING 0x1p-44

double trm_angle(double y, double x) {
  double angle = atan2(y, x);
  if (angle <= ROUNDING - M_PI)
    return M_PI;
  return angle <= TRM_PAST_STRAIGHT - M_PI ? angle + 2 * M_PI : angle;
}

TrmInterval trm_iv_angle(TrmInterval y, TrmInterval x) {
  TrmInterval plain = trm_iv_atan2(y, x);
  if (trm_iv_is_empty(plain) || plain.lo > trm_add_up(TRM_PAST_STRAIGHT, -TRM_PI.lo))
    return plain;
  TrmInterval past = trm_iv_atan2(trm_iv_neg(y), trm_iv_neg(x));
  if (x.hi < 0 && past.hi <= TRM_PAST_STRAIGHT)
    return trm_iv_add(TRM_PI, past);
  return (TrmInterval){-TRM_PI.hi, trm_add_up(TRM_PI.hi, TRM_PAST_STRAIGHT)};
}

TrmInterval trm_iv_angle_rev(TrmInterval result, TrmInterval y, TrmInterval x) {
  TrmInterval a_turn_less = trm_iv_sub(result, trm_iv_scale(TRM_PI, 2));
  return trm_iv_hull(trm_iv_atan2_rev(result, y, x), trm_iv_atan2_rev(a_turn_less, y, x));
}
