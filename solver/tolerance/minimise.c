/* Best-first branch and bound. The linear part of the affine form points to the worst corner, which is tried, and
 * shaves off the part of the box where the function cannot get low enough to matter. Axes along which it is
 * monotone are fixed at an end, and only the rest are split. */
#include "tolerance/minimise.h"

#include "tolerance/descent.h"
#include "tolerance/gradient.h"

/* Of the bound and the sketch's size: a value that comes so near may be exactly on it. */
#define CLOSE_CALL 1e-11

enum { MOST_CORNER_TESTS = 8 };
/* Most searches end within so many boxes beyond their charts, and never pay for fine enclosures or for a descent. */
enum { COARSE_BOXES = 16, BOXES_BEFORE_DESCENT = 32 };
/* A fine box has about a symbol for each node, so it counts as one box more for each so many, and has a largest plan.
 */
enum { NODES_FOR_A_BOX = 400, MOST_FINE_NODES = 4000 };

typedef struct {
  double least;
  int chart;
  TrmInterval box[];
} Candidate;

typedef struct {
  TrmMinimum *minimum;
  TrmCell *cell;
  int n;
  GSequence *open;
  TrmInterval *point;
  TrmInterval *kept; /* of the present box, what the discs leave */
  double *slopes;    /* the change over half of each axis */
  TrmGradient gradient;
  const TrmChart *charts; /* NULL for one box of the present cell */
  int chart;
  const TrmInterval *whole; /* its box */
  int corner_tests;
  double dropped; /* the least bound of what is no longer open */
} Search;

static TrmInterval enclose(Search *s, const TrmInterval *box) {
  const TrmCondition *c = s->minimum->condition;
  trm_cell_enclose(s->cell, box, c->step);
  TrmInterval range = trm_iv_scale(s->cell->bounds[c->node], c->sign);
  return trm_iv_is_empty(range) ? TRM_ENTIRE : range;
}

/* A bound that settles the box it belongs to. */
static double threshold(const TrmMinimum *m) {
  if (m->gap >= 0)
    return m->attained - m->gap;
  return m->condition->strict ? trm_next_up(m->condition->bound.hi) : m->condition->bound.hi;
}

static bool is_monotone(const Search *s, int axis) {
  return s->gradient.by_input[axis].lo >= 0 || s->gradient.by_input[axis].hi <= 0;
}

static double low_end(const Search *s, const TrmInterval *box, int axis) {
  TrmInterval slope = s->gradient.by_input[axis];
  double way = is_monotone(s, axis) ? slope.lo + slope.hi : s->slopes[axis];
  double end = way > 0 ? box[axis].lo : box[axis].hi;
  return way != 0 && isfinite(end) ? end : trm_iv_mid(box[axis]);
}

static double allow(const Search *s, int axis, double x) {
  return CLAMP(x, s->minimum->allowed[axis].lo, s->minimum->allowed[axis].hi);
}

/* The function is at most @value at the search's point. */
static void attain(const Search *s, double value) {
  TrmMinimum *m = s->minimum;
  if (value < m->attained && m->where)
    memcpy(m->where, s->point, sizeof(TrmInterval) * s->n);
  m->attained = MIN(m->attained, value);
}

/* Raises @least, the mean-value bound from the search's point, and shaves the discs. */
static double bound_by_rims(Search *s, const TrmInterval *box, double least) {
  TrmMeanValue mean = {box, s->gradient.by_input, s->point};
  double enough = threshold(s->minimum);
  least = trm_add_down(least, trm_discs_rim_gain(&s->cell->discs, &mean));
  if (least < enough) {
    trm_discs_shave(&s->cell->discs, &mean, trm_add_up(enough, -least), s->kept);
    s->dropped = MIN(s->dropped, enough);
  }
  return least;
}

/* Gives whether some axis shrank much. */
static bool keep_what_discs_leave(const Search *s, TrmInterval *box) {
  bool shrank = false;
  for (int i = 0; i < s->n && s->cell->discs.firsts.n; i++) {
    TrmInterval part = trm_iv_meet(box[i], s->kept[i]);
    if (trm_iv_is_empty(part))
      continue;
    shrank |= trm_iv_width(part) < 0.5 * trm_iv_width(box[i]);
    box[i] = part;
  }
  return shrank;
}

