/* Evaluates a tape in balls of many more digits than doubles have, where rounding alone stands in the way of a proof.
 */
#pragma once
#include "expr/tape.h"

typedef struct TrmPrecise TrmPrecise;

/* @bounds enclose the nodes of @tape, and are narrowed. */
TrmPrecise *trm_precise_new(const TrmTape *tape, TrmInterval *bounds);
void trm_precise_free(TrmPrecise *precise);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(TrmPrecise, trm_precise_free)

/* Takes @input, which a search has set, from its bounds. */
void trm_precise_read_input(TrmPrecise *precise, TrmExpr input);
/* Every earlier node that these read must have been evaluated. */
void trm_precise_run(TrmPrecise *precise, TrmExpr begin, TrmExpr end);

/* Equations on a tape of their own, whose first inputs are the unknowns and then the parameters. */
typedef struct {
  const TrmTape *tape;
  int n;
  const TrmExpr *unknowns; /* on the main tape, as are the next */
  const TrmInts *parameters;
  const TrmExpr *residuals;
  const TrmExpr *jacobian; /* by rows, n by n */
} TrmPreciseSystem;

/* Narrows the unknowns by interval Newton steps. They must have been read, and enclose a root. */
void trm_precise_narrow_root(TrmPrecise *precise, const TrmPreciseSystem *system);
