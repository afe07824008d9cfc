#include "geometry/contact.h"

#include "geometry/meet.h"
#include "geometry/nearest.h"

static bool ends_at(const TrmCurve *curve, TrmVec place, double slack) {
  return !curve->klass->is_closed &&
         MIN(trm_vec_distance(curve->ends[0], place), trm_vec_distance(curve->ends[1], place)) <= slack;
}

static bool passes_through(const TrmCurve *curve, TrmVec place, double slack) {
  return trm_curve_distance(curve, place) <= slack && !ends_at(curve, place, slack);
}

void trm_curves_meet_between_ends(const TrmCurve *a, const TrmCurve *b, double slack, TrmPlaces *places) {
  g_auto(TrmPlaces) meetings = {0};
  trm_curves_meet(a, b, slack, &meetings);
  TRM_EACH (place, &meetings)
    if (passes_through(a, *place, slack) && passes_through(b, *place, slack))
      trm_push(places, *place);
}

/* Curves with a shared end that do not cross can only meet again where one's other end comes to lie on the other. */
static TrmVec find_folded_end(const TrmCurve *const curves[2], TrmVec joint, double slack) {
  TrmVec best = joint;
  double least = INFINITY;
  for (int i = 0; i < 4; i++) {
    TrmVec end = curves[i / 2]->ends[i % 2];
    double distance = trm_curve_distance(curves[!(i / 2)], end);
    if (distance < least && trm_vec_distance(end, joint) > slack) {
      least = distance;
      best = end;
    }
  }
  return best;
}

void trm_curves_find_contacts(const TrmCurve *a, const TrmCurve *b, double slack, TrmPlaces *places) {
  int before = places->n;
  trm_curves_meet_between_ends(a, b, slack, places);
  if (places->n > before)
    return;
  TrmVec bridge[2];
  trm_curves_nearest(a, b, bridge);
  TrmVec middle = trm_vec_mix(bridge[0], bridge[1], 0.5);
  bool is_joint = ends_at(a, middle, slack) && ends_at(b, middle, slack);
  trm_push(places, is_joint ? find_folded_end((const TrmCurve *[]){a, b}, middle, slack) : middle);
}
