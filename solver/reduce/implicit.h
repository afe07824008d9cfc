/* Equations on a tape as polynomial clauses, and their roots. */
#pragma once
#include "reduce/memo.h"
#include "reduce/operations.h"

/* Appends the nodes that must have values before @system is stated. */
void trm_implicit_list_operands(const TrmExact *exact, const TrmImplicit *system, TrmInts *operands);
bool trm_implicit_solve(TrmExact *exact, const TrmImplicit *system, const TrmInterval *box, TrmSolved *roots);
/* Makes the one root within the source's bounds a part of the tower. Gives the generators of its unknowns, or false. */
bool trm_implicit_adjoin(TrmExact *exact, const TrmImplicit *system, TrmInts *generators);
