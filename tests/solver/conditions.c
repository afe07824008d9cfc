/* The one list of conditions: what it holds, and that doubles, intervals, lanes and equations read it alike. */
#include "support/harness.h"

#include "analysis/equations.h"
#include "expr/eval.h"
#include "ibb/enumerate.h"
#include "ibb/solution.h"
#include "pick/pick.h"
#include "plan/schedule.h"
#include "solve/problem.h"

/* S slides along AB as the rod grows, and leaves the segment once that is sqrt(200) long. */
#define SLIDER(length)                                                                                                 \
  "<point id='A' x='0' y='0' fixed='true'/><point id='B' x='30' y='0' fixed='true'/><line id='l' of='A B'/>"           \
  "<point id='O' x='20' y='10' fixed='true'/><point id='S' x='25' y='0'/><on of='S l'/>"                               \
  "<rod id='r' of='O S' value='" #length "'/><measure id='m' value='sqrt(x(S))' min='1' max='5'/>"                     \
  "<prefer><holds id='within' value='x(S) &lt;= 30' required='true'/><holds id='left' value='x(S) &lt; 20'/></prefer>"

static const char *blamed(const TrmProblem *problem, const TrmCondition *c) {
  return c->item == TRM_NONE ? "" : trm_item(problem->sketch, c->item)->id;
}

START_TEST(invariants_come_in_the_order_of_the_plan) {
  static const struct {
    TrmConditionKind kind;
    const char *id;
    bool is_requirement;
  } expected[] = {{TRM_CONDITION_RANGE, "r", false},         {TRM_CONDITION_DIVISOR, "l", false},
                  {TRM_CONDITION_MARGIN, "S", false},        {TRM_CONDITION_MARGIN, "S", false},
                  {TRM_CONDITION_PREDICATE, "within", true}, {TRM_CONDITION_DOMAIN, "m", false},
                  {TRM_CONDITION_LIMIT, "m", true},          {TRM_CONDITION_LIMIT, "m", true}};
  g_autoptr(TrmProblem) problem = problem_of(SLIDER(12));
  g_autoptr(TrmWalker) walker = trm_walker_new(problem->plan, false, NULL);
  g_auto(TrmConditions) invariants = {0};
  ck_assert_int_eq(trm_walker_follow(walker, problem->drawn->branch), problem->plan->steps.n);
  trm_conditions_list_invariants(&problem->plan->conditions, walker->values, problem->drawn->met, &invariants);
  int n = 0, last = G_N_ELEMENTS(expected) - 1;
  TRM_EACH (c, &invariants) {
    ck_assert(!c->of_magnitude && trm_plan_owner(problem->plan, c->node) <= c->step);
    /* x(S) is 26.6, so only the measure's `max` is broken. */
    ck_assert(trm_condition_holds(c, c->sign * walker->values[c->node]) == (n < last));
    ck_assert(trm_condition_is_met(c, walker->values[c->node]) == (n < last));
    if (c->kind == TRM_CONDITION_SIZE)
      continue;
    ck_assert(n <= last && c->kind == expected[n].kind);
    ck_assert_str_eq(blamed(problem, c), expected[n].id);
    ck_assert(trm_condition_is_requirement(c) == expected[n++].is_requirement);
  }
  ck_assert_int_eq(n, last + 1);
}
END_TEST

static const struct { const char *body, *broken; } slides[] = {{SLIDER(14), NULL}, {SLIDER(14.2), "within"}};

START_TEST(a_plan_and_the_equations_blame_the_same_item) {
  g_autoptr(TrmProblem) problem = problem_of(slides[_i].body);
  g_autoptr(TrmWalker) walker = trm_walker_new(problem->plan, false, NULL);
  g_autoptr(TrmEquations) equations = trm_equations_new(problem->system);
  int stop = trm_walker_follow(walker, problem->drawn->branch);
  trm_equations_state_conditions(equations);
  memcpy(trm_equations_at(equations), problem->drawn->configuration, sizeof(double) * problem->system->n_coordinates);
  const TrmCondition *on_plan = stop < problem->plan->steps.n ? walker->steps[stop].broken : NULL;
  const TrmCondition *on_equations = trm_equations_find_broken(equations, true);
  ck_assert_pstr_eq(on_plan ? blamed(problem, on_plan) : NULL, slides[_i].broken);
  ck_assert_pstr_eq(on_equations ? blamed(problem, on_equations) : NULL, slides[_i].broken);
  assert_near(equations->values.at[equations->measures.at[0]], problem->drawn->measures[0], 1e-12);
}
END_TEST

START_TEST(the_equations_find_a_collapsed_line) {
  g_autoptr(TrmProblem) problem = problem_of(BASE "<point id='C' x='3' y='4'/><line id='l' of='A C'/>");
  g_autoptr(TrmEquations) equations = trm_equations_new(problem->system);
  trm_equations_state_conditions(equations);
  ck_assert_ptr_null(trm_equations_find_broken(equations, true));
  trm_equations_at(equations)[4] = trm_equations_at(equations)[5] = 0;
  ck_assert_ptr_null(trm_equations_find_broken(equations, false));
  ck_assert_str_eq(blamed(problem, trm_equations_find_broken(equations, true)), "l");
}
END_TEST

