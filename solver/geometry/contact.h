/* Where two curves, as drawn, cross or touch. Places within @slack of each other are one. */
#pragma once
#include "geometry/curve.h"

/* Appends the places that are on both curves and are an end of neither. */
void trm_curves_meet_between_ends(const TrmCurve *a, const TrmCurve *b, double slack, TrmPlaces *places);
/* For curves that meet or are about to: appends those places, or else where they are nearest away from a shared end. */
void trm_curves_find_contacts(const TrmCurve *a, const TrmCurve *b, double slack, TrmPlaces *places);
