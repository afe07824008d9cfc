#include "geometry/meet.h"

/* Two meetings are told apart when the distance between the curves has one extreme between two samples. */
enum { N_SAMPLES = 256, N_REFINEMENTS = 64 };
/* Of a curve's length and its distance from the origin. Carriers that are nowhere further apart than this are one. */
#define COINCIDENT 1e-12

/* A walk along one curve that watches its distance from the carrier of another. */
typedef struct {
  const TrmCurve *curve, *other;
} Walk;

typedef struct {
  double parameter, distance;
} Station;

/* The distance is positive on the left of the other curve. */
static Station station_at(Walk walk, double parameter) {
  TrmVec place = trm_curve_point(walk.curve, parameter), foot = trm_curve_foot(walk.other, place);
  return (Station){parameter, trm_vec_cross(trm_curve_heading(walk.other, place), trm_vec_sub(place, foot))};
}

/* By ternary search, for the greatest of @sign times the distance. */
static Station find_extreme(Walk walk, double low, double high, double sign) {
  for (int i = 0; i < N_REFINEMENTS; i++) {
    Station left = station_at(walk, (2 * low + high) / 3), right = station_at(walk, (low + 2 * high) / 3);
    if (sign * left.distance < sign * right.distance)
      low = left.parameter;
    else
      high = right.parameter;
  }
  return station_at(walk, (low + high) / 2);
}

static double find_crossing(Walk walk, Station low, Station high) {
  for (int i = 0; i < N_REFINEMENTS; i++) {
    Station middle = station_at(walk, (low.parameter + high.parameter) / 2);
    *((middle.distance < 0) == (low.distance < 0) ? &low : &high) = middle;
  }
  return low.parameter;
}

/* Fills in the stations between which the distance only rises or only falls, and gives how many. */
static int list_extremes(Walk walk, Station extremes[N_SAMPLES + 2]) {
  const double step = 1.0 / N_SAMPLES;
  int count = 0;
  bool is_closed = walk.curve->klass->is_closed;
  Station here = station_at(walk, 0), before = is_closed ? station_at(walk, 1 - step) : here, first = here;
  if (!is_closed)
    extremes[count++] = here;
  for (int i = 0; i < N_SAMPLES; i++) {
    Station after = is_closed && i + 1 == N_SAMPLES ? first : station_at(walk, (i + 1) * step);
    bool rose = here.distance > before.distance;
    if ((i || is_closed) && rose != (after.distance > here.distance))
      extremes[count++] = find_extreme(walk, (i - 1) * step, (i + 1) * step, rose ? 1 : -1);
    before = here;
    here = after;
  }
  if (count)
    extremes[count++] = is_closed ? (Station){extremes[0].parameter + 1, extremes[0].distance} : here;
  return count;
}

static void meet_by_search(Walk walk, double tolerance, TrmPlaces *places) {
  Station extremes[N_SAMPLES + 2];
  int count = list_extremes(walk, extremes);
  double widest = 0, noise = COINCIDENT * (trm_curve_length(walk.curve) + trm_vec_length(walk.curve->ends[0]));
  for (int i = 0; i < count; i++)
    widest = fmax(widest, fabs(extremes[i].distance));
  for (int i = 0; i < count && widest > fmax(tolerance, noise); i++) {
    Station from = extremes[i];
    bool is_last = i + 1 == count, touches = fabs(from.distance) <= tolerance;
    if (touches && !(is_last && walk.curve->klass->is_closed))
      trm_push(places, trm_curve_point(walk.curve, from.parameter));
    if (!touches && !is_last && copysign(1, from.distance) * extremes[i + 1].distance < -tolerance)
      trm_push(places, trm_curve_point(walk.curve, find_crossing(walk, from, extremes[i + 1])));
  }
}

static bool meet_in_closed_form(const TrmCurve *a, const TrmCurve *b, double tolerance, TrmPlaces *places) {
  return a->klass->meet && a->klass->meet(a, b, tolerance, places);
}

void trm_curves_meet(const TrmCurve *a, const TrmCurve *b, double tolerance, TrmPlaces *places) {
  if (!meet_in_closed_form(a, b, tolerance, places) && !meet_in_closed_form(b, a, tolerance, places))
    meet_by_search(a->klass->meet ? (Walk){b, a} : (Walk){a, b}, tolerance, places);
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
