/* Grows or shrinks some axes of the box together. A point that fails says at once how far to go back. */
#include "tolerance/study.h"

enum { MOST_TRIES = 60, WORK_FOR_A_PROOF = 100000000, MOST_CELLS = 400 };

/* Of the factor. Tolerances are not written to more digits. */
#define FINEST_FACTOR 1e-3
/* In multiples of a value and the sketch's size: a box that holds so far out has no limit that anyone would reach. */
#define FAR_OUT 1e2

double trm_study_share_short_of_failure(TrmStudy *s, const TrmInterval *core) {
  g_autofree TrmInterval *safe = trm_study_copy_box(s, s->where);
  double most = 0;
  for (int i = 0; i < s->n; i++)
    safe[i] = trm_iv(CLAMP(s->where[i].lo, core[i].lo, core[i].hi));
  TRM_EACH (first, &s->cell.discs.firsts) {
    double away = hypot(s->where[*first].lo, s->where[*first + 1].lo);
    for (int i = *first; i < *first + 2; i++)
      safe[i] = trm_iv(away > core[i].hi ? s->where[i].lo * core[i].hi / away : s->where[i].lo);
  }
  trm_study_find_edge(s, safe);
  for (int i = 0; i < s->n; i++) {
    double at = s->where[i].lo;
    if (trm_ints_contain(&s->cell.discs.firsts, i))
      at = hypot(at, s->where[i + 1].lo);
    if (at < core[i].lo && s->allowed[i].lo < core[i].lo)
      most = fmax(most, (at - core[i].lo) / (s->allowed[i].lo - core[i].lo));
    if (at > core[i].hi && s->allowed[i].hi > core[i].hi)
      most = fmax(most, (at - core[i].hi) / (s->allowed[i].hi - core[i].hi));
  }
  return MIN(most, 1);
}

typedef struct {
  TrmStudy *study;
  const bool *is_scaled;
  TrmInterval *box, *allowed; /* at a factor of 1 */
  TrmInterval *core;          /* at 0 */
} Scaling;

/* Gives whether a larger factor would make a difference that matters. */
static bool set_factor(const Scaling *sc, double factor) {
  TrmStudy *s = sc->study;
  bool may_grow = false;
  for (int i = 0; i < s->n; i++) {
    double home = trm_study_home(s, i);
    s->box[i] = sc->box[i];
    s->allowed[i] = sc->allowed[i];
    if (!sc->is_scaled[i])
      continue;
    TrmInterval range = {home + factor * (sc->allowed[i].lo - home), home + factor * (sc->allowed[i].hi - home)};
    TrmInterval bounds = trm_variation_bounds(trm_study_variation(s, i));
    TrmInterval sight = trm_iv_around(home, s->turns[i] ? 180 : FAR_OUT * (fabs(home) + s->plan->size));
    sight = trm_iv_meet(sight, bounds);
    may_grow |= (range.lo < home && range.lo > sight.lo) || (range.hi > home && range.hi < sight.hi);
    if (factor != 1)
      trm_study_set_axis(s, i, trm_iv_meet(range, bounds));
  }
  return may_grow;
}

static TrmVerdict prove_afresh(TrmStudy *s) {
  trm_atlas_truncate(&s->atlas, 0);
  int budget = trm_study_budget(s, trm_study_is_fine(s) ? WORK_FOR_A_PROOF : WORK_FOR_A_PROOF / 10);
  return trm_study_prove(s, s->box, (TrmProofEffort){budget, MIN(budget, MOST_CELLS)});
}

/* Between a factor that holds and one that does not. After a failure it is just short of that, and it backs off further
 * with each proof that is left undecided. */
static double next_factor(double holds, double fails, double caution) {
  return isinf(fails) ? 4 * holds : MAX(fails * (1 - caution), (holds + fails) / 2);
}

static double search(const Scaling *sc, TrmAtlas *proved, TrmLimit *limit) {
  TrmStudy *s = sc->study;
  double holds = 0, fails = INFINITY, factor = 1, finest = MAX(s->precision, FINEST_FACTOR), caution = finest / 2;
  for (int tries = 0; tries < MOST_TRIES && factor > 0 && !(tries && trm_control_stopped(s->control)); tries++) {
    bool may_grow = set_factor(sc, factor);
    TrmVerdict verdict = prove_afresh(s);
    if (verdict == TRM_HOLDS) {
      TrmAtlas earlier = *proved;
      *proved = s->atlas;
      s->atlas = earlier;
      holds = factor;
      if ((limit->is_out_of_sight = !may_grow))
        break;
    } else {
      *limit = (TrmLimit){s->culprit, s->touched, s->breach};
      fails = factor * (verdict == TRM_VIOLATED ? trm_study_share_short_of_failure(s, sc->core) : 1);
    }
    caution = verdict == TRM_VIOLATED ? caution * 1.2 : caution * 4;
    caution = isinf(fails) ? finest / 2 : caution;
    if (holds >= fails * (1 - 2 * finest))
      break;
    factor = next_factor(holds, fails, caution);
  }
  return holds;
}

TrmVerdict trm_study_scale(TrmStudy *s, const bool *is_scaled, double *factor, TrmLimit *limit) {
  g_autofree TrmInterval *box = trm_study_copy_box(s, s->box), *allowed = trm_study_copy_box(s, s->allowed),
                         *core = trm_study_copy_box(s, s->allowed);
  Scaling sc = {s, is_scaled, box, allowed, core};
  TrmAtlas proved = {0};
  for (int i = 0; i < s->n; i++)
    core[i] = is_scaled[i] ? trm_iv(trm_study_home(s, i)) : core[i];
  trm_limit_clear(limit);
  *factor = search(&sc, &proved, limit);
  set_factor(&sc, *factor);
  trm_atlas_clear(&s->atlas);
  s->atlas = proved;
  return *factor > 0 ? TRM_HOLDS : prove_afresh(s);
}
