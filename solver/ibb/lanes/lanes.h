/* Intervals in SIMD lanes. This folder is built once for each instruction set, with KERNEL naming the result.
 *
 * Results are rounded to nearest and then widened, without a branch. That is only sound for finite numbers, so callers
 * watch for magnitudes near overflow and hand those boxes to the scalar arithmetic. */
#pragma once
#include "interval/interval.h"

#if defined(__AVX512DQ__)
#include <immintrin.h>
#define LANES 8
#define INTRINSIC(name) _mm512_##name##_pd
#elif defined(__AVX2__)
#include <immintrin.h>
#define LANES 4
#define INTRINSIC(name) _mm256_##name##_pd
#else
#define LANES 2
#endif

typedef double Lanes __attribute__((vector_size(8 * LANES)));
typedef int64_t Mask __attribute__((vector_size(8 * LANES)));

typedef struct {
  Lanes lo, hi;
} Range;

/* No product of two such numbers overflows. */
#define LARGEST_SAFE 1e150

TRM_INLINE Lanes all(double x) {
  return (Lanes){0} + x;
}
TRM_INLINE Lanes choose(Mask mask, Lanes yes, Lanes no) {
  return (Lanes)((mask & (Mask)yes) | (~mask & (Mask)no));
}
TRM_INLINE Lanes magnitude(Lanes x) {
  return (Lanes)((Mask)x & INT64_MAX);
}

TRM_INLINE bool any(Mask mask) {
  int64_t bits = 0;
  for (int l = 0; l < LANES; l++)
    bits |= mask[l];
  return bits;
}

/* Both give @b when either is NaN. */
#ifdef INTRINSIC
TRM_INLINE Lanes least(Lanes a, Lanes b) {
  return INTRINSIC(min)(a, b);
}
TRM_INLINE Lanes most(Lanes a, Lanes b) {
  return INTRINSIC(max)(a, b);
}
TRM_INLINE Lanes root(Lanes x) {
  return INTRINSIC(sqrt)(x);
}
#else
TRM_INLINE Lanes least(Lanes a, Lanes b) {
  return choose(a < b, a, b);
}
TRM_INLINE Lanes most(Lanes a, Lanes b) {
  return choose(a > b, a, b);
}
TRM_INLINE Lanes root(Lanes x) {
  return (Lanes){sqrt(x[0]), sqrt(x[1])};
}
#endif

/* Covers underflow. It is far above the denormals, which are slow, and so is its square. */
#define UNDERFLOW_SLACK 0x1p-300

TRM_INLINE Lanes slack(Lanes x) {
  return magnitude(x) * DBL_EPSILON + UNDERFLOW_SLACK;
}
TRM_INLINE Range widen(Lanes lo, Lanes hi) {
  return (Range){lo - slack(lo), hi + slack(hi)};
}
TRM_INLINE Lanes largest(Range a) {
  return most(-a.lo, a.hi);
}
TRM_INLINE Lanes middle(Range a) {
  return most(least(0.5 * (a.lo + a.hi), a.hi), a.lo);
}
TRM_INLINE Range negate(Range a) {
  return (Range){-a.hi, -a.lo};
}
TRM_INLINE Range add(Range a, Range b) {
  return widen(a.lo + b.lo, a.hi + b.hi);
}
TRM_INLINE Range subtract(Range a, Range b) {
  return widen(a.lo - b.hi, a.hi - b.lo);
}

TRM_INLINE Range extremes(Lanes p, Lanes q, Lanes r, Lanes s) {
  return widen(least(least(p, q), least(r, s)), most(most(p, q), most(r, s)));
}
TRM_INLINE Range multiply(Range a, Range b) {
  return extremes(a.lo * b.lo, a.lo * b.hi, a.hi * b.lo, a.hi * b.hi);
}

/* Meaningless where @b holds zero. */
TRM_INLINE Range divide(Range a, Range b) {
  return multiply(a, widen(1 / b.hi, 1 / b.lo));
}
TRM_INLINE Mask excludes_zero(Range a) {
  return (a.lo > 1 / LARGEST_SAFE) | (a.hi < -1 / LARGEST_SAFE);
}

TRM_INLINE Range square(Range a) {
  Lanes near = most(most(a.lo, -a.hi), all(0)), far = largest(a);
  return widen(near * near, far * far);
}

/* Narrows @a to @b, and notes the lanes where nothing is left. */
TRM_INLINE void meet(Range *a, Range b, Mask *empty) {
  *a = (Range){most(b.lo, a->lo), least(b.hi, a->hi)};
  *empty |= a->lo > a->hi;
}

/* Narrows @x by x * factor = result. */
TRM_INLINE void meet_quotient(Range *x, Range result, Range factor, Mask *empty) {
  Mask plain = excludes_zero(factor);
  Range quotient = divide(result, factor);
  meet(x, (Range){choose(plain, quotient.lo, x->lo), choose(plain, quotient.hi, x->hi)}, empty);
}

/* Narrows @x to the members whose magnitude is in @size. */
TRM_INLINE void meet_magnitude(Range *x, Range size, Mask *empty) {
  meet(x, (Range){choose(x->lo > -size.lo, size.lo, -size.hi), choose(x->hi < size.lo, -size.lo, size.hi)}, empty);
}
