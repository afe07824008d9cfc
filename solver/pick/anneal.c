#include "pick/anneal.h"

#include "base/random.h"

enum { LANES = TRM_POPULATION_LANES, MOVE_WORK = 8 };

typedef struct {
  TrmLaneLosses losses; /* before the move */
  TrmScorer *scorer;
  TrmRandom random;
  TrmGene *best;
  gint64 least;
  double mean_weight;
} Annealing;

static void keep_best(Annealing *a) {
  for (int l = 0; l < LANES; l++) {
    if (a->losses.at[l] >= a->least)
      continue;
    a->least = a->losses.at[l];
    for (int gene = 0; gene < a->scorer->runner.genes.n; gene++)
      a->best[gene] = trm_scorer_get(a->scorer, gene)[l];
  }
}

/* A chain may pass through branches that cannot be built, at a price that keeps it near those that can. */
static double energy(const Annealing *a, gint64 loss, int lane) {
  gint64 defects = loss / TRM_DEFECT;
  return (double)(loss % TRM_DEFECT) + (double)defects * a->mean_weight * (1.5 * (1 + lane % 4));
}

static void move(Annealing *a, int gene, double temperature) {
  TrmScorer *scorer = a->scorer;
  bool is_block = trm_runner_gene_step(&scorer->runner, gene)->type == TRM_STEP_BLOCK;
  TrmGene before[LANES], after[LANES];
  memcpy(before, trm_scorer_get(scorer, gene), sizeof before);
  for (int l = 0; l < LANES; l++)
    after[l] = is_block ? trm_random_below(&a->random, G_MAXUINT8) : !before[l];
  trm_scorer_set(scorer, gene, after);
  trm_scorer_update(scorer);
  for (int l = 0; l < LANES; l++) {
    /* The lanes range from cold to hot, since what suits the sketch is not known. */
    double worse = energy(a, scorer->losses.at[l], l) - energy(a, a->losses.at[l], l),
           heat = temperature * (l + 1) / LANES;
    if (worse > 0 && (worse > 20 * heat || trm_random_between(&a->random, 0, 1) > exp(-worse / heat)))
      continue;
    before[l] = trm_scorer_get(scorer, gene)[l];
    a->losses.at[l] = scorer->losses.at[l];
  }
  trm_scorer_set(scorer, gene, before);
  keep_best(a);
}

bool trm_anneal(TrmScorer *scorer, guint64 seed, gint64 work, double *branch, gint64 *evaluations) {
  TrmRunner *runner = &scorer->runner;
  const TrmPlan *plan = runner->program.plan;
  g_autofree TrmGene *best = g_new0(TrmGene, runner->genes.n + 1);
  double mean_weight = MAX(1, runner->program.weight_unit * trm_plan_total_weight(plan) / MAX(plan->weights.n, 1));
  gint64 start = trm_runner_work(runner);
  trm_scorer_update(scorer);
  Annealing a = {scorer->losses, scorer, {seed}, best, scorer->losses.at[0], mean_weight};
  gint64 at_centre = a.least;
  for (gint64 moves = 0; runner->genes.n && a.least > 0; moves++) {
    double left = 1 - (double)(trm_runner_work(runner) - start + MOVE_WORK * moves) / (double)work;
    if (left <= 0 || (moves % 16 == 0 && trm_control_stopped(runner->walker->effort.control)))
      break;
    move(&a, runner->genes.n - 1 - (int)(moves % runner->genes.n), 2 * mean_weight * left);
    *evaluations += LANES;
  }
  return a.least < MIN(at_centre, TRM_DEFECT) && trm_runner_get_branch(runner, best, branch);
}
