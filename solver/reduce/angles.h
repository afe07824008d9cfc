/* Exact sines and cosines. An angle is a sum of a number of degrees and whole multiples of some *basic* angles, whose
 * cosines and sines are generators. So sums of angles obey their formulas. */
#pragma once
#include "reduce/values.h"

typedef struct {
  TrmValue cosine, sine;
} TrmHeading;

typedef struct {
  TrmPoly degrees;
  TrmHeading heading; /* of a measured angle, the vector that it was measured from, until it is first needed */
  bool is_unit;
} TrmBasicAngle;

/* Starts zeroed, and must be cleared with its tower. */
typedef struct {
  TRM_LIST(TrmBasicAngle) basics;
  TrmPoly degree; /* in radians: an opaque generator, once it is needed */
} TrmAngles;

void trm_angles_clear(TrmAngles *angles);
TrmValue trm_angles_degree(TrmAngles *angles, TrmTower *tower);
/* The angle of a vector in radians, which lies within @radians. */
TrmValue trm_angles_measure(TrmAngles *angles, TrmTower *tower, TrmValue x, TrmValue y, TrmInterval radians);
/* Has no values when it cannot be had. */
TrmHeading trm_angles_heading(TrmAngles *angles, TrmTower *tower, TrmValue degrees);
