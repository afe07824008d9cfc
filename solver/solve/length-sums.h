#pragma once
#include "solve/premises.h"

/* True only when it is proved that no sizes and offsets meet the premises, as where parts exceed their whole. */
bool trm_length_sums_conflict(const TrmPremises *premises);
