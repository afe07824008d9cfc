/* Exact values: fractions over a tower, and the operations of a tape on them. */
#pragma once
#include "reduce/clauses.h"

/* With no numerator there is no value. The denominator is not zero. */
typedef struct {
  TrmPoly over, under;
} TrmValue;

#define TRM_NO_VALUE_KNOWN ((TrmValue){NULL, NULL})

static inline TrmValue trm_value_of(const TrmTower *tower, TrmPoly poly) {
  return (TrmValue){poly, tower->ring.one};
}
static inline bool trm_value_has_unknowns(const TrmTower *tower, TrmValue a) {
  return trm_sets_meet(&a.over->uses, &tower->unknowns) || trm_sets_meet(&a.under->uses, &tower->unknowns);
}
static inline bool trm_value_is_number(TrmValue a) {
  return trm_poly_is_number(a.over) && trm_poly_is_number(a.under);
}

TrmValue trm_value_fraction(TrmTower *tower, TrmPoly over, TrmPoly under);
TrmValue trm_value_add(TrmTower *tower, TrmValue a, TrmValue b);
TrmValue trm_value_sub(TrmTower *tower, TrmValue a, TrmValue b);
TrmValue trm_value_mul(TrmTower *tower, TrmValue a, TrmValue b);
/* @b must not be zero. */
TrmValue trm_value_div(TrmTower *tower, TrmValue a, TrmValue b);
TrmValue trm_value_scale(TrmTower *tower, TrmValue a, slong numerator, ulong denominator);
TrmSign trm_value_sign(TrmTower *tower, TrmValue a);
/* A polynomial with the sign of @a. */
TrmPoly trm_value_like_sign(TrmTower *tower, TrmValue a);
/* Of a value that is above zero. */
TrmValue trm_value_square_root(TrmTower *tower, TrmValue a);
/* A new algebraic generator. */
TrmValue trm_value_adjoin_root(TrmTower *tower, TrmPoly (*definition)(TrmRing *ring, TrmPoly root, const void *data),
                               const void *data, const arb_t witness);
