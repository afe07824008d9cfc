#include "geometry/curve.h"

TrmVec trm_curve_nearest(const TrmCurve *curve, TrmVec place) {
  double parameter = trm_curve_parameter(curve, place);
  return parameter <= 0 ? curve->ends[0] : parameter >= 1 ? curve->ends[1] : trm_curve_point(curve, parameter);
}

TrmVec trm_curve_foot(const TrmCurve *curve, TrmVec place) {
  return trm_curve_point(curve, trm_curve_parameter(curve, place));
}

/* The ray passes just above @place. A curve with a centre counts as its chord, and the region between the two. */
bool trm_curve_crosses_ray(const TrmCurve *curve, TrmVec place) {
  TrmVec from = trm_vec_sub(curve->ends[0], place), to = trm_vec_sub(curve->ends[1], place);
  double cross = trm_vec_cross(from, to);
  bool is_left = cross > 0 || (cross == 0 && to.x > from.x);
  bool crosses_chord = (from.y > 0) != (to.y > 0) && is_left == (to.y > 0);
  if (!curve->klass->has_centre)
    return crosses_chord;
  TrmVec away = trm_vec_sub(place, curve->centre), way = trm_vec_unit(curve->axis);
  bool is_within =
      hypot(trm_vec_dot(way, away) / trm_vec_length(curve->axis), trm_vec_cross(way, away) / curve->radius) < 1;
  return crosses_chord != (is_within && !is_left);
}
