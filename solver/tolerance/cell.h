/* Encloses a plan over boxes of parameter values, on one branch.
 *
 * A formula's root is named by its sign. A block's root and an angle's turns are only known by continuity, so the
 * parameters are covered by *cells*: each starts from an anchor, a point whose state is known, and must prove that
 * there is just one way to go on from it. */
#pragma once
#include "ibb/walker.h"
#include "tolerance/discs.h"

/* What signs alone do not say. */
typedef struct {
  TrmInterval *roots; /* by choice: a box with just one root of its block */
  double *angles;     /* each angle is within a right angle of its entry */
} TrmWinding;

void trm_winding_clear(TrmWinding *winding);

typedef struct {
  const TrmPlan *plan;
  TrmInts inputs;     /* the parameters that vary; symbol i is input i, unless the box `is_point` */
  double *influences; /* by input: how far a unit moves the geometry, as a fraction of its size */
  bool *varies;       /* by node */
  bool *is_aside;     /* by step: the condition in focus does not depend on it */
  bool *is_unfelt;    /* the same, by input */
  TrmDiscs discs;
  TrmWalker *numbers;
  TrmAffinePlan affine;
  TrmInterval *bounds;
  TrmInts angles;
  double *near;                     /* by node */
  TrmWinding home, anchor, winding; /* where proofs start, at the anchor, and throughout the cell */
  bool is_anchored;                 /* otherwise a cell opens only up to the first block or angle */
  bool is_homeless;
  bool is_local; /* the plan itself is only known to be right by continuity */
  bool is_point;
  bool wants_fine;       /* boxes are enclosed more tightly, at several times the cost */
  bool points_are_tight; /* in plain intervals */
  gint64 evaluations;
  const TrmControl *control;
  gint64 unchecked, overtime; /* operations on terms: since the control was last asked, and since it stopped */
} TrmCell;

void trm_cell_init(TrmCell *cell, const TrmPlan *plan, const double *branch, const TrmInts *inputs,
                   const TrmControl *control);
void trm_cell_clear(TrmCell *cell);

void trm_cell_anchor_at_home(TrmCell *cell);
/* Makes the anchor home. If there is none, nothing that needs one is proved from then on. */
void trm_cell_settle(TrmCell *cell);
/* Moves the anchor to @point, in the cell. */
void trm_cell_move_anchor(TrmCell *cell, const TrmInterval *point);
/* Makes @box, which holds the anchor, the cell, and encloses it. Gives the first step that cannot be followed
 * throughout, or the number of steps. */
int trm_cell_open(TrmCell *cell, const TrmInterval *box);
/* Encloses the steps up to @last over a part of the cell. */
void trm_cell_enclose(TrmCell *cell, const TrmInterval *box, int last);
/* From now on, until this is called with NULL, enclosures leave out the steps that @condition does not depend on. */
void trm_cell_focus(TrmCell *cell, const TrmCondition *condition);
/* For a plan whose last step is written anew now and then, and reads only what is watched. The first is to be called
 * each time that it has been. The second encloses it alone, over the same box as all the steps last were. */
void trm_cell_renew_last_step(TrmCell *cell);
void trm_cell_enclose_last_step(TrmCell *cell);
/* What it takes to come back to the present cell. */
TrmWinding trm_cell_save(const TrmCell *cell);
void trm_cell_restore(TrmCell *cell, const TrmWinding *saved);

/* How much there is to gain from splitting @part, of an axis that spans @whole; 0 if it cannot be split. */
double trm_cell_split_gain(const TrmCell *cell, int axis, TrmInterval part, TrmInterval whole);
/* The axis that moves the geometry most, or TRM_NONE. */
int trm_cell_widest_axis(const TrmCell *cell, const TrmInterval *box);

/* Once the control stops, a cell goes on for a moment, so that a small study still gets a first answer to each of its
 * questions. After that it is spent, and every enclosure is the whole line. */
bool trm_cell_is_spent(const TrmCell *cell);

static inline bool trm_cell_needs_anchor(const TrmCell *cell) {
  return cell->plan->blocks.n || cell->angles.n || cell->is_local;
}

/* Of a node in the last step enclosed, or of one that is watched. */
static inline const TrmAffine *trm_cell_form(const TrmCell *cell, TrmExpr node) {
  return &cell->affine.registers.forms[node];
}
