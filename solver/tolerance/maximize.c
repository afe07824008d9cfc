/* A local search among boxes that are proved to hold. Each round makes the worst cases seen so far linear, grows the
 * box as far as those allow, and scales it back about nominal until it is proved. What failed on the way is a new case.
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
  TrmInterval *caps; /* an axis that is `kept` spans its cap */
  bool *kept;
  double trust;                          /* the fraction of its axis by which an end may move */
  TRM_LIST(const TrmCondition *) failed; /* in this round */
} Climb;

static double log_volume(const Climb *c, const TrmInterval *box) {
  double sum = 0;
  for (int i = 0; i < c->study->n; i++)
    sum += c->kept[i] ? 0 : log(trm_iv_width(box[i]));
  return sum;
}

static void scale_box(Climb *c, double factor) {
  TrmStudy *s = c->study;
  for (int i = 0; i < s->n; i++) {
    double nominal = trm_study_nominal(s, i);
    if (!c->kept[i])
      trm_study_set_axis(s, i,
                         trm_iv_meet(c->caps[i], (TrmInterval){nominal + factor * (s->allowed[i].lo - nominal),
                                                               nominal + factor * (s->allowed[i].hi - nominal)}));
  }
}

/* The fraction of the box that just leaves out the violation. */
static double fraction_short_of_failure(Climb *c) {
  TrmStudy *s = c->study;
  g_autofree TrmInterval *safe = trm_study_copy_box(s, s->where);
  double most = 0;
  for (int i = 0; i < s->n; i++)
    safe[i] = c->kept[i] ? safe[i] : trm_iv(trm_study_nominal(s, i));
  trm_study_find_edge(s, safe);
  for (int i = 0; i < s->n; i++) {
    double nominal = trm_study_nominal(s, i), away = s->where[i].lo - nominal;
    if (!c->kept[i] && away != 0)
      most = fmax(most, away / ((away < 0 ? s->allowed[i].lo : s->allowed[i].hi) - nominal));
  }
  return MIN(most, 1);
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
    scale_box(c, (verdict == TRM_VIOLATED ? fraction_short_of_failure(c) : 1) * (1 - caution));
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
    ranges[k] = (TrmInterval){-fmin(c->trust, fabs(end - trm_study_nominal(s, k / 2)) / width) - LEAST_ROOM,
                              fmin(c->trust, fabs((k % 2 ? cap.hi : cap.lo) - end) / width) + LEAST_ROOM};
  }
  double gain = trm_volume_maximise(&(TrmVolumeProgram){n, m, ranges, rows, limits}, x, s->control);
  for (int i = 0; i < n; i++) {
    TrmInterval axis = s->allowed[i];
    double width = trm_iv_width(axis), nominal = trm_study_nominal(s, i);
    if (!c->kept[i])
      trm_study_set_axis(s, i,
                         (TrmInterval){CLAMP(axis.lo - x[2 * i] * width, c->caps[i].lo, nominal),
                                       CLAMP(axis.hi + x[2 * i + 1] * width, nominal, c->caps[i].hi)});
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
    bool learnt = false;
    if (round)
      promised = propose(c);
    for (int i = 0; i < s->n && !round; i++)
      if (!c->kept[i])
        trm_study_set_axis(
            s, i,
            trm_iv_meet(c->caps[i], trm_iv_around(trm_study_nominal(s, i),
                                                  FIRST_BOX * (fabs(trm_study_nominal(s, i)) + SMALL_VALUE))));
    TrmAtlas atlas = s->atlas;
    s->atlas = (TrmAtlas){0};
    bool gained = try_box(c, best, atlas, &learnt);
    if (round ? promised < LEAST_GAIN * s->n : !gained)
      break;
    if (log_volume(c, s->allowed) - before > 0.5 * promised)
      c->trust = MIN(2 * c->trust, 4);
    else
      c->trust *= learnt ? 0.9 : 0.5;
    trm_control_report(s->control, "boxes tried", round);
  }
}

TrmVerdict trm_study_maximize(TrmStudy *s) {
  g_autofree TrmInterval *caps = g_new(TrmInterval, s->n + 1);
  g_autofree bool *kept = g_new(bool, s->n + 1);
  Climb c = {s, .caps = caps, .kept = kept, .trust = 1};
  for (int i = 0; i < s->n; i++) {
    const TrmVariation *variation = trm_study_variation(s, i);
    double nominal = trm_study_nominal(s, i), far = s->turns[i] ? 180 : FAR_OUT * (fabs(nominal) + s->plan->size);
    caps[i] = trm_iv_hull(trm_iv(nominal), trm_iv_meet(trm_iv_around(nominal, far), trm_variation_bounds(variation)));
    bool is_angle = s->turns[i] || variation->is_angle;
    bool must_turn = is_angle && trm_iv_width(s->box[i]) >= 360;
    kept[i] = must_turn || trm_iv_width(caps[i]) == 0 || trm_iv_width(s->allowed[i]) == 0;
    if (!must_turn)
      trm_study_set_axis(s, i, trm_iv(nominal));
  }
  TrmVerdict verdict = trm_study_prove(s, s->box, (TrmProofEffort){trm_study_budget(s, 10.0 * WORK_FOR_A_PROOF), 400});
  if (verdict == TRM_HOLDS)
    climb(&c);
  TRM_EACH (at, &c.cases)
    g_free(at->fractions);
  trm_list_clear(&c.cases);
  trm_list_clear(&c.failed);
  return verdict;
}
