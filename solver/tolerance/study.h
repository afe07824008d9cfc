/* The state that the tolerance proofs share. An *axis* is a parameter that varies, and a box has an interval for each.
 * Its *home* is its point nearest to nominal, which a fit leaves out. */
#pragma once
#include "tolerance/contacts.h"
#include "tolerance/minimise.h"
#include "tolerance/reduced.h"
#include "tolerance/tolerance.h"

/* A question that asks for no more than this precision gets a quick answer, with less work. */
#define TRM_ROUGH_PRECISION 1e-3

typedef TRM_LIST(TrmChart) TrmAtlas;

typedef struct {
  const TrmProblem *problem;
  const TrmSolution *solution;
  const TrmControl *control;
  double precision;
  TrmReducedPlan *reduced; /* may be NULL */
  TrmContacts *contacts;   /* NULL with no shape to keep */
  const TrmPlan *plan;     /* the problem's, as those two have changed it */
  TrmInts varied;          /* the parameter of each axis */
  int n;
  bool *turns; /* by axis: only its sine and cosine count */
  TrmCell cell;
  TrmConditions conditions;
  TrmAtlas atlas;
  TrmInterval *box, *allowed; /* rounded outward and inward */
  TrmInterval *home, *spare;
  double *homes; /* the same, as doubles */

  /* After a proof that did not succeed: */
  int culprit, touched; /* items; the second is the curve that the first meets, or TRM_NONE */
  TrmBreach breach;
  TrmObstacleKind obstacle;
  const TrmCondition *violated;
  TrmInterval *where, *violated_cell;
} TrmStudy;

int trm_study_find_axis(const TrmStudy *study, int parameter);
/* Makes @range, with home, the extent of @axis. */
void trm_study_set_axis(TrmStudy *study, int axis, TrmInterval range);
void trm_study_move_along(const TrmStudy *study, const TrmInterval *from, const TrmInterval *to, double fraction,
                          TrmInterval *point);
/* How many boxes a search may look at for @work, which counts operations on terms. */
int trm_study_budget(const TrmStudy *study, double work);
/* Encloses the steps up to @last over a speck around @point, in the present cell, for trm_study_slope. */
void trm_study_linearise(TrmStudy *study, const TrmInterval *point, int last);
/* The same at home, with the measures and the coordinates watched. False if that is singular. */
bool trm_study_linearise_home(TrmStudy *study);
/* The figure at @point, in the present cell. NULL where there is none, or the work is spent. */
double *trm_study_new_configuration(TrmStudy *study, const TrmInterval *point);
/* NaN where the node has a kink or a jump. */
double trm_study_slope(const TrmStudy *study, TrmExpr node, int axis);

static inline const TrmVariation *trm_study_variation(const TrmStudy *study, int axis) {
  return &trm_problem_variations(study->problem)->at[study->varied.at[axis]];
}
static inline double trm_study_home(const TrmStudy *study, int axis) {
  return study->homes[axis];
}
/* Allocating and maximizing leave alone what is frozen, and an angle that must turn all the way round. */
static inline bool trm_study_may_change(const TrmStudy *study, int axis) {
  const TrmVariation *variation = trm_study_variation(study, axis);
  bool must_turn = (study->turns[axis] || variation->is_angle) && trm_iv_width(study->box[axis]) >= 360;
  return !variation->is_frozen && !must_turn && trm_iv_width(study->allowed[axis]) > 0;
}
static inline bool trm_study_is_fine(const TrmStudy *study) {
  return study->precision < TRM_ROUGH_PRECISION;
}
static inline TrmInterval *trm_study_copy_box(const TrmStudy *study, const TrmInterval *box) {
  return memcpy(g_new(TrmInterval, study->n + 1), box, sizeof(TrmInterval) * study->n);
}

/* setup.c: the axes are the parameters with a tolerance, and those that the question extends. */
void trm_study_init(TrmStudy *study, const TrmProblem *problem, const TrmSolution *solution,
                    const TrmQuestion *question, const TrmControl *control);
void trm_study_clear(TrmStudy *study);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(TrmStudy, trm_study_clear)

/* atlas.c */

typedef struct {
  int most_boxes, most_cells;
  bool waives_requirements;
} TrmProofEffort;

/* Decides @box, and adds the cells that hold to the atlas. Its point nearest to home should be on the atlas. */
TrmVerdict trm_study_prove(TrmStudy *study, const TrmInterval *box, TrmProofEffort effort);
/* Anchors the cell at the point of @box that is nearest to home. */
void trm_study_anchor(TrmStudy *study, const TrmInterval *box);
/* Goes back to a cell that holds @point. False if the atlas has none. */
bool trm_study_visit(TrmStudy *study, const TrmInterval *point);
/* Over the whole atlas. */
void trm_study_minimise(TrmStudy *study, TrmMinimum *minimum);
/* Where signs say all, makes the study's box the only chart. It must be covered. */
void trm_study_merge_charts(TrmStudy *study);
void trm_atlas_truncate(TrmAtlas *atlas, int count);
void trm_atlas_clear(TrmAtlas *atlas);

/* extend.c */

/* Straight after a violation: moves `where` towards @safe for as long as it fails. */
void trm_study_find_edge(TrmStudy *study, const TrmInterval *safe);
/* The box must hold. */
void trm_study_extend(TrmStudy *study, int axis, TrmParameterRange *result);

/* graze.c: the least margin of a loaded contact that is found on a line across @box, in the present cell. Its place
 * goes to `where`. */
double trm_study_seek_graze(TrmStudy *study, const TrmInterval *box, const TrmCondition *contact);

/* vanish.c: seeks a corner of the box at which it is proved that there is no figure, for `where` and `culprit`. */
bool trm_study_find_vanished_root(TrmStudy *study);

/* scale.c */

/* Straight after a violation: the share of the way from @core out to the box that just leaves it out. */
double trm_study_share_short_of_failure(TrmStudy *study, const TrmInterval *core);
/* Multiplies the axes that are scaled by the largest @factor for which the box is proved, which may be 0. @limit gets
 * what stops it, but no place. Gives the verdict on that box. */
TrmVerdict trm_study_scale(TrmStudy *study, const bool *is_scaled, double *factor, TrmLimit *limit);

/* maximize.c: makes the box a largest one that holds, unless even home does not. @narrows gets whether the box that it
 * was had to be given up. */
TrmVerdict trm_study_maximize(TrmStudy *study, const TrmQuestion *question, bool *narrows);

/* ranges.c and regions.c: over the atlas. */
void trm_study_find_ranges(TrmStudy *study, TrmMeasureRange *measures);
void trm_study_find_regions(TrmStudy *study, TrmPatches *patches);
