/* A local search among boxes that are proved to hold. Each round makes the worst cases seen so far linear, grows the
 * box as far as those allow, and scales it back about home until it is proved. What failed on the way is a new case.
 */
#include "tolerance/barrier.h"
#include "tolerance/study.h"

enum { MOST_CASES = 96, MOST_ROUNDS = 300, WORK_FOR_A_PROOF = 30000000 };

/* Of an axis: the room that is always left, to a condition when retreating and to an end in the linear program, whose
 * barrier must start strictly inside. */
#define LEAST_ROOM 1e-5
/* Of an axis: the climb ends once ends may move no more than this. Retreats back off by as much of the trust. */
#define LEAST_TRUST 1e-3
/* In the logarithm of the volume, for each axis: a gain that would not show in a tolerance of four digits. */
#define LEAST_GAIN 1e-4
/* The first box spans this fraction of each value, which counts as at least the second. */
#define FIRST_BOX 1e-3
#define SMALL_VALUE 1e-2
/* In multiples of the value and the sketch's size: where an axis that nothing bounds is cut off. */
#define FAR_OUT 1e3

/* A condition at a place in the box, given as a fraction of each axis. */
typedef struct {
  const TrmCondition *condition;
  double *fractions;
  double slack;
} Case;

typedef struct {
  TrmStudy *study;
  TRM_LIST(Case) cases;
  TrmInterval *core, *caps; /* the box holds the one, and stays within the other */
  bool *kept;               /* by axis: it stays as its core */
  bool is_symmetric;
  double trust;                          /* the fraction of its axis by which an end may move */
  TRM_LIST(const TrmCondition *) failed; /* in this round */
} Climb;

static double log_volume(const Climb *c, const TrmInterval *box) {
  double sum = 0;
  for (int i = 0; i < c->study->n; i++)
    sum += c->kept[i] ? 0 : log(trm_iv_width(box[i]));
  return sum;
}

static void set_axis(const Climb *c, int axis, TrmInterval range) {
  if (!c->kept[axis])
    trm_study_set_axis(c->study, axis, trm_iv_hull(c->core[axis], trm_iv_meet(c->caps[axis], range)));
}

static void scale_box(Climb *c, double factor) {
  const TrmInterval *box = c->study->allowed, *core = c->core;
  for (int i = 0; i < c->study->n; i++)
    set_axis(
        c, i,
        (TrmInterval){core[i].lo + factor * (box[i].lo - core[i].lo), core[i].hi + factor * (box[i].hi - core[i].hi)});
}

static TrmVerdict prove_afresh(TrmStudy *s) {
  trm_atlas_truncate(&s->atlas, 0);
  return trm_study_prove(s, s->box,
                         (TrmProofEffort){trm_study_budget(s, WORK_FOR_A_PROOF), s->cell.angles.n ? 1000 : 64});
}

static void note_failure(Climb *c, const TrmCondition *condition) {
  TRM_EACH (known, &c->failed)
    if (*known == condition)
      return;
  trm_push(&c->failed, condition);
}

static bool retreat(Climb *c) {
  TrmStudy *s = c->study;
  double caution = LEAST_ROOM + LEAST_TRUST * MIN(c->trust, 1);
  c->failed.n = 0;
  for (int attempt = 0; attempt < 40 && !trm_control_stopped(s->control); attempt++) {
    TrmVerdict verdict = prove_afresh(s);
    if (verdict == TRM_HOLDS)
      return true;
    if (verdict == TRM_VIOLATED)
      note_failure(c, s->violated);
    caution = MIN(caution * (verdict == TRM_VIOLATED ? 1.5 : 10), 0.5);
    scale_box(c, (verdict == TRM_VIOLATED ? trm_study_share_short_of_failure(s, c->core) : 1) * (1 - caution));
  }
  return false;
}

/* Gives whether it is a new one. */
static bool add_worst_case(Climb *c, const TrmCondition *r) {
  TrmStudy *s = c->study;
  TrmMinimum minimum = {
      r, s->allowed, 0, MIN(trm_study_budget(s, WORK_FOR_A_PROOF), 60), .attained = INFINITY, .where = s->where};
  trm_study_minimise(s, &minimum);
  if (isinf(minimum.attained))
    return false;
  Case added = {r, g_new(double, s->n + 1)}, *replaced = NULL;
  for (int i = 0; i < s->n; i++)
    added.fractions[i] =
        trm_iv_width(s->allowed[i]) > 0 ? (s->where[i].lo - s->allowed[i].lo) / trm_iv_width(s->allowed[i]) : 0;
  bool is_new = true;
  TRM_EACH (old, &c->cases) {
    int same = 0;
    while (old->condition == r && same < s->n && fabs(old->fractions[same] - added.fractions[same]) < 0.01)
      same++;
    if (is_new && (same == s->n || (c->cases.n == MOST_CASES && (!replaced || old->slack > replaced->slack))))
      replaced = old;
    is_new &= same < s->n;
  }
  if (replaced) {
    g_free(replaced->fractions);
    *replaced = added;
  } else {
    trm_push(&c->cases, added);
  }
  return is_new;
}