/* Tries the worst corner, or the middle of the axes that are not monotone. Gives the mean-value bound from there. */
static double try_point(Search *s, const TrmInterval *box, bool corner) {
  const TrmDiscs *discs = &s->cell->discs;
  TrmInterval change = trm_iv(0);
  for (int i = 0; i < s->n; i++)
    s->point[i] = trm_iv(allow(s, i, corner || is_monotone(s, i) ? low_end(s, box, i) : trm_iv_mid(box[i])));
  trm_discs_descend(discs, box, s->slopes, corner ? s->whole : box, s->point);
  trm_discs_pull_in(discs, s->point);
  for (int i = 0; i < s->n; i++) {
    if (discs->firsts.n && trm_discs_have_axis(discs, i) && !trm_iv_within(s->point[i], s->whole[i]))
      return -INFINITY;
    change = trm_iv_add(change, trm_iv_within(s->point[i], box[i])
                                    ? trm_iv_mul(s->gradient.by_input[i], trm_iv_sub(box[i], s->point[i]))
                                    : TRM_ENTIRE);
  }
  TrmInterval value = enclose(s, s->point);
  attain(s, value.hi);
  double least = s->gradient.is_continuous ? trm_iv_add(value, change).lo : -INFINITY;
  return discs->firsts.n && isfinite(least) ? bound_by_rims(s, box, least) : least;
}

/* Gives whether that took much away. */
static bool fix_monotone_axes(const Search *s, TrmInterval *box) {
  bool fixed = false;
  for (int i = 0; i < s->n; i++) {
    if (!is_monotone(s, i) || !trm_iv_is_bounded(box[i]) || trm_discs_have_axis(&s->cell->discs, i))
      continue;
    double end = low_end(s, box, i);
    TrmInterval face = trm_iv_meet(trm_iv_hull(trm_iv(end), trm_iv(allow(s, i, end))), box[i]);
    fixed |= trm_iv_width(face) < 0.5 * trm_iv_width(box[i]);
    box[i] = face;
  }
  return fixed;
}

static int by_least(const void *a, const void *b, void *unused) {
  double x = ((const Candidate *)a)->least, y = ((const Candidate *)b)->least;
  return (x > y) - (x < y);
}

static void add(Search *s, const TrmInterval *box, double least) {
  Candidate *candidate = g_malloc(sizeof *candidate + sizeof(TrmInterval) * s->n);
  candidate->least = least;
  candidate->chart = s->chart;
  memcpy(candidate->box, box, sizeof(TrmInterval) * s->n);
  g_sequence_insert_sorted(s->open, candidate, by_least, NULL);
}

/* The function is at least @lowest plus each slope times the distance from that axis's low end. Gives whether some
 * axis shrank much. */
static bool shave(Search *s, TrmInterval *box, double lowest) {
  double enough = threshold(s->minimum), room = trm_add_up(enough, -lowest);
  bool shrank = false;
  for (int i = 0; i < s->n; i++) {
    double fraction = trm_div_up(room, 2 * fabs(s->slopes[i])) * (1 + 8 * DBL_EPSILON);
    if (s->slopes[i] == 0 || !(fraction < 0.9) || !trm_iv_is_bounded(box[i]))
      continue;
    double kept = trm_mul_up(fraction, 2 * trm_iv_radius_about(box[i], trm_iv_mid(box[i])));
    TrmInterval part = s->slopes[i] > 0 ? (TrmInterval){box[i].lo, trm_add_up(box[i].lo, kept)}
                                        : (TrmInterval){trm_add_down(box[i].hi, -kept), box[i].hi};
    part = trm_iv_meet(part, box[i]);
    shrank |= trm_iv_width(part) < 0.5 * trm_iv_width(box[i]);
    box[i] = part;
    s->dropped = MIN(s->dropped, enough);
  }
  return shrank;
}

