/* Elementary functions. They rest on one assumption: that libm errs by less than two units in the last place. */
#include "interval/interval.h"

/* Below this, doubles still tell whole numbers of quarter turns apart. */
#define MOST_QUARTERS 1e15

static const TrmInterval unit = {-1, 1};

static double below(double x) {
  return trm_next_down(trm_next_down(x));
}
static double above(double x) {
  return trm_next_up(trm_next_up(x));
}

/* A libm result, which is exact when the caller knows so. */
static TrmInterval libm_result(double value, bool exact) {
  return exact ? trm_iv(value) : (TrmInterval){below(value), above(value)};
}

/* An increasing function that libm computes exactly at @exact. */
static TrmInterval increasing(double (*function)(double), TrmInterval a, double exact) {
  return (TrmInterval){libm_result(function(a.lo), a.lo == exact).lo, libm_result(function(a.hi), a.hi == exact).hi};
}

TrmInterval trm_iv_div_through_zero(TrmInterval a, TrmInterval b) {
  if (trm_iv_is_empty(a) || trm_iv_is_empty(b) || trm_iv_is(b, 0))
    return TRM_EMPTY;
  if (trm_iv_is(a, 0))
    return a;
  if ((b.lo < 0 && b.hi > 0) || (a.lo < 0 && a.hi > 0))
    return TRM_ENTIRE;
  TrmInterval size = {trm_div_down(trm_iv_mig(a), trm_iv_mag(b)), INFINITY};
  return (a.hi > 0) == (b.hi > 0) ? size : trm_iv_neg(size);
}

TrmInterval trm_iv_min(TrmInterval a, TrmInterval b) {
  if (trm_iv_is_empty(a) || trm_iv_is_empty(b))
    return TRM_EMPTY;
  return (TrmInterval){trm_min(a.lo, b.lo), trm_min(a.hi, b.hi)};
}

TrmInterval trm_iv_max(TrmInterval a, TrmInterval b) {
  return trm_iv_neg(trm_iv_min(trm_iv_neg(a), trm_iv_neg(b)));
}

TrmInterval trm_iv_sign(TrmInterval a) {
  return trm_iv_is_empty(a) ? a : (TrmInterval){(a.lo > 0) - (a.lo < 0), (a.hi > 0) - (a.hi < 0)};
}

static TrmInterval power_of(double base, unsigned exponent) {
  if (isinf(base))
    return base > 0 || exponent % 2 == 0 ? (TrmInterval){DBL_MAX, INFINITY} : (TrmInterval){-INFINITY, -DBL_MAX};
  TrmInterval result = trm_iv(1);
  for (TrmInterval factor = trm_iv(base); exponent; exponent /= 2, factor = trm_iv_sqr(factor))
    if (exponent % 2)
      result = trm_iv_mul(result, factor);
  return result;
}

TrmInterval trm_iv_powi(TrmInterval a, int exponent) {
  if (trm_iv_is_empty(a))
    return a;
  if (exponent == 0)
    return trm_iv(1);
  if (exponent % 2 == 0)
    a = trm_iv_abs(a);
  if (exponent < 0)
    a = trm_iv_div(trm_iv(1), a);
  unsigned count = exponent < 0 ? -(unsigned)exponent : (unsigned)exponent;
  return (TrmInterval){power_of(a.lo, count).lo, power_of(a.hi, count).hi};
}

TrmInterval trm_iv_pow(TrmInterval a, TrmInterval b) {
  if (b.lo == b.hi && b.lo == rint(b.lo) && fabs(b.lo) < TRM_LARGEST_WHOLE_POWER)
    return trm_iv_powi(a, (int)b.lo);
  TrmInterval result = trm_iv_exp(trm_iv_mul(b, trm_iv_log(a)));
  if (trm_iv_contains(a, 0) && b.hi > 0)
    result = trm_iv_hull(trm_iv(0), result);
  /* A negative base has a power at each whole exponent. */
  if (a.lo < 0 && ceil(b.lo) <= b.hi)
    return TRM_ENTIRE;
  return trm_iv_contains(a, 0) && trm_iv_contains(b, 0) ? trm_iv_hull(trm_iv(1), result) : result;
}

TrmInterval trm_iv_exp(TrmInterval a) {
  return trm_iv_meet(increasing(exp, a, 0), TRM_NONNEGATIVE);
}
TrmInterval trm_iv_log(TrmInterval a) {
  return a.hi > 0 ? increasing(log, trm_iv_meet(a, TRM_NONNEGATIVE), 1) : TRM_EMPTY;
}
TrmInterval trm_iv_asin(TrmInterval a) {
  return increasing(asin, trm_iv_meet(a, unit), 0);
}
TrmInterval trm_iv_atan(TrmInterval a) {
  return increasing(atan, a, 0);
}

