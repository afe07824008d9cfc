/* Dimensions as a drafter draws them. Sizes that are not named are in sheet units. */
#include "drawing/layout/form.h"

#include "model/dimension.h"
#include "model/edges.h"

/* Of a candidate. A label among the geometry is worse than one a few tiers further out. */
#define COST_OF_TIER 0.6
#define COST_OF_INSIDE 3.0

static void add_segment(TrmParts *parts, TrmStrokeRole role, TrmVec from, TrmVec to) {
  parts->strokes[parts->n_strokes++] = (TrmStroke){role, {TRM_PIECE_SEGMENT, {from, to}}};
}

/* It starts @gap from the geometry, and runs a little past the dimension line. */
static void add_extension(TrmParts *parts, TrmVec foot, TrmVec head, double gap) {
  enum { OVERSHOOT = 4 };
  TrmVec heading = trm_vec_unit(trm_vec_sub(head, foot));
  parts->strokes[parts->n_strokes++] = (TrmStroke){TRM_STROKE_EXTENSION,
                                                   {TRM_PIECE_SEGMENT, {foot, head}},
                                                   {trm_vec_scale(heading, gap), trm_vec_scale(heading, OVERSHOOT)}};
}

static void add_arrowhead(TrmParts *parts, TrmVec tip, TrmVec heading, double room) {
  parts->arrowheads[parts->n_arrowheads++] = (TrmArrowhead){tip, heading, room};
}

/* Linear dimensions run `length` from `origin` along `heading`, to the level of `anchor`, which is on `curve` if that
 * is set. The label is a `fraction` of the way and `shift` further, and `gap` to the left of both ends, or to the right
 * if that is negative. */

static void read_linear(TrmFrame *frame) {
  TrmLook look = frame->subject->look;
  frame->origin = frame->points[0];
  frame->anchor = frame->points[1];
  if (look == TRM_LOOK_OFFSET) {
    frame->curve = trm_curve_line(frame->points[1], frame->points[2]);
    frame->anchor = trm_curve_nearest(&frame->curve, frame->points[0]);
  }
  frame->heading = look == TRM_LOOK_OFFSET   ? trm_vec_left(trm_curve_heading(&frame->curve, frame->anchor))
                   : look == TRM_LOOK_LENGTH ? trm_vec_unit(trm_vec_sub(frame->anchor, frame->points[0]))
                                             : (TrmVec){look == TRM_LOOK_DX, look == TRM_LOOK_DY};
  frame->length = trm_vec_dot(trm_vec_sub(frame->anchor, frame->points[0]), frame->heading);
}

static TrmVec locate_linear(const TrmFrame *frame, TrmPlacement placement, TrmVec *nudge) {
  TrmVec out = trm_vec_scale(trm_vec_left(frame->heading), copysign(1, placement.gap));
  double outermost = MAX(trm_vec_dot(trm_vec_sub(frame->anchor, frame->origin), out), 0);
  return trm_vec_along(trm_vec_along(frame->origin, out, outermost + fabs(placement.gap)), frame->heading,
                       placement.fraction * frame->length + placement.shift);
}

enum { LINEAR_TIERS = 24, LINEAR_SLOTS = 5 };