/* The unknowns are how far each end moves out, as a fraction of its axis. */
static void linearise_case(Climb *c, Case *at, double *row, double *limit) {
  TrmStudy *s = c->study;
  const TrmCondition *r = at->condition;
  g_autofree TrmInterval *point = g_new(TrmInterval, s->n + 1);
  double size = 0;
  for (int i = 0; i < s->n; i++)
    point[i] = trm_iv(MIN(s->allowed[i].lo + at->fractions[i] * trm_iv_width(s->allowed[i]), s->allowed[i].hi));
  trm_study_visit(s, point);
  trm_contacts_load(s->contacts, &s->cell, r);
  trm_study_linearise(s, point, r->step);
  for (int i = 0; i < s->n; i++) {
    double change = c->kept[i] ? 0 : r->sign * trm_study_slope(s, r->node, i) * trm_iv_width(s->allowed[i]);
    row[2 * i] = change * (1 - at->fractions[i]);
    row[2 * i + 1] = -change * at->fractions[i];
    if (c->is_symmetric)
      row[2 * i] = row[2 * i + 1] = (row[2 * i] + row[2 * i + 1]) / 2;
    size += fabs(change);
  }
  at->slack = (r->sign * trm_iv_mid(s->cell.bounds[r->node]) - r->bound.hi) / size;
  for (int i = 0; i < 2 * s->n; i++)
    row[i] = isfinite(at->slack) ? row[i] / size : 0;
  *limit = isfinite(at->slack) ? MAX(at->slack, LEAST_ROOM) : 1;
}

/* Makes the study's box a larger one, and gives the gain that it promises. */
static double propose(Climb *c) {
  TrmStudy *s = c->study;
  int n = s->n, m = c->cases.n;
  g_autofree double *rows = g_new(double, (2 * n + 1) * (m + 1));
  g_autofree TrmInterval *ranges = g_new(TrmInterval, 2 * n + 1);
  double *limits = rows + 2 * n * m, *x = limits + m;
  for (int k = 0; k < m; k++) {
    if (trm_control_stopped(s->control))
      return 0;
    linearise_case(c, &c->cases.at[k], &rows[2 * n * k], &limits[k]);
  }
  for (int k = 0; k < 2 * n; k++) {
    TrmInterval axis = s->allowed[k / 2], cap = c->caps[k / 2];
    double end = k % 2 ? axis.hi : axis.lo, width = c->kept[k / 2] ? INFINITY : trm_iv_width(axis);
    ranges[k] =
        (TrmInterval){-fmin(c->trust, fabs(end - (k % 2 ? c->core[k / 2].hi : c->core[k / 2].lo)) / width) - LEAST_ROOM,
                      fmin(c->trust, fabs((k % 2 ? cap.hi : cap.lo) - end) / width) + LEAST_ROOM};
  }
  double gain = trm_volume_maximise(&(TrmVolumeProgram){n, m, ranges, rows, limits}, x, s->control);
  for (int i = 0; i < n; i++) {
    TrmInterval axis = s->allowed[i];
    double width = trm_iv_width(axis), home = trm_study_home(s, i);
    TrmInterval range = {MIN(axis.lo - x[2 * i] * width, home), MAX(axis.hi + x[2 * i + 1] * width, home)};
    set_axis(c, i, c->is_symmetric ? trm_iv_around(home, trm_iv_width(range) / 2) : range);
  }
  return gain;
}

/* Gives whether the study's box, once it is proved, is larger than @best. Otherwise that comes back, with its @atlas.
 */
static bool try_box(Climb *c, const TrmInterval *best, TrmAtlas atlas, bool *learnt) {
  TrmStudy *s = c->study;
  bool holds = retreat(c), is_better = holds && log_volume(c, s->allowed) > log_volume(c, best);
  *learnt = false;
  for (int i = 0; holds && i < c->failed.n; i++)
    *learnt |= add_worst_case(c, c->failed.at[i]);
  trm_atlas_clear(is_better ? &atlas : &s->atlas);
  if (is_better)
    return true;
  s->atlas = atlas;
  for (int i = 0; i < s->n; i++)
    if (!c->kept[i])
      trm_study_set_axis(s, i, best[i]);
  return false;
}

