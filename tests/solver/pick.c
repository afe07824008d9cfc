#include "support/harness.h"

#include "context/choosing.h"
#include "context/private.h"
#include "pick/bound.h"
#include "pick/flips.h"
#include "pick/scorer.h"
#include "solve/single-out.h"
#include "support/generate.h"

enum { N_POINTS = 11 };

static TrmProblem *contested(guint64 seed) {
  TrmVec truth[N_POINTS];
  TrmRandom random = {seed};
  TrmSketch *sketch = random_sketch(&(Recipe){seed, N_POINTS, .rods_only = true}, truth);
  int first_point = trm_sketch_find(sketch, "P0");
  for (int i = 0; i < 24; i++) {
    int p = trm_random_below(&random, N_POINTS), a = (p + 1 + trm_random_below(&random, 5)) % N_POINTS,
        b = (p + 6 + trm_random_below(&random, 5)) % N_POINTS;
    TrmItem predicate = {.kind = trm_kind_find("side", NULL),
                         .of = {first_point + p, first_point + a, first_point + b},
                         .is_predicate = true};
    trm_item_set_text(&predicate, TRM_SIDE, trm_random_below(&random, 2) ? "left" : "right");
    trm_item_set_text(&predicate, TRM_WEIGHT, trm_digits(1 + trm_random_below(&random, 4)).text);
    trm_sketch_add(sketch, predicate);
  }
  return problem_from(sketch, true);
}

/* From the coordinates alone. */
static double weigh(const TrmProblem *problem, const double *at) {
  double weight = 0;
  TRM_EACH (predicate, &problem->system->predicates) {
    const TrmItem *item = trm_item(problem->sketch, predicate->item);
    TrmVec p[3];
    for (int k = 0; k < 3; k++)
      p[k] = trm_place(at, problem->system->variable_of[item->of[k]]);
    weight += (trm_vec_cross(trm_vec_sub(p[2], p[1]), trm_vec_sub(p[0], p[1])) > 0) ==
                      g_str_equal(item->text[TRM_SIDE], "left")
                  ? predicate->weight
                  : 0;
  }
  return weight;
}

static const TrmSolution *nth(const GPtrArray *all, guint i) {
  return all->pdata[i];
}

static double greatest_weight(const TrmProblem *problem, const GPtrArray *all) {
  double most = -1;
  for (guint i = 0; i < all->len; i++)
    most = MAX(most, weigh(problem, nth(all, i)->configuration));
  return most;
}

START_TEST(searches_agree_with_brute_force) {
  g_autoptr(TrmProblem) problem = contested(_i);
  g_autoptr(GPtrArray) all = all_solutions(problem);
  double most = greatest_weight(problem, all);
  for (TrmSearchMethod method = 0; method <= TRM_SEARCH_EXHAUSTIVE; method++) {
    g_autoptr(TrmSolution) best = trm_problem_pick(problem, &(TrmPicking){method, 1, 40, 100}, NULL, &(TrmTally){0});
    ck_assert(best->fulfilled == weigh(problem, best->configuration));
    if (method == TRM_SEARCH_AUTO || method == TRM_SEARCH_EXHAUSTIVE)
      ck_assert(best->optimal && best->fulfilled == most);
    else
      ck_assert(!best->optimal || best->fulfilled == most);
    ck_assert_double_ge(best->fulfilled, 0.85 * most);
  }
}
END_TEST

/* Some have independent parts, and some a required predicate. */
static TrmProblem *varied(int seed) {
  TrmSketch *sketch = contested_sketch(&(Contest){seed, seed % 3 ? 9 : 4, 14, seed % 2 ? 4 : 0, seed % 3 ? 1 : 2});
  trm_last(&sketch->items).required = seed % 4 == 0;
  return problem_from(sketch, true);
}

static void assert_bounds_agree(const TrmProblem *problem) {
  g_autoptr(GPtrArray) all = all_solutions(problem);
  g_autofree double *branch = g_new(double, problem->plan->choices.n);
  for (int way = 0; way < 4; way++) {
    g_autoptr(TrmWalker) walker = trm_walker_new(problem->plan, way / 2, NULL);
    TrmBound bound = {.best = {INFINITY}, .branch = branch};
    (way % 2 ? trm_bound_split : trm_bound_jump)(&bound, walker);
    ck_assert(bound.finished && bound.found == (all->len > 0));
    if (!bound.found)
      continue;
    g_autoptr(TrmSolution) best = trm_solution_build(problem->plan, branch, false, NULL);
    ck_assert(weigh(problem, best->configuration) == greatest_weight(problem, all));
    ck_assert(bound.least_loss == trm_plan_total_weight(problem->plan) - best->fulfilled);
  }
}

START_TEST(both_proofs_agree_with_brute_force) {
  g_autoptr(TrmProblem) problem = varied(_i);
  assert_bounds_agree(problem);
}
END_TEST

