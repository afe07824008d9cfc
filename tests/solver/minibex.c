/* The Minibex reader, and every variant of the interval back end. */
#include "support/harness.h"

#include "formats/minibex.h"
#include "ibb/walker.h"
#include "plan/algebra-plan.h"
#include "plan/planner.h"
#include "plan/to-minibex.h"

static TrmPlan *try_plan(const char *text, GError **error) {
  g_autoptr(TrmAlgebra) algebra = trm_minibex_parse(text, strlen(text), "test", error);
  return algebra ? trm_plan_algebra(algebra, NULL, error) : NULL;
}

static TrmPlan *plan_of(const char *text) {
  g_autoptr(GError) error = NULL;
  TrmPlan *plan = try_plan(text, &error);
  ck_assert_msg(plan, "%s", error->message);
  return plan;
}

typedef struct {
  int n, certified;
  TRM_LIST(TrmInterval) boxes;
  TrmTally tally;
} Found;

static void found_clear(Found *found) {
  trm_list_clear(&found->boxes);
}
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Found, found_clear)

static bool collect(const TrmSolution *solution, void *data) {
  Found *found = data;
  found->certified += trm_solution_is_certified(solution);
  for (int i = 0; i < found->n; i++)
    trm_push(&found->boxes, solution->enclosures[i]);
  return true;
}

static Found find(const TrmPlan *plan, TrmEnumeration options, int threads) {
  Found found = {plan->outputs.n};
  options.found = collect;
  options.data = &found;
  found.tally = trm_enumerate(plan, &options, &(TrmControl){.threads = threads});
  return found;
}

static int count_holding(const Found *found, const TrmInterval *box) {
  int count = 0;
  for (int s = 0; s < found->tally.count; s++) {
    int i = 0;
    while (i < found->n && !trm_iv_is_empty(trm_iv_meet(found->boxes.at[s * found->n + i], box[i])))
      i++;
    count += i == found->n;
  }
  return count;
}

static const struct {
  const char *before, *expression;
  double value;
} values[] = {
    {"", "2^3^2", 64},
    {"", "-2^2 + 12/-2*3", -6},
    {"constants M[2][2] = ((1, 2); (3, 4)); v[2] in (5; 6);", "(M*v)(2) + M[0][1] + M'(1, 2) + v'*v", 105},
    {"constants n = 4;", "sum(i=1:n, i^2)", 30},
    {"CONSTANTS k = 2; function f(p[2], q) d = p(1) - q; return k*d + p[1]; END", "f((5; 1), 3)", 5},
    {"", "min(3, 2, 4) + floor(2.5) + ceil(2.5) + chi(-1, 10, 20) + abs(-1) /* note */", 18},
    {"", "cosh(1)^2 - sinh(1)^2 + atanh(tanh(0.5)) + ln(exp(1))", 2.5},
    {"", "#4000000000000000 * sup([1, 3]) + cross((1; 0; 0), (0; 1; 0))(3) + diff(x^2, x) - 2*x", 7},
    {"function g(a) return diff(a^3, a); end", "g(2) + g(x - x + 1)", 15},
    {"function g(a, b) return diff(a*b^2, a); end function h(c) return diff(g(c, c), c); end", "h(3) + g(x, x) - x^2",
     6},
    {"function g(p[2]) return diff(p(1)^2*p(2), p(1)); end", "g((3; 5))", 30},
    {"", "asinh(-1e9) + ln(2e9) + sinh(1e-20)*1e20 + tanh(1e-20)*1e20", 2},
    {"constants r = 2*[0.1, 0.7];", "inf(r) + 10*mid(r) + 100*sup(r)", 148.2},
};

START_TEST(reads_expressions) {
  g_autofree char *text = g_strdup_printf("%s variables x in [-999, 999]; constraints (x = %s) end", values[_i].before,
                                          values[_i].expression);
  g_autoptr(TrmPlan) plan = plan_of(text);
  g_auto(Found) found = find(plan, (TrmEnumeration){0}, 1);
  ck_assert_int_eq(found.certified, 1);
  assert_near(found.boxes.at[0].lo, values[_i].value, 1e-9);
}
END_TEST

