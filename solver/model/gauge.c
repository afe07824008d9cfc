#include "model/gauge.h"

#include "expr/eval.h"
#include "geometry/box-tree.h"

/* Along a curve that is tried against one with no formula. */
enum { MOST_PIECES = 4000 };

/* The margin of one type of pair, on the gauge's tape. Where there is no formula for it, it is the residual of the one
 * curve at a point of the other. */
typedef struct {
  TrmPairType type;
  TrmCurveCoordinates inputs[2];
  TrmExpr parameter; /* of that point; or TRM_NONE */
  TrmExpr begin, end, margin;
} Pattern;

/* The figure in one position. */
typedef struct {
  TrmInterval *coordinates;
  double *middles;
  TrmBoxTree contours;
} Pose;

struct TrmGauge {
  const TrmShape *shape;
  Pose now, reference;
  TrmBoxTree curves;
  TrmBox *reference_boxes; /* by curve */
  TrmCurveCoordinates *definitions;
  bool *has_moved; /* by curve: from where the reference has it */
  TrmTape tape;
  TrmInterval *bounds;
  TRM_LIST(Pattern) patterns;
  TrmInts near_curves, near_contours;
};

static double error_of(const TrmGauge *gauge, const Pose *pose, int curve) {
  const TrmCurveCoordinates *definition = &gauge->definitions[curve];
  double widest = 0;
  for (int i = 0; i < definition->n; i++) {
    TrmInterval range = pose->coordinates[definition->at[i]];
    widest = trm_iv_is_bounded(range) ? MAX(widest, trm_iv_width(range)) : INFINITY;
  }
  return widest;
}

static TrmCurve middle_curve(const TrmGauge *gauge, const Pose *pose, int curve) {
  return trm_shape_curve(trm_shape_class(gauge->shape, curve), &gauge->definitions[curve], pose->middles);
}

static TrmBox widen(TrmBox box, double by) {
  return (TrmBox){{box.low.x - by, box.low.y - by}, {box.high.x + by, box.high.y + by}};
}

/* If no point is off by more than e, no place on an arc is by more than 7e, as long as its ends cannot pass each other.
 * An ellipse swings about by as much more as its radius is longer than its axis. */
static TrmBox box_of(const TrmGauge *gauge, const Pose *pose, int curve) {
  double error = error_of(gauge, pose, curve), slack = TRM_RESOLUTION * gauge->shape->system->size;
  TrmBox box = TRM_NO_BOX;
  if (trm_shape_class(gauge->shape, curve)->is_straight && isfinite(error)) {
    const int *at = gauge->definitions[curve].at;
    for (int i = 0; i < 4; i += 2) {
      TrmInterval x = pose->coordinates[at[i]], y = pose->coordinates[at[i + 1]];
      box = trm_box_hull(box, (TrmBox){{x.lo, y.lo}, {x.hi, y.hi}});
    }
    return widen(box, slack);
  }
  TrmCurve middle = middle_curve(gauge, pose, curve);
  if (middle.klass->is_round && trm_vec_distance(middle.ends[0], middle.ends[1]) <= 8 * error + slack)
    middle = trm_curve_circle(middle.centre, middle.radius);
  trm_curve_bounds(&middle, &box.low, &box.high);
  slack += 4 * error * (1 + middle.radius / trm_vec_length(middle.axis));
  return slack < INFINITY && slack >= 0 ? widen(box, slack) : (TrmBox){{-INFINITY, -INFINITY}, {INFINITY, INFINITY}};
}

static void init_pose(Pose *pose, const TrmShape *shape) {
  pose->middles = trm_configuration_copy(shape->system, shape->reference);
  pose->coordinates = g_new(TrmInterval, shape->system->n_coordinates);
  for (int i = 0; i < shape->system->n_coordinates; i++)
    pose->coordinates[i] = trm_iv(pose->middles[i]);
}

