/* The extension of a parameter ends at the leftmost zero of any condition's extremal function: its least value over
 * the other parameters' box (Collavizza, Delobel and Rueher). That zero is closed in from both sides. Slabs of the box
 * are proved one after another; a point that fails gives a univariate function above the extremal one, whose zero is
 * as far as the next slab may go. */
#include "tolerance/study.h"

enum { MOST_SLABS = 400, MOST_UNDECIDED = 48, WORK_FOR_A_SLAB = 30000000, ROUGH_WORK_FOR_A_SLAB = 3000000 };
/* Slabs that are only just proved could creep on for minutes. */
enum { SLAB_BUDGETS_FOR_AN_END = 150 };

/* Of what is left between a safe and a failing point: the least that a cut takes off, so that each makes progress. */
#define LEAST_CUT 1e-4
/* Of the value: an extension ends this near a failure even if it has no length, since doubles tell no more. */
#define CLOSEST_END 1e-13
/* In multiples of the value: so far out, the unbounded rest is tried in one go. */
#define FAR_OUT 1e3
/* In multiples of the value and the sketch's size. An end that is undecided past the first is no limit that a person
 * would recognise, and past the second the search for one is given up. */
#define OUT_OF_SIGHT 1e2
#define FARTHEST 1e6

/* Negative only where the violated condition surely fails. */
static double margin_at(TrmStudy *s, const TrmInterval *point) {
  const TrmCondition *c = s->violated;
  trm_cell_enclose(&s->cell, point, c->step);
  TrmInterval value = trm_iv_scale(s->cell.bounds[c->node], c->sign);
  if (!trm_iv_is_bounded(value))
    return NAN;
  return trm_condition_fails(c, value.hi) ? MIN(value.hi - c->bound.lo, -DBL_MIN) : value.hi - c->bound.lo;
}

/* Regula falsi, halving the value at an end that stays (the Illinois rule). */
void trm_study_find_edge(TrmStudy *s, const TrmInterval *safe) {
  g_autofree TrmInterval *from = trm_study_copy_box(s, safe), *to = trm_study_copy_box(s, s->where),
                         *point = trm_study_copy_box(s, safe);
  for (int i = 0; i < s->n; i++)
    from[i] = trm_iv(CLAMP(safe[i].lo, s->violated_cell[i].lo, s->violated_cell[i].hi));
  double fractions[] = {0, 1}, margins[] = {margin_at(s, from), margin_at(s, to)};
  if (margins[0] < 0) {
    memcpy(s->where, from, sizeof(TrmInterval) * s->n);
    return;
  }
  for (int i = 0, last = TRM_NONE;
       i < 60 && !trm_cell_is_spent(&s->cell) && fractions[1] - fractions[0] > s->precision / 16; i++) {
    double cut = margins[0] / (margins[0] - margins[1]);
    double fraction = fractions[0] + (fractions[1] - fractions[0]) *
                                         (isfinite(cut) && i % 6 != 5 ? CLAMP(cut, LEAST_CUT, 1 - LEAST_CUT) : 0.5);
    trm_study_move_along(s, from, to, fraction, point);
    double margin = margin_at(s, point);
    int end = margin < 0;
    margins[!end] *= end == last ? 0.5 : 1;
    fractions[end] = fraction;
    margins[end] = margin;
    last = end;
    if (end)
      memcpy(s->where, point, sizeof(TrmInterval) * s->n);
  }
}

typedef struct {
  TrmStudy *study;
  int axis, way;
  TrmProofEffort effort;
  double from, end; /* safe up to the one; the other is a hard bound, or a value that fails */
  int culprit, touched;
  TrmBreach breach;
  TrmInterval *failure; /* NULL until one is found */
} Advance;