static const char *const mistakes[][2] = {
    {" ", "test:1: the file is empty"},
    {"variables x, y;\nconstraints x = y; end", "test:2: the system is not square: it has 1 equation in 2 unknowns"},
    {"variables x, y; constraints x = 1; x^2 = 1; end", "not square in its parts"},
    {"variables x;\nconstraints\nx + z = 1; end", "test:3: “z” is not declared"},
    {"variables x[2]; constraints x(3) = 1; end", "outside 1 to 2"},
    {"variables x; constraints x = 1,5; end", "decimal comma"},
    {"variables x; constraints x = log(2); end", "no function “log”"},
    {"variables x; constraints diff(x^2, 2*x) = 1; end", "diff needs a variable"},
    {"variables x; minimize x; constraints end", "optimisation"},
    {"variables x; constraints x = ", "the file ends"},
    {"function f(a) return f(a); end variables x; constraints f(x) = 1; end", "calls itself"},
    {"variables x[100000][100000]; constraints end", "limit"},
};

START_TEST(names_the_mistake) {
  g_autoptr(GError) error = NULL;
  g_autoptr(TrmPlan) plan = try_plan(mistakes[_i][0], &error);
  ck_assert_msg(error && strstr(error->message, mistakes[_i][1]), "%s", error ? error->message : "it was accepted");
}
END_TEST

static const struct {
  const char *name, *system;
  int count, certified, continua;
  bool complete;
} hard[] = {
    {"double root", "x in [-3, 3]; constraints x^2 - 2*x + 1 = 0;", 1, 0, 0, true},
    {"tangent circles", "x in [-9, 9], y in [-9, 9]; constraints x^2 + y^2 = 25; (x - 6)^2 + (y - 8)^2 = 25;", 1, 0, 0,
     true},
    {"close roots", "x in [0, 2]; constraints (x - 1)*(x - 1.000001) = 0;", 2, 2, 0, true},
    {"exactly on a bound", "x in [2, 3]; constraints x^2 = 4;", 1, 1, 0, true},
    {"perhaps on a bound", "x in [0, pi]; constraints cos(x/2) = 0;", 1, 0, 0, true},
    {"just past a bound", "x in [2.0000000001, 3]; constraints x^2 - x = 2;", 0, 0, 0, true},
    {"bounded by its equations", "x, y; constraints x^2 + y^2 = 4; x*y = 1;", 4, 4, 0, true},
    {"far away", "x, y; constraints x + y = 1e30; x - y = 0;", 1, 1, 0, true},
    {"a pole is no root", "x in [1, 2]; constraints tan(x) + 1/(x - 1.25) = 1000;", 2, 2, 0, true},
    {"a curve", "x in [-2, 2], y in [-2, 2]; constraints x^2 + y^2 = 1; 2*x^2 + 2*y^2 = 2;", 0, 0, 1, false},
    {"a curve and a point", "x in [-2, 2], y in [-2, 2]; constraints (x - y)*(x - 1) = 0; (x - y)*(y + 1) = 0;", 1, 1,
     1, false},
    {"inequalities", "x[3] in [-2, 2]; constraints for i=1:3; s = x(i)^2; s = i; end x(1) > 0; x(2) in [0, 9];", 2, 2,
     0, true},
    {"a decimal just past a bound", "x in [1.00000000000000001, 3]; constraints x = 1;", 1, 0, 0, true},
    {"and past a folded one", "x in -[-1e20 - 3 + 1e20, 0]; constraints x = 4;", 1, 0, 0, true},
    {"decimals that round alike", "x in [0, 2]; constraints x = 1; x > 0.99999999999999999;", 1, 0, 0, true},
    {"a domain times zero", "x in [-9, 9]; constraints 0*sqrt(x) + x + 1 = 0;", 0, 0, 0, true},
    {"a domain less itself", "x in [-9, 9]; constraints ln(x) - ln(x) + x^2 = 4;", 1, 1, 0, true},
    {"a domain under a derivative", "x in [-9, 9]; constraints diff(ln(x), x) = -1;", 0, 0, 0, true},
    {"a domain in no range", "x in [-9, 9]; constraints x^2 = 4; sqrt(x) in [-oo, oo];", 1, 1, 0, true},
    {"nothing times zero", "x in [-9, 9]; constraints x = 0*(1/0);", 0, 0, 0, true},
    {"asinh far below zero", "x in [-1e10, 1e10]; constraints asinh(x) = -20;", 1, 1, 0, true},
    {"constants near overflow", "x in [-1e140, -1]; constraints 1e200*x*(x + 2) = 0;", 1, 1, 0, true},
    {"whole numbers", "x in [-9, 9]; constraints (x - 2)*(x - 2.5) = 0; integer(x);", 1, 0, 0, true},
};