START_TEST(block_roots_are_searched_too) {
  static const char *const triples[] = {"D A B", "E A C", "F B C", "C D E", "A E F", "B D F", "C A B"};
  TrmRandom random = {_i};
  g_autoptr(GString) body = g_string_new(PRISM "<prefer>");
  for (gsize i = 0; i < G_N_ELEMENTS(triples); i++)
    g_string_append_printf(body, "<side of='%s' side='%s' weight='%d'/>", triples[i],
                           trm_random_below(&random, 2) ? "left" : "right", 1 + trm_random_below(&random, 4));
  g_autoptr(TrmProblem) problem = problem_of(g_string_append(body, "</prefer>")->str);
  g_autoptr(GPtrArray) all = all_solutions(problem);
  assert_bounds_agree(problem);
  for (TrmSearchMethod method = 0; method <= TRM_SEARCH_GA; method++) {
    g_autoptr(TrmSolution) best = trm_problem_pick(problem, &(TrmPicking){method, 1, 40, 30}, NULL, &(TrmTally){0});
    ck_assert(best->fulfilled == greatest_weight(problem, all));
  }
}
END_TEST

START_TEST(lanes_score_as_the_walker_does) {
  g_autoptr(TrmProblem) problem = varied(_i);
  const TrmPlan *plan = problem->plan;
  TrmRandom random = {_i};
  TrmGene genes[TRM_POPULATION_LANES][16] = {{0}}, *branches[TRM_POPULATION_LANES];
  TrmKernelChoice kernel = trm_kernel_find(_i % 4) ? _i % 4 : 0;
  g_autoptr(TrmScorer) scorer = trm_scorer_new(plan, &(TrmEffort){.variant.kernel = kernel});
  g_autofree double *branch = g_new(double, plan->choices.n);
  for (int round = 0; round < 20; round++) {
    for (int l = 0; l < TRM_POPULATION_LANES; l++)
      (branches[l] = genes[l])[round % plan->choices.n] = trm_random_below(&random, 2);
    trm_scorer_score(scorer, branches, TRM_POPULATION_LANES);
    for (int l = 0; l < TRM_POPULATION_LANES; l++) {
      g_autoptr(TrmSolution) built = trm_runner_get_branch(&scorer->runner, genes[l], branch)
                                         ? trm_solution_build(plan, branch, false, NULL)
                                         : NULL;
      ck_assert(!built == (scorer->losses.at[l] >= TRM_DEFECT));
      if (built)
        assert_near((double)scorer->losses.at[l] / scorer->runner.program.weight_unit,
                    trm_plan_total_weight(plan) - weigh(problem, built->configuration), 1e-6);
    }
  }
}
END_TEST

START_TEST(a_short_gallery_holds_the_best) {
  g_autoptr(TrmContext) context = trm_context_new(contested_sketch(&(Contest){_i, 9, 14, 4}), NULL, NULL, NULL);
  const TrmProblem *problem = context->problem;
  g_autoptr(TrmGallery) few = trm_context_gallery(context, 5, NULL);
  g_autoptr(TrmGallery) whole = trm_context_gallery(context, 512, NULL);
  trm_gallery_fill(few, NULL);
  trm_gallery_fill(whole, NULL);
  ck_assert(whole->tally.complete && few->solutions.n == MIN(whole->solutions.n, 5));
  for (int i = 0; i < few->solutions.n; i++) {
    ck_assert(few->solutions.at[i]->fulfilled == weigh(problem, whole->solutions.at[i]->configuration));
    ck_assert_int_eq(trm_gallery_find(few, few->solutions.at[i]->configuration), i);
  }
}
END_TEST

START_TEST(a_gallery_of_a_truss_starts_at_the_drawing) {
  g_autoptr(TrmContext) context = solved_context(truss_sketch(62));
  g_autoptr(TrmGallery) gallery = trm_context_gallery(context, 24, NULL);
  trm_gallery_fill(gallery, NULL);
  ck_assert(gallery->solutions.n == 24 && gallery->has_more && gallery->is_ranked);
  ck_assert_int_eq(trm_gallery_find(gallery, context->problem->drawn->configuration), 0);
}
END_TEST

static void assert_singles_out(const TrmProblem *problem, const TrmSolution *target) {
  bool is_sure = false;
  TrmSketch *kept = trm_single_out(problem, target, &is_sure, NULL);
  ck_assert(is_sure);
  ck_assert_int_le(kept->items.n - problem->sketch->items.n, problem->plan->choices.n + 1);
  trm_system_store(problem->system, problem->system->drawing, kept);
  g_autoptr(TrmProblem) again = problem_from(kept, true);
  g_autoptr(TrmSolution) picked = intended(again);
  ck_assert_double_lt(configurations_apart(problem, picked->configuration, target->configuration), 1e-6);
}

