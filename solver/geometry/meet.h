/* Where curves meet. */
#pragma once
#include "geometry/curve.h"

/* Appends the places where the carriers meet. Those that miss or cross by less than @tolerance touch, once. Carriers
 * that coincide do not meet. A curve whose class has no `meet` is searched from its start to its end. */
void trm_curves_meet(const TrmCurve *a, const TrmCurve *b, double tolerance, TrmPlaces *places);
/* The meeting that is nearest to @near. False, leaving @place alone, when there is none. */
bool trm_curves_meet_near(const TrmCurve *a, const TrmCurve *b, TrmVec near, TrmVec *place);
