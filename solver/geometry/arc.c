/* An arc of a circle, defined by its centre, its start and its end. It runs counter-clockwise. */
#include "geometry/arc.h"

#include "geometry/circular.h"

/* In radians. Ends that only rounding tells apart are one place, and the arc goes all the way round. */
#define NO_SWEEP 1e-12

enum { CENTRE, START, END };

TrmCurve trm_curve_arc(TrmVec centre, TrmVec from, TrmVec to) {
  double radius = trm_vec_distance(from, centre), start = trm_vec_angle(trm_vec_sub(from, centre));
  double sweep = trm_vec_angle(trm_vec_sub(to, centre)) - start;
  sweep += sweep <= NO_SWEEP ? 2 * M_PI : 0;
  return (TrmCurve){&trm_arc_class, {from, to}, centre, {radius, 0}, radius, start, sweep};
}

TrmCurve trm_arc_between(const TrmCurve *curve, double from, double to) {
  return trm_curve_arc(curve->centre, trm_curve_point(curve, from), trm_curve_point(curve, to));
}

static TrmCurve arc_define(const TrmVec points[], double radius) {
  return trm_curve_arc(points[CENTRE], points[START], points[END]);
}

static TrmExprVec spoke_to(const TrmCurveTerms *arc, int point) {
  return trm_minus(arc->tape, arc->points[point], arc->points[CENTRE]);
}

/* Measured from half a turn, so that the cut of atan2 lies where the arc closes. */
static TrmExpr sweep_of(const TrmCurveTerms *arc) {
  TrmTape *t = arc->tape;
  TrmExprVec turn = trm_unturn(t, spoke_to(arc, END), spoke_to(arc, START));
  return trm_add(t, trm_pi(t), trm_binary(t, TRM_OP_ATAN2, trm_neg(t, turn.y), trm_neg(t, turn.x)));
}

TrmExpr trm_arc_length(const TrmCurveTerms *arc) {
  TrmExpr sweep = sweep_of(arc);
  return trm_mul(arc->tape, sweep, trm_norm(arc->tape, spoke_to(arc, START)));
}

static TrmExprVec spoke_at(const TrmCurveTerms *arc, TrmExpr angle) {
  TrmTape *t = arc->tape;
  return trm_turn(t, spoke_to(arc, START),
                  (TrmExprVec){trm_unary(t, TRM_OP_COS, angle), trm_unary(t, TRM_OP_SIN, angle)});
}

static TrmExprVec arc_point_at(const TrmCurveTerms *arc, TrmExpr parameter) {
  return trm_plus(arc->tape, arc->points[CENTRE], spoke_at(arc, trm_mul(arc->tape, parameter, sweep_of(arc))));
}

static TrmExprVec arc_tangent_at(const TrmCurveTerms *arc, TrmExpr parameter) {
  TrmTape *t = arc->tape;
  TrmExpr sweep = sweep_of(arc);
  return trm_times(t, trm_left(t, spoke_at(arc, trm_mul(t, parameter, sweep))), sweep);
}

static TrmExpr arc_residual(const TrmCurveTerms *arc, TrmExprVec point) {
  TrmTape *t = arc->tape;
  return trm_sub(t, trm_norm(t, trm_minus(t, point, arc->points[CENTRE])), trm_norm(t, spoke_to(arc, START)));
}

/* A mirror image would run clockwise, so its ends change places. */
static void arc_transform(const TrmSimilarity *map, int points[], double *radius) {
  if (!map->reflects)
    return;
  int start = points[START];
  points[START] = points[END];
  points[END] = start;
}

const TrmCurveClass trm_arc_class = {
    TRM_CIRCULAR_CLASS,       .sizes = {{CENTRE, START}}, .n_sizes = 1,
    .define = arc_define,     .point_at = arc_point_at,   .tangent_at = arc_tangent_at,
    .residual = arc_residual, .transform = arc_transform, .split = trm_arc_between,
};