static TrmCandidate linear_candidate(const TrmFrame *frame, int index) {
  enum { FIRST_TIER = 27, TIER = 22, ARROWHEAD_ROOM = 11 };
  static const struct {
    double fraction, beyond, cost;
  } slots[LINEAR_SLOTS] = {{0.5, 0, 0}, {0.3, 0, 0.7}, {0.7, 0, 0.7}, {1, 1, 1.5}, {0, -1, 1.5}};
  int slot = index % LINEAR_SLOTS, is_inward = index / LINEAR_SLOTS % 2, tier = index / LINEAR_SLOTS / 2;
  TrmVec left = trm_vec_left(frame->heading), middle = trm_vec_mix(frame->origin, frame->anchor, 0.5);
  bool is_left = (trm_vec_dot(left, trm_vec_sub(middle, trm_rect_centre(frame->around))) >= 0) != is_inward;
  double gap = (FIRST_TIER + TIER * tier) * frame->unit, fraction = slots[slot].fraction;
  double room = trm_frame_half_along(frame, frame->heading) + ARROWHEAD_ROOM * frame->unit;
  TrmCandidate candidate = {{fraction, is_left ? gap : -gap, slots[slot].beyond * copysign(room, frame->length)},
                            INFINITY,
                            COST_OF_TIER * tier};
  if (!slots[slot].beyond && MIN(fraction, 1 - fraction) * fabs(frame->length) < room)
    return candidate;
  bool is_inside = trm_rect_holds(trm_rect_grown(frame->around, 12 * frame->unit),
                                  locate_linear(frame, (TrmPlacement){0.5, candidate.placement.gap}, NULL));
  candidate.cost = candidate.floor + slots[slot].cost + is_inward + (is_inside ? COST_OF_INSIDE : 0);
  return candidate;
}

static void draw_linear(const TrmFrame *frame, TrmVec place, TrmParts *parts) {
  enum { GAP = 6 };
  TrmVec start = frame->origin, heading = trm_vec_scale(frame->heading, copysign(1, frame->length));
  TrmVec end = frame->curve.klass ? trm_curve_nearest(&frame->curve, place) : frame->anchor;
  double along = trm_vec_dot(trm_vec_sub(place, start), heading), length = fabs(frame->length);
  TrmVec from = trm_vec_along(place, heading, -along), to = trm_vec_along(from, heading, length);
  add_extension(parts, start, from, GAP);
  add_extension(parts, end, to, GAP);
  add_segment(parts, TRM_STROKE_DIMENSION, along < 0 ? place : from, along > length ? place : to);
  add_arrowhead(parts, from, trm_vec_scale(heading, -1), length);
  add_arrowhead(parts, to, heading, length);
  parts->subject = trm_vec_along(start, heading, length / 2);
  parts->extent = length;
  parts->dimension = (TrmDrawnDimension){TRM_DIMENSION_LINEAR, {start, end}, heading};
}

const TrmForm trm_linear_form = {read_linear, (2 * LINEAR_TIERS * LINEAR_SLOTS), linear_candidate, locate_linear,
                                 draw_linear};

/* A gap is a linear dimension between the edges of its sides. */

/* Places that are nearer show no direction. */
#define TOUCHING 1e-3

static void read_edges(TrmFrame *frame, const TrmCurve curves[2]) {
  TrmEdgeGap gap = trm_edge_gap(trm_item(trm_figure_sketch(frame->figure), frame->item), curves);
  frame->origin = trm_vec_along(gap.from, gap.heading, gap.length);
  frame->anchor = gap.from;
  frame->heading = trm_vec_scale(gap.heading, -1);
  frame->length = gap.length;
  if (!curves[0].klass->is_straight)
    return;
  frame->curve = curves[0];
  frame->anchor = trm_curve_nearest(&frame->curve, gap.from);
}

static void read_clearance(TrmFrame *frame, const TrmCurve curves[2]) {
  const TrmCurve *a = curves[0].klass ? &curves[0] : NULL, *b = curves[1].klass ? &curves[1] : NULL;
  TrmVec places[2];
  for (int k = 0; k < 2; k++)
    places[k] = trm_figure_point(frame->figure, frame->subject->sides[k]);
  frame->length = trm_clearance_places(a, b, places);
  frame->origin = places[0];
  frame->anchor = places[1];
  frame->heading = frame->length > TOUCHING * frame->unit || !(a || b)
                       ? trm_vec_unit(trm_vec_sub(places[1], places[0]))
                       : trm_vec_left(trm_curve_heading(a ? a : b, places[0]));
}

