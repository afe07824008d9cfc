#include "support/harness.h"

#include "formats/trammel.h"
#include "tolerance/estimate.h"
#include "tolerance/map.h"
#include "tolerance/study.h"

static const struct {
  const char *body, *id;
  TrmInterval range;
  const char *limits[2];
} extensions[] = {
    {TRIANGLE, "a", {3, 17}, {"C", "C"}},
    {BASE
     "<point id='C' x='4' y='4'/><rod id='a' of='A C' value='6'/><rod id='b' of='B C' value='7' minus='0.5' plus='0.5'/>",
     "a",
     {3.5, 16.5},
     {"C", "C"}},
    {TRIANGLE "<prefer><holds id='w' value='x(C) &lt; 5'/></prefer>", "a", {3, 7}, {"C", "w"}},
    {"<parameter id='n' value='15' minus='5' plus='5'/><parameter id='t' value='2' min='0'/><measure id='power' value='n * t' max='74'/>",
     "t",
     {0, 3.7},
     {"t", "power"}},
    {"<parameter id='t' value='2'/><measure id='m' value='sqrt(5 - t) + log(t)'/>", "t", {0, 5}, {"m", "m"}},
    {"<point id='A' x='0' y='0' fixed='true'/><point id='B' x='3' y='4'/><rod id='r' of='A B' value='5'/><angle id='t' of='r' value='50'/>"
     "<measure id='m' value='angle(r)' min='-400' max='300'/>",
     "t",
     {-400, 300},
     {"m", "m"}},
};

START_TEST(extends_to_the_true_limit_and_not_past_it) {
  g_autoptr(TrmProblem) problem = problem_of(extensions[_i].body);
  g_autoptr(TrmSolution) solution = intended(problem);
  int p = trm_system_find_parameter(problem->system, extensions[_i].id, NULL);
  g_autoptr(TrmTolerance) tolerance =
      trm_tolerance_new(problem, solution, &(TrmQuestion){.extend = &p, .n_extend = 1}, NULL);
  TrmInterval range = tolerance->parameters[p].range;
  ck_assert(tolerance->verdict == TRM_HOLDS && trm_iv_within(range, extensions[_i].range));
  assert_near(trm_iv_width(range), trm_iv_width(extensions[_i].range), 1e-6 * trm_iv_width(range));
  for (int end = 0; end < 2; end++)
    ck_assert_str_eq(trm_item(problem->sketch, tolerance->parameters[p].limits[end].item)->id,
                     extensions[_i].limits[end]);
}
END_TEST

START_TEST(a_violation_comes_with_a_real_counterexample) {
  g_autoptr(TrmProblem) problem = problem_of(
      "<parameter id='p' value='1' minus='0.1' plus='0.1'/><parameter id='q' value='2' minus='0.1' plus='0.1'/>"
      "<measure id='m' value='(p - 0.93)^2 + (q - 2.04)^2' min='1e-6'/>");
  g_autoptr(TrmSolution) solution = intended(problem);
  g_autoptr(TrmTolerance) tolerance = trm_tolerance_new(problem, solution, &(TrmQuestion){.with_measures = true}, NULL);
  ck_assert(tolerance->verdict == TRM_VIOLATED);
  ck_assert_double_lt(
      hypot(tolerance->parameters[0].counterexample - 0.93, tolerance->parameters[1].counterexample - 2.04), 1e-3);
  assert_near(tolerance->measures[0].range.hi, 0.17 * 0.17 + 0.14 * 0.14, 1e-6);
  assert_near(tolerance->measures[0].sensitivity[0], 0.14, 1e-6);
}
END_TEST

START_TEST(a_turn_that_comes_round_is_safe_for_ever) {
  g_autoptr(TrmProblem) problem = example("turning-four-bar");
  g_autoptr(TrmSolution) solution = intended(problem);
  g_autoptr(TrmTolerance) found =
      trm_tolerance_new(problem, solution, &(TrmQuestion){.extend = (int[]){2, 0}, .n_extend = 2}, NULL);
  ck_assert(isinf(found->parameters[0].range.lo) && isinf(found->parameters[0].range.hi));
  /* The law of cosines at 135 degrees, with the longest crank pointing away and the shortest rocker. */
  double half = 34.7 * cos(0.75 * M_PI);
  assert_near(found->parameters[2].range.lo, half + sqrt(half * half + 68.3 * 68.3 - 34.7 * 34.7), 1e-5);
}
END_TEST