START_TEST(hard_ground_gets_true_answers) {
  g_autofree char *text = g_strdup_printf("variables %s end", hard[_i].system);
  g_autoptr(TrmPlan) plan = plan_of(text);
  g_auto(Found) found = find(plan, (TrmEnumeration){0}, 1);
  ck_assert_msg(found.tally.count == hard[_i].count && found.certified == hard[_i].certified &&
                    found.tally.continua == hard[_i].continua && found.tally.complete == hard[_i].complete,
                "%s: %d found, %d certified, %d continua, complete %d", hard[_i].name, (int)found.tally.count,
                found.certified, (int)found.tally.continua, found.tally.complete);
}
END_TEST

/* The start is the middle of the box, and is on the curve. A walker that may be standing there keeps it. */
START_TEST(a_guess_on_a_continuum_is_not_counted) {
  g_autoptr(TrmPlan) plan = plan_of("variables x in [-2, 2], y in [-2, 2]; constraints x^3 = y; 2*x^3 = 2*y; end");
  g_autoptr(TrmWalker) walker = trm_walker_new(plan, true, NULL);
  walker->effort.may_drop_guess = _i;
  int s = 0;
  for (; plan->steps.at[s].type != TRM_STEP_BLOCK; s++)
    trm_walker_take(walker, s, 0);
  ck_assert_int_eq(trm_walker_take(walker, s, 0), _i ? TRM_CONTINUUM : TRM_DOUBTFUL);
}
END_TEST

/* Blocks of two unknowns, each reading up to two earlier ones, built around a root at small whole numbers. */
static TrmPlan *planted(guint64 seed, int blocks, TrmInterval *root) {
  TrmRandom random = {seed};
  g_autoptr(GString) text = g_string_new(NULL);
  g_string_printf(text, "variables x[%d] in [-6.1, 6.3]; constraints ", 2 * blocks);
  for (int i = 0; i < 2 * blocks; i++)
    root[i] = trm_iv(trm_random_below(&random, 9) - 4);
  for (int i = 0; i < 2 * blocks; i++) {
    int own = i & ~1, earlier = own ? trm_random_below(&random, own) : own, a = 2 + trm_random_below(&random, 30),
        b = 1 + trm_random_below(&random, 30);
    double x = root[own].lo, y = root[own + 1].lo, z = own ? root[earlier].lo : 0;
    if (i % 2)
      g_string_append_printf(text, "%d*x[%d]*x[%d] + 101*x[%d] + %d*x[%d] = %.0f;", a, own, own + 1, own + 1,
                             own ? b : 0, earlier, a * x * y + 101 * y + b * z);
    else
      g_string_append_printf(text, "(16*x[%d] - %d)^2 + (16*x[%d] + %d*x[%d] - 1)^2 = %.0f;", own, 2 * a + 1, own + 1,
                             own ? 7 : 0, earlier, pow(16 * x - 2 * a - 1, 2) + pow(16 * y + 7 * z - 1, 2));
  }
  return plan_of(g_string_append(text, " end")->str);
}

