/* The tape has no conditionals. So a length that only counts in some positions has added to it how far the position is
 * from those, and a margin is the greatest of several that each show the curves apart. One of them is exact. The others
 * are there for the places where that one has a square root of zero. */
#include "geometry/gap.h"

/* Added where concentric curves would give 0 / 0. Its square and the square of its reciprocal are both doubles. */
#define TINY 1e-100
/* A margin times this is more than the distance, unless an arc is closed to within a millionth of a turn. */
#define STEEP 0x1p20

typedef struct {
  TrmTape *t;
  bool is_straight, is_closed;
  TrmExprVec ends[2], centre;
  TrmExpr radius;
  TrmExprVec way; /* a unit vector: along a segment, or from the centre to the middle of an arc */
  TrmExpr extent; /* the length of a segment, or half the sweep of an arc */
} Form;

static TrmExpr least(TrmTape *t, TrmExpr a, TrmExpr b) {
  return trm_binary(t, TRM_OP_MIN, a, b);
}
static TrmExpr most(TrmTape *t, TrmExpr a, TrmExpr b) {
  return trm_binary(t, TRM_OP_MAX, a, b);
}
static TrmExpr excess(TrmTape *t, TrmExpr a) {
  return most(t, a, TRM_ZERO);
}
static TrmExpr between(TrmTape *t, TrmExprVec a, TrmExprVec b) {
  return trm_norm(t, trm_minus(t, a, b));
}
static TrmExprVec opposite(TrmTape *t, TrmExprVec a) {
  return trm_minus(t, TRM_ORIGIN, a);
}
static bool is_one_point(TrmExprVec a, TrmExprVec b) {
  return a.x == b.x && a.y == b.y;
}

/* Along an axis it is a sign, which stays exact over any range of lengths. */
static TrmExprVec unit(TrmTape *t, TrmExprVec a, TrmExpr length) {
  if (a.x == TRM_ZERO || a.y == TRM_ZERO)
    return (TrmExprVec){trm_unary(t, TRM_OP_SIGN, a.x), trm_unary(t, TRM_OP_SIGN, a.y)};
  return trm_over(t, a, length);
}

static const TrmExprVec *ends_of(const TrmGapSide *curve) {
  return curve->terms.points + curve->klass->has_centre;
}

/* From the middle of the arc to the direction of @spoke, either way round. */
static TrmExpr angle_from_middle(const Form *arc, TrmExprVec spoke) {
  TrmTape *t = arc->t;
  TrmExprVec turn = trm_unturn(t, spoke, arc->way);
  return trm_binary(t, TRM_OP_ATAN2, trm_add(t, trm_abs(t, turn.y), trm_number(t, TINY)), turn.x);
}

static Form form_of(const TrmGapSide *curve) {
  TrmTape *t = curve->terms.tape;
  Form form = {t, curve->klass->is_straight, curve->klass->is_closed, .centre = curve->terms.points[0],
               .radius = curve->terms.radius};
  if (form.is_closed)
    return form;
  memcpy(form.ends, ends_of(curve), sizeof form.ends);
  if (!form.is_straight) {
    form.radius = between(t, form.ends[0], form.centre);
    if ((form.is_closed = is_one_point(form.ends[0], form.ends[1])))
      return form;
  }
  TrmExprVec chord = trm_minus(t, form.ends[1], form.ends[0]);
  form.extent = trm_norm(t, chord);
  form.way = unit(t, chord, form.extent);
  if (!form.is_straight) {
    form.way = trm_quarter_turns(t, form.way, 3);
    form.extent = angle_from_middle(&form, trm_minus(t, form.ends[0], form.centre));
  }
  return form;
}

/* Along the segment from its start, and across it. */
static TrmExprVec local(const Form *segment, TrmExprVec point) {
  return trm_unturn(segment->t, trm_minus(segment->t, point, segment->ends[0]), segment->way);
}

