/* Work that is stopped ends soon, and claims nothing that it has not proved. The stop comes from a count of how often
 * the control was asked, so that no test depends on the clock. */
#include "support/harness.h"

#include "analysis/analyse.h"
#include "analysis/groups.h"
#include "base/sparse.h"
#include "formats/minibex.h"
#include "ibb/enumerate.h"
#include "pick/pick.h"
#include "plan/algebra-plan.h"
#include "plan/planner.h"
#include "solve/problem.h"
#include "support/generate.h"

typedef struct {
  TrmControl control;
  int asked, allowed;
} Stopper;

static bool is_asked_too_often(void *data) {
  Stopper *stopper = data;
  return ++stopper->asked > stopper->allowed;
}

static const TrmControl *stop_after(Stopper *stopper, int allowed) {
  *stopper = (Stopper){{.threads = 1, .interrupts = is_asked_too_often, .data = stopper}, .allowed = allowed};
  return &stopper->control;
}

/* Each loop that is left asks once or twice on the way out. One that went on would ask again and again. */
static void assert_stopped_soon(const Stopper *stopper) {
  ck_assert_int_gt(stopper->asked, stopper->allowed);
  ck_assert_int_le(stopper->asked, stopper->allowed + 100);
}

/* A ring of @n equations that is one block, and takes far longer to search than any test may. */
static TrmAlgebra *ring_of(int n) {
  g_autoptr(GString) text = g_string_new("Variables\n");
  for (int i = 0; i < n; i++)
    g_string_append_printf(text, "x%d in [-10, 10];\n", i);
  g_string_append(text, "Constraints\n");
  for (int i = 0; i < n; i++)
    g_string_append_printf(text, "sin(x%d * x%d) + x%d / 7 = 0.3;\n", i, (i + 1) % n, (i + 2) % n);
  g_string_append(text, "End\n");
  return trm_minibex_parse(text->str, text->len, "ring", NULL);
}

static const struct {
  int n;
  TrmVariant variant;
} searches[] = {
    {12, {TRM_STRATEGY_AUTO}},
    {100, {TRM_STRATEGY_AUTO}},
    {300, {TRM_STRATEGY_AUTO}},
    {100, {TRM_STRATEGY_IBB_A}},
    {100, {TRM_STRATEGY_IBB_B}},
    {100, {TRM_STRATEGY_GLOBAL, .shaves = true}},
    {100, {TRM_STRATEGY_IBB_C, TRM_FILTERING_IBF_PLUS}},
};

START_TEST(a_search_of_a_block_stops_within_a_few_boxes) {
  g_autoptr(TrmAlgebra) algebra = ring_of(searches[_i].n);
  g_autoptr(TrmPlan) plan = trm_plan_algebra(algebra, NULL, NULL);
  Stopper stopper;
  TrmTally tally = trm_enumerate(plan, &(TrmEnumeration){.variant = searches[_i].variant}, stop_after(&stopper, 6));
  ck_assert(!tally.complete && !tally.continua);
  ck_assert_int_le(tally.bisections, 30000 / searches[_i].n);
  assert_stopped_soon(&stopper);
}
END_TEST

/* By then the search has been cut into thousands of subtrees, none of which may be started. */
START_TEST(a_long_search_leaves_its_subtrees) {
  g_autoptr(TrmAlgebra) algebra = ring_of(8);
  g_autoptr(TrmPlan) plan = trm_plan_algebra(algebra, NULL, NULL);
  Stopper stopper;
  TrmTally tally = trm_enumerate(plan, &(TrmEnumeration){0}, stop_after(&stopper, 100));
  ck_assert(!tally.complete && tally.bisections > 20000);
  assert_stopped_soon(&stopper);
}
END_TEST

/* Stops at each time of asking in turn, until the work gets through. */
START_TEST(a_stopped_search_claims_only_what_is_true) {
  TrmVec truth[7];
  g_autoptr(TrmProblem) problem = problem_from(_i % 2 ? contested_sketch(&(Contest){_i, 5, 9, 4})
                                                      : random_sketch(&(Recipe){_i, 6, .rods_only = true}, truth),
                                               _i % 4 == 1);
  TrmTally whole = trm_enumerate(problem->plan, &(TrmEnumeration){0}, NULL), tally;
  g_autoptr(TrmSolution) best = intended(problem);
  Stopper stopper;
  int allowed = 0;
  do {
    tally = trm_enumerate(problem->plan, &(TrmEnumeration){0}, stop_after(&stopper, allowed++));
    ck_assert(tally.count <= whole.count && (!tally.complete || tally.count == whole.count));
  } while (stopper.asked > stopper.allowed);
  ck_assert(allowed > 1 && tally.complete == whole.complete);
  allowed = 0;
  do {
    g_autoptr(TrmSolution) picked = trm_pick(problem->plan, NULL, problem->system->drawing, &(TrmPicking){0},
                                             stop_after(&stopper, allowed++), &tally);
    ck_assert(picked ? !picked->optimal || picked->fulfilled == best->fulfilled : !tally.complete);
  } while (stopper.asked > stopper.allowed);
}
END_TEST

