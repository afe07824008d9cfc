/* The heuristics under a kept shape, and the course that a search leaves. */
#include "support/harness.h"

#include "ibb/guard.h"
#include "pick/anneal.h"
#include "pick/beam.h"
#include "pick/evolve.h"
#include "support/generate.h"

enum { MOST_GENES = 32, USUAL_SEEDS = 12 };

static void add_wish(GString *wishes, TrmRandom *random, const char *point, const char *from, const char *to) {
  g_string_append_printf(wishes, "<side of='%s %s %s' side='%s' weight='%d'/>", point, from, to,
                         trm_random_below(random, 2) ? "left" : "right", 1 + trm_random_below(random, 4));
}

static void add_tied_point(GString *body, const char *name, TrmVec at, const char *const *anchors,
                           const TrmVec *places) {
  g_string_append_printf(body, "<point id='%s' x='%.9f' y='%.9f'/>", name, at.x, at.y);
  for (int k = 0; k < 2; k++)
    g_string_append_printf(body, "<distance of='%s %s' value='%.9f'/>", name, anchors[k],
                           trm_vec_distance(at, places[k]));
}

/* A polygon whose corners each hang on the two before, so that it can fold over itself, and a hole that can leave it.
 */
static TrmProblem *folding_outline(int seed, int n_corners) {
  TrmRandom random = {seed};
  g_autoptr(GString) body = g_string_new(NULL), wishes = g_string_new(NULL);
  TrmVec at[MOST_GENES];
  char names[MOST_GENES][8];
  for (int i = 0; i < n_corners; i++) {
    double turn = 2 * G_PI * (i + trm_random_between(&random, 0, 0.5)) / n_corners,
           reach = trm_random_between(&random, 30, 60);
    at[i] = (TrmVec){reach * cos(turn), reach * sin(turn)};
    g_snprintf(names[i], sizeof names[i], "P%d", i);
    if (i < 2)
      g_string_append_printf(body, "<point id='P%d' x='%.9f' y='%.9f' fixed='true'/>", i, at[i].x, at[i].y);
    else
      add_tied_point(body, names[i], at[i], (const char *[]){names[i - 2], names[i - 1]}, &at[i - 2]);
  }
  for (int i = 0; i < n_corners; i++)
    g_string_append_printf(body, "<line id='L%d' of='P%d P%d'/>", i, i, (i + 1) % n_corners);
  add_tied_point(body, "H", (TrmVec){at[1].x / 2, at[1].y / 2}, (const char *[]){"P0", "P1"}, at);
  g_string_append(body, "<circle id='hole' of='H' radius='2'/><radius of='hole' value='2'/>");
  g_string_append(wishes, "<side of='H P0 P1' side='right' weight='5'/>");
  for (int i = 0; i < 2 * n_corners; i++) {
    int p = 2 + trm_random_below(&random, n_corners - 2), a = trm_random_below(&random, p - 1);
    add_wish(wishes, &random, names[p], names[i % 2 ? a : p - 2], names[p - 1]);
  }
  g_string_append_printf(body, "<prefer>%s</prefer>", wishes->str);
  TrmSketch *sketch = try_sketch(body->str, NULL);
  sketch->keep_shape = true;
  return problem_from(sketch, true);
}

static double greatest_weight(const TrmProblem *problem) {
  g_autoptr(GPtrArray) all = all_solutions(problem);
  double most = -1;
  for (guint i = 0; i < all->len; i++)
    most = MAX(most, ((TrmSolution *)all->pdata[i])->fulfilled);
  return most;
}

static double weight_with_shape_kept(const TrmPlan *plan, const double *branch) {
  g_autoptr(TrmSolution) solution = trm_solution_build(plan, branch, false, NULL);
  ck_assert(solution && trm_solution_keeps_shape(plan, solution, NULL));
  return solution->fulfilled;
}

static void assert_every_method_finds_the_best(const TrmProblem *problem) {
  double most = greatest_weight(problem);
  for (TrmSearchMethod method = 0; method <= TRM_SEARCH_EXHAUSTIVE; method++) {
    g_autoptr(TrmSolution) best = trm_problem_pick(problem, &(TrmPicking){method, 1, 40, 100}, NULL, &(TrmTally){0});
    ck_assert_double_eq(weight_with_shape_kept(problem->plan, best->branch), most);
    ck_assert(best->optimal == (!trm_search_only_evolves(method) || most == trm_plan_total_weight(problem->plan)));
  }
}

START_TEST(every_method_finds_the_best_that_keeps_the_shape) {
  g_autoptr(TrmProblem) problem = folding_outline(_i, 9);
  assert_every_method_finds_the_best(problem);
}
END_TEST