static void climb(Climb *c) {
  TrmStudy *s = c->study;
  gint64 most_evaluations =
      trm_control_has_deadline(s->control) ? G_MAXINT64 : trm_study_budget(s, 100.0 * WORK_FOR_A_PROOF);
  for (int round = 0; round < MOST_ROUNDS && c->trust > LEAST_TRUST && s->cell.evaluations < most_evaluations &&
                      !trm_control_stopped(s->control);
       round++) {
    g_autofree TrmInterval *best = trm_study_copy_box(s, s->allowed);
    double before = log_volume(c, best), promised = 0;
    bool learnt = false, is_first = isinf(before);
    if (!is_first)
      promised = propose(c);
    for (int i = 0; i < s->n && is_first; i++)
      set_axis(c, i, trm_iv_around(trm_study_home(s, i), FIRST_BOX * (fabs(trm_study_home(s, i)) + SMALL_VALUE)));
    TrmAtlas atlas = s->atlas;
    s->atlas = (TrmAtlas){0};
    bool gained = try_box(c, best, atlas, &learnt);
    if (is_first ? !gained : promised < LEAST_GAIN * s->n)
      break;
    if (log_volume(c, s->allowed) - before > 0.5 * promised)
      c->trust = MIN(2 * c->trust, 4);
    else
      c->trust *= learnt ? 0.9 : 0.5;
    trm_control_report(s->control, "boxes tried", round);
  }
}

static void set_caps(Climb *c, int axis) {
  const TrmStudy *s = c->study;
  const TrmVariation *variation = trm_study_variation(s, axis);
  double home = trm_study_home(s, axis), far = s->turns[axis] ? 180 : FAR_OUT * (fabs(home) + s->plan->size);
  TrmInterval cap = trm_iv_hull(trm_iv(home), trm_iv_meet(trm_iv_around(home, far), trm_variation_bounds(variation)));
  /* A fit stays on its side of nominal. */
  if (home != variation->nominal.value)
    *(home > variation->nominal.value ? &cap.lo : &cap.hi) = home;
  double half = MIN(home - cap.lo, cap.hi - home);
  c->caps[axis] = c->is_symmetric ? (TrmInterval){home - half, home + half} : cap;
  c->kept[axis] =
      !trm_study_may_change(s, axis) || trm_iv_width(c->caps[axis]) == 0 || variation->varies >= TRM_VARIES_X;
}

/* From the present tolerances, or from none. */
static TrmVerdict start(Climb *c, const TrmInterval *present) {
  TrmStudy *s = c->study;
  for (int i = 0; i < s->n; i++) {
    double home = trm_study_home(s, i);
    if (!c->kept[i] && !present)
      trm_study_set_axis(s, i, trm_iv(home));
    else if (!c->kept[i] && c->is_symmetric)
      trm_study_set_axis(s, i,
                         trm_iv_meet(c->caps[i], trm_iv_around(home, MAX(home - present[i].lo, present[i].hi - home))));
    c->core[i] = s->allowed[i];
  }
  trm_atlas_truncate(&s->atlas, 0);
  return trm_study_prove(s, s->box, (TrmProofEffort){trm_study_budget(s, 10.0 * WORK_FOR_A_PROOF), 400});
}

TrmVerdict trm_study_maximize(TrmStudy *s, const TrmQuestion *question, bool *narrows) {
  g_autofree TrmInterval *core = g_new(TrmInterval, 2 * s->n + 1), *present = trm_study_copy_box(s, s->allowed);
  g_autofree bool *kept = g_new(bool, s->n + 1);
  Climb c = {s, .core = core, .caps = core + s->n, .kept = kept, .is_symmetric = question->symmetric, .trust = 1};
  for (int i = 0; i < s->n; i++)
    set_caps(&c, i);
  *narrows = question->may_narrow || start(&c, present) != TRM_HOLDS;
  TrmVerdict verdict = *narrows ? start(&c, NULL) : TRM_HOLDS;
  if (verdict == TRM_HOLDS)
    climb(&c);
  TRM_EACH (at, &c.cases)
    g_free(at->fractions);
  trm_list_clear(&c.cases);
  trm_list_clear(&c.failed);
  return verdict;
}