TrmInterval trm_iv_acos(TrmInterval a) {
  a = trm_iv_meet(a, unit);
  return (TrmInterval){libm_result(acos(a.hi), a.hi == 1).lo, libm_result(acos(a.lo), a.lo == 1).hi};
}

/* Whether @quarters holds a whole number that is @phase more than a multiple of @period. */
static bool passes(TrmInterval quarters, int phase, int period) {
  if (!(trm_iv_mag(quarters) < MOST_QUARTERS))
    return true;
  int64_t first = (int64_t)ceil(quarters.lo);
  return (double)(first + (((phase - first) % period) + period) % period) <= quarters.hi;
}

static TrmInterval quarter_turns(TrmInterval radians) {
  return trm_iv_div(radians, trm_iv_scale(TRM_PI, 0.5));
}

/* A wave that is 1 at quarter turn @peak, from its values at the two ends of @a. */
static TrmInterval wave(TrmInterval (*at)(double), TrmInterval a, TrmInterval quarters, int peak) {
  if (trm_iv_is_empty(a))
    return a;
  if (a.lo == a.hi)
    return trm_iv_meet(at(a.lo), unit);
  bool top = passes(quarters, peak, 4), bottom = passes(quarters, peak + 2, 4);
  if (top && bottom)
    return unit;
  TrmInterval ends = trm_iv_meet(trm_iv_hull(at(a.lo), at(a.hi)), unit);
  return (TrmInterval){bottom ? -1 : ends.lo, top ? 1 : ends.hi};
}

static TrmInterval sin_at(double x) {
  return libm_result(sin(x), x == 0);
}
static TrmInterval cos_at(double x) {
  return libm_result(cos(x), x == 0);
}

TrmInterval trm_iv_sin(TrmInterval a) {
  return wave(sin_at, a, quarter_turns(a), 1);
}
TrmInterval trm_iv_cos(TrmInterval a) {
  return wave(cos_at, a, quarter_turns(a), 0);
}

TrmInterval trm_iv_tan(TrmInterval a) {
  if (trm_iv_is_empty(a))
    return a;
  return a.lo < a.hi && passes(quarter_turns(a), 1, 2) ? TRM_ENTIRE : increasing(tan, a, 0);
}

TrmInterval trm_iv_atan2(TrmInterval y, TrmInterval x) {
  if (trm_iv_is_empty(x) || trm_iv_is_empty(y))
    return TRM_EMPTY;
  if (x.lo < 0 && y.lo < 0 && y.hi >= 0)
    return (TrmInterval){-TRM_PI.hi, TRM_PI.hi};
  TrmInterval result = TRM_EMPTY;
  for (int corner = 0; corner < 4; corner++) {
    /* Adding zero turns -0 into 0, which is on the upper side of the cut. */
    double across = (corner & 1 ? x.hi : x.lo) + 0.0, up = (corner & 2 ? y.hi : y.lo) + 0.0;
    if (across != 0 || up != 0)
      result = trm_iv_hull(libm_result(atan2(up, across), up == 0 && across > 0), result);
  }
  return result;
}

/* The sine of an angle that is @quarters right angles more than @degrees. The reduction is exact. */
static double turned_sine(double degrees, int quarters, bool *exact) {
  int whole = 0;
  double rest = remquo(degrees, 90, &whole), radians = rest * (M_PI / 180);
  *exact = rest == 0;
  whole += quarters;
  return (whole & 2 ? -1 : 1) * (whole & 1 ? cos(radians) : sin(radians)) + 0.0;
}

static TrmInterval turned_sine_at(double degrees, int quarters) {
  bool exact;
  double value = turned_sine(degrees, quarters, &exact);
  /* The conversion to radians errs by up to two more units. */
  return exact ? trm_iv(value) : (TrmInterval){below(below(below(value))), above(above(above(value)))};
}

static TrmInterval sind_at(double degrees) {
  return turned_sine_at(degrees, 0);
}
static TrmInterval cosd_at(double degrees) {
  return turned_sine_at(degrees, 1);
}

double trm_sind(double degrees) {
  return turned_sine(degrees, 0, &(bool){false});
}
double trm_cosd(double degrees) {
  return turned_sine(degrees, 1, &(bool){false});
}
TrmInterval trm_iv_sind(TrmInterval a) {
  return wave(sind_at, a, trm_iv_div(a, trm_iv(90)), 1);
}
TrmInterval trm_iv_cosd(TrmInterval a) {
  return wave(cosd_at, a, trm_iv_div(a, trm_iv(90)), 0);
}