START_TEST(newton_stops_in_a_large_block) {
  g_autoptr(TrmAlgebra) algebra = ring_of(1500);
  g_autoptr(TrmPlan) plan = trm_plan_algebra(algebra, NULL, NULL);
  g_autofree double *x = g_new(double, 1500);
  TrmNewton newton;
  Stopper stopper;
  for (int i = 0; i < 1500; i++)
    x[i] = 0.5;
  trm_newton_init(&newton, plan->blocks.at[0], stop_after(&stopper, G_MAXINT));
  trm_newton_load(&newton, x, NULL);
  ck_assert(trm_newton_converge(&newton, x) && trm_newton_certify(&newton, x, newton.box) > 0);
  ck_assert_int_gt(stopper.asked, 10);
  stop_after(&stopper, 3);
  ck_assert(trm_newton_certify(&newton, x, newton.box) < 0 && !trm_newton_converge(&newton, x));
  assert_stopped_soon(&stopper);
  trm_newton_clear(&newton);
  ck_assert_ptr_null(trm_plan_algebra(algebra, stop_after(&stopper, 0), NULL));
}
END_TEST

START_TEST(planning_and_tightening_stop) {
  g_autoptr(TrmProblem) problem = problem_from(truss_sketch(2000), true);
  Stopper stopper;
  ck_assert_ptr_null(trm_plan_sketch(problem->system, &problem->structure, true, stop_after(&stopper, 1)));
  assert_stopped_soon(&stopper);
  g_autoptr(TrmWalker) walker = trm_walker_new(problem->plan, true, stop_after(&stopper, 2));
  ck_assert_int_eq(trm_walker_follow(walker, problem->drawn->branch), problem->plan->steps.n);
  ck_assert(!trm_walker_tighten(walker, problem->plan->steps.n));
  assert_stopped_soon(&stopper);
}
END_TEST

/* Tangent arcs of one unknown radius, each with its chord: one block, whose points are sums of all earlier links. */
static TrmSketch *chain_of_arcs(int n) {
  g_autoptr(GString) body = g_string_new(NULL);
  for (int i = 0; i <= n; i++)
    g_string_append_printf(body, "<point id='Q%d' x='%d' y='0' fixed='%s'/>", i, 12 * i, i % n ? "false" : "true");
  for (int i = 0; i < n; i++) {
    g_string_append_printf(body, "<point id='C%d' x='%d' y='%d'/><arc id='A%d' of='C%d Q%d Q%d'/>", i, 12 * i + 6,
                           i % 2 ? -8 : 8, i, i, i + i % 2, i + 1 - i % 2);
    g_string_append_printf(body, "<distance of='Q%d Q%d' value='12.1'/>", i, i + 1);
    if (i)
      g_string_append_printf(body, "<tangent of='A%d A%d'/><equal of='A%d A%d'/>", i - 1, i, i - 1, i);
  }
  return try_sketch(body->str, NULL);
}

START_TEST(planning_can_stop_anywhere_in_a_block) {
  g_autoptr(TrmSketch) sketch = chain_of_arcs(1500);
  g_autoptr(TrmSystem) system = trm_system_new(sketch, NULL);
  g_auto(TrmStructure) structure = {0};
  Stopper stopper;
  trm_structure_init(&structure, system);
  for (int allowed = 0; allowed < 20; allowed++) {
    ck_assert_ptr_null(trm_plan_sketch(system, &structure, true, stop_after(&stopper, allowed)));
    assert_stopped_soon(&stopper);
  }
}
END_TEST

/* A grid with both diagonals in each cell, one of them too long. */
static TrmSketch *strained_grid(int k) {
  static const int steps[][2] = {{1, 0}, {0, 1}, {1, 1}, {1, -1}};
  g_autoptr(GString) body = g_string_new(NULL);
  for (int p = 0; p < k * k; p++)
    g_string_append_printf(body, "<point id='P%d' x='%d' y='%d'/>", p, 3 * (p % k), 4 * (p / k));
  for (int p = 0; p < k * k; p++)
    for (int i = 0; i < 4; i++) {
      int x = p % k + steps[i][0], y = p / k + steps[i][1];
      if (x < k && y < k && y >= 0)
        g_string_append_printf(body, "<rod id='r%d_%d' of='P%d P%d' value='%s'/>", p, i, p, y * k + x,
                               i == 0                 ? "3"
                               : i == 1               ? "4"
                               : p == k + 1 && i == 2 ? "5.3"
                                                      : "5");
    }
  return try_sketch(body->str, NULL);
}

