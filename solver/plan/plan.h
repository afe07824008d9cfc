/* A plan is a list of steps on one tape. A step places a few unknowns from earlier ones and has a few roots.
 *
 * A *branch* holds a double for each of the plan's choices: the sign that a formula takes, or the place where a block's
 * unknown lies. A sign names an orientation, and a block's root is followed from its place, so a branch keeps its
 * meaning when values change. */
#pragma once
#include "answers/construction.h"
#include "expr/vector.h"
#include "model/conditions.h"
#include "plan/block.h"

typedef enum {
  TRM_STEP_FORMULA, /* one root */
  TRM_STEP_TURN,    /* a formula that turns one unit vector by another; see TrmTurn */
  TRM_STEP_CHOICE,  /* a formula with a root for each sign */
  TRM_STEP_BLOCK,
  TRM_STEP_TEST,      /* places nothing, and tests a condition of the construction */
  TRM_STEP_PREDICATE, /* likewise, one of the user's, which has a weight */
} TrmStepType;

typedef enum { TRM_NO_LOCUS, TRM_LOCUS_POINT, TRM_LOCUS_LINE, TRM_LOCUS_CIRCLE } TrmLocusType;

/* A point, or a line or circle that starts from it; for showing the construction. */
typedef struct {
  TrmLocusType type;
  int point, item;    /* items; TRM_NONE when there is none to name */
  TrmExprVec heading; /* of a line, or of the axis that a step measures along or finds */
} TrmLocusNote;

typedef struct {
  TrmStepType type;
  TrmExpr begin, end;
  int index;        /* of its block, turn or predicate */
  int first_choice; /* of a choice or a block */
  /* Its run of the plan's conditions: those that a search tests once it is taken. */
  int first_condition, n_conditions;
  /* No configuration this close to one root has the other's orientation. TRM_NONE for a mere sign. It is read
   * from a finished solution, so a later step may compute it. */
  TrmExpr clearance;
  bool angular; /* the clearance is a ratio, not a length */
  int subject;  /* the item to blame when the step fails */
  int first_parent, n_parents;
  int n_margin_parents; /* the first so many, which alone decide whether there is a root */
  int note;             /* TRM_NONE for bookkeeping that people need not see */
} TrmStep;

typedef struct {
  const char *kind;
  int first_place, n_places; /* items */
  int n_unknowns;
  bool own_frame; /* it builds a rigid part that is moved into place later */
  TrmLocusNote loci[3];
  TrmSignMeaning sign;
} TrmStepNote;

/* Boxes around a chain of rotated vectors grow by up to sqrt(2) at each link. Discs only add their radii, so the
 * product is enclosed as a disc too, from the disc of the turn that made `from`. */
typedef struct {
  TrmExprVec from, by, to;
  int from_turn;
} TrmTurn;

/* A line or a radius, as the first coordinates of its ends among the outputs. A circle's radius has no `from`. */
typedef struct {
  int from, to;
} TrmExtent;

typedef struct {
  TrmTape tape; /* starts as the system's */
  TRM_LIST(TrmStep) steps;
  TrmConditions conditions; /* as they were stated; the steps have been reordered since */
  TRM_LIST(TrmStepNote) notes;
  TRM_LIST(TrmBlock *) blocks;
  TRM_LIST(TrmTurn) turns;
  TrmInts choices; /* inputs, whose defaults are the drawn branch */
  TrmInts parents, places;
  TrmInts outputs;              /* the node of each coordinate */
  TrmInts measures;             /* the node of each measure */
  TrmInts holds;                /* the input of each hold */
  TRM_LIST(double) weights;     /* by predicate: the sketch's own, then any other required conditions */
  TRM_LIST(TrmExtent) parts;    /* that have a direction or a size to tell solutions apart by */
  const struct TrmShape *shape; /* that solutions keep; borrowed, and may be NULL */
  double size;                  /* a length against which small ones are judged */
  bool is_algebra;              /* its outputs are bare unknowns, with no drawing and no geometry */
  TrmExpr closed;               /* while building: nodes before this one belong to steps */
  int closed_conditions;        /* and so do conditions before this one */
} TrmPlan;

TrmPlan *trm_plan_new(const TrmTape *values, double size);
void trm_plan_free(TrmPlan *plan);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(TrmPlan, trm_plan_free)

double *trm_plan_new_drawn_branch(const TrmPlan *plan);
double trm_plan_total_weight(const TrmPlan *plan);
/* The step that computes @node. */
int trm_plan_owner(const TrmPlan *plan, TrmExpr node);
/* Marks the ancestors of the steps up to @last that are @marked. */
void trm_plan_mark_ancestors(const TrmPlan *plan, int last, bool *marked);
/* Whether all its parents are. */
bool trm_step_has_marked_parents(const TrmPlan *plan, const TrmStep *step, const bool *marked);
/* The unknowns of the largest block that is not linear. */
int trm_plan_largest_block(const TrmPlan *plan);

static inline TrmBlock *trm_step_block(const TrmPlan *plan, const TrmStep *step) {
  return plan->blocks.at[step->index];
}
static inline const TrmCondition *trm_step_conditions(const TrmPlan *plan, const TrmStep *step) {
  return step->n_conditions ? &plan->conditions.at[step->first_condition] : NULL;
}
static inline bool trm_step_is_test(const TrmStep *step) {
  return step->type >= TRM_STEP_TEST;
}
static inline bool trm_step_branches(const TrmStep *step) {
  return step->type == TRM_STEP_CHOICE || step->type == TRM_STEP_BLOCK;
}

static inline int trm_step_count_choices(const TrmPlan *plan, const TrmStep *step) {
  return step->type == TRM_STEP_BLOCK ? trm_step_block(plan, step)->n : step->type == TRM_STEP_CHOICE;
}

static inline bool trm_step_is_closed_form(const TrmPlan *plan, const TrmStep *step) {
  return step->type != TRM_STEP_BLOCK || trm_step_block(plan, step)->linear;
}

/* Building. The nodes and conditions added between opening a step and closing it are that step's. */
TrmStep trm_plan_open(TrmPlan *plan, TrmStepType type, int subject);
void trm_plan_close(TrmPlan *plan, TrmStep step);
/* Makes a step of the nodes that no step has, and a test of each such condition. Keeping unrelated nodes apart keeps
 * dependencies true. */
void trm_plan_flush(TrmPlan *plan);
/* A new input that a branch sets. */
TrmExpr trm_plan_add_choice(TrmPlan *plan, double drawn);
/* sqrt(radius^2 - offset^2), with the two margins that keep it real. */
TrmExpr trm_plan_half_chord(TrmPlan *plan, TrmExpr radius, TrmExpr offset, int item);
/* Shows @step to people, as placing @place and whatever trm_plan_note_place adds. */
TrmStepNote *trm_plan_note(TrmPlan *plan, TrmStep *step, const char *kind, int n_unknowns, int place);
void trm_plan_note_place(TrmPlan *plan, int place);
