#include "pick/evolve.h"

#include "base/random.h"
#include "pick/scorer.h"

/* The rates of Luzón, Barreiro, Yeguas and Joan-Arinyo. */
#define GA_CROSSOVER 0.3
#define GA_MUTATION 0.1
#define RESTART_CHANGE 0.35
enum { RESTART_SURVIVORS = 3 };

typedef struct {
  TrmGene *genes;
  gint64 loss;
} Individual;

struct TrmEvolution {
  TrmScorer *scorer;
  bool plain_ga, improved;
  TrmGene *genes;
  int threshold;
  int n_genes;
  TrmRandom random;
  int size;
  Individual *population; /* and as many children after it */
  Individual best;
  double best_weight;
  int best_changes;
  gint64 generations, evaluations, most_evaluations, breeding;
};

static int compare(const void *first, const void *second, void *unused) {
  const Individual *a = first, *b = second;
  return (a->loss > b->loss) - (a->loss < b->loss);
}

static void copy(const TrmEvolution *e, Individual *to, const Individual *from) {
  memmove(to->genes, from->genes, e->n_genes);
  to->loss = from->loss;
}

static void keep_if_best(TrmEvolution *e, const Individual *individual, int lane) {
  int changes = 0;
  for (int i = 0; i < e->n_genes && individual->loss <= e->best.loss; i++)
    changes += individual->genes[i] > 0;
  if (individual->loss > e->best.loss || (individual->loss == e->best.loss && changes >= e->best_changes))
    return;
  if (individual->loss < MIN(e->best.loss, TRM_DEFECT))
    e->best_weight = trm_scorer_weight(e->scorer, lane);
  copy(e, &e->best, individual);
  e->best_changes = changes;
  e->improved = true;
}

static bool is_stopped(const TrmEvolution *e) {
  return e->evaluations >= e->most_evaluations || trm_control_stopped(e->scorer->runner.walker->effort.control);
}

/* One that loses more than @hopeless will not live on, so its shape is not tried. */
static void score(TrmEvolution *e, Individual *individuals, int count, gint64 hopeless) {
  for (; count > 0 && !(e->evaluations && is_stopped(e));
       count -= TRM_POPULATION_LANES, individuals += TRM_POPULATION_LANES) {
    TrmGene *branches[TRM_POPULATION_LANES];
    int batch = (int)MIN(MIN(count, TRM_POPULATION_LANES), e->most_evaluations - e->evaluations);
    for (int l = 0; l < batch; l++)
      branches[l] = individuals[l].genes;
    trm_scorer_score(e->scorer, branches, batch);
    for (int l = 0; l < batch; l++) {
      individuals[l].loss = e->scorer->losses.at[l];
      if (individuals[l].loss <= hopeless)
        individuals[l].loss += trm_runner_shape_loss(&e->scorer->runner, individuals[l].genes, e->n_genes);
      keep_if_best(e, &individuals[l], l);
    }
    e->evaluations += batch;
  }
}

static bool chance(TrmEvolution *e, double probability) {
  return trm_random_between(&e->random, 0, 1) < probability;
}

static void change_gene(TrmEvolution *e, TrmGene *genes, int i) {
  bool is_block = trm_runner_gene_step(&e->scorer->runner, i)->type == TRM_STEP_BLOCK;
  genes[i] = is_block ? (TrmGene)(genes[i] + 1 + trm_random_below(&e->random, G_MAXUINT8)) : !genes[i];
}

static void swap_genes(TrmGene *a, TrmGene *b, int i) {
  TrmGene kept = a[i];
  a[i] = b[i];
  b[i] = kept;
}

static void sort(TrmEvolution *e, int count) {
  g_qsort_with_data(e->population, count, sizeof(Individual), compare, NULL);
}

/* Half-uniform crossover, unless the parents are too alike. */
static bool mate(TrmEvolution *e, const Individual *parents, Individual *children, int threshold) {
  int distance = 0;
  for (int i = 0; i < e->n_genes; i++)
    distance += parents[0].genes[i] != parents[1].genes[i];
  if (distance <= 2 * threshold || distance < 2)
    return false;
  for (int k = 0; k < 2; k++)
    copy(e, &children[k], &parents[k]);
  for (int i = 0, to_swap = distance / 2; i < e->n_genes; i++)
    if (parents[0].genes[i] != parents[1].genes[i] && trm_random_below(&e->random, distance--) < to_swap) {
      swap_genes(children[0].genes, children[1].genes, i);
      to_swap--;
    }
  return true;
}

static void restart(TrmEvolution *e) {
  int survivors = CLAMP(e->size / 2, 1, RESTART_SURVIVORS);
  for (int k = survivors; k < e->size; k++) {
    copy(e, &e->population[k], &e->population[k % survivors]);
    for (int i = 0, to_change = (int)ceil(RESTART_CHANGE * e->n_genes); i < e->n_genes; i++)
      if (trm_random_below(&e->random, e->n_genes - i) < to_change) {
        change_gene(e, e->population[k].genes, i);
        to_change--;
      }
  }
  score(e, e->population + survivors, e->size - survivors, G_MAXINT64);
}

