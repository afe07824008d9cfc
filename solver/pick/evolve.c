#include "pick/evolve.h"

#include "base/random.h"

/* The rates of Luzón, Barreiro, Yeguas and Joan-Arinyo. */
#define GA_CROSSOVER 0.3
#define GA_MUTATION 0.1
#define RESTART_CHANGE 0.35
enum { RESTART_SURVIVORS = 3 };

/* A gene is 0 for the drawn root. A block's gene counts round its roots, however many those are. */
typedef guint8 Gene;

typedef struct {
  Gene *genes;
  double defect; /* 0 when it is a solution; more for each required predicate it fails, and the sooner it breaks */
  double weight;
  int changes;
} Individual;

typedef struct {
  TrmWalker *walker;
  TrmInts steps; /* by gene */
  TrmRandom random;
  int size;
  Individual *population; /* and as many children after it */
  Individual best;
  gint64 evaluations;
  double total_weight;
} Evolution;

static int compare(const void *first, const void *second, void *unused) {
  const Individual *a = first, *b = second;
  if (a->defect != b->defect)
    return a->defect < b->defect ? -1 : 1;
  return a->weight != b->weight ? (a->weight > b->weight ? -1 : 1) : 0;
}

static void copy(const Evolution *e, Individual *to, const Individual *from) {
  Gene *genes = memmove(to->genes, from->genes, e->steps.n);
  *to = *from;
  to->genes = genes;
}

static void build(Evolution *e, Individual *individual) {
  const TrmPlan *plan = e->walker->plan;
  individual->defect = individual->weight = individual->changes = 0;
  for (int s = 0, gene = 0; s < plan->steps.n; s++) {
    const TrmStep *step = &plan->steps.at[s];
    int root = trm_step_branches(step) ? individual->genes[gene++] : 0;
    if (root)
      root %= MAX(trm_walker_count_roots(e->walker, s), 1);
    TrmOutcome outcome = trm_walker_take(e->walker, s, root);
    individual->changes += root > 0;
    if (!trm_outcome_goes_on(outcome)) {
      individual->defect = plan->weights.n + plan->steps.n - s;
      return;
    }
    if (step->type == TRM_STEP_PREDICATE && outcome == TRM_TAKEN)
      individual->weight += plan->weights.at[step->index];
    else if (step->type == TRM_STEP_PREDICATE)
      individual->defect += step->required;
  }
}

static void score(Evolution *e, Individual *individual) {
  build(e, individual);
  int order = e->evaluations++ ? compare(individual, &e->best, NULL) : -1;
  if (order < 0 || (order == 0 && individual->changes < e->best.changes))
    copy(e, &e->best, individual);
}

static bool chance(Evolution *e, double probability) {
  return trm_random_between(&e->random, 0, 1) < probability;
}

static void change_gene(Evolution *e, Gene *genes, int i) {
  bool is_block = e->walker->plan->steps.at[e->steps.at[i]].type == TRM_STEP_BLOCK;
  genes[i] = is_block ? (Gene)(genes[i] + 1 + trm_random_below(&e->random, G_MAXUINT8)) : !genes[i];
}

static void swap_genes(Gene *a, Gene *b, int i) {
  Gene kept = a[i];
  a[i] = b[i];
  b[i] = kept;
}

static void sort(Evolution *e, int count) {
  g_qsort_with_data(e->population, count, sizeof(Individual), compare, NULL);
}

/* Half-uniform crossover, unless the parents are too alike. */
static bool mate(Evolution *e, const Individual *parents, Individual *children, int threshold) {
  int distance = 0;
  for (int i = 0; i < e->steps.n; i++)
    distance += parents[0].genes[i] != parents[1].genes[i];
  if (distance <= 2 * threshold || distance < 2)
    return false;
  for (int k = 0; k < 2; k++)
    copy(e, &children[k], &parents[k]);
  for (int i = 0, to_swap = distance / 2; i < e->steps.n; i++)
    if (parents[0].genes[i] != parents[1].genes[i] && trm_random_below(&e->random, distance--) < to_swap) {
      swap_genes(children[0].genes, children[1].genes, i);
      to_swap--;
    }
  for (int k = 0; k < 2; k++)
    score(e, &children[k]);
  return true;
}