static void read_gap(TrmFrame *frame) {
  TrmCurve curves[2] = {{0}};
  for (int k = 0; k < 2; k++)
    if (trm_kind_is_curve(trm_item(trm_figure_sketch(frame->figure), frame->subject->sides[k])->kind))
      curves[k] = trm_figure_curve(frame->figure, frame->subject->sides[k]);
  (frame->subject->look == TRM_LOOK_EDGES ? read_edges : read_clearance)(frame, curves);
}

/* Straight across the gap is best, where that is free. */
static TrmCandidate gap_candidate(const TrmFrame *frame, int index) {
  if (index >= LINEAR_SLOTS) {
    TrmCandidate beside = linear_candidate(frame, index - LINEAR_SLOTS);
    return (TrmCandidate){beside.placement, beside.cost + COST_OF_TIER, beside.floor + COST_OF_TIER};
  }
  TrmCandidate across = linear_candidate(frame, index);
  across.placement.gap = 0;
  if (isfinite(across.cost))
    across.cost = across.placement.shift ? COST_OF_INSIDE : fabs(across.placement.fraction - 0.5);
  return across;
}

/* The wall of a ring is as thick all round, so it is measured where its label was put. */
static void draw_gap(const TrmFrame *frame, TrmVec place, TrmParts *parts) {
  TrmFrame turned = *frame;
  TrmVec centre = frame->points[0];
  if (frame->is_by_hand && frame->subject->look == TRM_LOOK_EDGES && !frame->curve.klass &&
      trm_vec_distance(centre, frame->points[1]) < TOUCHING * frame->unit) {
    TrmVec turn =
        trm_vec_polar(trm_vec_angle(trm_vec_sub(place, centre)) - trm_vec_angle(trm_vec_sub(frame->anchor, centre)));
    turned.origin = trm_vec_add(centre, trm_vec_turn(trm_vec_sub(frame->origin, centre), turn));
    turned.anchor = trm_vec_add(centre, trm_vec_turn(trm_vec_sub(frame->anchor, centre), turn));
    turned.heading = trm_vec_turn(frame->heading, turn);
  }
  draw_linear(&turned, place, parts);
}

const TrmForm trm_gap_form = {read_gap, (2 * LINEAR_TIERS + 1) * LINEAR_SLOTS, gap_candidate, locate_linear, draw_gap};

/* Angles turn about `anchor`, from `start` by `sweep`, which may be negative. The label is `gap` from there, a
 * `fraction` of the way round and `shift` radians further. */

static void read_angular(TrmFrame *frame) {
  /* In lengths of the first line. Lines that meet further off are measured at the start of the second. */
  const double farthest_vertex = frame->is_by_hand ? 1000 : 5;
  const TrmVec *at = frame->points;
  TrmVec first = trm_vec_sub(at[1], at[0]), second = first;
  frame->anchor = at[0];
  if (frame->subject->n_items == 2) {
    first = (TrmVec){1, 0};
  } else if (frame->subject->n_items == 3) {
    frame->anchor = at[1];
    first = trm_vec_sub(at[0], at[1]);
    second = trm_vec_sub(at[2], at[1]);
  } else {
    second = trm_vec_sub(at[3], at[2]);
    double meeting = trm_vec_cross(trm_vec_sub(at[2], at[0]), second) / trm_vec_cross(first, second);
    frame->anchor = fabs(meeting) < farthest_vertex ? trm_vec_along(at[0], first, meeting) : at[2];
  }
  frame->length = trm_vec_length(second);
  frame->start = trm_vec_angle(first);
  /* Of the two ways round, the one nearer to the value. */
  double stated = isfinite(frame->value) ? fmod(frame->value, 360) * TRM_DEGREE : 0;
  frame->sweep = stated + remainder(trm_vec_angle(second) - frame->start - stated, 2 * M_PI);
}