START_TEST(analysis_stops_and_calls_no_conflict_minimal) {
  g_autoptr(TrmSketch) sketch = strained_grid(20);
  g_autoptr(TrmSystem) system = trm_system_new(sketch, NULL);
  g_autoptr(TrmEquations) eq = trm_equations_new(system);
  g_auto(TrmStructure) structure = {0};
  g_auto(TrmComponents) components = {0};
  TrmGroups groups = {0};
  Stopper stopper;
  int allowed = 1 << _i;
  trm_structure_init(&structure, system);
  trm_equations_split(eq, NULL, &components);
  trm_find_conflicts(eq, &components.at[0], &groups, stop_after(&stopper, allowed));
  assert_stopped_soon(&stopper);
  ck_assert_int_le(eq->work, (gint64)allowed * system->relations.n);
  TRM_EACH (group, &groups)
    ck_assert(!group->minimal);
  trm_groups_clear(&groups);
  ck_assert(!trm_analyse(eq, &structure, stop_after(&stopper, MIN(allowed, 8))));
  assert_stopped_soon(&stopper);
  ck_assert_ptr_null(memchr(structure.uses, TRM_CHECKED, system->relations.n));
}
END_TEST

static cs_di *random_matrix(int n, TrmRandom *random) {
  g_autoptr(cs_di) entries = cs_di_spalloc(n, n, 1, 1, 1);
  for (int k = 0; k < 6 * n; k++)
    cs_di_entry(entries, k % n, k < n ? (k + 1) % n : trm_random_below(random, n), trm_random_between(random, -1, 1));
  cs_di *matrix = cs_di_compress(entries);
  cs_di_dupl(matrix);
  return matrix;
}

static void assert_same_factor(const cs_di *got, const cs_di *wanted) {
  g_autoptr(cs_di) difference = cs_di_add(got, wanted, 1, -1);
  ck_assert_double_le(cs_di_norm(difference), 1e-9 * cs_di_norm(wanted));
}

START_TEST(sparse_factors_are_those_of_cxsparse_unless_stopped) {
  g_autoptr(cs_di) matrix = random_matrix(_i ? 5 * (_i % 20) + 1 : 600, &(TrmRandom){_i});
  g_autoptr(cs_di) transpose = cs_di_transpose(matrix, 1);
  g_autoptr(cs_di) normal = cs_di_multiply(matrix, transpose);
  g_autoptr(cs_dis) order = cs_di_sqr(2, matrix, 0);
  g_autoptr(cs_dis) symmetric_order = cs_di_schol(1, normal);
  g_autoptr(cs_din) lu = trm_sparse_lu(matrix, order, &(TrmPacer){0});
  g_autoptr(cs_din) their_lu = cs_di_lu(matrix, order, 0.5);
  g_autoptr(cs_din) cholesky = trm_sparse_cholesky(normal, symmetric_order, &(TrmPacer){0});
  g_autoptr(cs_din) their_cholesky = cs_di_chol(normal, symmetric_order);
  assert_same_factor(lu->L, their_lu->L);
  assert_same_factor(lu->U, their_lu->U);
  assert_same_factor(cholesky->L, their_cholesky->L);
  ck_assert_mem_eq(lu->pinv, their_lu->pinv, sizeof(int) * matrix->n);
  Stopper stopper;
  if (_i == 0)
    ck_assert(!trm_sparse_lu(matrix, order, &(TrmPacer){stop_after(&stopper, 0)}) &&
              !trm_sparse_cholesky(normal, symmetric_order, &(TrmPacer){stop_after(&stopper, 0)}));
}
END_TEST

void add_tests(TCase *tcase) {
  ADD_ROWS(a_search_of_a_block_stops_within_a_few_boxes, searches);
  tcase_add_test(tcase, a_long_search_leaves_its_subtrees);
  ADD_SEEDS(a_stopped_search_claims_only_what_is_true, 8);
  tcase_add_test(tcase, newton_stops_in_a_large_block);
  tcase_add_test(tcase, planning_and_tightening_stop);
  tcase_add_test(tcase, planning_can_stop_anywhere_in_a_block);
  tcase_add_loop_test(tcase, analysis_stops_and_calls_no_conflict_minimal, 0, 7);
  ADD_SEEDS(sparse_factors_are_those_of_cxsparse_unless_stopped, 10);
}
