#include "geometry/circular.h"

double trm_circular_parameter(const TrmCurve *curve, TrmVec place) {
  return trm_elliptic_parameter_at(curve, trm_vec_angle(trm_vec_sub(place, curve->centre)));
}

TrmVec trm_circular_heading(const TrmCurve *curve, TrmVec place) {
  return trm_vec_unit(trm_vec_left(trm_vec_sub(place, curve->centre)));
}

double trm_circular_length(const TrmCurve *curve) {
  return curve->radius * curve->sweep;
}

TrmCurve trm_circular_offset(const TrmCurve *curve, double distance) {
  TrmCurve moved = *curve;
  for (int end = 0; end < 2; end++)
    moved.ends[end] =
        trm_vec_along(curve->ends[end], trm_vec_left(trm_circular_heading(curve, curve->ends[end])), distance);
  moved.radius -= distance;
  moved.axis.x = moved.radius;
  return moved;
}

/* The ends of the chord of @circle whose middle is @depth from its centre, toward @way. */
static void add_chord(const TrmCurve *circle, TrmVec way, double depth, bool touches, TrmPlaces *places) {
  double half = touches ? 0 : sqrt(circle->radius * circle->radius - depth * depth);
  int count = touches ? 1 : half > 0 ? 2 : 0;
  for (int i = 0; i < count; i++)
    trm_push(places, trm_vec_add(circle->centre, trm_vec_turn(way, (TrmVec){depth, i ? -half : half})));
}

bool trm_circular_meet(const TrmCurve *curve, const TrmCurve *other, double tolerance, TrmPlaces *places) {
  if (other->klass->is_straight) {
    TrmVec way = trm_curve_heading(other, other->ends[0]);
    double depth = trm_vec_cross(way, trm_vec_sub(other->ends[0], curve->centre));
    add_chord(curve, trm_vec_left(way), depth, fabs(fabs(depth) - curve->radius) <= tolerance, places);
    return true;
  }
  if (!other->klass->is_round)
    return false;
  TrmVec apart = trm_vec_sub(other->centre, curve->centre);
  double base = trm_vec_length(apart), sum = curve->radius + other->radius, difference = curve->radius - other->radius;
  if (base > tolerance)
    add_chord(curve, trm_vec_unit(apart), (base + sum * difference / base) / 2,
              fabs(base - sum) <= tolerance || fabs(base - fabs(difference)) <= tolerance, places);
  return true;
}
