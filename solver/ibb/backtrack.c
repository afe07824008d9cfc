#include "ibb/backtrack.h"

void trm_backtrack_init(TrmBacktrack *search, TrmWalker *walker, bool jumps) {
  int count = walker->plan->steps.n + 1;
  *search = (TrmBacktrack){.walker = walker,
                           .guard = walker->lenient || walker->wide_inputs ? NULL : trm_guard_new(walker),
                           .roots = g_new0(int, count),
                           .jumps = jumps,
                           .unjumpable = TRM_NONE,
                           .kept = g_new0(gint64, count),
                           .blamed = g_new0(bool, count),
                           .may_differ = g_new0(bool, count),
                           .earlier_culprits = g_new0(TrmInts, count)};
  const TrmPlan *plan = walker->plan;
  for (int s = 0; s < plan->steps.n; s++) {
    const TrmStep *step = &plan->steps.at[s];
    search->may_differ[s] = trm_step_branches(step);
    for (int i = 0; i < step->n_parents; i++)
      search->may_differ[s] |= search->may_differ[plan->parents.at[step->first_parent + i]];
  }
}

void trm_backtrack_clear(TrmBacktrack *search) {
  if (!search->walker)
    return;
  for (int s = 0; s <= search->walker->plan->steps.n; s++)
    trm_ints_clear(&search->earlier_culprits[s]);
  trm_guard_free(search->guard);
  trm_ints_clear(&search->culprits);
  g_free(search->earlier_culprits);
  g_free(search->blamed);
  g_free(search->may_differ);
  g_free(search->kept);
  g_free(search->roots);
}

void trm_backtrack_blame(TrmBacktrack *search, int step) {
  if (search->blamed[step] || !search->may_differ[step])
    return;
  search->blamed[step] = true;
  trm_push(&search->culprits, step);
}

void trm_backtrack_blame_all(TrmBacktrack *search) {
  search->unjumpable = search->depth - 1;
}

static void blame_parents(TrmBacktrack *search, int s, bool of_margins) {
  const TrmPlan *plan = search->walker->plan;
  const TrmStep *step = &plan->steps.at[s];
  for (int i = 0; i < (of_margins ? step->n_margin_parents : step->n_parents); i++)
    trm_backtrack_blame(search, plan->parents.at[step->first_parent + i]);
  if (step->type == TRM_STEP_BLOCK)
    TRM_EACH (parent, &search->walker->blocks[step->index].wider_parents)
      trm_backtrack_blame(search, *parent);
}

static void blame_earlier(TrmBacktrack *search, int s) {
  TRM_EACH (culprit, &search->earlier_culprits[s])
    trm_backtrack_blame(search, *culprit);
}

static bool reasons_stand(const TrmBacktrack *search, int s) {
  TRM_EACH (culprit, &search->earlier_culprits[s])
    if (search->walker->steps[*culprit].computed > search->kept[s])
      return false;
  return search->kept[s];
}

static void enter(TrmBacktrack *search, int s) {
  if (search->keeps_progress && reasons_stand(search, s))
    return;
  search->roots[s] = search->earlier_culprits[s].n = 0;
  search->kept[s] = 0;
}

bool trm_backtrack_restart(TrmBacktrack *search, const int *roots, int depth) {
  trm_walker_forget(search->walker);
  memset(search->kept, 0, sizeof(gint64) * (search->walker->plan->steps.n + 1));
  TRM_EACH (culprit, &search->culprits)
    search->blamed[*culprit] = false;
  search->culprits.n = 0;
  search->unjumpable = TRM_NONE;
  search->depth = search->floor = depth;
  enter(search, depth);
  for (int s = 0; s < depth; s++) {
    if (!trm_outcome_goes_on(trm_walker_take(search->walker, s, search->roots[s] = roots[s])) ||
        (search->guard && trm_guard_pass(search->guard, s) != TRM_TAKEN))
      return false;
  }
  return true;
}

/* The step itself was taken, so its other roots are still to be tried if it is to blame. */
static TrmOutcome blame_guard(TrmBacktrack *search, TrmOutcome outcome) {
  search->depth++;
  search->is_guards = true;
  if (outcome != TRM_FAILED)
    trm_backtrack_blame_all(search);
  else
    TRM_EACH (culprit, trm_guard_culprits(search->guard))
      trm_backtrack_blame(search, *culprit);
  return outcome;
}

TrmOutcome trm_backtrack_advance(TrmBacktrack *search) {
  TrmWalker *walker = search->walker;
  int s = search->depth;
  TrmOutcome outcome = trm_walker_take(walker, s, search->roots[s]);
  search->is_guards = false;
  if (trm_outcome_goes_on(outcome)) {
    TrmOutcome passed = search->guard ? trm_guard_pass(search->guard, s) : TRM_TAKEN;
    if (passed != TRM_TAKEN)
      return blame_guard(search, passed);
    enter(search, ++search->depth);
    return outcome;
  }
  const TrmStep *step = &walker->plan->steps.at[s];
  bool by_margin = outcome == TRM_FAILED && trm_step_state_lacks_roots(&walker->steps[s]);
  /* Margins are the same for both signs. A divisor may not be, and then the other sign is still to be tried. */
  bool other_root = step->type == TRM_STEP_CHOICE && search->roots[s] == 0 && !by_margin && outcome != TRM_CONTINUUM;
  blame_parents(search, s, by_margin);
  if (other_root)
    trm_backtrack_blame(search, search->depth++);
  else
    blame_earlier(search, s);
  return outcome;
}

/* Keeps the reasons with step @s, to be taken up again when its roots run out. */
static void resume_at(TrmBacktrack *search, int s) {
  TrmInts *earlier = &search->earlier_culprits[s];
  blame_earlier(search, s);
  if (search->keeps_progress)
    blame_parents(search, s, false);
  search->kept[s] = s > search->unjumpable && (search->roots[s] == 0 || search->kept[s]) ? search->walker->clock : 0;
  earlier->n = 0;
  TRM_EACH (culprit, &search->culprits) {
    search->blamed[*culprit] = false;
    if (*culprit < s)
      trm_push(earlier, *culprit);
  }
  search->culprits.n = 0;
  search->unjumpable = MIN(search->unjumpable, s - 1);
  search->depth = s;
  search->roots[s]++;
}

bool trm_backtrack_retreat(TrmBacktrack *search) {
  const TrmPlan *plan = search->walker->plan;
  if (!search->jumps)
    trm_backtrack_blame_all(search);
  for (int s = search->depth - 1; s >= MAX(search->floor, 1); s--) {
    const TrmStep *step = &plan->steps.at[s];
    if (!search->blamed[s] && s > search->unjumpable)
      continue;
    if (step->type == TRM_STEP_BLOCK || (step->type == TRM_STEP_CHOICE && search->roots[s] == 0)) {
      resume_at(search, s);
      return true;
    }
    if (s <= search->unjumpable)
      continue;
    blame_parents(search, s, false);
    blame_earlier(search, s);
  }
  return false;
}
