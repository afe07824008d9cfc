#include "pick/anneal.h"

#include "base/random.h"

enum { LANES = TRM_POPULATION_LANES, MOVE_WORK = 8 };
/* A move that costs so many times the heat has no chance worth drawing. */
enum { MOST_HEATS = 20 };

typedef struct {
  TrmLaneLosses losses; /* before the move */
  TrmScorer *scorer;
  TrmRandom random;
  TrmGene *best, *tried;
  gint64 least;
  double mean_weight;
} Annealing;

static void read_lane(const Annealing *a, int lane, TrmGene *genes) {
  for (int gene = 0; gene < a->scorer->runner.genes.n; gene++)
    genes[gene] = trm_scorer_get(a->scorer, gene)[lane];
}

static void keep_best(Annealing *a) {
  for (int l = 0; l < LANES; l++) {
    if (a->losses.at[l] >= a->least)
      continue;
    a->least = a->losses.at[l];
    read_lane(a, l, a->best);
  }
}

/* A chain may pass through branches that cannot be built, at a price that keeps it near those that can. */
static double energy(const Annealing *a, gint64 loss, int lane) {
  gint64 defects = loss / TRM_DEFECT;
  return (double)(loss % TRM_DEFECT) + (double)defects * a->mean_weight * (1.5 * (1 + lane % 4));
}

static bool is_too_dear(double worse, double heat, double luck) {
  return worse > 0 && (worse > MOST_HEATS * heat || luck > exp(-worse / heat));
}

/* Whether the lane makes the move that has been scored. The shape is only tried where it would move otherwise. */
static bool accept(Annealing *a, int lane, double heat) {
  TrmRunner *runner = &a->scorer->runner;
  gint64 loss = a->scorer->losses.at[lane];
  double before = energy(a, a->losses.at[lane], lane), worse = energy(a, loss, lane) - before;
  bool needs_luck = trm_runner_keeps_shape(runner) || (worse > 0 && worse <= MOST_HEATS * heat);
  double luck = needs_luck ? trm_random_between(&a->random, 0, 1) : 0;
  if (is_too_dear(worse, heat, luck))
    return false;
  if (trm_runner_keeps_shape(runner)) {
    read_lane(a, lane, a->tried);
    loss += trm_runner_shape_loss(runner, a->tried, runner->genes.n);
    if (is_too_dear(energy(a, loss, lane) - before, heat, luck))
      return false;
  }
  a->losses.at[lane] = loss;
  return true;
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
  /* The lanes range from cold to hot, since what suits the sketch is not known. */
  for (int l = 0; l < LANES; l++)
    if (accept(a, l, temperature * (l + 1) / LANES))
      before[l] = trm_scorer_get(scorer, gene)[l];
  trm_scorer_set(scorer, gene, before);
  keep_best(a);
}

bool trm_anneal(TrmScorer *scorer, guint64 seed, gint64 work, double *branch, gint64 *evaluations) {
  TrmRunner *runner = &scorer->runner;
  const TrmPlan *plan = runner->program.plan;
  g_autofree TrmGene *best = g_new0(TrmGene, runner->genes.n + 1), *tried = g_new(TrmGene, runner->genes.n + 1);
  double mean_weight = MAX(1, runner->program.weight_unit * trm_plan_total_weight(plan) / MAX(plan->weights.n, 1));
  gint64 start = trm_runner_work(runner);
  trm_scorer_update(scorer);
  Annealing a = {scorer->losses, scorer, {seed}, best, tried, .mean_weight = mean_weight};
  gint64 at_centre = a.least = scorer->losses.at[0] + trm_runner_shape_loss(runner, best, runner->genes.n);
  for (int l = 0; l < LANES; l++)
    a.losses.at[l] = at_centre;
  for (gint64 moves = 0; runner->genes.n && a.least > 0; moves++) {
    double left = 1 - (double)(trm_runner_work(runner) - start + MOVE_WORK * moves) / (double)work;
    if (left <= 0 ||
        ((moves % 16 == 0 || trm_runner_keeps_shape(runner)) && trm_control_stopped(runner->walker->effort.control)))
      break;
    move(&a, runner->genes.n - 1 - (int)(moves % runner->genes.n), 2 * mean_weight * left);
    *evaluations += LANES;
  }
  return a.least < MIN(at_centre, TRM_DEFECT) && trm_runner_get_branch(runner, best, branch);
}
