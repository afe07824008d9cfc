#include "support/harness.h"

#include "motion/motion.h"
#include "support/generate.h"
#include "tolerance/tolerance.h"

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

static TrmProblem *toleranced(guint64 seed) {
  TrmVec truth[6];
  TrmSketch *sketch = seed % 4 ? random_sketch(&(Recipe){seed, G_N_ELEMENTS(truth)}, truth) : try_sketch(PRISM, NULL);
  TrmItem measure = {.kind = trm_kind_find("measure", NULL), .id = g_strdup("m")};
  int count = 0;
  TRM_EACH (item, &sketch->items)
    if (trm_item_has_value(item) && (count++ + seed / 4) % 2) {
      trm_item_set_text(item, TRM_MINUS, "0.02");
      trm_item_set_text(item, TRM_PLUS, "0.05");
    }
  trm_item_set_text(&measure, TRM_VALUE, seed % 4 ? "y(P5) + x(P4)" : "y(F)");
  trm_sketch_add(sketch, measure);
  return problem_from(sketch, true);
}

START_TEST(no_sample_escapes_what_is_proved) {
  g_autoptr(TrmProblem) problem = toleranced(_i);
  g_autoptr(TrmSolution) solution = intended(problem);
  int extended = _i % problem->system->parameters.n;
  g_autoptr(TrmTolerance) own = trm_tolerance_new(problem, solution, &(TrmQuestion){.with_measures = true}, NULL);
  g_autoptr(TrmTolerance) wide =
      trm_tolerance_new(problem, solution, &(TrmQuestion){.extend = &extended, .n_extend = 1}, NULL);
  ck_assert(own->verdict == TRM_HOLDS &&
            trm_iv_width(wide->parameters[extended].range) > trm_iv_width(own->parameters[extended].range));
  TrmRandom random = {_i};
  g_autoptr(TrmMotion) motion = trm_motion_new(problem, solution, NULL);
  for (int sample = 0; sample < 200; sample++) {
    for (int p = 0; p < problem->system->parameters.n; p++) {
      double nominal = problem->system->values[problem->system->parameters.at[p].input];
      double share = fmin(fmax(trm_random_between(&random, -1, 2), 1e-4), 1 - 1e-4);
      TrmInterval range = trm_iv_meet((sample < 100 ? own : wide)->parameters[p].range, trm_iv_around(nominal, 500));
      ck_assert(trm_motion_set_value(motion, problem->system->parameters.at[p].item,
                                     range.lo + share * trm_iv_width(range), NULL));
    }
    double measure;
    trm_motion_get_measures(motion, &measure);
    ck_assert(sample >= 100 || trm_iv_contains(trm_iv_add(own->measures[0].range, trm_iv_around(0, 1e-11)), measure));
  }
}
END_TEST

void add_tests(TCase *tcase) {
  ADD_ROWS(extends_to_the_true_limit_and_not_past_it, extensions);
  tcase_add_test(tcase, a_violation_comes_with_a_real_counterexample);
  ADD_SEEDS(no_sample_escapes_what_is_proved, 8);
}
