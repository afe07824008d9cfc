/* A system in triangular form, and its real points. */
#pragma once
#include "reduce/clauses.h"

/* An equation that is solved for one unknown. */
typedef struct {
  int unknown;
  TrmPoly poly;
} TrmPivot;

/* In the order of elimination: each pivot has no unknown of an earlier one. */
typedef TRM_LIST(TrmPivot) TrmChain;

/* Is called with every unknown defined in the tower. Returning false ends the visit. */
typedef bool TrmPointVisitor(void *data);

/* Visits the real points of @chain that meet @clauses, within the unknowns' witnesses. Every unknown must have a pivot,
 * or be defined. False when some may have been missed. */
bool trm_chain_visit(TrmTower *tower, const TrmChain *chain, const TrmClauses *clauses, TrmPointVisitor *visit,
                     void *data);
/* Whether there are such points for some open set of values of the @free unknowns. The clauses must be strict. One
 * value is tried in each open cell of a cylindrical decomposition. */
TrmTruth trm_chain_has_continuum(TrmTower *tower, const TrmChain *chain, const TrmClauses *clauses,
                                 const TrmInts *free);
/* At a point that is being visited: whether it is proved to be a limit of other points of @chain that meet the strict
 * @clauses. The chain must have fewer pivots than there are @unknowns. */
bool trm_chain_runs_up_to_point(TrmTower *tower, const TrmChain *chain, const TrmClauses *clauses,
                                const TrmInts *unknowns);
