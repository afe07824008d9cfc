#include "geometry/meet.h"

static bool meet_in_closed_form(const TrmCurve *a, const TrmCurve *b, double tolerance, TrmPlaces *places) {
  return a->klass->meet && a->klass->meet(a, b, tolerance, places);
}

void trm_curves_meet(const TrmCurve *a, const TrmCurve *b, double tolerance, TrmPlaces *places) {
  if (!meet_in_closed_form(a, b, tolerance, places))
    meet_in_closed_form(b, a, tolerance, places);
}

bool trm_curves_meet_near(const TrmCurve *a, const TrmCurve *b, TrmVec near, TrmVec *place) {
  g_auto(TrmPlaces) places = {0};
  if (a->radius >= 0 && b->radius >= 0)
    trm_curves_meet(a, b, 0, &places);
  for (int i = 0; i < places.n; i++)
    if (!i || trm_vec_distance(places.at[i], near) < trm_vec_distance(*place, near))
      *place = places.at[i];
  return places.n > 0;
}