/* These two give the way along the carrier from the nearer end, which is below zero on the curve. */
static TrmExpr past_segment(const Form *segment, TrmExpr along) {
  return most(segment->t, trm_neg(segment->t, along), trm_sub(segment->t, along, segment->extent));
}
static TrmExpr past_arc(const Form *arc, TrmExprVec spoke) {
  return trm_mul(arc->t, arc->radius, trm_sub(arc->t, angle_from_middle(arc, spoke), arc->extent));
}

static TrmExpr nearest(const Form *curve, TrmExprVec point) {
  TrmTape *t = curve->t;
  if (curve->is_straight) {
    TrmExprVec at = local(curve, point);
    return trm_norm(t, (TrmExprVec){excess(t, past_segment(curve, at.x)), at.y});
  }
  TrmExprVec spoke = trm_minus(t, point, curve->centre);
  TrmExpr radial = trm_abs(t, trm_sub(t, trm_norm(t, spoke), curve->radius));
  if (curve->is_closed)
    return radial;
  TrmExpr to_end = least(t, between(t, point, curve->ends[0]), between(t, point, curve->ends[1]));
  return least(t, to_end, trm_add(t, radial, excess(t, past_arc(curve, spoke))));
}

static TrmExpr farthest(const Form *curve, TrmExprVec point) {
  TrmTape *t = curve->t;
  if (curve->is_closed)
    return trm_add(t, between(t, point, curve->centre), curve->radius);
  TrmExpr to_end = most(t, between(t, point, curve->ends[0]), between(t, point, curve->ends[1]));
  if (curve->is_straight)
    return to_end;
  TrmExprVec spoke = trm_minus(t, curve->centre, point);
  TrmExpr across = trm_add(t, trm_norm(t, spoke), curve->radius);
  return most(t, to_end, trm_sub(t, across, excess(t, past_arc(curve, spoke))));
}

/* From the whole circle of @round. Where it is above zero it is the distance. */
static TrmExpr margin_from_circle(const Form *round, const Form *other) {
  TrmTape *t = round->t;
  TrmExpr outside = trm_sub(t, nearest(other, round->centre), round->radius);
  return most(t, outside, trm_sub(t, round->radius, farthest(other, round->centre)));
}

/* From the disc about the middle of @arc that has just that part of its circle. */
static TrmExpr margin_from_disc(const Form *arc, const Form *other) {
  TrmTape *t = arc->t;
  TrmExprVec middle = trm_plus(t, arc->centre, trm_times(t, arc->way, arc->radius));
  return trm_sub(t, nearest(other, middle), between(t, middle, arc->ends[0]));
}

/* How far @other is to one side of @segment, or past one end. */
static TrmExpr margin_beside(const Form *segment, const Form *other) {
  TrmTape *t = segment->t;
  TrmExprVec p = local(segment, other->ends[0]), q = local(segment, other->ends[1]);
  TrmExpr beside = most(t, least(t, p.y, q.y), trm_neg(t, most(t, p.y, q.y)));
  return most(t, beside, most(t, trm_sub(t, least(t, p.x, q.x), segment->extent), trm_neg(t, most(t, p.x, q.x))));
}

static TrmExpr half_chord(TrmTape *t, TrmExpr radius, TrmExpr depth) {
  return trm_root(t, excess(t, trm_mul(t, trm_sub(t, radius, depth), trm_add(t, radius, depth))));
}

static TrmExpr margin_of_segment_and_arc(const Form *segment, const Form *arc) {
  TrmTape *t = arc->t;
  TrmExprVec centre = local(segment, arc->centre);
  TrmExpr half = half_chord(t, arc->radius, centre.y), misses[2];
  for (int i = 0; i < 2; i++, half = trm_neg(t, half)) {
    TrmExprVec spoke = trm_turn(t, (TrmExprVec){half, trm_neg(t, centre.y)}, segment->way);
    misses[i] = most(t, past_segment(segment, trm_add(t, centre.x, half)), past_arc(arc, spoke));
  }
  TrmExpr plain = most(t, margin_from_circle(arc, segment), margin_from_disc(arc, segment));
  return most(t, plain, least(t, misses[0], misses[1]));
}