/* An axis's share of the error is its width times how much its slope varies. TRM_NONE if that tells nothing. */
static int choose_by_error(const Search *s, const TrmInterval *box) {
  double most = 0;
  int best = TRM_NONE;
  for (int i = 0; i < s->n; i++) {
    if (trm_cell_split_gain(s->cell, i, box[i], s->whole[i]) == 0)
      continue;
    double share = trm_iv_width(s->gradient.by_input[i]) * trm_iv_width(box[i]);
    if (!isfinite(share))
      return TRM_NONE;
    best = share > most ? i : best;
    most = MAX(share, most);
  }
  return best;
}

/* Errors grow with the axes that move the geometry most, whatever their slope in this function happens to be. */
static int choose_by_movement(const Search *s, const TrmInterval *box) {
  double steepest = 0, best_score = 0;
  int best = TRM_NONE;
  for (int i = 0; i < s->n; i++)
    steepest = MAX(steepest, fabs(s->slopes[i]));
  for (int i = 0; i < s->n; i++) {
    double gain = trm_cell_split_gain(s->cell, i, box[i], s->whole[i]);
    double score = gain + (steepest > 0 ? sqrt(gain) * fabs(s->slopes[i]) / steepest : 0);
    best = score > best_score ? i : best;
    best_score = MAX(score, best_score);
  }
  return best;
}

static int choose_axis(const Search *s, const TrmInterval *box) {
  int axis = choose_by_error(s, box);
  return axis != TRM_NONE ? axis : choose_by_movement(s, box);
}

static bool meets_at_corner(Search *s, const TrmInterval *box) {
  const TrmMinimum *m = s->minimum;
  const TrmCondition *c = m->condition;
  if (!m->meets_at_corner || !s->gradient.is_continuous ||
      !(fabs(m->attained - c->bound.hi) <= CLOSE_CALL * (fabs(c->bound.hi) + s->cell->plan->size)))
    return false;
  for (int i = 0; i < s->n; i++)
    if (!is_monotone(s, i))
      return false;
  return s->corner_tests++ < MOST_CORNER_TESTS && m->meets_at_corner(m->data, c, box, s->gradient.by_input);
}

static void examine(Search *s, Candidate *candidate) {
  const TrmCondition *c = s->minimum->condition;
  TrmInterval *box = candidate->box;
  if (!trm_discs_narrow(&s->cell->discs, box))
    return;
  double least = MAX(candidate->least, enclose(s, box).lo);
  const TrmAffine *form = trm_cell_form(s->cell, c->node);
  double lowest = trm_iv_scale(trm_affine_range(form), c->sign).lo;
  for (int i = 0; i < s->n; i++)
    s->slopes[i] = i < form->n && !s->cell->is_point ? c->sign * form->terms[i] : 0;
  if (s->cell->discs.firsts.n)
    least = fmax(least, trm_add_down(lowest, trm_discs_gain(&s->cell->discs, box, s->slopes)));
  if (trm_cell_is_spent(s->cell)) {
    s->dropped = MIN(s->dropped, least);
    return;
  }
  if (least < threshold(s->minimum))
    trm_gradient_enclose(&s->gradient, s->cell, c);
  memcpy(s->kept, box, sizeof(TrmInterval) * s->n);
  for (int corner = 1; corner >= 0 && least < threshold(s->minimum); corner--)
    least = fmax(least, try_point(s, box, corner));
  if (least < threshold(s->minimum) && meets_at_corner(s, box))
    return;
  bool matters = least < threshold(s->minimum), shrank = matters && shave(s, box, lowest);
  shrank |= matters && fix_monotone_axes(s, box);
  shrank |= matters && keep_what_discs_leave(s, box);
  int axis = matters ? choose_axis(s, box) : TRM_NONE;
  if (shrank) {
    add(s, box, least);
  } else if (axis == TRM_NONE) {
    s->dropped = MIN(s->dropped, least);
  } else {
    TrmInterval range = box[axis];
    box[axis].hi = trm_iv_mid(range);
    add(s, box, least);
    box[axis] = (TrmInterval){box[axis].hi, range.hi};
    add(s, box, least);
  }
}

