/* The rank of some rows at one configuration, by sparse elimination of one variable at a time. */
#pragma once
#include "analysis/equations.h"
#include "base/control.h"

typedef struct TrmRank TrmRank;

/* NULL when it is stopped. */
TrmRank *trm_rank_new(TrmEquations *equations, const TrmComponent *component, const TrmControl *control);
void trm_rank_free(TrmRank *rank);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(TrmRank, trm_rank_free)

/* Rows that the others imply, one for each surplus equation. */
const TrmInts *trm_rank_dependent_rows(const TrmRank *rank);
/* Well-conditioned holds that take up the freedom left. */
const TrmHolds *trm_rank_holds(const TrmRank *rank);
/* Appends the @index-th dependent row, and the rows that it is a combination of. */
void trm_rank_list_circuit(TrmRank *rank, int index, TrmInts *rows);
/* Sets the entries of the variables that can still move. A NULL @rank sets none. */
void trm_rank_mark_moving(const TrmRank *rank, bool *moving);