static TrmExpr margin_of_arcs(const Form *a, const Form *b) {
  TrmTape *t = a->t;
  TrmExprVec apart = trm_minus(t, b->centre, a->centre);
  TrmExpr base = trm_norm(t, apart), divisor = trm_add(t, base, trm_number(t, TINY));
  TrmExpr sum = trm_add(t, a->radius, b->radius), difference = trm_sub(t, a->radius, b->radius);
  TrmExpr depth = trm_mul(t, TRM_HALF, trm_add(t, base, trm_div(t, trm_mul(t, sum, difference), divisor)));
  TrmExpr half = half_chord(t, a->radius, depth), misses[2];
  TrmExprVec way = trm_over(t, apart, divisor);
  for (int i = 0; i < 2; i++, half = trm_neg(t, half)) {
    TrmExprVec spoke = trm_turn(t, (TrmExprVec){depth, half}, way);
    misses[i] = most(t, past_arc(a, spoke), past_arc(b, trm_minus(t, spoke, apart)));
  }
  TrmExpr unequal = trm_abs(t, difference), carriers = most(t, trm_sub(t, base, sum), trm_sub(t, unequal, base));
  TrmExpr exact = most(t, carriers, least(t, misses[0], misses[1]));
  /* Arcs of one circle meet anywhere, so for them only the disc counts. */
  return most(t, margin_from_disc(a, b), least(t, exact, trm_add(t, base, unequal)));
}

static TrmExpr margin_of_forms(const Form *a, const Form *b) {
  if (a->is_closed || b->is_closed)
    return a->is_closed ? margin_from_circle(a, b) : margin_from_circle(b, a);
  if (a->is_straight && b->is_straight)
    return most(a->t, margin_beside(a, b), margin_beside(b, a));
  if (a->is_straight || b->is_straight)
    return a->is_straight ? margin_of_segment_and_arc(a, b) : margin_of_segment_and_arc(b, a);
  return margin_of_arcs(a, b);
}

/* How a curve leaves one of its ends. */
typedef struct {
  TrmExprVec chord, way;
  TrmExpr length; /* of the chord */
} Departure;

static Departure depart(const TrmGapSide *curve, int end) {
  TrmTape *t = curve->terms.tape;
  const TrmExprVec *ends = ends_of(curve);
  Departure d = {trm_minus(t, ends[!end], ends[end])};
  d.length = trm_norm(t, d.chord);
  if (curve->klass->is_straight) {
    d.way = unit(t, d.chord, d.length);
    return d;
  }
  TrmExprVec centre = curve->terms.points[0];
  TrmExprVec spoke = end ? trm_minus(t, centre, ends[1]) : trm_minus(t, ends[0], centre);
  d.way = trm_left(t, unit(t, spoke, trm_norm(t, spoke)));
  return d;
}

/* Inversion about the shared end makes each curve a ray, from the image of its far end along its way. The rays meet
 * when the step between their starts lies between the one's way and the opposite of the other's. */
static TrmExpr margin_at_joint(TrmTape *t, Departure a, Departure b) {
  TrmExpr ratio = trm_div(t, a.length, b.length);
  TrmExprVec step = trm_minus(t, trm_times(t, b.chord, ratio), trm_over(t, a.chord, ratio));
  TrmExpr first = trm_cross(t, a.way, step), second = trm_cross(t, b.way, step),
          wedge = trm_mul(t, trm_cross(t, b.way, a.way), least(t, a.length, b.length));
  TrmExpr signs_differ =
      least(t, most(t, wedge, most(t, first, second)), trm_neg(t, least(t, wedge, least(t, first, second))));
  TrmExpr behind = least(t, trm_neg(t, trm_dot(t, step, a.way)), trm_dot(t, step, b.way));
  return most(t, signs_differ, behind);
}

