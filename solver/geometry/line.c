/* A segment, defined by its two ends. */
#include "geometry/curve.h"

/* The sine of the angle between two lines. Below it, rounding decides where they meet, a billion lengths away. */
#define PARALLEL 1e-9

TrmCurve trm_curve_line(TrmVec from, TrmVec to) {
  return (TrmCurve){&trm_line_class, {from, to}};
}

static TrmCurve line_define(const TrmVec points[], double radius) {
  return trm_curve_line(points[0], points[1]);
}

static TrmExprVec line_tangent_at(const TrmCurveTerms *line, TrmExpr parameter) {
  return trm_minus(line->tape, line->points[1], line->points[0]);
}

static TrmExprVec line_point_at(const TrmCurveTerms *line, TrmExpr parameter) {
  return trm_plus(line->tape, line->points[0], trm_times(line->tape, line_tangent_at(line, parameter), parameter));
}

/* The distance, positive on the left. */
static TrmExpr line_residual(const TrmCurveTerms *line, TrmExprVec point) {
  TrmTape *t = line->tape;
  TrmExprVec along = line_tangent_at(line, TRM_ZERO), away = trm_minus(t, point, line->points[0]);
  return trm_div(t, trm_cross(t, along, away), trm_norm(t, along));
}

static TrmVec line_point(const TrmCurve *line, double parameter) {
  return trm_vec_mix(line->ends[0], line->ends[1], parameter);
}

static double line_parameter(const TrmCurve *line, TrmVec place) {
  TrmVec span = trm_vec_sub(line->ends[1], line->ends[0]);
  double square = trm_vec_dot(span, span);
  return square > 0 ? trm_vec_dot(trm_vec_sub(place, line->ends[0]), span) / square : 0;
}

static TrmVec line_heading(const TrmCurve *line, TrmVec place) {
  return trm_vec_unit(trm_vec_sub(line->ends[1], line->ends[0]));
}

static double line_length(const TrmCurve *line) {
  return trm_vec_distance(line->ends[0], line->ends[1]);
}

static void line_bounds(const TrmCurve *line, TrmVec *low, TrmVec *high) {
  trm_box_include(low, high, line->ends[0]);
  trm_box_include(low, high, line->ends[1]);
}

static void line_flatten(const TrmCurve *line, double tolerance, TrmPlaces *places) {
  trm_push(places, line->ends[0]);
  trm_push(places, line->ends[1]);
}

static void line_outline(const TrmCurve *line, TrmOutline *outline) {
  trm_push(outline, (TrmPiece){TRM_PIECE_SEGMENT, {line->ends[0], line->ends[1]}});
}

static TrmCurve line_split(const TrmCurve *line, double from, double to) {
  return trm_curve_line(line_point(line, from), line_point(line, to));
}

static TrmCurve line_offset(const TrmCurve *line, double distance) {
  TrmVec left = trm_vec_left(line_heading(line, line->ends[0]));
  return trm_curve_line(trm_vec_along(line->ends[0], left, distance), trm_vec_along(line->ends[1], left, distance));
}

static bool line_meet(const TrmCurve *line, const TrmCurve *other, double tolerance, TrmPlaces *places) {
  if (!other->klass->is_straight)
    return false;
  TrmVec way = line_heading(line, line->ends[0]), other_way = line_heading(other, other->ends[0]);
  double sine = trm_vec_cross(way, other_way);
  if (fabs(sine) >= PARALLEL)
    trm_push(places, trm_vec_along(line->ends[0], way,
                                   trm_vec_cross(trm_vec_sub(other->ends[0], line->ends[0]), other_way) / sine));
  return true;
}

const TrmCurveClass trm_line_class = {
    .is_straight = true,
    .sizes = {{0, 1}},
    .n_sizes = 1,
    .define = line_define,
    .point_at = line_point_at,
    .tangent_at = line_tangent_at,
    .residual = line_residual,
    .point = line_point,
    .parameter = line_parameter,
    .heading = line_heading,
    .length = line_length,
    .bounds = line_bounds,
    .flatten = line_flatten,
    .outline = line_outline,
    .split = line_split,
    .offset = line_offset,
    .meet = line_meet,
};
