#include "model/curve.h"

TrmCurve trm_curve_arc(TrmVec centre, TrmVec from, TrmVec to) {
  TrmCurve arc = {'A', {from, to}, centre, trm_vec_distance(from, centre), trm_vec_angle(trm_vec_sub(from, centre))};
  arc.sweep = trm_vec_angle(trm_vec_sub(to, centre)) - arc.start;
  arc.sweep += arc.sweep <= 1e-12 ? 2 * M_PI : 0;
  return arc;
}

static TrmCurve through(char shape, const TrmVec at[], double radius) {
  return shape == 'L'   ? trm_curve_line(at[0], at[1])
         : shape == 'A' ? trm_curve_arc(at[0], at[1], at[2])
                        : trm_curve_circle(at[0], radius);
}

TrmCurve trm_curve_of(const TrmSketch *sketch, int index) {
  const TrmItem *item = trm_item(sketch, index);
  TrmVec at[3] = {{0}};
  for (int k = 0; item->kind->operands[k]; k++)
    at[k] = trm_item_place(trm_operand(sketch, item, k));
  return through(item->kind->shape, at, item->radius.value);
}

TrmCurve trm_curve_in(const TrmSystem *system, const double *configuration, int index) {
  const TrmItem *item = trm_item(system->sketch, index);
  TrmVec at[3] = {{0}};
  for (int k = 0; item->kind->operands[k]; k++)
    at[k] = trm_place(configuration, system->variable_of[item->of[k]]);
  return through(item->kind->shape, at,
                 item->kind->shape == 'C' ? configuration[system->n_points + system->variable_of[index]] : 0);
}

TrmVec trm_curve_point(const TrmCurve *curve, double share) {
  return curve->shape == 'L'
             ? trm_vec_mix(curve->ends[0], curve->ends[1], share)
             : trm_vec_along(curve->centre, trm_vec_polar(curve->start + share * curve->sweep), curve->radius);
}

double trm_curve_share(const TrmCurve *curve, TrmVec place) {
  if (curve->shape != 'L') {
    double from_middle = trm_vec_angle(trm_vec_sub(place, curve->centre)) - curve->start - curve->sweep / 2;
    return 0.5 + remainder(from_middle, 2 * M_PI) / curve->sweep;
  }
  TrmVec span = trm_vec_sub(curve->ends[1], curve->ends[0]);
  double square = trm_vec_dot(span, span);
  return square > 0 ? trm_vec_dot(trm_vec_sub(place, curve->ends[0]), span) / square : 0;
}

TrmVec trm_curve_heading(const TrmCurve *curve, TrmVec place) {
  return trm_vec_unit(curve->shape == 'L' ? trm_vec_sub(curve->ends[1], curve->ends[0])
                                          : trm_vec_left(trm_vec_sub(place, curve->centre)));
}

double trm_curve_length(const TrmCurve *curve) {
  return curve->shape == 'L' ? trm_vec_distance(curve->ends[0], curve->ends[1]) : curve->radius * curve->sweep;
}

TrmVec trm_curve_nearest(const TrmCurve *curve, TrmVec place) {
  double share = trm_curve_share(curve, place);
  return share <= 0 ? curve->ends[0] : share >= 1 ? curve->ends[1] : trm_curve_point(curve, share);
}

/* The ends of the chord of @circle whose middle is @depth from its centre, toward @way. */
static int chord(const TrmCurve *circle, TrmVec way, double depth, bool touches, TrmVec places[2]) {
  double half = touches ? 0 : sqrt(circle->radius * circle->radius - depth * depth);
  for (int i = 0; i < 2; i++)
    places[i] = trm_vec_add(circle->centre, trm_vec_turn(way, (TrmVec){depth, i ? -half : half}));
  return touches ? 1 : half > 0 ? 2 : 0;
}

int trm_curves_meet(const TrmCurve *a, const TrmCurve *b, double slack, TrmVec places[2]) {
  if (a->shape != 'L' && b->shape == 'L')
    return trm_curves_meet(b, a, slack, places);
  if (a->shape != 'L') {
    TrmVec apart = trm_vec_sub(b->centre, a->centre);
    double base = trm_vec_length(apart), sum = a->radius + b->radius, difference = a->radius - b->radius;
    return base <= slack ? 0
                         : chord(a, trm_vec_unit(apart), (base + sum * difference / base) / 2,
                                 fabs(base - sum) <= slack || fabs(base - fabs(difference)) <= slack, places);
  }
  TrmVec way = trm_curve_heading(a, a->ends[0]);
  if (b->shape != 'L') {
    double depth = trm_vec_cross(way, trm_vec_sub(a->ends[0], b->centre));
    return chord(b, trm_vec_left(way), depth, fabs(fabs(depth) - b->radius) <= slack, places);
  }
  TrmVec other = trm_curve_heading(b, b->ends[0]);
  double sine = trm_vec_cross(way, other);
  if (fabs(sine) < 1e-9)
    return 0;
  places[0] = trm_vec_along(a->ends[0], way, trm_vec_cross(trm_vec_sub(b->ends[0], a->ends[0]), other) / sine);
  return 1;
}

bool trm_curves_meet_near(const TrmCurve *a, const TrmCurve *b, TrmVec near, TrmVec *place) {
  TrmVec places[2];
  int count = a->radius < 0 || b->radius < 0 ? 0 : trm_curves_meet(a, b, 0, places);
  if (count)
    *place = places[count == 2 && trm_vec_distance(places[1], near) < trm_vec_distance(places[0], near)];
  return count;
}

TrmCurve trm_curve_offset(const TrmCurve *curve, double distance) {
  TrmCurve moved = *curve;
  for (int end = 0; end < 2; end++)
    moved.ends[end] =
        trm_vec_along(curve->ends[end], trm_vec_left(trm_curve_heading(curve, curve->ends[end])), distance);
  moved.radius -= curve->shape == 'L' ? 0 : distance;
  return moved;
}
