/* All the real solutions of a small polynomial system, exactly: however far away they are, and whether or not they are
 * regular. Unknowns are eliminated one by one, and the system splits wherever an equation factors or a leading
 * coefficient may vanish (Wu's method). */
#pragma once
#include "reduce/chain.h"

typedef struct {
  bool is_complete;   /* every solution was visited, or lies on a continuum */
  bool has_continuum; /* if it is not complete, there may be one */
} TrmElimination;

/* Visits each solution once, within the witnesses of the @unknowns. Without a continuum, and if it is complete, they
 * are all isolated. */
TrmElimination trm_eliminate(TrmTower *tower, const TrmInts *unknowns, const TrmClauses *clauses,
                             TrmPointVisitor *visit, void *data);
