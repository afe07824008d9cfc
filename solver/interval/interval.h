/* Outward-rounded intervals.
 *
 * The rounding mode stays "to nearest": the exact error of each operation says which way to step. So the bounds of
 * + - * / and sqrt are the tightest possible, and what is exact stays exact, which lets a proof see a true zero. */
#pragma once
#include <float.h>
#include <math.h>
#include <stdbool.h>
#include <stdint.h>
#include <string.h>

/* The empty interval has NaN bounds, so that it passes through arithmetic. */
typedef struct {
  double lo, hi;
} TrmInterval;

#define TRM_EMPTY ((TrmInterval){NAN, NAN})
#define TRM_ENTIRE ((TrmInterval){-INFINITY, INFINITY})
#define TRM_NONNEGATIVE ((TrmInterval){0, INFINITY})
#define TRM_PI ((TrmInterval){0x1.921fb54442d18p+1, 0x1.921fb54442d19p+1})

#define TRM_INLINE static inline __attribute__((always_inline))

/* Marks a hot loop, to be built with and without the fused multiply-add instruction. The results are the same. */
#if defined(__x86_64__) && !defined(__clang__) && !defined(__SANITIZE_ADDRESS__) && !defined(__SANITIZE_THREAD__)
#define TRM_HOT __attribute__((target_clones("fma", "default")))
#else
#define TRM_HOT
#endif

/* Below this a product's rounding error may itself underflow. */
#define TRM_TINY 0x1p-960
/* A whole exponent below this fits an int, and is taken as a product. */
#define TRM_LARGEST_WHOLE_POWER 1e9

TRM_INLINE double trm_min(double a, double b) {
  return a < b ? a : b;
}
TRM_INLINE double trm_max(double a, double b) {
  return a > b ? a : b;
}

/* The next double above a nonzero @x when @step is set. Rounding errors have random signs, so this does not branch. */
TRM_INLINE double trm_step_up(double x, bool step) {
  int64_t bits;
  memcpy(&bits, &x, sizeof bits);
  bits += ((bits >> 63) | 1) & -(int64_t)(step & (x < INFINITY));
  memcpy(&x, &bits, sizeof bits);
  return x;
}

TRM_INLINE double trm_next_up(double x) {
  return x == 0 ? DBL_TRUE_MIN : trm_step_up(x, true);
}
TRM_INLINE double trm_next_down(double x) {
  return -trm_next_up(-x);
}

TRM_INLINE double trm_add_up(double a, double b) {
  double sum = a + b, part = sum - a;
  return trm_step_up(sum, !((a - (sum - part)) + (b - part) <= 0));
}

TRM_INLINE double trm_mul_up(double a, double b) {
  double product = a * b;
  if (__builtin_expect(!(fabs(product) >= TRM_TINY), 0))
    return a == 0 || b == 0 ? 0 : trm_next_up(product);
  return trm_step_up(product, __builtin_fma(a, b, -product) > 0);
}

TRM_INLINE double trm_div_up(double a, double b) {
  double quotient = a / b;
  if (__builtin_expect(!(fabs(quotient) >= TRM_TINY && fabs(a) >= TRM_TINY), 0))
    return a == 0 || isinf(b) ? 0 : trm_next_up(quotient);
  double rest = __builtin_fma(-quotient, b, a);
  return trm_step_up(quotient, (b > 0 ? rest : -rest) > 0);
}

TRM_INLINE double trm_add_down(double a, double b) {
  return -trm_add_up(-a, -b);
}
TRM_INLINE double trm_mul_down(double a, double b) {
  return -trm_mul_up(-a, b);
}
TRM_INLINE double trm_div_down(double a, double b) {
  return -trm_div_up(-a, b);
}

TRM_INLINE double trm_sqrt_up(double x) {
  double root = sqrt(x);
  return trm_step_up(root, x > 0 && (x < TRM_TINY || __builtin_fma(root, root, -x) < 0));
}

TRM_INLINE double trm_sqrt_down(double x) {
  double root = sqrt(x);
  return -trm_step_up(-root, x > 0 && (x < TRM_TINY || __builtin_fma(root, root, -x) > 0));
}

TRM_INLINE TrmInterval trm_iv(double x) {
  return (TrmInterval){x, x};
}
TRM_INLINE bool trm_iv_is_empty(TrmInterval a) {
  return !(a.lo <= a.hi);
}
TRM_INLINE bool trm_iv_is_bounded(TrmInterval a) {
  return a.lo > -INFINITY && a.hi < INFINITY;
}
TRM_INLINE bool trm_iv_is(TrmInterval a, double x) {
  return a.lo == x && a.hi == x;
}
TRM_INLINE bool trm_iv_contains(TrmInterval a, double x) {
  return a.lo <= x && x <= a.hi;
}
TRM_INLINE bool trm_iv_within(TrmInterval a, TrmInterval outer) {
  return outer.lo <= a.lo && a.hi <= outer.hi;
}
TRM_INLINE bool trm_iv_interior(TrmInterval a, TrmInterval outer) {
  return outer.lo < a.lo && a.hi < outer.hi;
}
TRM_INLINE double trm_iv_width(TrmInterval a) {
  return a.hi - a.lo;
}
/* The largest and the smallest absolute value. */
TRM_INLINE double trm_iv_mag(TrmInterval a) {
  return trm_max(-a.lo, a.hi);
}
TRM_INLINE double trm_iv_mig(TrmInterval a) {
  return trm_max(0, trm_max(a.lo, -a.hi));
}

