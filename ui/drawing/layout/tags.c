/* Tags: names, glyphs and the lengths of rods, which stand just beside a point or a curve.
 *
 * A tag is at `anchor`, or a `fraction` of the way along its curve. Its edge is `gap` sheet units from there, at an
 * angle of `shift` radians from the x axis, or from the left of the curve. */
#include "drawing/layout/form.h"

enum { NEAR = 7, FAR = 19, N_TURNS = 8, N_ALONG = 10 };

static bool is_on_curve(const TrmFrame *frame) {
  return frame->curve.klass != NULL;
}

static void read_tag(TrmFrame *frame) {
  frame->anchor = frame->points[0];
  frame->length = INFINITY;
  if (frame->subject->curve == TRM_NONE)
    return;
  frame->curve = trm_figure_curve(frame->figure, frame->subject->curve);
  frame->anchor = trm_curve_point(&frame->curve, 0.5);
  frame->heading = trm_curve_heading(&frame->curve, frame->anchor);
  frame->length = trm_curve_length(&frame->curve);
}

static TrmCandidate tag_candidate(const TrmFrame *frame, int index) {
  static const double turns[N_TURNS] = {0, M_PI, 0.8, -0.8, 2.3, -2.3, M_PI_2, -M_PI_2};
  static const double fractions[N_ALONG / 2] = {0.5, 0.35, 0.65, 0.2, 0.8};
  TrmVec outward = trm_vec_sub(frame->anchor, trm_rect_centre(frame->around));
  TrmCandidate candidate = {{0.5, NEAR}, 0.05 * index, 0.05 * index};
  if (!is_on_curve(frame)) {
    /* To the nearest sixteenth of a turn, so that a point at the very centre has a definite one. */
    double preferred =
        M_PI / 8 * round(trm_vec_angle(trm_vec_along(outward, (TrmVec){1, 1}, frame->unit)) / (M_PI / 8));
    candidate.placement.shift = preferred + turns[index % N_TURNS] + (index / N_TURNS == 2 ? M_PI / 8 : 0);
    candidate.placement.gap = index < N_TURNS ? NEAR : FAR;
    return candidate;
  }
  /* Glyphs go inside, and leave the outside to dimensions. A rod's length is one. */
  bool is_left = (trm_vec_cross(frame->heading, outward) > 0) == (frame->subject->form == &trm_rod_form);
  int later = index - N_ALONG + 2;
  candidate.placement.shift = (is_left ? 0 : M_PI) + turns[index < N_ALONG ? index % 2 : later % N_TURNS];
  candidate.placement.fraction = index < N_ALONG ? fractions[index / 2] : 0.5;
  candidate.placement.gap = later < N_TURNS ? NEAR : FAR;
  return candidate;
}

static TrmVec locate_tag(const TrmFrame *frame, TrmPlacement placement, TrmVec *nudge) {
  TrmVec place = frame->anchor, heading = trm_vec_polar(placement.shift);
  if (is_on_curve(frame)) {
    place = trm_curve_point(&frame->curve, placement.fraction);
    heading = trm_vec_turn(trm_vec_left(trm_curve_heading(&frame->curve, place)), heading);
  }
  *nudge = trm_vec_scale(heading, placement.gap + trm_frame_half_along(frame, heading) / frame->unit);
  return place;
}

static void draw_tag(const TrmFrame *frame, TrmVec place, TrmParts *parts) {
  parts->subject = frame->anchor;
  parts->extent = frame->length;
}

static void draw_rod(const TrmFrame *frame, TrmVec place, TrmParts *parts) {
  draw_tag(frame, place, parts);
  parts->dimension =
      (TrmDrawnDimension){TRM_DIMENSION_LINEAR, {frame->curve.ends[0], frame->curve.ends[1]}, frame->heading};
}

static void draw_area(const TrmFrame *frame, TrmVec place, TrmParts *parts) {
  const TrmItem *item = trm_item(trm_figure_sketch(frame->figure), frame->item);
  TrmVec centre = trm_item_place(item), axis = {item->radius.value, 0}, end = trm_vec_add(centre, axis);
  draw_tag(frame, place, parts);
  parts->strokes[parts->n_strokes++] =
      (TrmStroke){TRM_STROKE_AREA, {TRM_PIECE_ARC, {end, end}, centre, axis, trm_vec_left(axis), 0, 2 * M_PI}};
}

/* The place on @curve that is nearest to @other: the best of a few, and then of ever closer neighbours. */
static TrmVec nearest_approach(const TrmCurve *curve, const TrmCurve *other) {
  enum { SAMPLES = 12, HALVINGS = 10 };
  double best = 0, least = INFINITY, step = 1.0 / SAMPLES;
  for (int round = 0; round <= HALVINGS; round++, step /= 2) {
    double around = best;
    for (int i = 0; i <= (round ? 1 : SAMPLES); i++) {
      double parameter = round ? around + (i ? step : -step) : i * step;
      parameter = curve->klass->is_closed ? parameter : CLAMP(parameter, 0, 1);
      double distance = trm_curve_distance(other, trm_curve_point(curve, parameter));
      best = distance < least ? parameter : best;
      least = MIN(distance, least);
    }
  }
  return trm_curve_point(curve, best);
}

static void read_contact(TrmFrame *frame) {
  TrmCurve first = trm_figure_curve(frame->figure, frame->subject->items[0]),
           second = trm_figure_curve(frame->figure, frame->subject->items[1]);
  frame->anchor = nearest_approach(&second, &first);
  frame->length = fmin(trm_curve_length(&first), trm_curve_length(&second));
}

enum { N_CANDIDATES = 3 * N_TURNS };

const TrmForm trm_tag_form = {read_tag, N_CANDIDATES, tag_candidate, locate_tag, draw_tag};
const TrmForm trm_rod_form = {read_tag, N_CANDIDATES, tag_candidate, locate_tag, draw_rod};
const TrmForm trm_area_form = {read_tag, N_CANDIDATES, tag_candidate, locate_tag, draw_area};
const TrmForm trm_contact_form = {read_contact, N_CANDIDATES, tag_candidate, locate_tag, draw_tag};