TrmGauge *trm_gauge_new(const TrmShape *shape) {
  const TrmProfile *profile = &shape->profile;
  TrmGauge *gauge = g_new(TrmGauge, 1);
  *gauge = (TrmGauge){shape, .reference_boxes = g_new(TrmBox, profile->curves.n),
                      .definitions = g_new(TrmCurveCoordinates, profile->curves.n),
                      .has_moved = g_new0(bool, profile->curves.n)};
  g_autofree TrmBox *contours = g_new(TrmBox, profile->contours.n);
  init_pose(&gauge->now, shape);
  init_pose(&gauge->reference, shape);
  for (int k = 0; k < profile->contours.n; k++)
    contours[k] = TRM_NO_BOX;
  for (int curve = 0; curve < profile->curves.n; curve++) {
    TrmBox *around = &contours[profile->curves.at[curve].contour];
    gauge->definitions[curve] = trm_shape_coordinates(shape, curve);
    gauge->reference_boxes[curve] = box_of(gauge, &gauge->reference, curve);
    *around = trm_box_hull(*around, gauge->reference_boxes[curve]);
  }
  trm_box_tree_init(&gauge->curves, gauge->reference_boxes, profile->curves.n);
  trm_box_tree_init(&gauge->now.contours, contours, profile->contours.n);
  trm_box_tree_init(&gauge->reference.contours, contours, profile->contours.n);
  trm_tape_init(&gauge->tape);
  return gauge;
}

void trm_gauge_free(TrmGauge *gauge) {
  if (!gauge)
    return;
  trm_box_tree_clear(&gauge->curves);
  trm_box_tree_clear(&gauge->now.contours);
  trm_box_tree_clear(&gauge->reference.contours);
  trm_tape_clear(&gauge->tape);
  void *arrays[] = {gauge->now.coordinates,   gauge->now.middles,      gauge->reference.coordinates,
                    gauge->reference.middles, gauge->reference_boxes,  gauge->definitions,
                    gauge->has_moved,         gauge->bounds,           gauge->patterns.at,
                    gauge->near_curves.at,    gauge->near_contours.at, gauge};
  for (gsize i = 0; i < G_N_ELEMENTS(arrays); i++)
    g_free(arrays[i]);
}

TrmInterval *trm_gauge_coordinates(TrmGauge *gauge) {
  return gauge->now.coordinates;
}

void trm_gauge_place(TrmGauge *gauge, int curve) {
  const TrmCurveCoordinates *definition = &gauge->definitions[curve];
  double reach = TRM_TOUCH * gauge->shape->system->size;
  bool has_moved = false;
  for (const int *i = definition->at; i < definition->at + definition->n; i++) {
    TrmInterval now = gauge->now.coordinates[*i];
    gauge->now.middles[*i] = trm_iv_mid(now);
    has_moved |= !(now.lo >= gauge->reference.middles[*i] - reach && now.hi <= gauge->reference.middles[*i] + reach);
  }
  if (has_moved || gauge->has_moved[curve])
    trm_box_tree_move(&gauge->curves, curve,
                      has_moved ? box_of(gauge, &gauge->now, curve) : gauge->reference_boxes[curve]);
  gauge->has_moved[curve] = has_moved;
}

TrmCurve trm_gauge_curve(const TrmGauge *gauge, int curve) {
  return middle_curve(gauge, &gauge->now, curve);
}

static void leave_out(TrmInts *list, int member) {
  for (int i = list->n - 1; i >= 0; i--)
    if (list->at[i] == member)
      list->at[i] = trm_pop(list);
}

const TrmInts *trm_gauge_list_near(TrmGauge *gauge, int curve) {
  gauge->near_curves.n = 0;
  trm_box_tree_find(&gauge->curves, trm_box_tree_get(&gauge->curves, curve), &gauge->near_curves);
  leave_out(&gauge->near_curves, curve);
  return &gauge->near_curves;
}

static TrmExpr state_residual(TrmTape *tape, Pattern *pattern) {
  const TrmCurveClass *const *classes = pattern->type.classes;
  int walked = classes[0]->is_closed && !classes[1]->is_closed;
  TrmExprVec points[2][TRM_MAX_OPERANDS];
  TrmCurveTerms terms[2];
  for (int k = 0; k < 2; k++)
    terms[k] = trm_curve_terms_at(classes[k], tape, pattern->inputs[k].at, points[k]);
  pattern->parameter = trm_input(tape, trm_leaf_exact(0));
  return classes[!walked]->residual(&terms[!walked], classes[walked]->point_at(&terms[walked], pattern->parameter));
}

