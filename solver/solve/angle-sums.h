#pragma once
#include "solve/premises.h"

/* True only when it is proved that no directions meet the premises, as where corners do not add up. */
bool trm_angle_sums_conflict(const TrmPremises *premises);
