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
  int best_changes;
  gint64 evaluations, breeding;
};

static int compare(const void *first, const void *second, void *unused) {
  const Individual *a = first, *b = second;
  return (a->loss > b->loss) - (a->loss < b->loss);
}

static void copy(const TrmEvolution *e, Individual *to, const Individual *from) {
  memmove(to->genes, from->genes, e->n_genes);
  to->loss = from->loss;
}

static void keep_if_best(TrmEvolution *e, const Individual *individual) {
  int changes = 0;
  for (int i = 0; i < e->n_genes && individual->loss <= e->best.loss; i++)
    changes += individual->genes[i] > 0;
  if (individual->loss > e->best.loss || (individual->loss == e->best.loss && changes >= e->best_changes))
    return;
  copy(e, &e->best, individual);
  e->best_changes = changes;
  e->improved = true;
}

static bool is_stopped(const TrmEvolution *e) {
  return trm_control_stopped(e->scorer->runner.walker->effort.control);
}

static void score(TrmEvolution *e, Individual *individuals, int count) {
  for (; count > 0 && !(e->evaluations && is_stopped(e));
       count -= TRM_POPULATION_LANES, individuals += TRM_POPULATION_LANES) {
    TrmGene *branches[TRM_POPULATION_LANES];
    int batch = MIN(count, TRM_POPULATION_LANES);
    for (int l = 0; l < batch; l++)
      branches[l] = individuals[l].genes;
    trm_scorer_score(e->scorer, branches, batch);
    for (int l = 0; l < batch; l++) {
      individuals[l].loss = e->scorer->losses.at[l];
      keep_if_best(e, &individuals[l]);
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
  score(e, e->population + survivors, e->size - survivors);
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
  score(e, all + e->size, count - e->size);
  /* The sort is stable, so a child survives only by beating the worst parent. */
  sort(e, e->size);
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
  score(e, children, e->size);
  for (int k = 0; k < e->size; k++)
    copy(e, &e->population[k], k ? &children[k] : &e->best);
}

static void populate(TrmEvolution *e) {
  for (int k = 1; k < e->size; k++)
    for (int i = 0; i < e->n_genes; i++)
      if (chance(e, 0.5))
        change_gene(e, e->population[k].genes, i);
  score(e, e->population, e->size);
}

TrmEvolution *trm_evolution_new(const TrmPlan *plan, const TrmBreeding *options, const TrmEffort *effort) {
  TrmEvolution *e = g_new(TrmEvolution, 1);
  TrmScorer *scorer = trm_scorer_new(plan, effort);
  int n_genes = scorer->runner.genes.n;
  /* Whole batches, and more of them for a longer chromosome. */
  int size = options->population ? options->population : TRM_POPULATION_LANES * CLAMP(n_genes / 10 + 1, 1, 4);
  *e = (TrmEvolution){.scorer = scorer,
                      .plain_ga = options->plain_ga,
                      .n_genes = n_genes,
                      .random = {options->seed},
                      .size = size,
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
  e->breeding += e->size * (3 + e->n_genes / 16);
  return true;
}

gint64 trm_evolution_work(const TrmEvolution *e) {
  return trm_runner_work(&e->scorer->runner) + e->breeding;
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
