/* For the classes of curves whose outline is one arc, circular or not. */
#pragma once
#include "geometry/curve.h"

TrmVec trm_elliptic_point(const TrmCurve *curve, double parameter);
/* Of the place at @angle on the carrier, counting from the nearer end when that is past them. */
double trm_elliptic_parameter_at(const TrmCurve *curve, double angle);
void trm_elliptic_bounds(const TrmCurve *curve, TrmVec *low, TrmVec *high);
void trm_elliptic_flatten(const TrmCurve *curve, double tolerance, TrmPlaces *places);
void trm_elliptic_outline(const TrmCurve *curve, TrmOutline *outline);
