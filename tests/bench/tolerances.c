/* Tabulates the tolerance proofs against sampling.
 *
 *   tolerances CASES-FOLDER EXAMPLES-FOLDER */
#include "bench/clock.h"
#include "formats/file.h"
#include "support/generate.h"
#include "tolerance/estimate.h"

#include <stdio.h>

enum { RUNS = 5 };

typedef struct {
  TrmProblem *problem;
  TrmSolution *solution;
} Solved;

static Solved solve(TrmSketch *sketch) {
  TrmProblem *problem = trm_problem_new(sketch, true, NULL, NULL);
  return (Solved){problem, trm_problem_pick(problem, &(TrmPicking){0}, NULL, &(TrmTally){0})};
}

static void solved_clear(Solved *solved) {
  trm_solution_free(solved->solution);
  trm_problem_unref(solved->problem);
}
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Solved, solved_clear)

static TrmSketch *load(const char *folder, const char *name) {
  g_autofree char *path = g_strdup_printf("%s/%s.trammel", folder, name);
  g_autoptr(GError) error = NULL;
  TrmSketch *sketch = trm_sketch_load(path, &error);
  if (!sketch)
    g_error("%s", error->message);
  return sketch;
}

/* Gives the least time, and how much wider the range is than what is attained. */
static double time_range(const Solved *s, double *excess) {
  double least = INFINITY;
  for (int run = 0; run < RUNS; run++) {
    double start = now();
    g_autoptr(TrmTolerance) found =
        trm_tolerance_new(s->problem, s->solution, &(TrmQuestion){.with_measures = true, .precision = 0.005}, NULL);
    least = fmin(least, now() - start);
    *excess = trm_iv_width(found->measures[0].range) / trm_iv_width(found->measures[0].attained) - 1;
  }
  return least;
}

static void against_sampling(const char *folder, const char *name) {
  g_auto(Solved) s = solve(load(folder, name));
  g_autoptr(TrmTolerance) exact = trm_tolerance_new(s.problem, s.solution, &(TrmQuestion){.with_measures = true}, NULL);
  double excess = 0, proof = time_range(&s, &excess), sampling = INFINITY, shortfall = 0;
  for (int run = 0; run < RUNS; run++) {
    double start = now();
    g_autoptr(TrmEstimate) estimate =
        trm_estimate_new(s.problem, s.solution, exact, (TrmSampling){100000, 1, true}, NULL);
    sampling = fmin(sampling, now() - start);
    shortfall = 1 - trm_iv_width(estimate->measures[0].sampled) / trm_iv_width(exact->measures[0].attained);
  }
  printf("| `%s` | %.3g ms | %.2f%% | %.3g ms | %.1f%% | %.1fx |\n", name, 1e3 * proof, 100 * excess, 1e3 * sampling,
         100 * shortfall, sampling / proof);
}

static void set_tolerances(TrmSketch *sketch, const char *element, const char *amount) {
  for (int i = 0; i < sketch->items.n; i++) {
    TrmItem *item = trm_item(sketch, i);
    if (!trm_kind_is(item->kind, element))
      continue;
    trm_item_set_text(item, TRM_MINUS, amount);
    trm_item_set_text(item, TRM_PLUS, amount);
  }
}

/* As the panel asks for them, but with no time limit. Gives the sum of their widths. */
static double find_bars(const Solved *s, double precision) {
  const TrmSystem *system = s->problem->system;
  g_autofree TrmInterval *box = g_new(TrmInterval, system->parameters.n);
  double sum = 0;
  for (int rod = 1; rod < system->parameters.n; rod++) {
    for (int p = 0; p < system->parameters.n; p++)
      box[p] = p == rod ? trm_iv(trm_problem_variations(s->problem)->at[p].nominal.value)
                        : trm_problem_variations(s->problem)->at[p].inner;
    g_autoptr(TrmTolerance) found = trm_tolerance_new(
        s->problem, s->solution, &(TrmQuestion){box, .extend = &rod, .n_extend = 1, .precision = precision}, NULL);
    sum += trm_iv_width(found->parameters[rod].range);
  }
  return sum;
}

static void jansen(const char *folder) {
  TrmSketch *sketch = load(folder, "jansen");
  set_tolerances(sketch, "rod", "0.05");
  set_tolerances(sketch, "parameter", "180");
  g_auto(Solved) s = solve(sketch);
  double start = now(), rough = find_bars(&s, 0.01), middle = now(), fine = find_bars(&s, 1e-6);
  printf("\n| first bars | their width, of the refined | refined bars |\n| --- | --- | --- |\n");
  printf("| %.3g ms | %.1f%% | %.3g ms |\n", 1e3 * (middle - start), 100 * rough / fine, 1e3 * (now() - middle));
}

static void growth(const char *amount) {
  double times[2], excesses[2];
  for (int k = 0; k < 2; k++) {
    int n_points = k ? 252 : 27;
    TrmSketch *sketch = truss_sketch(n_points);
    TrmItem sag = {.kind = trm_kind_find("measure", NULL), .id = g_strdup("sag")};
    sag.text[TRM_VALUE] = g_strdup_printf("y(P%d)", n_points - 1);
    trm_sketch_add(sketch, sag);
    set_tolerances(sketch, "rod", amount);
    g_auto(Solved) s = solve(sketch);
    times[k] = time_range(&s, &excesses[k]);
  }
  printf("| ±%s | %.3g ms, %.2f%% | %.3g ms, %.2f%% | %.0fx |\n", amount, 1e3 * times[0], 100 * excesses[0],
         1e3 * times[1], 100 * excesses[1], times[1] / times[0]);
}

int main(int argc, char **argv) {
  if (argc != 3)
    return 2;
  printf(
      "\n| sketch | proof | too wide by | sampling | too narrow by | ratio |\n| --- | --- | --- | --- | --- | --- |\n");
  against_sampling(argv[1], "clutch");
  against_sampling(argv[1], "four-bar-wide");
  against_sampling(argv[1], "truss");
  jansen(argv[2]);
  printf("\n| each rod | 50 tolerances | 500 tolerances | growth |\n| --- | --- | --- | --- |\n");
  growth("0.0001");
  growth("0.001");
  growth("0.01");
  return 0;
}
