/* Seeded random sketches, whose solution is known because they were measured from it. */
#include "support/harness.h"

#include "context/moving.h"
#include "context/private.h"
#include "solve/diagnosis.h"
#include "support/generate.h"

enum { N_POINTS = 12, FEW_POINTS = 6 };

static Recipe restated(guint64 seed, int n_points) {
  TrmRandom random = {seed};
  double scale = pow(10, trm_random_between(&random, -4, 4));
  return (Recipe){seed, n_points, scale,           trm_random_between(&random, 0, 360), {3000 * scale, -700 * scale},
                  true, true,     .roughness = 0.3};
}

static double distance_from_truth(const TrmProblem *problem, const double *configuration, const TrmVec *truth) {
  double worst = 0;
  for (int p = 0; p < problem->system->n_points; p++) {
    gint64 number = g_ascii_strtoll(trm_item(problem->sketch, problem->system->variable_items.at[p])->id + 1, NULL, 10);
    worst = MAX(worst, trm_vec_distance(trm_place(configuration, p), truth[number]));
  }
  return worst / problem->system->size;
}

START_TEST(restating_a_sketch_changes_nothing) {
  TrmVec truth[N_POINTS];
  const Recipe recipes[] = {{_i, N_POINTS, .roughness = 0.3}, restated(_i, N_POINTS)};
  gint64 counts[2];
  for (int k = 0; k < 2; k++) {
    g_autoptr(TrmProblem) problem = problem_from(random_sketch(&recipes[k], truth), true);
    g_autoptr(TrmSolution) solution = intended(problem);
    ck_assert_double_lt(distance_from_truth(problem, solution->configuration, truth), 1e-8);
    ck_assert(trm_solution_is_certified(solution) && !trm_problem_freedom(problem) &&
              !trm_plan_largest_block(problem->plan));
    counts[k] = trm_problem_enumerate(problem, &(TrmEnumeration){0}, NULL).count;
  }
  ck_assert_int_eq(counts[0], counts[1]);
}
END_TEST

START_TEST(closed_forms_and_blocks_find_the_same_solutions) {
  TrmVec truth[FEW_POINTS];
  Recipe recipe = {_i, FEW_POINTS, .roughness = 0.3};
  g_autoptr(TrmProblem) formulas = problem_from(random_sketch(&recipe, truth), true);
  g_autoptr(TrmProblem) blocks = problem_from(random_sketch(&recipe, truth), false);
  g_autoptr(GPtrArray) first = all_solutions(formulas);
  g_autoptr(GPtrArray) second = all_solutions(blocks);
  ck_assert_int_eq(first->len, second->len);
  for (guint i = 0; i < first->len; i++) {
    int matches = 0;
    for (guint j = 0; j < second->len; j++)
      matches += configurations_apart(formulas, ((TrmSolution *)first->pdata[i])->configuration,
                                      ((TrmSolution *)second->pdata[j])->configuration) < 1e-5;
    ck_assert_int_eq(matches, 1);
  }
}
END_TEST

START_TEST(an_edit_and_its_reverse_come_back) {
  TrmVec truth[N_POINTS];
  Recipe recipe = restated(_i, N_POINTS);
  g_autoptr(TrmContext) context = solved_context(random_sketch(&recipe, truth));
  const TrmSystem *system = context->problem->system;
  const TrmParameter *parameter = &system->parameters.at[_i % system->parameters.n];
  double value = system->values[parameter->input];
  g_autoptr(TrmContext) edited = NULL;
  for (int halvings = 0; !edited && halvings < 20; halvings++)
    edited = trm_context_edit(context, parameter->item,
                              trm_digits(value * (1 + ldexp(_i % 2 ? 3 : -0.9, -halvings))).text, NULL, NULL);
  g_autoptr(TrmContext) restored = trm_context_edit(edited, parameter->item, trm_digits(value).text, NULL, NULL);
  ck_assert(trm_context_solve(restored, NULL));
  ck_assert_double_gt(distance_from_truth(edited->problem, edited->solution->configuration, truth), 1e-7);
  ck_assert_double_lt(distance_from_truth(restored->problem, restored->solution->configuration, truth), 1e-8);
}
END_TEST

