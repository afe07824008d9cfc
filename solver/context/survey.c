#include "context/survey.h"

#include "geometry/box-tree.h"
#include "geometry/contact.h"
#include "geometry/gap.h"
#include "model/gauge.h"

/* Lines that all cross have as many meetings as pairs, and nobody reads past these. */
enum { MOST_MEETINGS = 20000 };
enum { WORK_OF_A_PAIR = 5000, WORK_OF_A_RAY = 100 };
/* A parameter at which nothing is likely to touch a curve, as things do at its ends, middle and quarters. */
#define PLAIN_PLACE 0.382

typedef struct {
  const TrmProfile *profile;
  TrmSurvey *survey;
  TrmCurve *curves;       /* by position in the profile */
  TrmBox *boxes;          /* likewise */
  bool *is_crossed;       /* by contour */
  TrmBoxTree *loop_trees; /* by contour, of its curves; each is made when something lies in its box */
  double slack;
  TrmPacer pacer;
} Surveyor;

static double slack_of(const TrmFigure *figure) {
  return TRM_RESOLUTION * trm_figure_size(figure);
}

static void look_at_pair(Surveyor *s, TrmGauge *gauge, TrmPair pair) {
  double margin = trm_gauge_reference_margin(gauge, pair);
  if (margin > s->slack)
    return;
  const TrmProfileCurve *a = &s->profile->curves.at[pair.a], *b = &s->profile->curves.at[pair.b];
  TrmMeeting meeting = {{MIN(a->item, b->item), MAX(a->item, b->item)}, .first_place = s->survey->places.n};
  if (margin < -s->slack)
    trm_curves_meet_between_ends(&s->curves[pair.a], &s->curves[pair.b], s->slack, &s->survey->places);
  meeting.n_places = s->survey->places.n - meeting.first_place;
  meeting.crosses = meeting.n_places > 0;
  if (meeting.crosses && a->contour != b->contour)
    s->is_crossed[a->contour] = s->is_crossed[b->contour] = true;
  trm_push(&s->survey->meetings, meeting);
}

static bool find_meetings(Surveyor *s, const TrmShape *shape) {
  g_autoptr(TrmGauge) gauge = trm_gauge_new(shape);
  for (int curve = 0; curve < s->profile->curves.n; curve++) {
    const TrmInts *near = trm_gauge_list_near(gauge, curve);
    TRM_EACH (other, near) {
      /* With no formula, one curve is searched along the other. */
      bool is_quick = trm_gap_has_formula(s->curves[curve].klass) && trm_gap_has_formula(s->curves[*other].klass);
      if (trm_pacer_stopped(&s->pacer, is_quick ? WORK_OF_A_PAIR : TRM_PACER_INTERVAL) ||
          s->survey->meetings.n == MOST_MEETINGS)
        return false;
      if (*other < curve)
        look_at_pair(s, gauge, (TrmPair){*other, curve});
    }
  }
  return true;
}

static bool encloses(Surveyor *s, int contour, TrmVec place) {
  const TrmContour *loop = &s->profile->contours.at[contour];
  TrmBoxTree *tree = &s->loop_trees[contour];
  g_auto(TrmInts) in_the_way = {0};
  bool is_odd = false;
  if (!tree->nodes)
    trm_box_tree_init(tree, s->boxes + loop->first, loop->n_closed);
  trm_box_tree_find(tree, (TrmBox){place, {INFINITY, place.y}}, &in_the_way);
  s->pacer.work += (gint64)in_the_way.n * WORK_OF_A_RAY;
  TRM_EACH (k, &in_the_way)
    is_odd ^= trm_curve_crosses_ray(&s->curves[loop->first + *k], place);
  return is_odd;
}

static bool box_holds(TrmBox outer, TrmBox inner, double slack) {
  return inner.low.x >= outer.low.x - slack && inner.low.y >= outer.low.y - slack &&
         inner.high.x <= outer.high.x + slack && inner.high.y <= outer.high.y + slack;
}

static bool is_hole(Surveyor *s, const TrmBoxTree *contours, int contour) {
  TrmVec place = trm_curve_point(&s->curves[s->profile->contours.at[contour].first], PLAIN_PLACE);
  g_auto(TrmInts) around = {0};
  bool is_odd = false;
  trm_box_tree_find(contours, (TrmBox){place, place}, &around);
  s->pacer.work += (gint64)around.n * WORK_OF_A_RAY;
  TRM_EACH (other, &around)
    is_odd ^= *other != contour &&
              box_holds(trm_box_tree_get(contours, *other), trm_box_tree_get(contours, contour), s->slack) &&
              encloses(s, *other, place);
  return is_odd;
}

