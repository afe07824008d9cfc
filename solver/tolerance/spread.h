/* How the values of real parts lie in their ranges, and samples of them. */
#pragma once
#include "answers/estimate.h"
#include "base/random.h"

/* @range is the parameter's, bounded. One that states no distribution is normal, unless it is to be @uniform. */
TrmSpread trm_spread_of(const TrmParameterRange *parameter, TrmInterval range, bool uniform);
/* Of a batch of samples. Not for play. */
void trm_spread_draw(const TrmSpread *spread, const TrmVariation *variation, TrmRandom *random, double *values);
/* The same for both coordinates of a play, whose @spread is that of either. */
void trm_spread_draw_disc(const TrmSpread *spread, const TrmVariation *variation, TrmRandom *random, double *xs,
                          double *ys);
