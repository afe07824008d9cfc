/* Where two curves come nearest, in numbers. This speaks of the curves as drawn, and not of their carriers. */
#pragma once
#include "geometry/curve.h"

/* Gives their distance, and puts in @places one on @a and one on @b that are so far apart. Where they touch or cross,
 * both are one such place. Segments that run side by side are bridged in the middle of that stretch. For a curve that
 * is neither straight nor round, the places are the best of a search. */
double trm_curves_nearest(const TrmCurve *a, const TrmCurve *b, TrmVec places[2]);
