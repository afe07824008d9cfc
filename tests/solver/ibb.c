#include "support/harness.h"

#include "support/generate.h"

#include <mpfr.h>

static const struct {
  const char *name;
  int count;
} counts[] = {{"ponts", 128}, {"apollonius", 8}, {"four-bar", 2}};

START_TEST(every_backtracking_finds_the_known_count) {
  g_autoptr(TrmProblem) problem = example(counts[_i].name);
  for (TrmBacktracking way = 0; way <= TRM_BACKTRACKING_BT_PLUS; way++) {
    TrmTally tally = trm_problem_enumerate(problem, &(TrmEnumeration){.backtracking = way}, NULL);
    ck_assert(tally.complete && tally.count == counts[_i].count);
  }
}
END_TEST

START_TEST(a_limit_is_incomplete_only_if_more_are_left) {
  g_autoptr(TrmProblem) problem = problem_of(PRISM);
  TrmTally some = trm_problem_enumerate(problem, &(TrmEnumeration){.limit = 15}, NULL),
           all = trm_problem_enumerate(problem, &(TrmEnumeration){.limit = 16}, NULL);
  ck_assert(some.count == 15 && !some.complete && all.count == 16 && all.complete);
}
END_TEST

START_TEST(a_double_root_comes_once) {
  const char *flat =
      "<point id='A' x='0' y='0' fixed='true'/><point id='B' x='1' y='0' fixed='true'/><point id='C' x='0.4' y='0.2'/>"
      "<rod id='a' of='A C' value='0.3'/><rod id='b' of='B C' value='0.7'/>";
  g_autoptr(TrmProblem) problem = problem_from(try_sketch(flat, NULL), _i);
  g_autoptr(GPtrArray) all = all_solutions(problem);
  ck_assert(all->len == 1 && trm_solution_is_certified(all->pdata[0]) && !trm_problem_freedom(problem));
  assert_at(problem, ((TrmSolution *)all->pdata[0])->configuration, "C", 0.3, 0);
}
END_TEST

START_TEST(coinciding_circles_are_a_continuum) {
  g_autoptr(TrmProblem) problem = example("peaucellier");
  TrmTally tally = trm_problem_enumerate(problem, &(TrmEnumeration){0}, NULL);
  ck_assert(tally.count == 4 && tally.continua == 2);
}
END_TEST

enum { BITS = 2000 };

typedef struct {
  mpfr_t x, y;
} Exact;

/* Puts @p at distances @r from @a and @s from @b, on the side that @turn says. */
static void exact_cc(Exact *p, const Exact *a, const Exact *b, const char *r, const char *s, double turn) {
  mpfr_t dx, dy, square, first, second, along, across;
  mpfr_inits2(BITS, dx, dy, square, first, second, along, across, NULL);
  mpfr_sub(dx, b->x, a->x, MPFR_RNDN);
  mpfr_sub(dy, b->y, a->y, MPFR_RNDN);
  mpfr_fmma(square, dx, dx, dy, dy, MPFR_RNDN);
  mpfr_set_str(first, r, 10, MPFR_RNDN);
  mpfr_set_str(second, s, 10, MPFR_RNDN);
  mpfr_fmms(along, first, first, second, second, MPFR_RNDN);
  mpfr_div(along, along, square, MPFR_RNDN);
  mpfr_add_ui(along, along, 1, MPFR_RNDN);
  mpfr_div_ui(along, along, 2, MPFR_RNDN);
  mpfr_div(second, first, square, MPFR_RNDN);
  mpfr_fmms(across, first, second, along, along, MPFR_RNDN);
  mpfr_sqrt(across, across, MPFR_RNDN);
  mpfr_mul_d(across, across, turn < 0 ? -1 : 1, MPFR_RNDN);
  mpfr_fmms(p->x, along, dx, across, dy, MPFR_RNDN);
  mpfr_fmma(p->y, along, dy, across, dx, MPFR_RNDN);
  mpfr_add(p->x, p->x, a->x, MPFR_RNDN);
  mpfr_add(p->y, p->y, a->y, MPFR_RNDN);
  mpfr_clears(dx, dy, square, first, second, along, across, NULL);
}

/* The sketch's dimensions come in pairs, each placing one point from two earlier ones. */
static void assert_width_is_true(const TrmProblem *problem, const TrmSolution *solution) {
  const TrmSystem *system = problem->system;
  const double *at = solution->configuration;
  g_autofree Exact *points = g_new(Exact, system->n_points);
  for (int p = 0; p < system->n_points; p++) {
    mpfr_inits2(BITS, points[p].x, points[p].y, NULL);
    mpfr_set_str(points[p].x, trm_digits(at[2 * p]).text, 10, MPFR_RNDN);
    mpfr_set_str(points[p].y, trm_digits(at[2 * p + 1]).text, 10, MPFR_RNDN);
  }
  for (const TrmRelation *r = system->relations.at; r < system->relations.at + system->relations.n; r += 2)
    exact_cc(&points[r->a.q], &points[r->a.p], &points[r[1].a.p], trm_item(problem->sketch, r->item)->text[TRM_VALUE],
             trm_item(problem->sketch, r[1].item)->text[TRM_VALUE],
             trm_vec_cross(trm_span_vector(at, (TrmSpan){r->a.p, r[1].a.p}), trm_span_vector(at, r->a)));
  for (int c = 0; c < system->n_coordinates; c++) {
    mpfr_ptr truth = c % 2 ? points[c / 2].y : points[c / 2].x;
    bool enclosed =
        mpfr_cmp_d(truth, solution->enclosures[c].lo) >= 0 && mpfr_cmp_d(truth, solution->enclosures[c].hi) <= 0;
    mpfr_sub_d(truth, truth, at[c], MPFR_RNDN);
    if (!enclosed || !(fabs(mpfr_get_d(truth, MPFR_RNDA)) <= solution->width))
      ck_abort_msg("coordinate %d is outside its enclosure", c);
    mpfr_clear(truth);
  }
}

START_TEST(certified_widths_hold_in_high_precision) {
  TrmVec truth[80];
  Recipe recipe = {_i, G_N_ELEMENTS(truth), pow(10, _i % 7 - 3), .shift = {_i % 3 * 1000.1, 0}, .rods_only = true};
  g_autoptr(TrmProblem) problem = problem_from(_i ? random_sketch(&recipe, truth) : truss_sketch(600), _i % 4 != 3);
  g_autoptr(TrmSolution) solution = intended(problem);
  ck_assert(trm_solution_is_certified(solution));
  assert_width_is_true(problem, solution);
}
END_TEST

void add_tests(TCase *tcase) {
  ADD_ROWS(every_backtracking_finds_the_known_count, counts);
  tcase_add_test(tcase, a_limit_is_incomplete_only_if_more_are_left);
  tcase_add_loop_test(tcase, a_double_root_comes_once, 0, 2);
  tcase_add_test(tcase, coinciding_circles_are_a_continuum);
  ADD_SEEDS(certified_widths_hold_in_high_precision, 16);
}