/* A finite member, the middle if there is one. */
TRM_INLINE double trm_iv_mid(TrmInterval a) {
  if (__builtin_expect(!trm_iv_is_bounded(a), 0))
    return a.lo > -INFINITY ? a.lo : a.hi < INFINITY ? a.hi : 0;
  return trm_min(trm_max(0.5 * a.lo + 0.5 * a.hi, a.lo), a.hi);
}

/* An upper bound on the distance from @x to any member. */
TRM_INLINE double trm_iv_radius_about(TrmInterval a, double x) {
  return trm_max(trm_add_up(a.hi, -x), trm_add_up(x, -a.lo));
}

TRM_INLINE TrmInterval trm_iv_around(double x, double radius) {
  return (TrmInterval){trm_add_down(x, -radius), trm_add_up(x, radius)};
}

TRM_INLINE TrmInterval trm_iv_meet(TrmInterval a, TrmInterval b) {
  if (!(a.lo <= b.hi && b.lo <= a.hi))
    return TRM_EMPTY;
  return (TrmInterval){trm_max(a.lo, b.lo), trm_min(a.hi, b.hi)};
}

TRM_INLINE TrmInterval trm_iv_hull(TrmInterval a, TrmInterval b) {
  return trm_iv_is_empty(b) ? a : (TrmInterval){trm_min(a.lo, b.lo), trm_max(a.hi, b.hi)};
}

TRM_INLINE TrmInterval trm_iv_neg(TrmInterval a) {
  return (TrmInterval){-a.hi, -a.lo};
}

TRM_INLINE TrmInterval trm_iv_add(TrmInterval a, TrmInterval b) {
  return (TrmInterval){trm_add_down(a.lo, b.lo), trm_add_up(a.hi, b.hi)};
}

TRM_INLINE TrmInterval trm_iv_sub(TrmInterval a, TrmInterval b) {
  return trm_iv_add(a, trm_iv_neg(b));
}

TRM_INLINE TrmInterval trm_iv_mul(TrmInterval a, TrmInterval b) {
  if (trm_iv_is_empty(a) || trm_iv_is_empty(b))
    return TRM_EMPTY;
  if (a.hi <= 0) {
    a = trm_iv_neg(a);
    b = trm_iv_neg(b);
  }
  if (a.lo >= 0)
    return (TrmInterval){trm_mul_down(b.lo >= 0 ? a.lo : a.hi, b.lo), trm_mul_up(b.hi >= 0 ? a.hi : a.lo, b.hi)};
  return (TrmInterval){trm_min(trm_mul_down(a.lo, b.hi), trm_mul_down(a.hi, b.lo)),
                       trm_max(trm_mul_up(a.lo, b.lo), trm_mul_up(a.hi, b.hi))};
}

TRM_INLINE TrmInterval trm_iv_scale(TrmInterval a, double k) {
  return trm_iv_mul(trm_iv(k), a);
}

TrmInterval trm_iv_div_through_zero(TrmInterval a, TrmInterval b);

TRM_INLINE TrmInterval trm_iv_div(TrmInterval a, TrmInterval b) {
  if (b.hi < 0) {
    a = trm_iv_neg(a);
    b = trm_iv_neg(b);
  }
  if (!(b.lo > 0) || trm_iv_is_empty(a))
    return trm_iv_div_through_zero(a, b);
  return (TrmInterval){trm_div_down(a.lo, a.lo >= 0 ? b.hi : b.lo), trm_div_up(a.hi, a.hi >= 0 ? b.lo : b.hi)};
}

TRM_INLINE TrmInterval trm_iv_abs(TrmInterval a) {
  return (TrmInterval){trm_iv_mig(a), trm_iv_mag(a)};
}

TRM_INLINE TrmInterval trm_iv_sqr(TrmInterval a) {
  a = trm_iv_abs(a);
  return (TrmInterval){trm_max(0, trm_mul_down(a.lo, a.lo)), trm_mul_up(a.hi, a.hi)};
}

TRM_INLINE TrmInterval trm_iv_sqrt(TrmInterval a) {
  return a.hi >= 0 ? (TrmInterval){trm_sqrt_down(trm_max(a.lo, 0)), trm_sqrt_up(a.hi)} : TRM_EMPTY;
}

/* Each of these encloses the function over the part of its argument where it is defined. */
TrmInterval trm_iv_min(TrmInterval a, TrmInterval b);
TrmInterval trm_iv_max(TrmInterval a, TrmInterval b);
TrmInterval trm_iv_sign(TrmInterval a);
TrmInterval trm_iv_powi(TrmInterval a, int exponent);
TrmInterval trm_iv_pow(TrmInterval a, TrmInterval b);
TrmInterval trm_iv_exp(TrmInterval a);
TrmInterval trm_iv_log(TrmInterval a);
TrmInterval trm_iv_sin(TrmInterval a);
TrmInterval trm_iv_cos(TrmInterval a);
TrmInterval trm_iv_tan(TrmInterval a);
TrmInterval trm_iv_asin(TrmInterval a);
TrmInterval trm_iv_acos(TrmInterval a);
TrmInterval trm_iv_atan(TrmInterval a);
TrmInterval trm_iv_atan2(TrmInterval y, TrmInterval x);

/* In degrees, and exact at right angles. */
double trm_sind(double degrees);
double trm_cosd(double degrees);
TrmInterval trm_iv_sind(TrmInterval a);
TrmInterval trm_iv_cosd(TrmInterval a);
