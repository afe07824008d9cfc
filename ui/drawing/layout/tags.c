/* Tags: names, glyphs and the lengths of rods, which stand just beside a point or a curve.
 *
 * A tag is at `anchor`, or a `fraction` of the way along its curve. Its edge is `gap` sheet units from there, at an
 * angle of `shift` radians from the x axis, or from the left of the curve. */
#include "drawing/layout/form.h"

#include "drawing/predicates.h"
#include "geometry/nearest.h"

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

static void read_contact(TrmFrame *frame) {
  TrmCurve first = trm_figure_curve(frame->figure, frame->subject->items[0]),
           second = trm_figure_curve(frame->figure, frame->subject->items[1]);
  TrmVec nearest[2];
  trm_curves_nearest(&first, &second, nearest);
  frame->anchor = trm_vec_mix(nearest[0], nearest[1], 0.5);
  frame->length = fmin(trm_curve_length(&first), trm_curve_length(&second));
}

/* The wanted side is on the left. */
static void read_side(TrmFrame *frame) {
  frame->curve = trm_curve_line(frame->points[0], frame->points[1]);
  frame->anchor = trm_curve_point(&frame->curve, 0.5);
  frame->length = INFINITY;
}

/* Past the shading, and never on the other side. */
static TrmCandidate side_candidate(const TrmFrame *frame, int index) {
  enum { PAST_SHADING = 18, FURTHER = 15, LONG_LINE = 100 };
  static const double fractions[N_TURNS] = {0.5, 0.38, 0.62, 0.25, 0.75, 0.12, 0.88, 1};
  int row = index / N_TURNS;
  /* Far from a short line, it would seem to be of another. */
  double share = MIN(trm_curve_length(&frame->curve) / frame->unit / LONG_LINE, 1);
  return (TrmCandidate){
      {fractions[index % N_TURNS], MAX(share * (PAST_SHADING + FURTHER * row), NEAR)}, 0.05 * index, 0.05 * index};
}

static void read_disc(TrmFrame *frame) {
  const TrmItem *item = trm_item(trm_figure_sketch(frame->figure), frame->item);
  frame->anchor = trm_item_place(item);
  frame->curve = trm_curve_circle(frame->anchor, item->radius.value);
  frame->length = INFINITY;
}

/* Outside the rim, and above it if there is room. */
static TrmCandidate disc_candidate(const TrmFrame *frame, int index) {
  static const double fractions[N_TURNS] = {0.25, 0.75, 0, 0.5, 0.125, 0.375, 0.625, 0.875};
  int row = index / N_TURNS;
  return (TrmCandidate){
      {fractions[index % N_TURNS], 0.5 * NEAR + (FAR - NEAR) * row, M_PI}, 0.05 * index, 0.05 * index};
}

enum { N_CANDIDATES = 3 * N_TURNS };

const TrmForm trm_tag_form = {read_tag, N_CANDIDATES, tag_candidate, locate_tag, draw_tag};
const TrmForm trm_rod_form = {read_tag, N_CANDIDATES, tag_candidate, locate_tag, draw_rod};
const TrmForm trm_contact_form = {read_contact, N_CANDIDATES, tag_candidate, locate_tag, draw_tag};

TrmSubject trm_predicate_subject(const TrmItem *predicate, TrmSubject otherwise) {
  static const TrmForm side = {read_side, N_CANDIDATES, side_candidate, locate_tag, draw_tag};
  static const TrmForm disc = {read_disc, N_CANDIDATES, disc_candidate, locate_tag, draw_tag};
  if (trm_kind_is(predicate->kind, "side"))
    return (TrmSubject){&side, .items = {trm_side_end(predicate, 0), trm_side_end(predicate, 1)}, 2, TRM_NONE};
  if (trm_kind_is(predicate->kind, "near"))
    return (TrmSubject){&disc, .items = {predicate->of[0]}, 1, TRM_NONE};
  if (trm_kind_is(predicate->kind, "apart"))
    return (TrmSubject){&trm_contact_form, .items = {predicate->of[0], predicate->of[1]}, 2, TRM_NONE};
  return otherwise;
}