static void enter_chart(Search *s, int chart) {
  if (!s->charts || chart == s->chart)
    return;
  s->chart = chart;
  s->whole = s->charts[chart].box;
  trm_cell_restore(s->cell, &s->charts[chart].winding);
}

/* From the middle of @box, all over its chart. */
static void descend(Search *s, const TrmInterval *box, int most_points) {
  const TrmMinimum *m = s->minimum;
  for (int i = 0; i < s->n; i++)
    s->point[i] = trm_iv(allow(s, i, trm_iv_mid(box[i])));
  attain(s, trm_descend(&(TrmDescent){s->cell, m->condition, s->whole, m->allowed, m->gap < 0, most_points}, s->point));
}

static bool is_settled(const Search *s, const Candidate *next) {
  const TrmMinimum *m = s->minimum;
  return next->least >= threshold(m) ||
         (m->gap < 0 && (trm_condition_fails(m->condition, m->attained) || s->dropped < threshold(m)));
}

/* Each chart is looked at once, whatever else happens. Descents come ever more rarely, and take a fixed share of the
 * work. */
static void run(Search *s, int n_charts, const TrmControl *control) {
  gint64 most_boxes = (gint64)(s->minimum->most_boxes - 1) * n_charts, next_descent = BOXES_BEFORE_DESCENT;
  int n_nodes = s->cell->plan->tape.nodes.n;
  gsize size = sizeof(Candidate) + sizeof(TrmInterval) * s->n;
  g_autofree Candidate *candidate = g_malloc(size);
  for (int chart = 0; chart < n_charts; chart++) {
    enter_chart(s, chart);
    candidate->least = -INFINITY;
    memcpy(candidate->box, s->whole, sizeof(TrmInterval) * s->n);
    examine(s, candidate);
  }
  for (gint64 boxes = 0; !g_sequence_is_empty(s->open); boxes++) {
    GSequenceIter *first = g_sequence_get_begin_iter(s->open);
    memcpy(candidate, g_sequence_get(first), size);
    g_sequence_remove(first);
    if (is_settled(s, candidate) || boxes >= most_boxes || trm_control_stopped(control)) {
      s->dropped = MIN(s->dropped, candidate->least);
      break;
    }
    enter_chart(s, candidate->chart);
    if (boxes == next_descent) {
      descend(s, boxes == BOXES_BEFORE_DESCENT ? s->whole : candidate->box, 4 * (int)MIN(boxes, G_MAXINT / 4));
      next_descent *= 4;
    }
    s->cell->wants_fine = boxes >= COARSE_BOXES && n_nodes <= MOST_FINE_NODES;
    most_boxes -= s->cell->wants_fine ? 1 + n_nodes / NODES_FOR_A_BOX : 0;
    examine(s, candidate);
  }
}

/* @s has its minimum, its cell, and its charts or its box. */
static void search(Search s, int n_charts, const TrmControl *control) {
  s.n = s.cell->inputs.n;
  s.minimum->least = -INFINITY;
  if (trm_cell_is_spent(s.cell))
    return;
  g_autofree TrmInterval *point = s.point = g_new(TrmInterval, s.n + 1);
  g_autofree TrmInterval *kept = s.kept = g_new(TrmInterval, s.n + 1);
  g_autofree double *slopes = s.slopes = g_new(double, s.n + 1);
  g_autoptr(GSequence) open = s.open = g_sequence_new(g_free);
  s.chart = TRM_NONE;
  s.dropped = INFINITY;
  trm_cell_focus(s.cell, s.minimum->condition);
  run(&s, n_charts, control);
  s.cell->wants_fine = false;
  trm_cell_focus(s.cell, NULL);
  s.minimum->least = s.dropped;
  trm_gradient_clear(&s.gradient);
}

void trm_minimise(TrmMinimum *minimum, TrmCell *cell, const TrmInterval *box, const TrmControl *control) {
  search((Search){minimum, cell, .whole = box}, 1, control);
}

void trm_minimise_charts(TrmMinimum *minimum, TrmCell *cell, const TrmChart *charts, int count,
                         const TrmControl *control) {
  search((Search){minimum, cell, .charts = charts}, count, control);
}
