/* Sorts sets of curves into classes of congruent ones. Mirror images are congruent, and the order of the curves does
 * not count. It is numeric, and no proof. */
#pragma once
#include "geometry/curve.h"

typedef struct TrmCongruence TrmCongruence;

/* Places that are within @tolerance are the same. */
TrmCongruence *trm_congruence_new(double tolerance);
void trm_congruence_free(TrmCongruence *classes);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(TrmCongruence, trm_congruence_free)

/* Classes count from 0, as they are first seen. TRM_NONE for a new one, once some hundred megabytes are full. */
int trm_congruence_classify(TrmCongruence *classes, const TrmCurve *curves, int count);
int trm_congruence_count(const TrmCongruence *classes);
