/* Measures the searches for the intended solution, and prints rows of numbers for picking.py.
 *
 *   picking paper | proof FILE | anytime | lanes | planted FILE */
#include "bench/clock.h"
#include "formats/file.h"
#include "pick/evolve.h"
#include "pick/scorer.h"
#include "solve/problem.h"
#include "support/generate.h"

#include <stdio.h>

static TrmProblem *contested(guint64 seed, int n_signs, int reach) {
  return trm_problem_new(contested_sketch(&(Contest){seed, n_signs, 5 * n_signs / 2, reach}), true, NULL, NULL);
}

static double fulfilled(const TrmProblem *problem, TrmPicking picking, double seconds, int threads) {
  TrmControl control = trm_control_within(NULL, seconds);
  control.threads = threads;
  g_autoptr(TrmSolution) best = trm_problem_pick(problem, &picking, &control, &(TrmTally){0});
  return best ? best->fulfilled : 0;
}

enum { PAPER_POPULATION = 20, PAPER_GENERATIONS = 30, PAPER_RUNS = 100, PAPER_PROBLEMS = 11 };

/* It ends after so many @generations or @evaluations, whichever comes first. */
static TrmEvolution *evolved(const TrmPlan *plan, bool plain_ga, int seed, int generations, gint64 evaluations) {
  TrmBreeding breeding = {plain_ga, seed, PAPER_POPULATION, .most_evaluations = evaluations};
  TrmEvolution *evolution = trm_evolution_new(plan, &breeding, &(TrmEffort){0});
  while (trm_evolution_spent(evolution).generations < generations && trm_evolution_breed(evolution))
    continue;
  return evolution;
}

/* A row for each run. It has the signs; the GA's best weight, and the best of its last generation;
 * CHC's weight after as many evaluations; and CHC's evaluations and weight after as many generations. */
static void run_paper(void) {
  for (int number = 1; number <= PAPER_PROBLEMS; number++) {
    g_autoptr(TrmProblem) problem = contested(number, 14 + 2 * number, 12);
    for (int run = 0; run < PAPER_RUNS; run++) {
      g_autoptr(TrmEvolution) ga = evolved(problem->plan, true, run, PAPER_GENERATIONS, 0);
      gint64 evaluations = trm_evolution_spent(ga).evaluations;
      g_autoptr(TrmEvolution) chc = evolved(problem->plan, false, run, G_MAXINT, evaluations);
      g_autoptr(TrmEvolution) brief = evolved(problem->plan, false, run, PAPER_GENERATIONS, 0);
      if (trm_evolution_spent(chc).evaluations != evaluations)
        g_error("the evaluations are not equal");
      printf("%d %g %g %g %g %g\n", problem->plan->choices.n, trm_evolution_best_weight(ga),
             MAX(trm_evolution_living_weight(ga), 0), trm_evolution_best_weight(chc),
             (double)trm_evolution_spent(brief).evaluations, trm_evolution_best_weight(brief));
    }
  }
}

/* The scalar path, in doubles. It gives up a branch at its first step that cannot be built, unless it is @thorough. */
static double score_from_scratch(TrmWalker *walker, const TrmGene *genes, bool thorough) {
  const TrmPlan *plan = walker->plan;
  double weight = 0;
  trm_walker_forget(walker);
  for (int s = 0; s < plan->steps.n; s++) {
    const TrmStep *step = &plan->steps.at[s];
    TrmOutcome outcome = trm_walker_take(walker, s, trm_step_branches(step) ? *genes++ : 0);
    if (!trm_outcome_goes_on(outcome) && !thorough)
      return -1;
    weight += step->type == TRM_STEP_PREDICATE && outcome == TRM_TAKEN ? plan->weights.at[step->index] : 0;
  }
  return weight;
}

/* From the parsed sketch to the proved optimum; the best of five. */
static double time_proof(const TrmSketch *sketch, double *weight) {
  double least = INFINITY;
  for (int i = 0; i < 5; i++) {
    TrmSketch *copy = trm_sketch_copy(sketch);
    double start = now();
    g_autoptr(TrmProblem) problem = trm_problem_new(copy, true, NULL, NULL);
    g_autoptr(TrmSolution) best = trm_problem_pick(problem, &(TrmPicking){.seed = 1}, NULL, &(TrmTally){0});
    least = fmin(least, now() - start);
    if (!best || !best->optimal)
      g_error("the optimum is not proved");
    *weight = best->fulfilled;
  }
  return least;
}

static double time_every_branch_in_lanes(const TrmPlan *plan) {
  g_autoptr(TrmScorer) scorer = trm_scorer_new(plan, &(TrmEffort){0});
  double start = now();
  for (int bits = 0; bits < 1 << plan->choices.n; bits += TRM_POPULATION_LANES) {
    for (int gene = 0; gene < plan->choices.n; gene++) {
      TrmGene roots[TRM_POPULATION_LANES];
      for (int l = 0; l < TRM_POPULATION_LANES; l++)
        roots[l] = (bits + l) >> gene & 1;
      trm_scorer_set(scorer, gene, roots);
    }
    trm_scorer_update(scorer);
  }
  return now() - start;
}

