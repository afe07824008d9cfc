/* A circle, defined by its centre and a radius of its own. */
#include "geometry/arc.h"
#include "geometry/circular.h"

TrmCurve trm_curve_circle(TrmVec centre, double radius) {
  TrmVec end = {centre.x + radius, centre.y};
  return (TrmCurve){&trm_circle_class, {end, end}, centre, {radius, 0}, radius, 0, 2 * M_PI};
}

static TrmCurve circle_define(const TrmVec points[], double radius) {
  return trm_curve_circle(points[0], radius);
}

static TrmExprVec spoke(const TrmCurveTerms *circle, TrmExpr parameter) {
  TrmTape *t = circle->tape;
  return trm_times(t, trm_elliptic_way(t, parameter), circle->radius);
}

static TrmExprVec circle_point_at(const TrmCurveTerms *circle, TrmExpr parameter) {
  return trm_plus(circle->tape, circle->points[0], spoke(circle, parameter));
}

static TrmExprVec circle_tangent_at(const TrmCurveTerms *circle, TrmExpr parameter) {
  TrmTape *t = circle->tape;
  return trm_times(t, trm_left(t, spoke(circle, parameter)), trm_mul(t, TRM_TWO, trm_pi(t)));
}

static TrmExpr circle_residual(const TrmCurveTerms *circle, TrmExprVec point) {
  TrmTape *t = circle->tape;
  return trm_sub(t, trm_norm(t, trm_minus(t, point, circle->points[0])), circle->radius);
}

static double circle_radius_through(const TrmCurve *circle, TrmVec place) {
  return trm_vec_distance(circle->centre, place);
}

const TrmCurveClass trm_circle_class = {
    TRM_CIRCULAR_CLASS,
    .is_closed = true,
    .owns_radius = true,
    .sizes = {TRM_OWN_RADIUS},
    .n_sizes = 1,
    .define = circle_define,
    .point_at = circle_point_at,
    .tangent_at = circle_tangent_at,
    .residual = circle_residual,
    .radius_through = circle_radius_through,
    .transform = trm_elliptic_scale_radius,
    .split = trm_arc_between,
};