START_TEST(a_kept_solution_is_picked_from_any_drawing) {
  g_autoptr(TrmProblem) problem = _i == 0   ? example("ponts")
                                  : _i == 1 ? example("apollonius")
                                  : _i == 2 ? problem_of(PRISM)
                                            : contested(_i);
  g_autoptr(GPtrArray) all = all_solutions(problem);
  assert_singles_out(problem, nth(all, all->len - 1));
  assert_singles_out(problem, nth(all, all->len / 2));
}
END_TEST

START_TEST(a_joint_flips_alone) {
  g_autoptr(TrmProblem) problem = problem_from(truss_sketch(8), true);
  g_auto(TrmSolutions) flips = {0};
  int last = problem->system->n_points - 1;
  trm_flips_of_point(problem->plan, problem->drawn, problem->system->variable_items.at[last], last, &flips, NULL);
  ck_assert_int_eq(flips.n, 1);
  for (int p = 0; p <= last; p++)
    ck_assert((trm_vec_distance(trm_place(flips.at[0]->configuration, p), trm_place(problem->drawn->configuration, p)) >
               1e-6) == (p == last));
}
END_TEST

START_TEST(a_seed_repeats_its_search) {
  g_autoptr(TrmProblem) problem = contested(1);
  TrmTally tallies[3];
  for (int i = 0; i < 3; i++)
    trm_solution_free(trm_problem_pick(problem, &(TrmPicking){TRM_SEARCH_CHC, i / 2, 20, 30}, NULL, &tallies[i]));
  ck_assert(tallies[0].evaluations == tallies[1].evaluations && tallies[0].evaluations != tallies[2].evaluations);
}
END_TEST

#define TAIL "<point id='D' x='9' y='6'/><rod id='c' of='C D' value='5'/><rod id='d' of='B D' value='6'/>"

static const struct {
  const char *predicates;
  bool keeps_drawn;
  double side; /* of C */
} predicates[] = {
    {"<holds value='y(C) &lt; 0'/>", false, -1},
    {"<holds value='y(C) &lt; 0'/>", true, 1},
    {"<holds value='y(C) &lt; 0' required='true'/>", true, -1},
    {"<holds value='y(C) &lt; 0'/><holds value='y(C) &gt; 0' weight='1.5'/>", false, 1},
    {"<apart of='a d'/><side of='D C B' side='right'/>", false, 1},
    {"<near of='C' x='4' y='-4' radius='1'/>", false, -1},
    {"<near of='C' x='4' y='-4' radius='0.1'/>", false, 1},
    {"<dy of='A C' value='-sqrt(36 - 4.35^2)'/>", false, -1},
};

START_TEST(predicates_choose) {
  g_autofree char *body = g_strconcat(TRIANGLE TAIL "<prefer>", predicates[_i].predicates, "</prefer>", NULL);
  g_autoptr(TrmProblem) problem = problem_of(body);
  g_autoptr(TrmSolution) best =
      trm_problem_pick(problem, &(TrmPicking){.keeps_drawn = predicates[_i].keeps_drawn}, NULL, &(TrmTally){0});
  assert_at(problem, best->configuration, "C", 4.35, predicates[_i].side * sqrt(36 - 4.35 * 4.35));
}
END_TEST

START_TEST(takes_the_nearest_when_the_drawn_cannot_be_built) {
  g_autoptr(TrmProblem) problem =
      problem_of(TRIANGLE "<point id='F' x='4' y='-9' fixed='true'/><point id='D' x='7' y='0'/>"
                          "<rod id='c' of='C D' value='4'/><rod id='f' of='F D' value='4'/>");
  g_autoptr(TrmSolution) best = intended(problem);
  ck_assert(!best->drawn && place_of(problem, best->configuration, "C").y < 0 &&
            place_of(problem, best->configuration, "D").x > 4);
}
END_TEST

void add_tests(TCase *tcase) {
  ADD_SEEDS(searches_agree_with_brute_force, 12);
  ADD_SEEDS(both_proofs_agree_with_brute_force, 24);
  ADD_SEEDS(block_roots_are_searched_too, 4);
  ADD_SEEDS(lanes_score_as_the_walker_does, 8);
  ADD_SEEDS(a_short_gallery_holds_the_best, 8);
  tcase_add_test(tcase, a_gallery_of_a_truss_starts_at_the_drawing);
  ADD_SEEDS(a_kept_solution_is_picked_from_any_drawing, 8);
  tcase_add_test(tcase, a_joint_flips_alone);
  tcase_add_test(tcase, a_seed_repeats_its_search);
  ADD_ROWS(predicates_choose, predicates);
  tcase_add_test(tcase, takes_the_nearest_when_the_drawn_cannot_be_built);
}