static void restart(Evolution *e) {
  int survivors = CLAMP(e->size / 2, 1, RESTART_SURVIVORS);
  for (int k = survivors; k < e->size; k++) {
    copy(e, &e->population[k], &e->population[k % survivors]);
    for (int i = 0, to_change = (int)ceil(RESTART_CHANGE * e->steps.n); i < e->steps.n; i++)
      if (trm_random_below(&e->random, e->steps.n - i) < to_change) {
        change_gene(e, e->population[k].genes, i);
        to_change--;
      }
    score(e, &e->population[k]);
  }
}

static void chc_generation(Evolution *e, int *threshold) {
  Individual *all = e->population;
  int count = e->size;
  for (int k = e->size - 1; k > 0; k--) {
    int other = trm_random_below(&e->random, k + 1);
    Individual kept = all[k];
    all[k] = all[other];
    all[other] = kept;
  }
  for (int k = 0; k + 1 < e->size; k += 2)
    count += mate(e, &all[k], &all[count], *threshold) ? 2 : 0;
  /* The sort is stable, so a child survives only by beating the worst parent. */
  sort(e, e->size);
  bool improved = false;
  for (int k = e->size; k < count; k++)
    improved |= compare(&all[k], &all[e->size - 1], NULL) < 0;
  sort(e, count);
  if (improved || --*threshold >= 0)
    return;
  restart(e);
  *threshold = e->steps.n / 4;
}

/* By linear rank, from a sorted population. */
static const Individual *select_parent(Evolution *e) {
  int a = trm_random_below(&e->random, e->size), b = trm_random_below(&e->random, e->size);
  return &e->population[MIN(a, b)];
}

static void ga_generation(Evolution *e) {
  Individual *children = e->population + e->size;
  sort(e, e->size);
  for (int k = 0; k < e->size; k++)
    copy(e, &children[k], select_parent(e));
  for (int k = 0; k + 1 < e->size; k += 2)
    if (chance(e, GA_CROSSOVER))
      for (int i = trm_random_below(&e->random, e->steps.n); i < e->steps.n; i++)
        swap_genes(children[k].genes, children[k + 1].genes, i);
  for (int k = 0; k < e->size; k++) {
    for (int i = 0; i < e->steps.n; i++)
      if (chance(e, GA_MUTATION))
        change_gene(e, children[k].genes, i);
    score(e, &children[k]);
  }
  for (int k = 0; k < e->size; k++)
    copy(e, &e->population[k], k ? &children[k] : &e->best);
}

bool trm_evolve(TrmWalker *walker, const TrmEvolution *options, double *branch, gint64 *evaluations) {
  const TrmPlan *plan = walker->plan;
  Evolution e = {.walker = walker, .random = {options->seed}};
  for (int s = 0; s < plan->steps.n; s++)
    if (trm_step_branches(&plan->steps.at[s]))
      trm_push(&e.steps, s);
  TRM_EACH (weight, &plan->weights)
    e.total_weight += *weight;
  e.size = options->population ? options->population : CLAMP(2 * e.steps.n, 10, 50);
  int generations = options->generations ? options->generations : CLAMP(4 * e.steps.n, 30, 300),
      threshold = e.steps.n / 4;
  g_autofree Gene *genes = g_malloc0_n(2 * (gsize)e.size + 1, e.steps.n + 1);
  g_autofree Individual *population = e.population = g_new0(Individual, 2 * e.size + 1);
  for (int k = 0; k <= 2 * e.size; k++)
    population[k].genes = genes + (gsize)k * e.steps.n;
  e.best = population[2 * e.size];
  walker->lenient = true;
  trm_walker_forget(walker);

  for (int k = 0; k < e.size && (k == 0 || !trm_control_stopped(walker->effort.control)); k++) {
    for (int i = 0; i < e.steps.n && k > 0; i++)
      if (chance(&e, 0.5))
        change_gene(&e, population[k].genes, i);
    score(&e, &population[k]);
  }
  while (generations-- > 0 && (e.best.defect > 0 || e.best.weight < e.total_weight) &&
         !trm_control_stopped(walker->effort.control)) {
    if (options->plain_ga)
      ga_generation(&e);
    else
      chc_generation(&e, &threshold);
    trm_control_report(walker->effort.control, "branches scored", (double)e.evaluations);
  }
  build(&e, &e.best);
  if (e.best.defect == 0)
    trm_walker_get_branch(walker, branch);
  walker->lenient = false;
  trm_walker_forget(walker);
  *evaluations += e.evaluations;
  trm_list_clear(&e.steps);
  return e.best.defect == 0;
}
