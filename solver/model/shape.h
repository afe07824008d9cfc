/* What a solution must have in common with a reference to keep its shape: smooth joints stay smooth, curves that are
 * apart stay apart, and each contour stays inside or outside of each closed one.
 *
 * There are too many pairs of curves for a plan's list of conditions, so a pair is only stated once it comes near.
 * Curves are known here by their positions in the profile. */
#pragma once
#include "model/conditions.h"
#include "model/profile.h"

typedef struct TrmShape {
  const TrmSystem *system;
  TrmProfile profile;
  double *reference;
  int *tied_to;   /* by coordinate: the first that a coincidence, a level line or a plumb one makes equal to it */
  int *runs_into; /* by end of each item: the arc that a line is constrained to go on smoothly into; or TRM_NONE */
} TrmShape;

TrmShape *trm_shape_new(const TrmSystem *system, const double *reference);
void trm_shape_free(TrmShape *shape);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(TrmShape, trm_shape_free)

static inline int trm_shape_item(const TrmShape *shape, int curve) {
  return shape->profile.curves.at[curve].item;
}
static inline const TrmCurveClass *trm_shape_class(const TrmShape *shape, int curve) {
  return trm_item(shape->system->sketch, trm_shape_item(shape, curve))->kind->curve;
}

/* Those that define a curve: x and y of each point, and then its radius if it owns one. Of coincident points
 * the first stands for all. */
typedef struct {
  int at[2 * TRM_MAX_OPERANDS + 1];
  int n;
} TrmCurveCoordinates;

TrmCurveCoordinates trm_shape_coordinates(const TrmShape *shape, int curve);
TrmCurve trm_shape_curve(const TrmCurveClass *klass, const TrmCurveCoordinates *definition,
                         const double *configuration);

/* All that the margin of a pair depends on, besides the coordinates. Each bit is for an end of a and an end of b. */
typedef struct {
  const TrmCurveClass *classes[2];
  guint8 shared, smooth;
  bool closes[2]; /* it is an arc that goes all the way round */
} TrmPairType;

/* Whether the constraints alone keep the pair. */
bool trm_shape_is_sure(const TrmShape *shape, TrmPair pair);
TrmPairType trm_shape_type(const TrmShape *shape, TrmPair pair);
bool trm_pair_type_has_formula(const TrmPairType *type);
/* Above zero while the pair keeps the shape. @nodes are those of each curve's coordinates. */
TrmExpr trm_pair_margin(const TrmPairType *type, TrmTape *tape, const TrmExpr *const nodes[2]);
/* The same, for coordinates at @outputs. Of a curve and itself, it is the way between its ends. */
TrmExpr trm_shape_margin(const TrmShape *shape, TrmPair pair, TrmTape *tape, const TrmExpr *outputs);
/* As trm_gap_lead. The pair must have a formula. */
TrmExpr trm_shape_lead(const TrmShape *shape, TrmPair pair, TrmVec way, TrmTape *tape, const TrmExpr *outputs);
/* The terms of a curve whose coordinates are at @nodes. They borrow @points. */
TrmCurveTerms trm_curve_terms_at(const TrmCurveClass *klass, TrmTape *tape, const TrmExpr *nodes,
                                 TrmExprVec points[TRM_MAX_OPERANDS]);