START_TEST(a_blocks_roots_keep_the_shape_too) {
  static const char *const triples[][3] = {{"D", "A", "B"}, {"E", "A", "C"}, {"F", "B", "C"}, {"C", "D", "E"},
                                           {"A", "E", "F"}, {"B", "D", "F"}, {"C", "A", "B"}};
  TrmRandom random = {_i};
  g_autoptr(GString) body = g_string_new(PRISM "<line id='one' of='B C'/><line id='two' of='D F'/>"
                                               "<line id='three' of='A E'/><prefer>");
  for (gsize i = 0; i < G_N_ELEMENTS(triples); i++)
    add_wish(body, &random, triples[i][0], triples[i][1], triples[i][2]);
  TrmSketch *sketch = try_sketch(g_string_append(body, "</prefer>")->str, NULL);
  sketch->keep_shape = true;
  g_autoptr(TrmProblem) problem = problem_from(sketch, true);
  ck_assert(problem->plan->shape && problem->plan->blocks.n);
  assert_every_method_finds_the_best(problem);
}
END_TEST

/* Or the other tests would pass with heuristics that are blind to it. */
START_TEST(the_best_of_most_outlines_loses_the_shape) {
  int count = 0;
  for (int seed = 0; seed < USUAL_SEEDS; seed++) {
    g_autoptr(TrmProblem) problem = folding_outline(seed, 9);
    double kept = greatest_weight(problem);
    problem->plan->shape = NULL;
    count += greatest_weight(problem) > kept;
  }
  ck_assert_int_gt(count, USUAL_SEEDS / 2);
}
END_TEST

START_TEST(the_beam_and_annealing_keep_the_shape) {
  g_autoptr(TrmProblem) problem = folding_outline(_i, 9);
  const TrmPlan *plan = problem->plan;
  g_autofree double *branch = trm_plan_new_drawn_branch(plan);
  g_autoptr(TrmScorer) scorer = trm_scorer_new(plan, &(TrmEffort){0});
  double most = greatest_weight(problem);
  gint64 evaluations = 0;
  ck_assert(trm_anneal(scorer, 1, 400000, branch, &evaluations) == (most > problem->drawn->fulfilled));
  ck_assert_double_eq(weight_with_shape_kept(plan, branch), most);
  TrmRunner runner;
  trm_runner_init(&runner, plan, true, &(TrmEffort){0});
  ck_assert(trm_beam_search(&runner, 1000000, branch, &evaluations));
  ck_assert_double_eq(weight_with_shape_kept(plan, branch), most);
  ck_assert(trm_beam_search(&runner, 1, branch, &evaluations));
  ck_assert_double_ge(weight_with_shape_kept(plan, branch), problem->drawn->fulfilled);
  trm_runner_clear(&runner);
}
END_TEST

START_TEST(the_sieve_agrees_with_the_proof_in_any_order) {
  g_autoptr(TrmProblem) problem = folding_outline(_i, 8);
  const TrmPlan *plan = problem->plan;
  g_autofree double *branch = g_new(double, plan->choices.n);
  TrmRandom random = {_i};
  TrmGene genes[MOST_GENES] = {0};
  TrmRunner runner;
  trm_runner_init(&runner, plan, true, &(TrmEffort){0});
  for (int turn = 0; turn < 200; turn++) {
    int known = trm_random_below(&random, runner.genes.n);
    bool is_lost_early = trm_runner_shape_loss(&runner, genes, known);
    genes[known] ^= 1;
    ck_assert(trm_runner_get_branch(&runner, genes, branch));
    g_autoptr(TrmSolution) solution = trm_solution_build(plan, branch, false, NULL);
    bool keeps = trm_solution_keeps_shape(plan, solution, NULL);
    ck_assert(keeps == !trm_runner_shape_loss(&runner, genes, runner.genes.n) && !(keeps && is_lost_early));
  }
  trm_runner_clear(&runner);
}
END_TEST

static TrmProblem *contested(int seed) {
  return problem_from(contested_sketch(&(Contest){seed, 24, 60, 12}), true);
}

static TrmProgress assert_rises_to(TrmCourse *course, const TrmSolution *best) {
  TrmProgress progress = trm_course_read(course);
  const TrmGain *gains = progress.gains.at;
  ck_assert(progress.has_begun && trm_last(&progress.gains).weight == best->fulfilled);
  for (int i = 1; i < progress.gains.n; i++)
    ck_assert(gains[i].weight > gains[i - 1].weight && gains[i].spent.generations >= gains[i - 1].spent.generations &&
              gains[i].spent.evaluations >= gains[i - 1].spent.evaluations);
  return progress;
}