static void chc_generation(TrmEvolution *e) {
  Individual *all = e->population;
  int count = e->size;
  for (int k = e->size - 1; k > 0; k--) {
    int other = trm_random_below(&e->random, k + 1);
    Individual kept = all[k];
    all[k] = all[other];
    all[other] = kept;
  }
  for (int k = 0; k + 1 < e->size; k += 2)
    count += mate(e, &all[k], &all[count], e->threshold) ? 2 : 0;
  /* The sort is stable, so a child survives only by beating the worst parent. */
  sort(e, e->size);
  score(e, all + e->size, count - e->size, all[e->size - 1].loss);
  bool improved = false;
  for (int k = e->size; k < count; k++)
    improved |= compare(&all[k], &all[e->size - 1], NULL) < 0;
  sort(e, count);
  if (improved || --e->threshold >= 0)
    return;
  restart(e);
  e->threshold = e->n_genes / 4;
}

/* By linear rank, from a sorted population. */
static const Individual *select_parent(TrmEvolution *e) {
  int a = trm_random_below(&e->random, e->size), b = trm_random_below(&e->random, e->size);
  return &e->population[MIN(a, b)];
}

/* The children replace all their parents. The best is remembered, but does not breed again. */
static void ga_generation(TrmEvolution *e) {
  Individual *children = e->population + e->size;
  sort(e, e->size);
  for (int k = 0; k < e->size; k++)
    copy(e, &children[k], select_parent(e));
  for (int k = 0; k + 1 < e->size; k += 2)
    if (chance(e, GA_CROSSOVER))
      for (int i = trm_random_below(&e->random, e->n_genes); i < e->n_genes; i++)
        swap_genes(children[k].genes, children[k + 1].genes, i);
  for (int k = 0; k < e->size; k++)
    for (int i = 0; i < e->n_genes; i++)
      if (chance(e, GA_MUTATION))
        change_gene(e, children[k].genes, i);
  score(e, children, e->size, G_MAXINT64);
  for (int k = 0; k < e->size; k++)
    copy(e, &e->population[k], &children[k]);
}

static void populate(TrmEvolution *e) {
  for (int k = 1; k < e->size; k++)
    for (int i = 0; i < e->n_genes; i++)
      if (chance(e, 0.5))
        change_gene(e, e->population[k].genes, i);
  score(e, e->population, e->size, G_MAXINT64);
}

TrmEvolution *trm_evolution_new(const TrmPlan *plan, const TrmBreeding *options, const TrmEffort *effort) {
  TrmEvolution *e = g_new(TrmEvolution, 1);
  TrmScorer *scorer = trm_scorer_new(plan, effort);
  if (options->centre)
    trm_scorer_centre(scorer, options->centre);
  int n_genes = scorer->runner.genes.n;
  /* Whole batches, and more of them for a longer chromosome. */
  int size = options->population ? options->population : TRM_POPULATION_LANES * CLAMP(n_genes / 10 + 1, 1, 4);
  *e = (TrmEvolution){.scorer = scorer,
                      .plain_ga = options->plain_ga,
                      .n_genes = n_genes,
                      .random = {options->seed},
                      .size = size,
                      .most_evaluations = options->most_evaluations ? options->most_evaluations : G_MAXINT64,
                      .threshold = n_genes / 4,
                      .genes = g_malloc0_n(2 * (gsize)size + 1, n_genes + 1),
                      .population = g_new(Individual, 2 * size + 1)};
  for (int k = 0; k <= 2 * size; k++)
    e->population[k] = (Individual){e->genes + (gsize)k * n_genes, G_MAXINT64};
  e->best = e->population[2 * size];
  populate(e);
  return e;
}

void trm_evolution_free(TrmEvolution *e) {
  if (!e)
    return;
  trm_scorer_free(e->scorer);
  g_free(e->population);
  g_free(e->genes);
  g_free(e);
}

/* CHC's threshold takes about a generation for each gene to run out, and this allows for several restarts. */
int trm_evolution_usual_generations(const TrmEvolution *e) {
  return CLAMP(10 * e->n_genes, 50, 2000);
}

bool trm_evolution_breed(TrmEvolution *e) {
  if (!e->n_genes || e->best.loss == 0 || is_stopped(e))
    return false;
  if (e->plain_ga)
    ga_generation(e);
  else
    chc_generation(e);
  e->generations++;
  e->breeding += e->size * (3 + e->n_genes / 16);
  return true;
}

gint64 trm_evolution_work(const TrmEvolution *e) {
  return trm_runner_work(&e->scorer->runner) + e->breeding;
}

TrmSpent trm_evolution_spent(const TrmEvolution *e) {
  return (TrmSpent){e->generations, e->evaluations};
}

double trm_evolution_best_weight(const TrmEvolution *e) {
  return e->best.loss < TRM_DEFECT ? e->best_weight : -1;
}

double trm_evolution_living_weight(const TrmEvolution *e) {
  gint64 least = G_MAXINT64;
  for (int k = 0; k < e->size; k++)
    least = MIN(least, e->population[k].loss);
  return least < TRM_DEFECT ? e->best_weight - (double)(least - e->best.loss) / e->scorer->runner.program.weight_unit
                            : -1;
}

bool trm_evolution_take_best(TrmEvolution *e, double *branch) {
  bool improved = e->improved;
  e->improved = false;
  return improved && e->best.loss < TRM_DEFECT && trm_runner_get_branch(&e->scorer->runner, e->best.genes, branch);
}

void trm_evolution_count(const TrmEvolution *e, TrmTally *tally) {
  tally->evaluations += e->evaluations;
  trm_tally_add_effort(tally, &e->scorer->runner.walker->effort);
}