TrmExpr trm_gap_margin(const TrmGapSide *a, const TrmGapSide *b) {
  TrmTape *t = a->terms.tape;
  int n_shared = 0, shared = 0;
  for (int ends = 0; ends < 4 && !a->klass->is_closed && !b->klass->is_closed; ends++)
    if (is_one_point(ends_of(a)[ends / 2], ends_of(b)[ends % 2])) {
      n_shared++;
      shared = ends;
    }
  if (!n_shared) {
    Form first = form_of(a), second = form_of(b);
    return margin_of_forms(&first, &second);
  }
  if (is_one_point(ends_of(a)[0], ends_of(a)[1]) || is_one_point(ends_of(b)[0], ends_of(b)[1]))
    return TRM_ZERO;
  Departure first = depart(a, shared / 2), second = depart(b, shared % 2);
  if (a->klass->is_straight && b->klass->is_straight) {
    TrmExprVec turn = trm_unturn(t, second.way, first.way);
    return trm_mul(t, most(t, trm_abs(t, turn.y), trm_neg(t, turn.x)), least(t, first.length, second.length));
  }
  /* With both ends shared the carriers have no third point in common, unless they are one. */
  return n_shared > 1 ? trm_mul(t, between(t, first.way, second.way), first.length) : margin_at_joint(t, first, second);
}

TrmExpr trm_gap_opening(const TrmGapSide *a, int end_of_a, const TrmGapSide *b, int end_of_b) {
  TrmTape *t = a->terms.tape;
  Departure first = depart(a, end_of_a), second = depart(b, end_of_b);
  return trm_mul(t, trm_neg(t, trm_dot(t, first.way, second.way)), least(t, first.length, second.length));
}

TrmExpr trm_gap_chord(const TrmGapSide *curve) {
  return between(curve->terms.tape, ends_of(curve)[0], ends_of(curve)[1]);
}

/* Heights along @way, of which the greatest is at least that of any place on the curve. Gives how many. */
static int list_heights(const TrmGapSide *curve, TrmVec way, TrmExpr heights[3]) {
  TrmTape *t = curve->terms.tape;
  TrmExprVec up = {trm_number(t, way.x), trm_number(t, way.y)}, centre = curve->terms.points[0];
  const TrmExprVec *ends = ends_of(curve);
  int count = 0;
  for (; count < 2 && !curve->klass->is_closed; count++)
    heights[count] = trm_dot(t, up, ends[count]);
  if (curve->klass->is_straight)
    return count;
  TrmExpr radius = count ? between(t, ends[0], centre) : curve->terms.radius;
  TrmExprVec spoke = trm_times(t, trm_over(t, up, trm_norm(t, up)), radius);
  heights[count] = trm_dot(t, up, trm_plus(t, centre, spoke));
  if (!count)
    return 1;
  /* The top of the circle is not on the arc if it is to the left of the chord. */
  TrmExpr leftness = trm_cross(t, trm_minus(t, ends[1], ends[0]), trm_plus(t, trm_minus(t, centre, ends[0]), spoke));
  heights[2] = trm_sub(t, heights[2], trm_div(t, excess(t, leftness), trm_number(t, TINY)));
  return 3;
}

TrmExpr trm_gap_lead(const TrmGapSide *a, const TrmGapSide *b, TrmVec way) {
  TrmTape *t = a->terms.tape;
  TrmExpr heights[3], depths[3], deepest = TRM_NONE;
  int n_heights = list_heights(a, way, heights), n_depths = list_heights(b, trm_vec_scale(way, -1), depths);
  for (int i = 0; i < n_heights * n_depths; i++) {
    TrmExpr overlap = trm_add(t, heights[i / n_depths], depths[i % n_depths]);
    deepest = i ? most(t, deepest, overlap) : overlap;
  }
  return trm_neg(t, deepest);
}

static double height_of(const TrmCurve *curve, TrmVec way) {
  double height = fmax(trm_vec_dot(way, curve->ends[0]), trm_vec_dot(way, curve->ends[1]));
  TrmVec top = trm_vec_along(curve->centre, way, curve->radius), chord = trm_vec_sub(curve->ends[1], curve->ends[0]);
  bool has_top = curve->klass->has_centre && trm_vec_cross(chord, trm_vec_sub(top, curve->ends[0])) <= 0;
  return has_top ? trm_vec_dot(way, top) : height;
}