START_TEST(a_course_rises_from_the_drawing_to_the_result) {
  g_autoptr(TrmProblem) problem = problem_from(contested_sketch(&(Contest){1, 12, 30, 6}), true);
  g_autoptr(TrmCourse) course = trm_course_new(NULL);
  TrmTally tally;
  g_autoptr(TrmSolution) best = trm_problem_pick(problem, &(TrmPicking){_i, 1, 20, 30, .course = course}, NULL, &tally);
  g_auto(TrmProgress) progress = assert_rises_to(course, best);
  ck_assert(progress.gains.n > 1 && progress.gains.at[0].finder == TRM_FINDER_DRAWING &&
            progress.gains.at[0].weight == problem->drawn->fulfilled);
  ck_assert(progress.spent.evaluations == tally.evaluations && progress.total == trm_plan_total_weight(problem->plan));
  ck_assert(!progress.only_evolved || progress.spent.generations == 30);
}
END_TEST

START_TEST(a_longer_search_goes_on_from_the_best) {
  g_autoptr(TrmProblem) problem = contested(_i);
  g_autoptr(TrmCourse) first = trm_course_new(NULL);
  g_autoptr(TrmSolution) start =
      trm_problem_pick(problem, &(TrmPicking){TRM_SEARCH_CHC, 1, 40, 100, .course = first}, NULL, &(TrmTally){0});
  g_autoptr(TrmCourse) second = trm_course_new(first);
  TrmPicking feeble = {_i % 2 ? TRM_SEARCH_GA : TRM_SEARCH_CHC, 2, 2, 1, .course = second, .start = start};
  g_autoptr(TrmSolution) best = trm_problem_pick(problem, &feeble, NULL, &(TrmTally){0});
  g_auto(TrmProgress) progress = assert_rises_to(second, best);
  ck_assert(best->fulfilled >= start->fulfilled && start->fulfilled > problem->drawn->fulfilled);
  ck_assert_int_eq(progress.spent.generations, 101);
}
END_TEST

static void stop_in_tenth_generation(const char *activity, double count, void *course) {
  ck_assert_ptr_nonnull(strstr(activity, "generations, best weight"));
  if (count == 10)
    trm_course_stop(course);
}

START_TEST(a_stopped_search_keeps_its_best) {
  g_autoptr(TrmProblem) problem = contested(1);
  g_autoptr(TrmCourse) course = trm_course_new(NULL);
  TrmControl control = {.progress = stop_in_tenth_generation, .data = course};
  g_autoptr(TrmSolution) stopped = trm_problem_pick(
      problem, &(TrmPicking){TRM_SEARCH_CHC, 1, 40, G_MAXINT, .course = course}, &control, &(TrmTally){0});
  g_autoptr(TrmSolution) ended =
      trm_problem_pick(problem, &(TrmPicking){TRM_SEARCH_CHC, 1, 40, 10}, NULL, &(TrmTally){0});
  ck_assert(stopped->fulfilled == ended->fulfilled && stopped->fulfilled > problem->drawn->fulfilled);
}
END_TEST

START_TEST(only_chc_breeds_from_its_best) {
  g_autoptr(TrmProblem) problem = contested(1);
  bool plain_ga = _i, has_lost_it = false;
  g_autoptr(TrmEvolution) evolution =
      trm_evolution_new(problem->plan, &(TrmBreeding){plain_ga, 1, 20, .most_evaluations = 611}, &(TrmEffort){0});
  for (double best = 0; trm_evolution_breed(evolution); best = trm_evolution_best_weight(evolution)) {
    ck_assert_double_ge(trm_evolution_best_weight(evolution), best);
    has_lost_it |= trm_evolution_living_weight(evolution) < trm_evolution_best_weight(evolution);
  }
  ck_assert(has_lost_it == plain_ga && trm_evolution_spent(evolution).evaluations == 611);
}
END_TEST

void add_tests(TCase *tcase) {
  ADD_SEEDS(every_method_finds_the_best_that_keeps_the_shape, USUAL_SEEDS);
  ADD_SEEDS(a_blocks_roots_keep_the_shape_too, 4);
  tcase_add_test(tcase, the_best_of_most_outlines_loses_the_shape);
  ADD_SEEDS(the_beam_and_annealing_keep_the_shape, USUAL_SEEDS);
  ADD_SEEDS(the_sieve_agrees_with_the_proof_in_any_order, 6);
  tcase_add_loop_test(tcase, a_course_rises_from_the_drawing_to_the_result, 0, TRM_SEARCH_EXHAUSTIVE + 1);
  tcase_add_loop_test(tcase, a_longer_search_goes_on_from_the_best, 1, 5);
  tcase_add_test(tcase, a_stopped_search_keeps_its_best);
  tcase_add_loop_test(tcase, only_chc_breeds_from_its_best, 0, 2);
}