static TrmVerdict try_slab(Advance *a, double to) {
  TrmStudy *s = a->study;
  g_autofree TrmInterval *slab = trm_study_copy_box(s, s->box);
  int charts = s->atlas.n;
  slab[a->axis] = (TrmInterval){MIN(a->from, to), MAX(a->from, to)};
  TrmVerdict verdict = trm_study_prove(s, slab, a->effort);
  if (verdict == TRM_HOLDS) {
    a->from = to;
    return verdict;
  }
  trm_atlas_truncate(&s->atlas, charts);
  if (verdict == TRM_VIOLATED) {
    memcpy(slab, s->where, sizeof(TrmInterval) * s->n);
    slab[a->axis] = trm_iv(a->from);
    trm_study_find_edge(s, slab);
    a->end = s->where[a->axis].lo;
    a->culprit = s->culprit;
    a->touched = s->touched;
    a->breach = s->breach;
    g_free(a->failure);
    a->failure = trm_study_copy_box(s, s->where);
  }
  return verdict;
}

static bool is_out_of_sight(const Advance *a) {
  double home = trm_study_home(a->study, a->axis);
  return fabs(a->from - home) > OUT_OF_SIGHT * (fabs(home) + a->study->plan->size);
}

/* Gives whether it got as close to the end as was asked for. Otherwise the study has the culprit. */
static bool advance(Advance *a) {
  TrmStudy *s = a->study;
  double home = trm_study_home(s, a->axis), influence = s->cell.influences[a->axis];
  double scale = home != 0 ? fabs(home) : influence > 0 ? 1 / influence : 1, length = scale / 4;
  bool tried_all = false;
  int most_charts = s->atlas.n + 200 + 20 * a->effort.most_cells;
  gint64 most_evaluations =
      s->cell.evaluations + SLAB_BUDGETS_FOR_AN_END * (a->effort.most_boxes + 10 * (gint64)s->conditions.n);
  s->culprit = s->touched = TRM_NONE;
  for (int slabs = 0, undecided = 0; slabs < MOST_SLABS && undecided < MOST_UNDECIDED; slabs++) {
    double gone = fabs(a->from - home), left = a->way * (a->end - a->from);
    double close = s->precision * (a->failure ? gone + left : gone) + CLOSEST_END * (scale + gone);
    if (!(left > (a->failure ? 2 * close : 0)))
      return true;
    if ((undecided && (length < close || s->cell.evaluations > most_evaluations)) || s->atlas.n > most_charts ||
        trm_control_stopped(s->control))
      return false;
    if (tried_all && isinf(a->end) && gone > FARTHEST * (scale + s->plan->size))
      return false;
    /* Curves that stay close while they grow are ever dearer to keep apart. */
    if (s->contacts && isinf(a->end) && is_out_of_sight(a) && (undecided || tried_all))
      return false;
    bool tries_all = isinf(a->end) && !tried_all && gone > FAR_OUT * (scale + 1);
    double last = a->failure ? a->end - a->way * close : a->end;
    double to = tries_all || length >= fabs(last - a->from) ? last : a->from + a->way * length,
           tried = fabs(to - a->from);
    TrmVerdict verdict = try_slab(a, to);
    tried_all |= tries_all;
    undecided += verdict == TRM_UNKNOWN;
    if (verdict == TRM_HOLDS)
      length *= undecided ? 1.5 : 4;
    else if (verdict == TRM_UNKNOWN && !tries_all)
      length = tried / 3;
  }
  return false;
}

static void describe_limit(const Advance *a, TrmLimit *limit) {
  TrmStudy *s = a->study;
  const TrmVariations *variations = trm_problem_variations(s->problem);
  g_autofree TrmInterval *point = trm_study_copy_box(s, a->failure ? a->failure : s->home);
  if (a->failure) {
    limit->failure = g_new(double, variations->n);
    for (int p = 0; p < variations->n; p++)
      limit->failure[p] = variations->at[p].nominal.value;
    for (int i = 0; i < s->n; i++)
      limit->failure[s->varied.at[i]] = point[i].lo;
  }
  point[a->axis] = trm_iv(a->from);
  if (!isinf(a->from) && trm_study_visit(s, point))
    limit->configuration = trm_study_new_configuration(s, point);
}

/* Whether @range has a whole turn, after which each block is back on its root and no angle has wound on. What is so for
 * the other parameters' home values is so for all, by continuity. */
