/* Conditions: the inequalities that a figure must meet besides its equations, and what it means to meet one.
 *
 * Enumeration, picking, motion and tolerance all read one list of them, and go by a condition's force, not its kind.
 * So a new kind is stated in conditions.c, and needs no more unless it is judged in a way of its own. */
#pragma once
#include "model/scope.h"

/* Of the sketch's size. In doubles, a length below this is what rounding leaves of zero after a few thousand steps. */
#define TRM_NOISE 1e-12
/* Of the sketch's size. Other programs store ten digits or so, and their surplus dimensions must still agree. */
#define TRM_AGREEMENT 1e-8
/* Of the sketch's size. A double root's place is only known to the square root of the noise, so places or sizes that
 * are closer than this need not be told apart. */
#define TRM_RESOLUTION 1e-6
/* Of the sketch's size. Curves are apart when their margin is proved to be more. It is far above the noise, so that
 * curves which touch exactly are seen to. */
#define TRM_TOUCH 1e-10

typedef enum __attribute__((packed)) {
  TRM_CONDITION_MARGIN,  /* a formula's two roots are distinct while it is positive, meet at zero, and are gone below */
  TRM_CONDITION_DIVISOR, /* two loci are neither parallel nor concentric */
  TRM_CONDITION_SIZE,    /* a line or a radius is above zero */
  TRM_CONDITION_AGREEMENT, /* a redundant equation holds */
  TRM_CONDITION_PREDICATE,
  TRM_CONDITION_LIMIT,      /* a measure is within its `min` or `max` */
  TRM_CONDITION_RANGE,      /* a dimension keeps the sign that it was planned with */
  TRM_CONDITION_DOMAIN,     /* a root, logarithm or division in the user's formula is defined */
  TRM_CONDITION_ASSUMPTION, /* an exact proof took a sign for granted */
  TRM_CONDITION_APART,      /* two curves keep the shape; see shape.h */
} TrmConditionKind;

/* What follows from breaking a condition. Searches test the first three; proofs over a box of values keep them all. */
typedef enum __attribute__((packed)) {
  TRM_FORCE_NECESSARY, /* there is no figure */
  TRM_FORCE_REQUIRED,  /* the figure is no solution */
  TRM_FORCE_PREFERRED, /* the solution loses the predicate's weight */
  TRM_FORCE_ADVISORY,  /* the solution stands, and is out of specification */
  TRM_FORCE_PRESUMED,  /* the plan or a formula does not apply to those values */
  TRM_FORCE_ASSUMED,   /* a proof does not apply, and the figure may be fine all the same */
} TrmForce;

/* sign * node >= bound, or > when strict. */
typedef struct {
  TrmExpr node;
  TrmConditionKind kind;
  TrmForce force;
  signed char sign;
  bool of_magnitude; /* |node| stands in for the node */
  bool is_half;      /* of one on a magnitude, so it asks for more than the plan tests */
  bool strict;
  bool angular;      /* a divisor that is a ratio, not a length */
  bool nominal_only; /* a preference for an equation, which no change of values is expected to keep */
  int step;          /* of a plan: the node is known once this is taken */
  /* Doubles meet it from least to most, which allow for noise. They bound the node or its magnitude, with no sign. */
  double least, most;
  TrmInterval bound;   /* encloses the bound as it was typed */
  TrmExpr obstruction; /* where a divisor is zero there is no root, or a continuum if this is zero too */
  TrmExpr signed_size; /* that a size is the magnitude of, and whose sign no change of values may flip; or TRM_NONE */
  TrmExpr begin, end;  /* the nodes of the user's formula, which must be smooth for a proof that it is met */
  int predicate;       /* that it is, or is part of; otherwise TRM_NONE */
  int item;            /* to blame; may be TRM_NONE */
} TrmCondition;

/* A TRM_LIST, with the length against which small ones are judged. */
typedef struct {
  TrmCondition *at;
  int n, room;
  double size;
} TrmConditions;

static inline void trm_conditions_clear(TrmConditions *list) {
  trm_list_clear(list);
}
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(TrmConditions, trm_conditions_clear)

static inline bool trm_condition_is_searched(const TrmCondition *c) {
  return c->force <= TRM_FORCE_PREFERRED;
}
/* The user's, as against the construction's: the figure can still be built where it fails. */
static inline bool trm_condition_is_requirement(const TrmCondition *c) {
  return c->force != TRM_FORCE_NECESSARY && c->force < TRM_FORCE_PRESUMED;
}
/* It keeps its node near zero, and so can cut a continuum down to points. */
static inline bool trm_condition_is_equation(const TrmCondition *c) {
  return c->of_magnitude && c->sign < 0;
}

