/* Proofs that constraints cannot hold together, whatever their free geometry does. */
#pragma once
#include "analysis/groups.h"

/* Plans @items alone and runs every branch in intervals, with each held freedom as a whole range. */
bool trm_refute(TrmEquations *equations, const TrmInts *items, const TrmControl *control);
/* Looks for a conflict anywhere, and proves it. */
bool trm_refute_sketch(const TrmSystem *system, const TrmControl *control);