static bool comes_round(TrmStudy *s, int axis, TrmInterval range) {
  const TrmPlan *plan = s->plan;
  TrmCell *cell = &s->cell;
  if (!s->turns[axis] || !(trm_add_down(range.hi, -range.lo) >= 360))
    return false;
  if (!trm_cell_needs_anchor(cell))
    return true;
  g_autofree TrmInterval *point = g_new(TrmInterval, s->n);
  for (int i = 0; i < s->n; i++)
    point[i] = i == axis ? trm_iv_add(trm_iv(range.lo), trm_iv(360)) : trm_iv(trm_study_home(s, i));
  if (!trm_study_visit(s, point))
    return false;
  trm_cell_enclose(cell, point, plan->steps.n - 1);
  g_autofree TrmInterval *turned = g_memdup2(cell->bounds, sizeof(TrmInterval) * plan->tape.nodes.n);
  point[axis] = trm_iv(range.lo);
  bool is_back = trm_study_visit(s, point);
  trm_cell_enclose(cell, point, plan->steps.n - 1);
  TRM_EACH (angle, &cell->angles)
    is_back &= trm_iv_mag(trm_iv_sub(turned[*angle], cell->bounds[*angle])) < 1;
  TRM_EACH (step, &plan->steps)
    for (int i = 0; step->type == TRM_STEP_BLOCK && i < trm_step_count_choices(plan, step); i++)
      is_back &=
          trm_iv_within(turned[plan->choices.at[step->first_choice + i]], cell->winding.roots[step->first_choice + i]);
  return is_back && !trm_cell_is_spent(cell);
}

/* Gives whether that made a whole turn, which is as good as any number of them. */
static bool extend_end(TrmStudy *s, int axis, int end, TrmProofEffort effort, TrmInterval *range, TrmLimit *limit) {
  const TrmVariation *variation = trm_study_variation(s, axis);
  double bound = end ? variation->max.bounds.lo : variation->min.bounds.hi, *reached = end ? &range->hi : &range->lo;
  double turn = end ? MIN(bound, trm_add_up(range->lo, 360)) : MAX(bound, trm_add_down(range->hi, -360));
  Advance a = {s,
               axis,
               2 * end - 1,
               effort,
               *reached,
               s->turns[axis] ? turn : bound,
               isfinite(bound) ? variation->item : TRM_NONE,
               TRM_NONE,
               TRM_BREACH_BOUND};
  bool arrived = advance(&a);
  *reached = a.from;
  bool is_round = comes_round(s, axis, *range);
  if (arrived && !a.failure && !is_round) {
    a.end = bound;
    arrived = advance(&a);
    *reached = a.from;
  }
  if (!arrived)
    g_clear_pointer(&a.failure, g_free);
  trm_limit_clear(limit);
  limit->is_out_of_sight = !arrived && !is_round && isinf(a.end) && is_out_of_sight(&a);
  limit->item = arrived || is_round ? a.culprit : limit->is_out_of_sight ? TRM_NONE : s->culprit;
  limit->touched = arrived || is_round ? a.touched : limit->is_out_of_sight ? TRM_NONE : s->touched;
  limit->breach = arrived || is_round ? a.breach : s->breach;
  if (!is_round && !limit->is_out_of_sight)
    describe_limit(&a, limit);
  g_free(a.failure);
  return is_round;
}

void trm_study_extend(TrmStudy *s, int axis, TrmParameterRange *result) {
  const TrmVariation *variation = trm_study_variation(s, axis);
  TrmInterval range = s->allowed[axis];
  TrmProofEffort effort = {trm_study_budget(s, trm_study_is_fine(s) ? WORK_FOR_A_SLAB : ROUGH_WORK_FOR_A_SLAB),
                           MIN(8 + 3 * s->atlas.n, 400)};
  bool is_round = false;
  s->allowed[axis] = TRM_ENTIRE;
  for (int end = 0; end < 2 && !trm_cell_is_spent(&s->cell); end++)
    is_round |= extend_end(s, axis, end, effort, &range, &result->limits[end]);
  s->allowed[axis] = range;
  s->box[axis] = trm_iv_hull(s->box[axis], range);
  if (!trm_cell_is_spent(&s->cell))
    trm_study_merge_charts(s);
  result->extended = true;
  result->range = is_round ? trm_iv_hull(range, trm_variation_bounds(variation)) : range;
}