START_TEST(each_dimension_left_out_is_a_freedom) {
  TrmVec truth[N_POINTS];
  Recipe recipe = restated(_i, N_POINTS);
  g_autoptr(TrmProblem) whole = problem_from(random_sketch(&recipe, truth), true);
  recipe.left_out = 1 + _i % whole->system->parameters.n;
  g_autoptr(TrmProblem) problem = problem_from(random_sketch(&recipe, truth), true);
  g_autoptr(TrmSolution) solution = intended(problem);
  g_autoptr(TrmDiagnosis) diagnosis = trm_diagnose(problem, NULL, NULL);
  ck_assert_int_eq(diagnosis->freedom, recipe.left_out);
  ck_assert(!diagnosis->redundant.n && !diagnosis->conflicts.n && trm_solution_is_certified(solution));
  ck_assert_double_lt(distance_from_truth(problem, solution->configuration, truth), 0.05);
}
END_TEST

static TrmDiagnosis *diagnose_only(const TrmSketch *sketch, const TrmInts *items, int except) {
  TrmSketch *part = trm_sketch_copy(sketch);
  g_autofree bool *to_remove = g_new0(bool, part->items.n);
  for (int i = 0; i < part->items.n; i++) {
    TrmItem *item = trm_item(part, i);
    if (trm_ints_contain(items, i) && i != except)
      continue;
    to_remove[i] = item->kind->role == TRM_ROLE_CONSTRAINT || trm_item_has_value(item);
  }
  trm_sketch_remove(part, to_remove);
  g_autoptr(TrmProblem) problem = problem_from(part, true);
  return trm_diagnose(problem, NULL, NULL);
}

START_TEST(one_more_distance_makes_one_minimal_group) {
  TrmVec truth[FEW_POINTS + 2];
  Recipe recipe = restated(_i, G_N_ELEMENTS(truth));
  recipe.rods_only = true;
  TrmSketch *sketch = random_sketch(&recipe, truth);
  bool agrees = _i % 2;
  TrmItem extra = {.kind = trm_kind_find("distance", "PP"),
                   .of = {trm_sketch_find(sketch, "Q7"), trm_sketch_find(sketch, "Q4")}};
  trm_item_set_text(&extra, TRM_VALUE,
                    trm_digits(agrees ? trm_vec_distance(truth[7], truth[4]) : 2000 * recipe.scale).text);
  int added = trm_sketch_add(sketch, extra);
  g_autoptr(TrmProblem) problem = problem_from(sketch, true);
  g_autoptr(TrmDiagnosis) diagnosis = trm_diagnose(problem, NULL, NULL);
  ck_assert(diagnosis->redundant.n == agrees && diagnosis->conflicts.n == !agrees && !diagnosis->freedom);
  const TrmInts *group = &(agrees ? diagnosis->redundant : diagnosis->conflicts).at[0].items;
  ck_assert(trm_ints_contain(group, added));
  for (int i = -1; i < group->n; i++) {
    g_autoptr(TrmDiagnosis) part = diagnose_only(sketch, group, i < 0 ? TRM_NONE : group->at[i]);
    ck_assert_int_eq(part->redundant.n + part->conflicts.n, i < 0);
  }
}
END_TEST

void add_tests(TCase *tcase) {
  ADD_SEEDS(restating_a_sketch_changes_nothing, 40);
  ADD_SEEDS(closed_forms_and_blocks_find_the_same_solutions, 40);
  ADD_SEEDS(an_edit_and_its_reverse_come_back, 40);
  ADD_SEEDS(each_dimension_left_out_is_a_freedom, 40);
  ADD_SEEDS(one_more_distance_makes_one_minimal_group, 40);
}
