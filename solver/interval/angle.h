/* The angle of a vector, as a drawing reads it.
 *
 * atan2 jumps at half a turn, which is just where drafters put angles on purpose, so rounding would decide between 180
 * and -180 degrees. This jumps a hair further on, where nothing is drawn, and is smooth through a straight angle. */
#pragma once
#include "interval/interval.h"

/* In radians, and under a billionth of a degree: angles run from this much past -pi to this much past pi. It is some
 * ten thousand roundings, and no short decimal of degrees. */
#define TRM_PAST_STRAIGHT 0x1p-36

/* In doubles, what only rounding puts past pi reads as pi. */
double trm_angle(double y, double x);
TrmInterval trm_iv_angle(TrmInterval y, TrmInterval x);
/* Narrows @y, as trm_iv_atan2_rev does. */
TrmInterval trm_iv_angle_rev(TrmInterval result, TrmInterval y, TrmInterval x);

/* Of an enclosure of this angle or of atan2. A box clear of the origin spans half a turn at most, unless it jumps. */
static inline bool trm_iv_angle_may_jump(TrmInterval angle) {
  return !(trm_iv_width(angle) < 1.25 * M_PI);
}
