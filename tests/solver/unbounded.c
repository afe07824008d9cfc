/* Blocks with unknowns that nothing bounds. */
#include "support/harness.h"

#include "formats/minibex.h"
#include "plan/algebra-plan.h"

enum { MOST_LISTED = 64 };

typedef struct {
  int n_listed;
  double first[MOST_LISTED]; /* the first variable of each certified solution */
  const double *wanted;      /* x and y, or NULL */
  bool has_wanted;
  TrmTally tally;
} Found;

static bool collect(const TrmSolution *solution, void *data) {
  Found *found = data;
  if (trm_solution_is_certified(solution))
    found->first[found->n_listed++] = solution->configuration[0];
  found->has_wanted |= found->wanted && trm_iv_contains(solution->enclosures[0], found->wanted[0]) &&
                       trm_iv_contains(solution->enclosures[1], found->wanted[1]);
  return found->n_listed < MOST_LISTED;
}

static Found search(const char *system, const double *wanted) {
  g_autofree char *text = g_strdup_printf("variables %s end", system);
  g_autoptr(GError) error = NULL;
  g_autoptr(TrmAlgebra) algebra = trm_minibex_parse(text, strlen(text), "test", &error);
  g_autoptr(TrmPlan) plan = algebra ? trm_plan_algebra(algebra, NULL, &error) : NULL;
  ck_assert_msg(plan, "%s: %s", text, error->message);
  Found found = {.wanted = wanted};
  TrmEnumeration options = {.found = collect, .data = &found};
  found.tally = trm_enumerate(plan, &options, &(TrmControl){.threads = 1});
  return found;
}

/* The roots that have no formula were found by bisection in 40 digits. */
static const struct {
  const char *system;
  int count;
  double x[2];
} settled[] = {
    {"x; constraints x^2 - 3*x + 2 = 0;", 2, {1, 2}},
    {"x; constraints x^2 - 1000000001*x + 1000000000 = 0;", 2, {1, 1e9}},
    {"x; constraints x^2 + 1000000001*x + 1000000000 = 0;", 2, {-1, -1e9}},
    {"x; constraints x^2 - x + 1 = 0;", 0},
    {"x; constraints (x + 1)^2 - x^2 = 7;", 1, {3}},
    {"x; constraints sqrt(x) = x - 2;", 1, {4}},
    {"x; constraints x^1.5 = x + 4;", 1, {4}},
    {"x; constraints exp(x) = x + 2;", 2, {-1.841405660436961, 1.146193220620582}},
    {"x; constraints x*exp(-x) = 0.1;", 2, {0.111832559158963, 3.577152063957297}},
    {"x; constraints cosh(x) = x^2 + 2;", 2, {-3.191964041358713, 3.191964041358713}},
    {"x; constraints ln(x) = x - 2;", 2, {0.1585943395630394, 3.146193220620582}},
    {"x; constraints x*ln(x) = x + 3;", 1, {4.970625759544232}},
    {"x; constraints ln(x) = 1e-9*x;", 2, {1.000000001, 23897019584.53166}},
    {"x, y; constraints exp(x) = y; y = x + 2;", 2, {-1.841405660436961, 1.146193220620582}},
    {"x, y; constraints x^2 + x*y - y^2 = 11e6; x^2 - 3*x*y + y^2 = -5e6;", 2, {-3000, 3000}},
    {"r, x, y; constraints x^2 + y^2 = r^2; (x - 6)^2 + y^2 = r^2; x^2 + (y - 8)^2 = r^2;", 2, {-5, 5}},
};

START_TEST(every_root_is_found_however_far) {
  Found found = search(settled[_i].system, NULL);
  ck_assert(found.tally.complete);
  ck_assert_int_eq(found.tally.count, settled[_i].count);
  for (int r = 0; r < settled[_i].count; r++) {
    int matches = 0;
    for (int k = 0; k < found.n_listed; k++)
      matches += fabs(found.first[k] / settled[_i].x[r] - 1) < 1e-12;
    ck_assert_int_eq(matches, 1);
  }
}
END_TEST

/* Each has a root that doubles cannot reach. */
static const char *const out_of_reach[] = {
    "x; constraints 1e-200*1e-200*x^2 - x + 1 = 0;", "x; constraints ln(x) = 1000 + 1/x;",
    "x; constraints ln(ln(x)) = 10 + 1/x;",          "x; constraints x^0.001 = ln(x);",
    "x; constraints exp(1e-200*1e-200*x) = x;",      "x; constraints (x + 1)^2 - 1.00000000000000000001*x^2 = 7;",
};

START_TEST(a_root_out_of_reach_leaves_the_search_incomplete) {
  ck_assert(!search(out_of_reach[_i], NULL).tally.complete);
}
END_TEST

/* In X and Y. All are defined where neither is zero. */
static const char *const terms[] = {
    "X",           "Y",         "X*Y",          "X^2",         "Y^2",          "(X - Y)^2",        "(X + 3)*(Y - 2)",
    "X^3",         "X/Y",       "1/X",          "Y^(-2)",      "sqrt(abs(X))", "sqrt(X^2 + Y^2)",  "abs(Y)^1.5",
    "ln(abs(X))",  "Y*ln(X^2)", "ln(1/abs(Y))", "exp(X/1e9)",  "exp(-abs(Y))", "sinh(Y/1e9)",      "cosh(X/1e9)",
    "atan2(Y, X)", "X*atan(Y)", "min(X, Y)",    "max(X, 2*Y)", "X*sign(Y)",    "X*exp(-X^2/1e18)", "tanh(X - Y)",
};