START_TEST(the_largest_box_in_an_ellipse_is_found) {
  g_autoptr(TrmProblem) problem = problem_of(
      "<parameter id='p' value='0.3' plus='5'/><parameter id='q' value='-0.1' plus='0.01'/><parameter id='r' value='2'/>"
      "<measure id='m' value='p^2 + 9 * q^2' max='2'/>");
  g_autoptr(TrmSolution) solution = intended(problem);
  g_autoptr(TrmTolerance) found = trm_tolerance_new(problem, solution, &(TrmQuestion){.maximize = true}, NULL);
  TrmInterval p = found->parameters[0].range, q = found->parameters[1].range;
  ck_assert(found->verdict == TRM_HOLDS && pow(trm_iv_mag(p), 2) + 9 * pow(trm_iv_mag(q), 2) <= 2);
  assert_near(trm_iv_width(p) * trm_iv_width(q), 4.0 / 3, 2e-3);
  ck_assert(trm_iv_is(found->parameters[2].range, 2));
}
END_TEST

/* The second is followed from tile to tile. */
static const char *const mapped[] = {"x(C)' min='2' max='6", "angle(a)' min='20' max='60"};

START_TEST(the_map_agrees_with_trigonometry) {
  g_autofree char *body = g_strconcat(TRIANGLE "<measure id='m' value='", mapped[_i], "'/>", NULL);
  g_autoptr(TrmProblem) problem = problem_of(body);
  g_autoptr(TrmSolution) solution = intended(problem);
  g_autoptr(TrmMap) map = trm_map_new(problem, solution, NULL, (int[]){0, 1}, 6, NULL);
  double areas[2] = {0};
  TRM_EACH (tile, &map->tiles) {
    areas[tile->verdict] += trm_iv_width(tile->extent[0]) * trm_iv_width(tile->extent[1]);
    for (int corner = 0; corner < 4; corner++) {
      double a = corner & 1 ? tile->extent[0].hi : tile->extent[0].lo,
             b = corner & 2 ? tile->extent[1].hi : tile->extent[1].lo;
      double x = (a * a - b * b + 100) / 20, degrees = acos(x / a) * 180 / M_PI;
      bool is_safe = a > fabs(x) && b > 0 && (_i ? degrees >= 20 && degrees <= 60 : x >= 2 && x <= 6);
      ck_assert_int_eq(is_safe, tile->verdict == TRM_HOLDS);
    }
  }
  double whole = trm_iv_width(map->extent[0]) * trm_iv_width(map->extent[1]);
  ck_assert(areas[TRM_HOLDS] > 0.1 * whole && areas[TRM_HOLDS] + areas[TRM_VIOLATED] > 0.8 * whole);
}
END_TEST

START_TEST(estimates_match_the_textbook) {
  g_autoptr(TrmProblem) problem =
      problem_of("<parameter id='p' value='10' minus='0.3' plus='0.3'/><parameter id='q' value='4' minus='0.4'/>"
                 "<measure id='m' value='p - 2 * q' max='2.9 - 1/3'/>");
  g_autoptr(TrmSolution) solution = intended(problem);
  g_autoptr(TrmTolerance) found = trm_tolerance_new(problem, solution, &(TrmQuestion){.with_measures = true}, NULL);
  g_autoptr(TrmEstimate) normal = trm_estimate_new(problem, solution, found, (TrmSampling){100001, 7}, NULL);
  g_autoptr(TrmEstimate) again = trm_estimate_new(problem, solution, found, (TrmSampling){100001, 7}, NULL);
  g_autoptr(TrmEstimate) uniform = trm_estimate_new(problem, solution, found, (TrmSampling){100000, 7, true}, NULL);
  const TrmMeasureEstimate *m = normal->measures;
  assert_near(m->linear.lo, 1.7, 1e-6);
  assert_near(m->rss.hi, 2.9, 1e-6);
  assert_near(m->shares[0], 0.36, 1e-6);
  assert_near(m->mean, 2.4, 3e-3);
  assert_near(m->deviation, 0.5 / 3, 2e-3);
  assert_near(normal->yield, 0.8413, 5e-3);
  assert_near(uniform->measures->deviation, 0.5 / sqrt(3), 3e-3);
  ck_assert(normal->sampling.samples == 100001 && again->yield == normal->yield);
}
END_TEST