/* Seconds for the proof, and for scoring every branch: one at a time, and in lanes. */
static void run_proof(const TrmProblem *problem) {
  g_autoptr(TrmWalker) walker = trm_walker_new(problem->plan, false, NULL);
  double proved = 0, most = 0, proof = time_proof(problem->sketch, &proved), start = now();
  for (int bits = 0; bits < 1 << problem->plan->choices.n; bits++) {
    TrmGene genes[32];
    for (int i = 0; i < problem->plan->choices.n; i++)
      genes[i] = bits >> i & 1;
    most = fmax(most, score_from_scratch(walker, genes, false));
  }
  if (most != proved)
    g_error("the optimum is %g, not %g", most, proved);
  printf("%g %g %g\n", proof, now() - start, time_every_branch_in_lanes(problem->plan));
}

/* Signs, reach, seconds, and the weights of the drawing, CHC, and auto on one thread and on two. */
static void run_anytime(void) {
  static const int sizes[] = {100, 300, 1000};
  for (gsize size = 0; size < G_N_ELEMENTS(sizes); size++)
    for (int seed = 1; seed <= 6; seed++) {
      int reach = seed % 2 ? 12 : 0;
      g_autoptr(TrmProblem) problem = contested(seed, sizes[size], reach);
      for (int tenths = 1; tenths <= 10; tenths *= 10)
        printf("%d %d %g %g %g %g %g\n", sizes[size], reach, tenths / 10.0, problem->drawn->fulfilled,
               fulfilled(problem, (TrmPicking){TRM_SEARCH_CHC, seed, 0, G_MAXINT}, tenths / 10.0, 1),
               fulfilled(problem, (TrmPicking){TRM_SEARCH_AUTO, seed}, tenths / 10.0, 1),
               fulfilled(problem, (TrmPicking){TRM_SEARCH_AUTO, seed}, tenths / 10.0, 2));
    }
}

/* Signs, then seconds for a random branch: scalar, and with each kernel. */
static void run_lanes(int n_signs) {
  enum { POPULATION = 64 };
  g_autoptr(TrmProblem) problem = contested(1, n_signs, 12);
  g_autoptr(TrmWalker) walker = trm_walker_new(problem->plan, false, NULL);
  g_autofree TrmGene *genes = g_new(TrmGene, POPULATION * n_signs);
  TrmGene *branches[POPULATION];
  for (int i = 0; i < POPULATION * n_signs; i++)
    genes[i] = g_random_boolean();
  for (int k = 0; k < POPULATION; k++)
    branches[k] = genes + k * n_signs;
  printf("%d", n_signs);
  for (TrmKernelChoice kernel = 0; kernel <= TRM_KERNEL_AVX512; kernel++) {
    g_autoptr(TrmScorer) scorer = trm_scorer_new(problem->plan, &(TrmEffort){.variant.kernel = kernel});
    double least = INFINITY;
    for (int repeat = 0; repeat < 50 && trm_kernel_find(kernel); repeat++) {
      double start = now();
      for (int k = 0; k < POPULATION && !kernel; k++)
        score_from_scratch(walker, branches[k], true);
      for (int k = 0; k < POPULATION && kernel; k += TRM_POPULATION_LANES)
        trm_scorer_score(scorer, branches + k, TRM_POPULATION_LANES);
      least = fmin(least, now() - start);
    }
    printf(" %g", least / POPULATION);
  }
  putchar('\n');
}

/* Seconds with the predicates, and without. */
static void run_planted(TrmSketch *sketch) {
  double weight = 0, with = time_proof(sketch, &weight);
  g_autofree bool *predicates = g_new(bool, sketch->items.n);
  for (int i = 0; i < sketch->items.n; i++)
    predicates[i] = trm_item(sketch, i)->is_predicate;
  trm_sketch_remove(sketch, predicates);
  printf("%g %g\n", with, time_proof(sketch, &weight));
}

int main(int argc, char **argv) {
  const char *work = argc > 1 ? argv[1] : "";
  g_autoptr(TrmSketch) sketch = argc > 2 ? trm_sketch_load(argv[2], NULL) : NULL;
  if (g_str_equal(work, "paper")) {
    run_paper();
  } else if (g_str_equal(work, "anytime")) {
    run_anytime();
  } else if (g_str_equal(work, "lanes")) {
    run_lanes(20);
    run_lanes(1000);
  } else if (sketch && g_str_equal(work, "planted")) {
    run_planted(sketch);
  } else if (sketch && g_str_equal(work, "proof")) {
    for (int seed = 0; seed <= 6; seed++) {
      g_autoptr(TrmProblem) problem =
          seed ? contested(seed, 20, seed % 2 ? 12 : 0) : trm_problem_new(trm_sketch_copy(sketch), true, NULL, NULL);
      run_proof(problem);
    }
  } else {
    return 2;
  }
  return 0;
}
