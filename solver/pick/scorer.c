#include "pick/scorer.h"

static void list_children(TrmScorer *scorer, const TrmPlan *plan) {
  int *first = scorer->first_child = g_new0(int, plan->steps.n + 1);
  scorer->children = g_new(int, plan->parents.n + 1);
  TRM_EACH (parent, &plan->parents)
    first[*parent]++;
  for (int s = 0; s < plan->steps.n; s++)
    first[s + 1] += first[s];
  for (int s = 0; s < plan->steps.n; s++)
    for (int i = 0; i < plan->steps.at[s].n_parents; i++)
      scorer->children[--first[plan->parents.at[plan->steps.at[s].first_parent + i]]] = s;
}

TrmScorer *trm_scorer_new(const TrmPlan *plan, const TrmEffort *effort) {
  TrmScorer *scorer = g_aligned_alloc0(1, sizeof(TrmScorer), _Alignof(TrmScorer));
  trm_runner_init(&scorer->runner, plan, false, effort);
  scorer->slots = g_aligned_alloc(scorer->runner.program.n_slots + 1, sizeof(TrmLaneValues), _Alignof(TrmLaneValues));
  scorer->own = g_aligned_alloc0(plan->steps.n, sizeof(TrmLaneLosses), _Alignof(TrmLaneLosses));
  scorer->roots = g_malloc0_n(plan->steps.n, sizeof *scorer->roots);
  scorer->stale = memset(g_new(bool, plan->steps.n), true, plan->steps.n);
  list_children(scorer, plan);
  return scorer;
}

void trm_scorer_free(TrmScorer *scorer) {
  if (!scorer)
    return;
  trm_runner_clear(&scorer->runner);
  g_aligned_free(scorer->slots);
  g_aligned_free(scorer->own);
  g_free(scorer->roots);
  g_free(scorer->stale);
  g_free(scorer->first_child);
  g_free(scorer->children);
  g_aligned_free(scorer);
}

void trm_scorer_centre(TrmScorer *scorer, const double *branch) {
  int n_steps = scorer->runner.program.plan->steps.n;
  trm_runner_centre(&scorer->runner, branch);
  memset(scorer->roots, 0, n_steps * sizeof *scorer->roots);
  memset(scorer->stale, true, n_steps);
}

void trm_scorer_set(TrmScorer *scorer, int gene, const TrmGene *roots) {
  int s = scorer->runner.genes.at[gene];
  scorer->stale[s] |= memcmp(scorer->roots[s], roots, sizeof *scorer->roots) != 0;
  memcpy(scorer->roots[s], roots, sizeof *scorer->roots);
}

void trm_scorer_update(TrmScorer *scorer) {
  bool *stale = scorer->stale, *end = stale + scorer->runner.program.plan->steps.n;
  for (bool *next = stale; next < end && (*next || (next = memchr(next, true, end - next))); next++) {
    int s = (int)(next - stale);
    *next = false;
    trm_runner_take(&scorer->runner, s, scorer->roots[s], scorer->slots, &scorer->own[s], &scorer->losses);
    for (int i = scorer->first_child[s]; i < scorer->first_child[s + 1]; i++)
      stale[scorer->children[i]] = true;
  }
}

void trm_scorer_score(TrmScorer *scorer, TrmGene *const *branches, int count) {
  const TrmRunner *runner = &scorer->runner;
  for (int gene = 0; gene < runner->genes.n; gene++) {
    TrmGene roots[TRM_POPULATION_LANES];
    for (int l = 0; l < TRM_POPULATION_LANES; l++)
      roots[l] = branches[MIN(l, count - 1)][gene];
    trm_scorer_set(scorer, gene, roots);
  }
  trm_scorer_update(scorer);
  for (int gene = 0; gene < runner->genes.n && runner->program.plan->blocks.n; gene++)
    for (int l = 0; l < count; l++)
      branches[l][gene] = trm_scorer_get(scorer, gene)[l];
}

double trm_scorer_weight(const TrmScorer *scorer, int lane) {
  const TrmPlan *plan = scorer->runner.program.plan;
  double weight = 0;
  for (int s = 0; s < plan->steps.n; s++)
    if (plan->steps.at[s].type == TRM_STEP_PREDICATE && !scorer->own[s].at[lane])
      weight += plan->weights.at[plan->steps.at[s].index];
  return weight;
}