static bool are_one_type(const TrmPairType *a, const TrmPairType *b) {
  return a->classes[0] == b->classes[0] && a->classes[1] == b->classes[1] && a->shared == b->shared &&
         a->smooth == b->smooth && a->closes[0] == b->closes[0] && a->closes[1] == b->closes[1];
}

static const Pattern *pattern_for(TrmGauge *gauge, TrmPair pair) {
  Pattern made = {trm_shape_type(gauge->shape, pair), .parameter = TRM_NONE};
  TRM_EACH (pattern, &gauge->patterns)
    if (are_one_type(&pattern->type, &made.type))
      return pattern;
  for (int k = 0; k < 2; k++)
    while (made.inputs[k].n < gauge->definitions[k ? pair.b : pair.a].n)
      made.inputs[k].at[made.inputs[k].n++] = trm_input(&gauge->tape, trm_leaf_exact(0));
  made.begin = gauge->tape.nodes.n;
  made.margin =
      trm_pair_type_has_formula(&made.type)
          ? trm_pair_margin(&made.type, &gauge->tape, (const TrmExpr *[]){made.inputs[0].at, made.inputs[1].at})
          : state_residual(&gauge->tape, &made);
  made.end = gauge->tape.nodes.n;
  g_free(gauge->bounds);
  gauge->bounds = trm_tape_new_bounds(&gauge->tape);
  trm_push(&gauge->patterns, made);
  return &trm_last(&gauge->patterns);
}

static TrmInterval run(TrmGauge *gauge, const Pattern *pattern) {
  trm_tape_enclose(&gauge->tape, pattern->begin, pattern->end, gauge->bounds);
  return trm_iv_is_empty(gauge->bounds[pattern->margin]) ? TRM_ENTIRE : gauge->bounds[pattern->margin];
}

static TrmInterval residual_over(TrmGauge *gauge, const Pattern *pattern, TrmInterval parameter, double sign) {
  gauge->bounds[pattern->parameter] = parameter;
  return trm_iv_scale(run(gauge, pattern), sign);
}

/* Encloses the least residual along the curve, with the sign that makes it positive at the start. It stops once that is
 * @enough to tell. */
static TrmInterval walk_along(TrmGauge *gauge, const Pattern *pattern, double enough) {
  double sign = trm_iv_mid(residual_over(gauge, pattern, trm_iv(0), 1)) < 0 ? -1 : 1;
  TrmInterval least = {INFINITY, INFINITY}, pieces[MOST_PIECES] = {{0, 1}};
  for (int next = 0, count = 1; next < count; next++) {
    TrmInterval piece = pieces[next];
    double low = residual_over(gauge, pattern, piece, sign).lo, middle = trm_iv_mid(piece);
    least.hi = MIN(least.hi, residual_over(gauge, pattern, trm_iv(middle), sign).hi);
    if (least.hi < -enough)
      return (TrmInterval){-INFINITY, least.hi};
    if (low > enough || count + 2 > MOST_PIECES) {
      least.lo = MIN(least.lo, low);
      continue;
    }
    pieces[count++] = (TrmInterval){piece.lo, middle};
    pieces[count++] = (TrmInterval){middle, piece.hi};
  }
  return least;
}

static TrmInterval margin_in(TrmGauge *gauge, const Pose *pose, TrmPair pair) {
  const Pattern *pattern = pattern_for(gauge, pair);
  for (int k = 0; k < 2; k++)
    for (int i = 0; i < pattern->inputs[k].n; i++)
      gauge->bounds[pattern->inputs[k].at[i]] = pose->coordinates[gauge->definitions[k ? pair.b : pair.a].at[i]];
  return pattern->parameter == TRM_NONE ? run(gauge, pattern)
                                        : walk_along(gauge, pattern, TRM_RESOLUTION * gauge->shape->system->size);
}

double trm_gauge_reference_margin(TrmGauge *gauge, TrmPair pair) {
  if (!trm_boxes_meet(gauge->reference_boxes[pair.a], gauge->reference_boxes[pair.b]))
    return INFINITY;
  /* In one order, so that a pair is free whichever of the two comes first. */
  TrmInterval margin = margin_in(gauge, &gauge->reference, (TrmPair){MIN(pair.a, pair.b), MAX(pair.a, pair.b)});
  return margin.hi < 0 ? margin.hi : MAX(margin.lo, 0);
}