static TrmVec locate_angular(const TrmFrame *frame, TrmPlacement placement, TrmVec *nudge) {
  double angle = frame->start + placement.fraction * frame->sweep + placement.shift;
  return trm_vec_along(frame->anchor, trm_vec_polar(angle), placement.gap);
}

/* Between two lines, the angle and its opposite are equal. This says whether the lines lie along the opposite. */
static bool suits_opposite(const TrmFrame *frame) {
  if (frame->subject->n_items < 4)
    return false;
  TrmVec lines = {0, 0};
  for (int i = 0; i < 4; i++)
    lines = trm_vec_add(lines, trm_vec_sub(frame->points[i], frame->anchor));
  return fabs(frame->sweep) < M_PI && trm_vec_dot(lines, trm_vec_polar(frame->start + frame->sweep / 2)) < 0;
}

enum { ANGULAR_TIERS = 20, ANGULAR_SLOTS = 5 };

static TrmCandidate angular_candidate(const TrmFrame *frame, int index) {
  enum { FIRST_TIER = 34, TIER = 14, CLEARANCE = 8 };
  static const struct {
    double fraction, beyond, cost;
  } slots[ANGULAR_SLOTS] = {{0.5, 0, 0}, {0.25, 0, 0.7}, {0.75, 0, 0.7}, {1, 1, 3.5}, {0, -1, 3.5}};
  int slot = index % ANGULAR_SLOTS, tier = index / ANGULAR_SLOTS;
  TrmVec heading = trm_vec_polar(frame->start + slots[slot].fraction * frame->sweep);
  double gap = (FIRST_TIER + TIER * tier) * frame->unit + trm_frame_half_along(frame, heading);
  double past_leg = atan2(trm_frame_half_along(frame, trm_vec_left(heading)) + CLEARANCE * frame->unit, gap);
  double shift = slots[slot].beyond * copysign(past_leg, frame->sweep) + (suits_opposite(frame) ? M_PI : 0);
  double floor = COST_OF_TIER / 2 * tier;
  return (TrmCandidate){{slots[slot].fraction, gap, shift}, floor + slots[slot].cost, floor};
}

static void draw_angular(const TrmFrame *frame, TrmVec place, TrmParts *parts) {
  enum { LEAST_RADIUS = 12, CLEARANCE = 2 };
  TrmVec vertex = frame->anchor, toward = trm_vec_unit(trm_vec_sub(place, vertex));
  double sweep = fabs(frame->sweep), start = frame->start + MIN(frame->sweep, 0);
  if (frame->subject->n_items == 4 && sweep < M_PI && trm_vec_dot(trm_vec_polar(start + sweep / 2), toward) < 0)
    start += M_PI;
  double distance = trm_vec_distance(place, vertex);
  double radius = fmax(distance - trm_frame_half_along(frame, toward) - CLEARANCE * frame->unit,
                       fmin(LEAST_RADIUS * frame->unit, distance));
  /* The arc runs on to a label that is outside the angle. */
  double turn = sweep / 2 + remainder(trm_vec_angle(toward) - start - sweep / 2, 2 * M_PI);
  TrmPiece arc = {TRM_PIECE_ARC, .centre = vertex,     {radius, 0},
                  {0, radius},   start + MIN(turn, 0), MAX(sweep, turn) - MIN(turn, 0)};
  parts->dimension = (TrmDrawnDimension){TRM_DIMENSION_ANGULAR, {[2] = vertex}, trm_vec_polar(start + sweep / 2)};
  for (int end = 0; end < 2; end++) {
    TrmVec leg = trm_vec_polar(start + end * sweep), tip = trm_vec_along(vertex, leg, radius);
    arc.ends[end] = trm_piece_at_angle(&arc, arc.start + end * arc.sweep);
    add_extension(parts, vertex, tip, 0);
    add_arrowhead(parts, tip, trm_vec_scale(trm_vec_left(leg), end ? 1 : -1), sweep * radius);
    parts->dimension.points[end] = trm_vec_along(vertex, leg, fmin(frame->length, radius));
  }
  parts->strokes[parts->n_strokes++] = (TrmStroke){TRM_STROKE_DIMENSION, arc};
  /* The text hides this until one zooms in. */
  add_segment(parts, TRM_STROKE_LEADER, trm_vec_along(vertex, toward, radius), place);
  parts->subject = vertex;
  parts->extent = frame->length;
}

