/* The last resort of a proof that fails for rounding. */
#pragma once
#include "ibb/walker.h"

/* Narrows the enclosures of the steps before @end to about their last digit. False when that is not worth trying. */
bool trm_walker_refine(TrmWalker *walker, int end);
