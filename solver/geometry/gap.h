/* How far apart points, segments, arcs and circles are, as continuous expressions. They speak of the curves as drawn,
 * and not of their carriers. Points that have the same nodes are one point. */
#pragma once
#include "geometry/curve.h"

/* With no class, it is the first of the points. */
typedef struct {
  const TrmCurveClass *klass;
  TrmCurveTerms terms;
} TrmGapSide;

static inline bool trm_gap_has_formula(const TrmCurveClass *klass) {
  return !klass || klass->is_straight || klass->is_round;
}

/* The least distance between them; zero where they touch or cross. */
TrmExpr trm_gap_clearance(const TrmGapSide *a, const TrmGapSide *b);
/* A length that is above zero just when two curves have nothing in common but shared ends. It is zero where they touch,
 * overlap or make a cusp, and below zero where they cross. */
TrmExpr trm_gap_margin(const TrmGapSide *a, const TrmGapSide *b);
/* At most how far all of @b is past all of @a in the direction of @way, which is about of unit length. It is linear in
 * the coordinates wherever it is exact, so it stays tight when they vary widely. */
TrmExpr trm_gap_lead(const TrmGapSide *a, const TrmGapSide *b, TrmVec way);
/* A direction in which @b leads @a by much, if there is one. */
TrmVec trm_gap_choose_way(const TrmCurve *a, const TrmCurve *b);
/* A length that is above zero while two curves leave these ends of theirs at more than a right angle to each other. */
TrmExpr trm_gap_opening(const TrmGapSide *a, int end_of_a, const TrmGapSide *b, int end_of_b);
/* From the start of a curve to its end. */
TrmExpr trm_gap_chord(const TrmGapSide *curve);
