/* A full ellipse, defined by its centre, the end of one axis, and a radius of its own: the other semi-axis. Either of
 * the two may be the longer. */
#include "geometry/elliptic.h"

enum { CENTRE, AXIS_END };
/* Enough halvings of a quarter turn, and steps of the arithmetic-geometric mean, for all the digits of a double. */
enum { N_HALVINGS = 54, N_MEANS = 16 };
/* Of the radius. Near the ends of the axis, where the ellipse is narrower than this, a place says little about it. */
#define TIP 0.1

static TrmCurve ellipse_define(const TrmVec points[], double radius) {
  TrmVec centre = points[CENTRE], end = points[AXIS_END];
  return (TrmCurve){&trm_ellipse_class, {end, end}, centre, trm_vec_sub(end, centre), radius, 0, 2 * M_PI};
}

/* From the centre to the ellipse where its angle has the cosine and sine in @way. */
static TrmExprVec spoke(const TrmCurveTerms *ellipse, TrmExprVec way) {
  TrmTape *t = ellipse->tape;
  TrmExprVec axis = trm_minus(t, ellipse->points[AXIS_END], ellipse->points[CENTRE]);
  return trm_turn(t, axis, (TrmExprVec){way.x, trm_mul(t, way.y, trm_div(t, ellipse->radius, trm_norm(t, axis)))});
}

static TrmExprVec ellipse_point_at(const TrmCurveTerms *ellipse, TrmExpr parameter) {
  TrmTape *t = ellipse->tape;
  return trm_plus(t, ellipse->points[CENTRE], spoke(ellipse, trm_elliptic_way(t, parameter)));
}

static TrmExprVec ellipse_tangent_at(const TrmCurveTerms *ellipse, TrmExpr parameter) {
  TrmTape *t = ellipse->tape;
  return trm_times(t, spoke(ellipse, trm_left(t, trm_elliptic_way(t, parameter))), trm_mul(t, TRM_TWO, trm_pi(t)));
}

/* Stretching across the axis makes the ellipse a circle, and this is the distance from that. The radius occurs once,
 * so intervals solve for it exactly.
 *
 * They cannot see that the point is bounded when the axis is slanted, as each coordinate occurs twice. So the result is
 * the greater of that distance and one from a circle around it all, which is below zero anywhere near the ellipse. */
static TrmExpr ellipse_residual(const TrmCurveTerms *ellipse, TrmExprVec point) {
  TrmTape *t = ellipse->tape;
  TrmExprVec axis = trm_minus(t, ellipse->points[AXIS_END], ellipse->points[CENTRE]);
  TrmExprVec away = trm_minus(t, point, ellipse->points[CENTRE]), parts = trm_unturn(t, away, axis);
  TrmExpr length = trm_norm(t, axis);
  TrmExprVec stretched = {trm_div(t, parts.x, length), trm_div(t, parts.y, ellipse->radius)};
  TrmExpr beyond = trm_sub(t, trm_norm(t, away), trm_add(t, length, ellipse->radius));
  return trm_binary(t, TRM_OP_MAX, trm_sub(t, trm_norm(t, stretched), length), beyond);
}

/* Along the axis and across it, from the centre. */
static TrmVec local(const TrmCurve *ellipse, TrmVec place) {
  TrmVec way = trm_vec_unit(ellipse->axis), away = trm_vec_sub(place, ellipse->centre);
  return (TrmVec){trm_vec_dot(way, away), trm_vec_cross(way, away)};
}

/* The nearest place is in the same quadrant, and there the distance only falls and then only rises. */
static double nearest_angle(const TrmCurve *ellipse, TrmVec place) {
  TrmVec at = local(ellipse, place);
  double a = trm_vec_length(ellipse->axis), b = ellipse->radius, low = 0, high = M_PI_2;
  for (int i = 0; i < N_HALVINGS; i++) {
    double middle = (low + high) / 2, sine = sin(middle), cosine = cos(middle);
    double slope = (b * b - a * a) * sine * cosine + a * fabs(at.x) * sine - b * fabs(at.y) * cosine;
    *(slope < 0 ? &low : &high) = middle;
  }
  return copysign(at.x < 0 ? M_PI - low : low, at.y);
}

static double ellipse_parameter(const TrmCurve *ellipse, TrmVec place) {
  return trm_elliptic_parameter_at(ellipse, nearest_angle(ellipse, place));
}

static TrmVec ellipse_heading(const TrmCurve *ellipse, TrmVec place) {
  TrmVec way = trm_vec_polar(nearest_angle(ellipse, place));
  TrmVec tangent = {-trm_vec_length(ellipse->axis) * way.y, ellipse->radius * way.x};
  return trm_vec_unit(trm_vec_turn(tangent, trm_vec_unit(ellipse->axis)));
}

/* Gauss's formula, by the arithmetic-geometric mean of the semi-axes. */
static double ellipse_length(const TrmCurve *ellipse) {
  double a = trm_vec_length(ellipse->axis), b = ellipse->radius, sum = (a * a + b * b) / 2;
  for (int i = 0; i < N_MEANS; i++) {
    double half_gap = (a - b) / 2, geometric = sqrt(a * b);
    sum -= ldexp(half_gap * half_gap, i);
    a -= half_gap;
    b = geometric;
  }
  return b > 0 ? 2 * M_PI * sum / a : 4 * ellipse->radius;
}

static TrmVec ellipse_radius_end(const TrmCurve *ellipse, TrmVec near) {
  return trm_vec_along(ellipse->centre, trm_vec_left(trm_vec_unit(ellipse->axis)),
                       copysign(ellipse->radius, local(ellipse, near).y));
}

static double ellipse_radius_through(const TrmCurve *ellipse, TrmVec place) {
  TrmVec at = local(ellipse, place);
  double cosine = at.x / trm_vec_length(ellipse->axis), sine_squared = 1 - cosine * cosine;
  return sine_squared > TIP * TIP ? fabs(at.y) / sqrt(sine_squared) : ellipse->radius;
}

/* Its pieces and its offsets are of no kind that exists. */
const TrmCurveClass trm_ellipse_class = {
    .is_closed = true,
    .has_centre = true,
    .owns_radius = true,
    .sizes = {TRM_OWN_RADIUS, {CENTRE, AXIS_END}},
    .n_sizes = 2,
    .define = ellipse_define,
    .point_at = ellipse_point_at,
    .tangent_at = ellipse_tangent_at,
    .residual = ellipse_residual,
    .point = trm_elliptic_point,
    .parameter = ellipse_parameter,
    .heading = ellipse_heading,
    .length = ellipse_length,
    .bounds = trm_elliptic_bounds,
    .flatten = trm_elliptic_flatten,
    .outline = trm_elliptic_outline,
    .radius_end = ellipse_radius_end,
    .radius_through = ellipse_radius_through,
    .transform = trm_elliptic_scale_radius,
};