/* The drawn solution is built without regard to predicates, and picking then takes it as it is. */
START_TEST(a_required_predicate_on_its_edge_is_not_certified) {
  g_autoptr(TrmProblem) problem =
      problem_of(TRIANGLE "<prefer><holds value='distance(A, C) &gt;= 6 + 1e-17' required='true'/></prefer>");
  g_autoptr(TrmSolution) solution = intended(problem);
  ck_assert(solution->drawn && solution->doubt == TRM_DOUBT_PREDICATE);
}
END_TEST

enum { N_SIGNS = 8 };

/* Eight signs, drawn positive, and a condition of a form that no sketch states yet: |sum| >= 4 and sum < 8. */
static TrmPlan *plan_of_signs(void) {
  TrmTape constants;
  trm_tape_init(&constants);
  TrmPlan *plan = trm_plan_new(&constants, 1);
  trm_tape_clear(&constants);
  TrmExpr sum = TRM_ZERO;
  for (int i = 0; i < N_SIGNS; i++) {
    TrmStep step = trm_plan_open(plan, TRM_STEP_CHOICE, TRM_NONE);
    trm_push(&plan->outputs, trm_plan_add_choice(plan, 1));
    sum = trm_add(&plan->tape, sum, trm_last(&plan->outputs));
    trm_plan_close(plan, step);
  }
  TrmCondition *c = trm_conditions_add_predicate(&plan->conditions, sum, false, TRM_NONE);
  c->of_magnitude = true;
  c->bound = trm_iv(c->least = 4);
  trm_conditions_add_predicate(&plan->conditions, trm_sub(&plan->tape, trm_number(&plan->tape, N_SIGNS), sum), true,
                               TRM_NONE);
  trm_plan_schedule(plan, false);
  return plan;
}

START_TEST(searches_obey_a_condition_that_is_no_predicate_of_the_sketch) {
  g_autoptr(TrmPlan) plan = plan_of_signs();
  g_autofree double *drawing = trm_plan_new_drawn_branch(plan);
  g_autoptr(TrmSolution) drawn = trm_solution_build(plan, drawing, true, NULL);
  TrmTally tally = trm_enumerate(plan, &(TrmEnumeration){0}, NULL);
  ck_assert(tally.complete);
  ck_assert_int_eq(tally.count, 2 * (1 + 8 + 28) - 1);
  g_autoptr(TrmSolution) best = trm_pick(plan, drawn, drawing, &(TrmPicking){.method = _i}, NULL, &tally);
  double sum = 0;
  for (int i = 0; i < N_SIGNS; i++)
    sum += best->configuration[i];
  ck_assert(trm_solution_is_certified(best) && fabs(sum) >= 4 && sum < N_SIGNS);
}
END_TEST

/* What intervals prove of a point, doubles agree with, but within the noise. */
START_TEST(doubles_and_intervals_agree) {
  TrmRandom random = {_i};
  TrmTape tape;
  g_auto(TrmConditions) list = {.size = pow(10, trm_random_between(&random, -6, 6))};
  trm_tape_init(&tape);
  TrmExpr node = trm_input(&tape, trm_leaf_exact(0));
  trm_conditions_add_margin(&list, node, TRM_NONE);
  trm_conditions_add_divisor(&list, node, TRM_ONE, false, TRM_NONE);
  trm_conditions_add_size(&list, node, TRM_NONE);
  trm_conditions_add_agreement(&list, node, TRM_NONE);
  trm_conditions_add_predicate(&list, node, _i % 2, TRM_NONE);
  g_autofree TrmInterval *bounds = trm_tape_new_bounds(&tape);
  for (int trial = 0; trial < 100; trial++) {
    double value = trial ? (trial % 2 ? 1 : -1) * list.size * pow(10, trm_random_between(&random, -11.9, 1)) : 0;
    bounds[node] = trm_iv(value);
    TRM_EACH (c, &list) {
      const TrmCondition *culprit = NULL;
      TrmJudgement judgement = trm_conditions_judge(c, 1, &(TrmEnclosures){&tape, bounds, list.size}, &culprit);
      ck_assert(judgement != TRM_UNSURE && trm_condition_is_met(c, value) == (judgement != TRM_BROKEN));
      ck_assert(!trm_condition_is_met(c, NAN) && (culprit == c) == (judgement == TRM_BROKEN));
    }
  }
  trm_tape_clear(&tape);
}
END_TEST

void add_tests(TCase *tcase) {
  tcase_add_test(tcase, invariants_come_in_the_order_of_the_plan);
  ADD_ROWS(a_plan_and_the_equations_blame_the_same_item, slides);
  tcase_add_test(tcase, the_equations_find_a_collapsed_line);
  tcase_add_test(tcase, a_required_predicate_on_its_edge_is_not_certified);
  tcase_add_loop_test(tcase, searches_obey_a_condition_that_is_no_predicate_of_the_sketch, 0,
                      TRM_SEARCH_EXHAUSTIVE + 1);
  ADD_SEEDS(doubles_and_intervals_agree, 10);
}
