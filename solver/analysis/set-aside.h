/* Which of some redundant equations is only checked. Any would do at the drawing, but some leave a construction with a
 * double root where the sketch has none. */
#pragma once
#include "analysis/rank.h"

/* Marks one relation in @uses for each dependent row of @rank. False when it is stopped. */
bool trm_set_aside(TrmRank *rank, const TrmSystem *system, TrmUse *uses, const TrmControl *control);
