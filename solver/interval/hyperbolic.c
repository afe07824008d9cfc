#include "interval/hyperbolic.h"

/* In units in the last place. libm builds these functions from others, and is known to err by a little over two. */
enum { LIBM_ERROR = 8 };

static const TrmInterval unit = {-1, 1}, from_one = {1, INFINITY};

/* An increasing function that libm computes exactly at @exact. */
static TrmInterval rising(double (*function)(double), TrmInterval a, double exact) {
  TrmInterval result = {function(a.lo), function(a.hi)};
  for (int i = 0; i < LIBM_ERROR; i++)
    result = (TrmInterval){a.lo == exact ? result.lo : trm_next_down(result.lo),
                           a.hi == exact ? result.hi : trm_next_up(result.hi)};
  return result;
}

TrmInterval trm_iv_sinh(TrmInterval a) {
  return rising(sinh, a, 0);
}
TrmInterval trm_iv_cosh(TrmInterval a) {
  return trm_iv_meet(rising(cosh, trm_iv_abs(a), 0), from_one);
}
TrmInterval trm_iv_tanh(TrmInterval a) {
  return trm_iv_meet(rising(tanh, a, 0), unit);
}
TrmInterval trm_iv_asinh(TrmInterval a) {
  return rising(asinh, a, 0);
}
TrmInterval trm_iv_acosh(TrmInterval a) {
  return rising(acosh, trm_iv_meet(a, from_one), 1);
}
TrmInterval trm_iv_atanh(TrmInterval a) {
  return a.lo < 1 && a.hi > -1 ? rising(atanh, trm_iv_meet(a, unit), 0) : TRM_EMPTY;
}