/* Parts mostly grow along their own edges, so a direction of those stays good the longest. */
TrmVec trm_gap_choose_way(const TrmCurve *a, const TrmCurve *b) {
  const TrmVec ways[] = {{1, 0},
                         trm_curve_heading(a, a->ends[0]),
                         trm_curve_heading(a, a->ends[1]),
                         trm_curve_heading(b, b->ends[0]),
                         trm_curve_heading(b, b->ends[1])};
  TrmVec best = ways[0];
  double lead = -INFINITY;
  for (gsize i = 0; i < G_N_ELEMENTS(ways); i++) {
    TrmVec way = ways[i];
    for (int quarter = 0; quarter < 4; quarter++, way = trm_vec_left(way)) {
      double gap = -height_of(a, way) - height_of(b, trm_vec_scale(way, -1));
      best = gap > lead ? way : best;
      lead = fmax(lead, gap);
    }
  }
  return best;
}

static TrmExpr bridge_segment_and_arc(const Form *segment, const Form *arc) {
  TrmTape *t = arc->t;
  TrmExprVec centre = local(segment, arc->centre);
  TrmExprVec spoke = trm_times(t, trm_left(t, segment->way), trm_neg(t, centre.y));
  TrmExpr detour = trm_add(t, excess(t, past_segment(segment, centre.x)), excess(t, past_arc(arc, spoke)));
  return trm_add(t, detour, trm_abs(t, trm_sub(t, trm_abs(t, centre.y), arc->radius)));
}

static TrmExpr bridge_arcs(const Form *a, const Form *b) {
  TrmTape *t = a->t;
  TrmExprVec apart = trm_minus(t, b->centre, a->centre), back = opposite(t, apart);
  TrmExpr base = trm_norm(t, apart), difference = trm_sub(t, a->radius, b->radius);
  TrmExpr a_forth = excess(t, past_arc(a, apart)), b_back = excess(t, past_arc(b, back));
  const TrmExpr spans[] = {trm_sub(t, base, trm_add(t, a->radius, b->radius)), trm_sub(t, base, difference),
                           trm_add(t, base, difference)},
                detours[] = {trm_add(t, a_forth, b_back), trm_add(t, a_forth, excess(t, past_arc(b, apart))),
                             trm_add(t, excess(t, past_arc(a, back)), b_back)};
  TrmExpr shortest = TRM_NONE;
  for (int i = 0; i < 3; i++) {
    TrmExpr way = trm_add(t, trm_abs(t, spans[i]), detours[i]);
    shortest = i ? least(t, shortest, way) : way;
  }
  return shortest;
}

/* Curves that do not cross are nearest at an end, or across a bridge that is square to both. */
static TrmExpr shortest_way(const Form *a, const Form *b) {
  TrmTape *t = a->t;
  TrmExpr from_a = least(t, nearest(b, a->ends[0]), nearest(b, a->ends[1])),
          from_end = least(t, from_a, least(t, nearest(a, b->ends[0]), nearest(a, b->ends[1])));
  if (a->is_straight && b->is_straight)
    return from_end;
  return least(t, from_end,
               a->is_straight   ? bridge_segment_and_arc(a, b)
               : b->is_straight ? bridge_segment_and_arc(b, a)
                                : bridge_arcs(a, b));
}

TrmExpr trm_gap_clearance(const TrmGapSide *a, const TrmGapSide *b) {
  TrmTape *t = a->terms.tape;
  if (!a->klass && !b->klass)
    return between(t, a->terms.points[0], b->terms.points[0]);
  Form first = form_of(a->klass ? a : b);
  if (!a->klass || !b->klass)
    return nearest(&first, (a->klass ? b : a)->terms.points[0]);
  Form second = form_of(b);
  TrmExpr margin = excess(t, margin_of_forms(&first, &second));
  if (first.is_closed || second.is_closed)
    return margin;
  return least(t, shortest_way(&first, &second), trm_mul(t, margin, trm_number(t, STEEP)));
}
