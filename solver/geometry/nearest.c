#include "geometry/nearest.h"

#include "geometry/meet.h"

/* Of the curves' lengths. A bridge must be shorter by more than rounding to replace one that was tried before it. */
#define TIE 1e-9
enum { N_SAMPLES = 64, N_REFINEMENTS = 32 };

typedef struct {
  const TrmCurve *curves[2];
  TrmVec places[2];
  double length, tie;
} Bridge;

/* From the place on curve @k that is nearest to @near, across to the other. */
static void try_from(Bridge *best, int k, TrmVec near) {
  TrmVec from = trm_curve_nearest(best->curves[k], near), to = trm_curve_nearest(best->curves[!k], from);
  double length = trm_vec_distance(from, to);
  if (length >= best->length - best->tie)
    return;
  best->places[k] = from;
  best->places[!k] = to;
  best->length = length;
}

static void try_side_by_side(Bridge *best) {
  const TrmCurve *a = best->curves[0], *b = best->curves[1];
  try_from(best, 0, trm_vec_mix(trm_curve_nearest(a, b->ends[0]), trm_curve_nearest(a, b->ends[1]), 0.5));
}

/* A bridge that is square to a circle points at its centre. */
static void try_square(Bridge *best, int k) {
  const TrmCurve *round = best->curves[k], *other = best->curves[!k];
  TrmVec way = other->klass->is_straight ? trm_vec_left(trm_curve_heading(other, round->centre))
                                         : trm_vec_unit(trm_vec_sub(other->centre, round->centre));
  for (int sign = 1; sign >= -1; sign -= 2)
    try_from(best, k, trm_vec_along(round->centre, way, sign * round->radius));
}

static void search(Bridge *best, int k) {
  const TrmCurve *curve = best->curves[k];
  for (int i = 0; i < N_SAMPLES; i++)
    try_from(best, k, trm_curve_point(curve, (double)i / N_SAMPLES));
  for (int i = 1; i <= N_REFINEMENTS; i++) {
    double parameter = trm_curve_parameter(curve, best->places[k]);
    for (int sign = -1; sign <= 1; sign += 2)
      try_from(best, k, trm_curve_point(curve, parameter + ldexp(sign, -i) / N_SAMPLES));
  }
}

double trm_curves_nearest(const TrmCurve *a, const TrmCurve *b, TrmVec places[2]) {
  Bridge best = {{a, b}, {a->ends[0], b->ends[0]}, INFINITY, TIE * (trm_curve_length(a) + trm_curve_length(b))};
  g_auto(TrmPlaces) meetings = {0};
  if (a->klass->is_straight && b->klass->is_straight)
    try_side_by_side(&best);
  trm_curves_meet(a, b, 0, &meetings);
  TRM_EACH (place, &meetings)
    try_from(&best, 0, *place);
  for (int k = 0; k < 2; k++)
    if (best.curves[k]->klass->is_round)
      try_square(&best, k);
  for (int k = 0; k < 2; k++) {
    const TrmCurve *curve = best.curves[k];
    try_from(&best, k, curve->ends[0]);
    try_from(&best, k, curve->ends[1]);
    if (!curve->klass->is_straight && !curve->klass->is_round)
      search(&best, k);
  }
  memcpy(places, best.places, sizeof best.places);
  return best.length;
}