/* Stating conditions. */

void trm_conditions_add_margin(TrmConditions *list, TrmExpr node, int item);
void trm_conditions_add_divisor(TrmConditions *list, TrmExpr node, TrmExpr obstruction, bool angular, int item);
/* The condition may be amended until the next is added. */
TrmCondition *trm_conditions_add_size(TrmConditions *list, TrmExpr node, int item);
/* A distance that may be zero, and is then no double root. */
void trm_conditions_add_reach(TrmConditions *list, TrmExpr node, int item);
void trm_conditions_add_agreement(TrmConditions *list, TrmExpr residual, int item);
/* A required predicate, @node >= 0 or > 0. The condition may be amended until the next is added. */
TrmCondition *trm_conditions_add_predicate(TrmConditions *list, TrmExpr node, bool strict, int item);

/* sign * node >= 0, or > 0. Likewise. */
TrmCondition *trm_conditions_add_assumption(TrmConditions *list, TrmExpr node, int sign, bool strict, int item);

/* That a pair of curves has a @margin, in a sketch of this @size. It is in no list. */
TrmCondition trm_condition_apart(TrmExpr margin, double size, int item);

/* The size of every part. A plan states these itself, from lengths that it has at hand. */
void trm_conditions_state_sizes(TrmConditions *list, TrmScope *scope);
/* All that the sketch itself asks: the ranges of its values, its predicates, and the limits of its measures, whose
 * nodes go to @measures. @stated, if set, is called after the nodes and conditions of each item. */
void trm_conditions_state_sketch(TrmConditions *list, TrmScope *scope, TrmInts *measures, void (*stated)(void *data),
                                 void *data);

/* Judging them. */

typedef enum {
  TRM_MET,
  TRM_DOUBLE,   /* a margin is exactly zero: the two roots are one */
  TRM_MARGINAL, /* it cannot be told from its bound */
  TRM_UNSURE,   /* the enclosure is too wide to tell */
  TRM_BROKEN,
  TRM_DEGENERATE, /* a divisor and its obstruction both vanish */
} TrmJudgement;

/* In doubles. @value is the node's; NaN meets nothing. */
static inline bool trm_condition_is_met(const TrmCondition *c, double value) {
  value = c->of_magnitude ? fabs(value) : value;
  return value >= c->least && value <= c->most;
}

/* Of a condition that @values do not meet. */
static inline bool trm_condition_is_degenerate(const TrmCondition *c, const double *values, double size) {
  return c->obstruction != TRM_NONE && !(fabs(values[c->obstruction]) > TRM_RESOLUTION * size);
}

/* The first condition that @values break, of those that a solution must meet; or NULL. */
const TrmCondition *trm_conditions_find_broken(const TrmConditions *list, const double *values);

/* In intervals, from a lower or an upper bound on sign * node. Both are proofs. */
static inline bool trm_condition_holds(const TrmCondition *c, double least) {
  return c->strict ? least > c->bound.hi : least >= c->bound.hi;
}
static inline bool trm_condition_fails(const TrmCondition *c, double most) {
  return c->force != TRM_FORCE_ASSUMED && (c->strict ? most <= c->bound.lo : most < c->bound.lo);
}

typedef struct {
  const TrmTape *tape;
  const TrmInterval *bounds;
  double size;
  /* The enclosures cannot be tightened, so one within the resolution counts as a point. Otherwise only one within the
   * noise does. */
  bool final;
  bool wide_inputs; /* some input is a range, so a small size may be a true one */
} TrmEnclosures;

/* The usual case, which is worth deciding without a call. False says nothing. */
static inline bool trm_condition_is_plainly_met(const TrmCondition *c, const TrmInterval *bounds) {
  return c->kind <= TRM_CONDITION_SIZE && bounds[c->node].lo > 0;
}

/* Judges @count conditions together. Where one is broken or degenerate, @culprit gets the first. */
TrmJudgement trm_conditions_judge(const TrmCondition *conditions, int count, const TrmEnclosures *enclosures,
                                  const TrmCondition **culprit);

/* What must stay true as values move away from a solution, in the order of the steps, so that each may take the earlier
 * ones for granted. None is of a magnitude: @values, the solution's, settle those signs. Predicates that the solution
 * has not @met are left out. */
void trm_conditions_list_invariants(const TrmConditions *list, const double *values, const bool *met,
                                    TrmConditions *invariants);