/* Gives whether it is known of each if it is a hole. */
static bool find_loops(Surveyor *s) {
  const TrmProfile *profile = s->profile;
  g_autofree TrmBox *boxes = g_new(TrmBox, profile->contours.n);
  g_autofree int *first_items = trm_ints_filled(profile->contours.n, G_MAXINT);
  for (int c = 0; c < profile->contours.n; c++) {
    const TrmContour *contour = &profile->contours.at[c];
    boxes[c] = TRM_NO_BOX;
    for (int k = contour->first; k < contour->first + contour->n_closed; k++) {
      boxes[c] = trm_box_hull(boxes[c], s->boxes[k]);
      first_items[c] = MIN(first_items[c], profile->curves.at[k].item);
    }
  }
  TrmBoxTree contours;
  bool is_stopped = false;
  trm_box_tree_init(&contours, boxes, profile->contours.n);
  for (int c = 0; c < profile->contours.n; c++) {
    is_stopped = is_stopped || trm_pacer_stopped(&s->pacer, WORK_OF_A_RAY);
    if (profile->contours.at[c].n_closed)
      trm_push(&s->survey->loops, (TrmLoop){first_items[c], !is_stopped && is_hole(s, &contours, c), s->is_crossed[c]});
  }
  trm_box_tree_clear(&contours);
  for (int c = 0; c < profile->contours.n; c++)
    trm_box_tree_clear(&s->loop_trees[c]);
  return !is_stopped;
}

TrmSurvey *trm_figure_survey(const TrmFigure *figure, const TrmControl *control) {
  TrmSurvey *survey = g_new0(TrmSurvey, 1);
  survey->is_complete = true;
  if (!trm_sketch_has_outline(trm_figure_sketch(figure)))
    return survey;
  g_autoptr(TrmShape) shape = trm_shape_new(figure->system, figure->configuration);
  const TrmProfile *profile = &shape->profile;
  g_autofree TrmCurve *curves = g_new(TrmCurve, profile->curves.n);
  g_autofree TrmBox *boxes = g_new(TrmBox, profile->curves.n);
  g_autofree bool *is_crossed = g_new0(bool, profile->contours.n);
  g_autofree TrmBoxTree *loop_trees = g_new0(TrmBoxTree, profile->contours.n);
  Surveyor s = {profile, survey, curves, boxes, is_crossed, loop_trees, slack_of(figure), {control}};
  for (int k = 0; k < profile->curves.n; k++) {
    /* Ends that are shared are then the same to the last bit, so that no ray slips between them. */
    TrmCurveCoordinates definition = trm_shape_coordinates(shape, k);
    curves[k] = trm_shape_curve(trm_shape_class(shape, k), &definition, figure->configuration);
    boxes[k] = TRM_NO_BOX;
    trm_curve_bounds(&curves[k], &boxes[k].low, &boxes[k].high);
  }
  survey->n_curves = profile->curves.n;
  trm_list_copy(&survey->open_ends, &profile->open_ends);
  trm_list_copy(&survey->branch_points, &profile->branch_points);
  survey->is_complete = find_meetings(&s, shape);
  survey->is_complete &= find_loops(&s);
  if (survey->meetings.n)
    qsort(survey->meetings.at, survey->meetings.n, sizeof(TrmMeeting), trm_meeting_compare);
  if (survey->loops.n)
    qsort(survey->loops.at, survey->loops.n, sizeof(TrmLoop), trm_loop_compare);
  return survey;
}

void trm_figure_find_contacts(const TrmFigure *figure, int item, int other, TrmPlaces *places) {
  if (trm_kind_is_point(trm_item(trm_figure_sketch(figure), item)->kind)) {
    trm_push(places, trm_figure_point(figure, item));
    return;
  }
  TrmCurve curve = trm_figure_curve(figure, item);
  if (other == TRM_NONE) {
    trm_push(places, trm_vec_mix(curve.ends[0], curve.ends[1], 0.5));
    return;
  }
  TrmCurve second = trm_figure_curve(figure, other);
  trm_curves_find_contacts(&curve, &second, slack_of(figure), places);
}
