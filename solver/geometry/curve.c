#include "geometry/curve.h"

TrmVec trm_curve_nearest(const TrmCurve *curve, TrmVec place) {
  double parameter = trm_curve_parameter(curve, place);
  return parameter <= 0 ? curve->ends[0] : parameter >= 1 ? curve->ends[1] : trm_curve_point(curve, parameter);
}

TrmVec trm_curve_foot(const TrmCurve *curve, TrmVec place) {
  return trm_curve_point(curve, trm_curve_parameter(curve, place));
}