START_TEST(samples_follow_blocks_and_angles) {
  g_autoptr(TrmProblem) problem = problem_of(
      _i ? PRISM "<parameter id='t' value='0' plus='1'/><measure id='m' value='y(F) + t'/>"
         : BASE
          "<point id='C' x='-4' y='0'/><rod id='r' of='A C' value='4'/><angle id='t' of='r' value='175' plus='20'/>"
          "<measure id='m' value='angle(r)'/>");
  g_autofree TrmInterval *box = g_new(TrmInterval, problem->system->parameters.n);
  for (int p = 0; p < problem->system->parameters.n; p++)
    box[p] = p ? trm_problem_variations(problem)->at[p].inner
               : trm_iv_around(trm_problem_variations(problem)->at[p].nominal.value, 0.1);
  g_autoptr(TrmSolution) solution = intended(problem);
  g_autoptr(TrmTolerance) found =
      trm_tolerance_new(problem, solution, &(TrmQuestion){box, .with_measures = true}, NULL);
  g_autoptr(TrmEstimate) estimate = trm_estimate_new(problem, solution, found, (TrmSampling){2000, 1, true}, NULL);
  TrmInterval sampled = estimate->measures->sampled, proved = found->measures->range;
  ck_assert(estimate->yield == 1 && trm_iv_within(sampled, proved) &&
            trm_iv_width(sampled) > 0.95 * trm_iv_width(proved));
}
END_TEST

static const struct {
  const char *header, *dimension;
  double amount;
} general[] = {
    {"general-tolerance='m'", "<distance of='A C' value='30'/>", 0.2},
    {"general-tolerance='m'", "<distance of='A C' value='30.01'/>", 0.3},
    {"general-tolerance='f'", "<dx of='A C' value='-3'/>", 0.05},
    {"general-tolerance='c' unit='in'", "<distance of='A C' value='2'/>", 0.8 / 25.4},
    {"general-tolerance='v'", "<distance of='A C' value='2'/>", 0},
    {"general-tolerance='m'", "<distance of='A C' value='0.4'/>", 0},
    {"general-tolerance='m'", "<distance id='d' of='A C' value='30' plus='0'/>", 0},
    {"general-tolerance='c'", "<angle of='B A C' value='50'/>", 1.5},
    {"general-tolerance='m' unit='cm'", "<angle of='B A C' value='50'/>", 1.0 / 3},
    {"general-tolerance='m'", "<parameter id='w' value='200' quantity='length'/>", 0.5},
};

START_TEST(general_tolerances_follow_the_standard) {
  g_autofree char *text = g_strdup_printf("<sketch version='1' %s>" BASE "<point id='C' x='20' y='20'/>%s</sketch>",
                                          general[_i].header, general[_i].dimension);
  g_autoptr(TrmSketch) read = trm_sketch_parse(text, strlen(text), NULL, NULL);
  g_autofree char *written = trm_sketch_to_text(read);
  g_autoptr(TrmSketch) sketch = trm_sketch_parse(written, strlen(written), NULL, NULL);
  g_autoptr(TrmSystem) system = trm_system_new(sketch, NULL);
  TrmVariations variations = {0};
  trm_variations_list(system, system->drawing, &variations);
  assert_near(variations.n ? variations.at[0].minus : 0, general[_i].amount, 1e-12);
  trm_list_clear(&variations);
}
END_TEST

START_TEST(a_stopped_cell_is_soon_spent_and_then_knows_nothing) {
  g_autoptr(TrmProblem) problem = example("jansen");
  g_autoptr(TrmSolution) solution = intended(problem);
  TrmControl control = {.cancelled = 1};
  g_auto(TrmStudy) study;
  trm_study_init(&study, problem, solution, &(TrmQuestion){0}, &control);
  for (int runs = 0; !trm_cell_is_spent(&study.cell); runs++) {
    ck_assert_int_lt(runs, 100000);
    trm_cell_open(&study.cell, study.home);
  }
  ck_assert_int_eq(trm_cell_open(&study.cell, study.home), 0);
  ck_assert(!trm_iv_is_bounded(study.cell.bounds[trm_last(&problem->plan->outputs)]));
  ck_assert_int_eq(trm_study_prove(&study, study.home, (TrmProofEffort){10, 10}), TRM_UNKNOWN);
}
END_TEST

void add_tests(TCase *tcase) {
  tcase_add_test(tcase, a_stopped_cell_is_soon_spent_and_then_knows_nothing);
  ADD_ROWS(extends_to_the_true_limit_and_not_past_it, extensions);
  tcase_add_test(tcase, a_violation_comes_with_a_real_counterexample);
  tcase_add_test(tcase, a_turn_that_comes_round_is_safe_for_ever);
  tcase_add_test(tcase, the_largest_box_in_an_ellipse_is_found);
  ADD_ROWS(the_map_agrees_with_trigonometry, mapped);
  tcase_add_test(tcase, estimates_match_the_textbook);
  tcase_add_loop_test(tcase, samples_follow_blocks_and_angles, 0, 2);
  ADD_ROWS(general_tolerances_follow_the_standard, general);
}
