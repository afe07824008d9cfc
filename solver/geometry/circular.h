/* What circles and their arcs have in common. */
#pragma once
#include "geometry/elliptic.h"

double trm_circular_parameter(const TrmCurve *curve, TrmVec place);
TrmVec trm_circular_heading(const TrmCurve *curve, TrmVec place);
double trm_circular_length(const TrmCurve *curve);
TrmCurve trm_circular_offset(const TrmCurve *curve, double distance);
bool trm_circular_meet(const TrmCurve *curve, const TrmCurve *other, double tolerance, TrmPlaces *places);

/* The entries of a class that both fill alike. */
#define TRM_CIRCULAR_CLASS                                                                                             \
  .is_round = true, .has_centre = true, .point = trm_elliptic_point, .parameter = trm_circular_parameter,              \
  .heading = trm_circular_heading, .length = trm_circular_length, .bounds = trm_elliptic_bounds,                       \
  .flatten = trm_elliptic_flatten, .outline = trm_elliptic_outline, .radius_end = trm_curve_nearest,                   \
  .offset = trm_circular_offset, .meet = trm_circular_meet
