/* Encloses a plan over boxes of parameter values, on one branch.
 *
 * A formula's root is named by its sign. A block's root and an angle's winding are only known by continuity, so the
 * parameters are covered by a chain of *cells*: each starts from a point whose state is known, and must prove that
 * there is just one way to go on from it. */
#pragma once
#include "ibb/walker.h"

typedef struct {
  const TrmPlan *plan;
  TrmInts inputs; /* the parameters that vary; symbol i is input i */
  TrmWalker *numbers;
  TrmAffinePlan affine;
  TrmInterval *bounds;
  TrmInterval *roots;  /* by choice: a box with just one root of its block throughout the cell */
  TrmInterval *anchor; /* by choice: the root at the point that the cell starts from */
  TrmInts angles;
  double *near, *anchor_angles; /* by node */
  gint64 evaluations;
} TrmCell;

void trm_cell_init(TrmCell *cell, const TrmPlan *plan, const double *branch, const TrmInts *inputs,
                   const TrmControl *control);
void trm_cell_clear(TrmCell *cell);

/* Starts a chain at nominal, on @branch. */
void trm_cell_restart(TrmCell *cell, const double *branch);
/* Makes @box, which holds the anchor, the cell, and encloses it. Gives the first step that cannot be followed
 * throughout, or the number of steps. */
int trm_cell_open(TrmCell *cell, const TrmInterval *box);
/* Encloses the steps up to @last over a part of the cell. */
void trm_cell_enclose(TrmCell *cell, const TrmInterval *box, int last);
/* Moves the anchor to @point, in the cell. */
void trm_cell_move_anchor(TrmCell *cell, const TrmInterval *point);

static inline const TrmAffine *trm_cell_form(const TrmCell *cell, TrmExpr node) {
  return &cell->affine.registers.forms[node];
}
