#include "ibb/backtrack.h"

void trm_backtrack_init(TrmBacktrack *search, TrmWalker *walker, bool jumps) {
  int count = walker->plan->steps.n + 1;
  *search = (TrmBacktrack){.walker = walker,
                           .roots = g_new0(int, count),
                           .jumps = jumps,
                           .unjumpable = TRM_NONE,
                           .blamed = g_new0(bool, count),
                           .earlier_culprits = g_new0(TrmInts, count)};
}

void trm_backtrack_clear(TrmBacktrack *search) {
  if (!search->walker)
    return;
  for (int s = 0; s <= search->walker->plan->steps.n; s++)
    trm_ints_clear(&search->earlier_culprits[s]);
  trm_ints_clear(&search->culprits);
  g_free(search->earlier_culprits);
  g_free(search->blamed);
  g_free(search->roots);
}

void trm_backtrack_blame(TrmBacktrack *search, int step) {
  if (search->blamed[step])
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
}

static void blame_earlier(TrmBacktrack *search, int s) {
  TRM_EACH (culprit, &search->earlier_culprits[s])
    trm_backtrack_blame(search, *culprit);
}

TrmOutcome trm_backtrack_advance(TrmBacktrack *search) {
  TrmWalker *walker = search->walker;
  int s = search->depth;
  TrmOutcome outcome = trm_walker_take(walker, s, search->roots[s]);
  if (trm_outcome_goes_on(outcome)) {
    search->roots[++search->depth] = 0;
    search->earlier_culprits[search->depth].n = 0;
    return outcome;
  }
  const TrmStep *step = &walker->plan->steps.at[s];
  bool by_margin = outcome == TRM_FAILED && walker->steps[s].by_margin;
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
  for (int s = search->depth - 1; s > 0; s--) {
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