static char *grow_side(TrmRandom *random) {
  GString *side = g_string_new(trm_random_below(random, 2) ? "X - 2*Y" : "0.5*X + Y");
  for (int i = trm_random_below(random, 3); i >= 0; i--) {
    int whole = 1 + trm_random_below(random, 9), exponent = -trm_random_below(random, 3);
    char sign = "+-"[trm_random_below(random, 2)];
    g_string_append_printf(side, " %c %de%d*(%s)", sign, whole, exponent,
                           terms[trm_random_below(random, G_N_ELEMENTS(terms))]);
  }
  return g_string_free(side, FALSE);
}

START_TEST(a_complete_search_has_the_root_that_was_planted) {
  enum { SYSTEMS = 12 };
  TrmRandom random = {_i};
  int complete = 0;
  for (int k = 0; k < SYSTEMS; k++) {
    double root[2];
    for (int i = 0; i < 2; i++) {
      root[i] = floor(pow(10, trm_random_between(&random, 0, 10)));
      root[i] *= trm_random_below(&random, 2) ? 1 : -1;
    }
    g_autofree char *f = grow_side(&random), *g = grow_side(&random);
    g_autofree char *text = g_strdup_printf("x, y; function f(X, Y) return %s; end function g(X, Y) return %s; end "
                                            "constraints f(x, y) = f(%.0f, %.0f); g(y, x) = g(%.0f, %.0f);",
                                            f, g, root[0], root[1], root[1], root[0]);
    Found found = search(text, root);
    complete += found.tally.complete;
    ck_assert_msg(!found.tally.complete || found.has_wanted, "%s", text);
  }
  ck_assert_int_gt(complete, 0);
}
END_TEST

/* With d the height of S over E, the radius is (1 + d^2) / 2. The second root was found by bisection in d. */
START_TEST(an_arc_of_given_length_with_a_free_centre_is_counted) {
  g_autoptr(TrmProblem) problem =
      problem_of("<point id='E' x='0' y='-2' fixed='true'/><point id='G' x='1' y='5' fixed='true'/>"
                 "<point id='S' x='1' y='-1'/><point id='C' x='0' y='-1'/><arc id='a' of='C S E'/>"
                 "<arc-length id='l' of='a' value='pi*3/2'/><horizontal id='h' of='S C'/><vertical id='v' of='S G'/>");
  g_autoptr(GPtrArray) all = all_solutions(problem);
  const TrmVec centres[] = {{0, -1}, {-9.9324493608123, -6.5678111521411}};
  for (gsize c = 0; c < G_N_ELEMENTS(centres); c++) {
    int matches = 0;
    for (guint s = 0; s < all->len; s++)
      matches +=
          trm_vec_distance(place_of(problem, ((TrmSolution *)all->pdata[s])->configuration, "C"), centres[c]) < 1e-9;
    ck_assert_int_eq(matches, 1);
  }
  ck_assert_int_eq(all->len, G_N_ELEMENTS(centres));
}
END_TEST

/* Of the n - 1 sides before the last, the first turns by a and each other by a or -a. If that comes to k turns, the
 * last side is as long where (k - 1) a or (k + 1) a is a whole turn: for even k, at 2 |k| - 2 angles besides zero. For
 * 7 sides, |k| is 2, 4 and 6 in 15, 6 and 1 ways; for 9 it is 2 to 8 in 56, 28, 8 and 1. The level side may point
 * either way. */
static const struct {
  int sides, count;
} polygons[] = {{7, 2 * (15 * 2 + 6 * 6 + 10)}, {9, 2 * (56 * 2 + 28 * 6 + 8 * 10 + 14)}};

static TrmProblem *regular_polygon(int n) {
  g_autoptr(GString) body = g_string_new("<point id='O' x='0' y='0' fixed='true'/><circle id='K' of='O' radius='100'/>"
                                         "<horizontal id='h' of='L0'/><distance id='d' of='L0' value='80'/>");
  for (int i = 0; i < n; i++) {
    double angle = M_PI * (2 * i - 1) / n;
    g_string_append_printf(body, "<point id='P%d' x='%.0f' y='%.0f'/><on id='o%d' of='P%d K'/>", i, 100 * sin(angle),
                           -100 * cos(angle), i, i);
    g_string_append_printf(body, "<line id='L%d' of='P%d P%d'/>", i, i, (i + 1) % n);
    if (i)
      g_string_append_printf(body, "<equal id='e%d' of='L0 L%d'/>", i, i);
  }
  return problem_of(body->str);
}

START_TEST(a_polygon_with_a_free_radius_is_counted) {
  g_autoptr(TrmProblem) problem = regular_polygon(polygons[_i].sides);
  TrmTally tally = trm_problem_enumerate(problem, &(TrmEnumeration){0}, NULL);
  ck_assert(tally.complete && !tally.continua);
  ck_assert_int_eq(tally.count, polygons[_i].count);
}
END_TEST

void add_tests(TCase *tcase) {
  ADD_ROWS(a_polygon_with_a_free_radius_is_counted, polygons);
  ADD_ROWS(every_root_is_found_however_far, settled);
  ADD_ROWS(a_root_out_of_reach_leaves_the_search_incomplete, out_of_reach);
  ADD_SEEDS(a_complete_search_has_the_root_that_was_planted, 4);
  tcase_add_test(tcase, an_arc_of_given_length_with_a_free_centre_is_counted);
}