static void assert_same(const Found *found, const Found *wanted) {
  ck_assert(found->tally.complete && found->tally.count == wanted->tally.count);
  for (int s = 0; s < wanted->tally.count; s++)
    ck_assert_int_eq(count_holding(found, &wanted->boxes.at[s * wanted->n]), 1);
}

START_TEST(all_variants_and_kernels_find_the_same) {
  TrmInterval root[10];
  g_autoptr(TrmPlan) plan = planted(_i, 5, root);
  g_auto(Found) usual = find(plan, (TrmEnumeration){0}, 1);
  ck_assert(usual.tally.complete && count_holding(&usual, root) == 1);
  for (int v = 0; v < 5 * 3 * 4; v++) {
    TrmEnumeration options = {v / 15, {v % 5, v / 5 % 3, (v + _i) % 7 == 0, 0, (v + _i) % 4}};
    if (!trm_kernel_find(options.variant.kernel))
      options.variant.kernel = TRM_KERNEL_PORTABLE;
    g_auto(Found) found = find(plan, options, 1);
    assert_same(&found, &usual);
  }
}
END_TEST

static const char *const long_searches[] = {
    "variables x[18] in [-9, 9]; constraints x(1)^2 = 2; for i=2:18; x(i)^2 = x(i-1) + 1.9; end end",
    "variables x[3] in [-40, 40]; constraints sin(x(1) + x(2)) = 0.011*x(3) + 0.5; sin(x(2) - x(3)) = 0.02*x(1) + 1.55; sin(x(1) - 2*x(3)) = 0.02*x(2) - 1.5; end",
};

START_TEST(threads_change_nothing) {
  g_autoptr(TrmPlan) plan = plan_of(long_searches[_i]);
  g_auto(Found) one = find(plan, (TrmEnumeration){0}, 1);
  g_auto(Found) three = find(plan, (TrmEnumeration){0}, 3);
  ck_assert(one.tally.complete && one.tally.count > 100 && one.boxes.n == three.boxes.n);
  ck_assert_mem_eq(one.boxes.at, three.boxes.at, sizeof(TrmInterval) * one.boxes.n);
  ck_assert(trm_enumerate(plan, &(TrmEnumeration){0}, &(TrmControl){.threads = 3}).count == one.tally.count);
}
END_TEST

static const char *const exported[] = {"ponts", "four-bar", "bracket"};

START_TEST(a_sketch_keeps_its_solutions_as_equations) {
  g_autoptr(TrmProblem) opened = example(exported[_i]);
  TrmSketch *sketch = trm_sketch_copy(opened->sketch);
  sketch->keep_shape = false;
  g_autoptr(TrmProblem) problem = problem_from(sketch, true);
  g_autoptr(TrmPlan) blocks = trm_plan_sketch(problem->system, &problem->structure, false, NULL);
  g_autofree char *text = trm_plan_to_minibex(blocks, problem->system);
  g_autoptr(TrmPlan) plan = plan_of(text);
  ck_assert_int_eq(trm_enumerate(plan, &(TrmEnumeration){0}, NULL).count,
                   trm_problem_enumerate(problem, &(TrmEnumeration){0}, NULL).count);
}
END_TEST

void add_tests(TCase *tcase) {
  ADD_ROWS(reads_expressions, values);
  ADD_ROWS(names_the_mistake, mistakes);
  ADD_ROWS(hard_ground_gets_true_answers, hard);
  tcase_add_loop_test(tcase, a_guess_on_a_continuum_is_not_counted, 0, 2);
  ADD_SEEDS(all_variants_and_kernels_find_the_same, 12);
  ADD_ROWS(threads_change_nothing, long_searches);
  ADD_ROWS(a_sketch_keeps_its_solutions_as_equations, exported);
}
