/* The formulas of sketches at the edges of their domains, and angles where they wrap. */
#include "support/harness.h"

#include "tolerance/study.h"

static TrmVerdict verdict_of(const char *body) {
  g_autoptr(TrmProblem) problem = problem_of(body);
  g_autoptr(TrmSolution) solution = intended(problem);
  g_autoptr(TrmTolerance) tolerance = trm_tolerance_new(problem, solution, &(TrmQuestion){0}, NULL);
  return tolerance->verdict;
}

static const struct {
  double typed, read;
} bends[] = {{180, 180}, {-180, 180}, {540, 180}, {0, 0}, {360, 0}, {-179.999999, -179.999999}, {270, -90}};

/* Two rods with a bend between them. The first stands at @heading, which decides how the second is rounded. */
static char *lever(double origin, int heading, double bend, const char *rest) {
  return g_strdup_printf(
      "<point id='A' x='%.0f' y='0' fixed='true'/><point id='B' x='%.0f' y='5'/><point id='C' x='%.0f' y='15'/>"
      "<rod id='ab' of='A B' value='10'/><rod id='bc' of='B C' value='20'/><angle of='ab' value='%d'/>"
      "<angle id='bend' of='A B C' value='%.6f' minus='0.5' plus='0.5'/>%s",
      origin, origin + 9, origin + 26, heading, bend, rest);
}

START_TEST(an_angle_reads_the_same_at_every_heading) {
  double read = bends[_i].read;
  for (int heading = 0; heading < 360; heading += 7) {
    g_autofree char *rest = g_strdup_printf(
        "<measure id='m' value='angle(A, B, C)'/><prefer><holds value='abs(angle(A, B, C) - %.6f) &lt; 1' required='true'/></prefer>",
        read);
    g_autofree char *body = lever(0, heading, bends[_i].typed, rest);
    g_autoptr(TrmProblem) problem = problem_of(body);
    g_autoptr(TrmSolution) solution = intended(problem);
    g_autoptr(GPtrArray) all = all_solutions(problem);
    ck_assert_uint_eq(all->len, 1);
    const TrmSolution *listed = all->pdata[0];
    ck_assert(trm_solution_is_certified(solution) && trm_solution_is_certified(listed));
    assert_near(solution->measures[0], read, 1e-9);
    assert_near(listed->measures[0], read, 1e-9);
  }
}
END_TEST

/* Far from the origin, rounding reaches past the jump. */
START_TEST(an_angle_varies_about_what_it_reads) {
  double read = bends[_i].read;
  for (int heading = 0; heading < 360; heading += 23)
    for (int turns = -1; turns <= 1; turns++) {
      g_autofree char *rest = g_strdup_printf("<measure id='m' value='angle(A, B, C)' min='%.1f' max='%.1f'/>",
                                              read + 360 * turns - 0.6, read + 360 * turns + 0.6);
      g_autofree char *body = lever(heading % 2 ? 0 : 1e7, heading, bends[_i].typed, rest);
      ck_assert_msg(verdict_of(body) == (turns ? TRM_VIOLATED : TRM_HOLDS), "%s", body);
    }
}
END_TEST

START_TEST(a_straight_angle_is_a_regular_equation) {
  g_autoptr(TrmProblem) problem = problem_of(
      "<point id='A' x='0' y='0' fixed='true'/><point id='B' x='3' y='4' fixed='true'/><point id='C' x='8' y='13'/>"
      "<rod id='bc' of='B C' value='7'/><equation value='angle(A, B, C) = 180'/>");
  g_autoptr(TrmSolution) solution = intended(problem);
  ck_assert(trm_solution_is_certified(solution));
  assert_at(problem, solution->configuration, "C", 7.2, 9.6);
}
END_TEST

#define VARIED(nominal) "<parameter id='p' value='" nominal "' minus='0.1' plus='0.1'/>"
#define LIMITED(formula) "<measure id='m' value='" formula "' min='-400' max='400'/>"

static const struct {
  const char *body;
  bool holds;
} domains[] = {
    {VARIED("-3") "<parameter id='n' value='2'/>" LIMITED("p^n"), true},
    {VARIED("0") "<parameter id='n' value='3'/>" LIMITED("p^n"), true},
    {VARIED("2") LIMITED("3^p"), true},
    {VARIED("2") LIMITED("(-3)^p"), false},
    {VARIED("0.03") "<parameter id='n' value='0.5'/>" LIMITED("p^n"), false},
    {VARIED("0.03") "<parameter id='n' value='-2'/>" LIMITED("min(p^n, 1)"), false},
    {VARIED("0.03") LIMITED("0 * sqrt(p)"), false},
    {VARIED("0.03") LIMITED("atan2(0, p)"), false},
    {VARIED("0.03") LIMITED("atan2(1, p)"), true},
};

START_TEST(a_box_holds_just_where_its_formulas_are_defined) {
  ck_assert_msg((verdict_of(domains[_i].body) == TRM_HOLDS) == domains[_i].holds, "%s", domains[_i].body);
}
END_TEST

#define SLIDER "<point id='A' x='0' y='0' fixed='true'/><point id='B' x='9' y='0'/><horizontal of='A B'/>"

static const struct {
  const char *body;
  guint count;
} counts[] = {
    {SLIDER "<equation value='0 * sqrt(x(B)) + x(B)^2 = 4'/>", 1},
    {SLIDER "<equation value='log(x(B)) - log(x(B)) + x(B)^2 = 4'/>", 1},
    {"<point id='A' x='0' y='0' fixed='true'/><point id='B' x='9' y='0'/><distance of='A B' value='0.1 + 0.2 - 0.3'/>",
     1},
    {"<point id='A' x='0' y='0' fixed='true'/><point id='B' x='9' y='0'/><distance of='A B' value='0.3 - 0.1 - 0.2'/>",
     1},
};

START_TEST(cancelling_changes_no_count) {
  g_autoptr(TrmProblem) problem = problem_of(counts[_i].body);
  g_autoptr(GPtrArray) all = all_solutions(problem);
  ck_assert_uint_eq(all->len, counts[_i].count);
}
END_TEST

/* Files with such lengths have been saved, so they open. The first is 3 and not 0; the second is 0, which no rod is. */
static const char *const lost_lengths[] = {
    "<point id='A' x='0' y='0' fixed='true'/><point id='B' x='9' y='0'/><distance of='A B' value='1e20 + 3 - 1e20'/>",
    SLIDER "<rod id='r' of='A B' value='0.1 + 0.2 - 0.3'/>",
};

START_TEST(a_length_that_is_lost_in_rounding_opens_and_is_not_certified) {
  g_autoptr(TrmProblem) problem = problem_of(lost_lengths[_i]);
  TrmTally tally;
  g_autoptr(TrmSolution) solution = trm_problem_pick(problem, &(TrmPicking){0}, NULL, &tally);
  ck_assert(!solution || !trm_solution_is_certified(solution));
  ck_assert(_i == 1 || solution || !tally.complete);
}
END_TEST

void add_tests(TCase *tcase) {
  ADD_ROWS(an_angle_reads_the_same_at_every_heading, bends);
  ADD_ROWS(an_angle_varies_about_what_it_reads, bends);
  tcase_add_test(tcase, a_straight_angle_is_a_regular_equation);
  ADD_ROWS(a_box_holds_just_where_its_formulas_are_defined, domains);
  ADD_ROWS(cancelling_changes_no_count, counts);
  ADD_ROWS(a_length_that_is_lost_in_rounding_opens_and_is_not_certified, lost_lengths);
}
