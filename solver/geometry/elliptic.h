/* For the classes of curves whose outline is one arc, circular or not. */
#pragma once
#include "geometry/curve.h"

TrmVec trm_elliptic_point(const TrmCurve *curve, double parameter);
/* Of the place at @angle on the carrier, counting from the nearer end when that is past them. */
double trm_elliptic_parameter_at(const TrmCurve *curve, double angle);
void trm_elliptic_bounds(const TrmCurve *curve, TrmVec *low, TrmVec *high);
void trm_elliptic_flatten(const TrmCurve *curve, double tolerance, TrmPlaces *places);
void trm_elliptic_outline(const TrmCurve *curve, TrmOutline *outline);

/* For closed ones. The cosine and sine of the angle at @parameter. */
TrmExprVec trm_elliptic_way(TrmTape *tape, TrmExpr parameter);
/* The `transform` of one that owns its radius. */
void trm_elliptic_scale_radius(const TrmSimilarity *map, int points[], double *radius);