static bool is_free(TrmGauge *gauge, TrmPair pair) {
  return trm_gauge_reference_margin(gauge, pair) <= TRM_RESOLUTION * gauge->shape->system->size;
}

TrmKeeping trm_gauge_judge(TrmGauge *gauge, TrmPair pair) {
  /* In the reference a pair is free, or far more apart than such curves can have moved. */
  if ((!gauge->has_moved[pair.a] && !gauge->has_moved[pair.b]) || trm_shape_is_sure(gauge->shape, pair))
    return TRM_KEPT;
  double size = gauge->shape->system->size;
  TrmInterval margin = margin_in(gauge, &gauge->now, (TrmPair){MIN(pair.a, pair.b), MAX(pair.a, pair.b)});
  if (margin.lo > TRM_TOUCH * size || is_free(gauge, pair))
    return TRM_KEPT;
  return margin.hi <= TRM_RESOLUTION * size ? TRM_NOT_KEPT : TRM_TOO_CLOSE_TO_TELL;
}

static double chord_in(const TrmGauge *gauge, const Pose *pose, int curve) {
  const TrmCurveCoordinates *definition = &gauge->definitions[curve];
  const int *end = definition->at + definition->n - 4;
  return MAX(trm_iv_mig(trm_iv_sub(pose->coordinates[end[0]], pose->coordinates[end[2]])),
             trm_iv_mig(trm_iv_sub(pose->coordinates[end[1]], pose->coordinates[end[3]])));
}

bool trm_gauge_may_close(const TrmGauge *gauge, int curve) {
  const TrmCurveClass *klass = trm_shape_class(gauge->shape, curve);
  double size = gauge->shape->system->size;
  return klass->has_centre && !klass->is_closed && !(chord_in(gauge, &gauge->now, curve) > TRM_TOUCH * size) &&
         chord_in(gauge, &gauge->reference, curve) > TRM_RESOLUTION * size;
}

const TrmInts *trm_gauge_place_contour(TrmGauge *gauge, int contour) {
  const TrmContour *c = &gauge->shape->profile.contours.at[contour];
  TrmBox box = TRM_NO_BOX;
  for (int curve = c->first; curve < c->first + c->n; curve++)
    box = trm_box_hull(box, trm_box_tree_get(&gauge->curves, curve));
  trm_box_tree_move(&gauge->now.contours, contour, box);
  gauge->near_contours.n = 0;
  trm_box_tree_find(&gauge->now.contours, box, &gauge->near_contours);
  trm_box_tree_find(&gauge->reference.contours, trm_box_tree_get(&gauge->reference.contours, contour),
                    &gauge->near_contours);
  trm_ints_sort_unique(&gauge->near_contours);
  leave_out(&gauge->near_contours, contour);
  return &gauge->near_contours;
}

/* The curves are apart throughout their enclosures, so what is inside at the middles is inside in the true figure. */
static bool is_inside(const TrmGauge *gauge, const Pose *pose, const TrmContour *contour, const TrmContour *loop) {
  TrmVec place = middle_curve(gauge, pose, contour->first).ends[0];
  TrmBox ray = {place, {INFINITY, place.y}};
  bool is_odd = false;
  for (int k = loop->first; k < loop->first + loop->n_closed; k++) {
    if (!trm_boxes_meet(ray, pose == &gauge->now ? trm_box_tree_get(&gauge->curves, k) : gauge->reference_boxes[k]))
      continue;
    TrmCurve curve = middle_curve(gauge, pose, k);
    is_odd ^= trm_curve_crosses_ray(&curve, place);
  }
  return is_odd;
}

static bool meet_in_reference(TrmGauge *gauge, const TrmContour *a, const TrmContour *b) {
  for (TrmPair pair = {a->first}; pair.a < a->first + a->n; pair.a++)
    for (pair.b = b->first; pair.b < b->first + b->n; pair.b++)
      if (is_free(gauge, pair))
        return true;
  return false;
}

bool trm_gauge_keeps_side(TrmGauge *gauge, int contour, int loop) {
  const TrmContour *c = &gauge->shape->profile.contours.at[contour], *l = &gauge->shape->profile.contours.at[loop];
  return is_inside(gauge, &gauge->now, c, l) == is_inside(gauge, &gauge->reference, c, l) ||
         meet_in_reference(gauge, c, l);
}