const TrmForm trm_angular_form = {read_angular, (ANGULAR_TIERS * ANGULAR_SLOTS), angular_candidate, locate_angular,
                                  draw_angular};

/* A radius, a diameter or the length of an arc points at its curve. The label is `gap` outward from the place that is
 * a `fraction` of the way along. */

static void read_radial(TrmFrame *frame) {
  frame->curve = trm_figure_curve(frame->figure, frame->subject->curve);
}

static TrmVec rim_at(const TrmFrame *frame, double fraction, TrmVec *outward) {
  TrmVec rim = trm_curve_radius_end(&frame->curve, trm_curve_point(&frame->curve, fraction));
  *outward = trm_vec_unit(trm_vec_sub(rim, frame->curve.centre));
  return rim;
}

static TrmVec locate_radial(const TrmFrame *frame, TrmPlacement placement, TrmVec *nudge) {
  TrmVec outward, rim = rim_at(frame, placement.fraction, &outward);
  return trm_vec_along(rim, outward, placement.gap);
}

enum { RADIAL_TIERS = 16, RADIAL_SLOTS = 12 };

static TrmCandidate radial_candidate(const TrmFrame *frame, int index) {
  enum { FIRST_TIER = 22, TIER = 20 };
  /* In 24ths. Round a closed curve the leaders are slanted, so that they are not taken for extension lines. */
  static const int fractions[2][RADIAL_SLOTS] = {{12, 9, 15, 6, 18, 3, 21, 10, 14, 1, 23, 7},
                                                 {3, 9, 15, 21, 1, 5, 7, 11, 13, 17, 19, 23}};
  int slot = index % RADIAL_SLOTS, is_inward = index / RADIAL_SLOTS % 2, tier = index / RADIAL_SLOTS / 2;
  double fraction = fractions[frame->curve.klass->is_closed][slot] / 24.0;
  TrmVec outward;
  rim_at(frame, fraction, &outward);
  double gap = (FIRST_TIER + TIER * tier) * frame->unit + trm_frame_half_along(frame, outward);
  double floor = COST_OF_TIER * tier;
  if (is_inward)
    return (TrmCandidate){{fraction, -gap}, gap < 0.8 * frame->curve.radius ? floor + 1.5 : INFINITY, floor};
  return (TrmCandidate){{fraction, gap}, floor + 0.04 * slot, floor};
}

static void draw_radial(const TrmFrame *frame, TrmVec place, TrmParts *parts) {
  TrmLook look = frame->subject->look;
  TrmVec rim = trm_curve_radius_end(&frame->curve, place), centre = frame->curve.centre;
  add_segment(parts, TRM_STROKE_LEADER, rim, place);
  add_arrowhead(parts, rim, trm_vec_unit(trm_vec_sub(rim, place)), INFINITY);
  parts->subject = rim;
  parts->extent = 2 * frame->curve.radius;
  if (look == TRM_LOOK_RADIUS)
    parts->dimension = (TrmDrawnDimension){TRM_DIMENSION_RADIUS, {centre, rim}};
  else if (look == TRM_LOOK_DIAMETER)
    parts->dimension = (TrmDrawnDimension){TRM_DIMENSION_DIAMETER, {trm_vec_mix(rim, centre, 2), rim}};
}

const TrmForm trm_radial_form = {read_radial, (2 * RADIAL_TIERS * RADIAL_SLOTS), radial_candidate, locate_radial,
                                 draw_radial};
