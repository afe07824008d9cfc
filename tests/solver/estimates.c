/* Estimates against closed forms. */
#include "support/harness.h"

#include "formats/trammel.h"
#include "tolerance/estimate.h"

enum { SAMPLES = 100000 };

static TrmEstimate *estimate_of(const char *body, bool uniform) {
  g_autofree char *text = g_strdup_printf("<sketch version='2' unit='mm'>%s</sketch>", body);
  g_autoptr(TrmProblem) problem = problem_from(trm_sketch_parse(text, strlen(text), "test", NULL), true);
  g_autoptr(TrmSolution) solution = intended(problem);
  g_autoptr(TrmTolerance) found = trm_tolerance_new(problem, solution, &(TrmQuestion){.with_measures = true}, NULL);
  return trm_estimate_new(problem, solution, found, (TrmSampling){SAMPLES, 3, uniform}, NULL);
}

/* Of 10 ±0.6, which must be 9.7 to 10.3. */
static const struct {
  const char *process;
  double mean, variance, outside;
} processes[] = {
    {"", 10, 0.04, 0.133614},
    {"distribution='uniform'", 10, 0.12, 0.5},
    {"distribution='triangular'", 10, 0.06, 0.25},
    {"cp='2'", 10, 0.01, 0.0027},
    {"cp='2' shift='0.2'", 10.2, 0.01, 0.158655},
    {"distribution='uniform' cp='2' shift='-0.1'", 9.9, 0.01, 0},
};

START_TEST(each_value_has_its_own_process) {
  g_autofree char *body = g_strdup_printf(
      "<parameter id='p' value='10' minus='0.6' plus='0.6' %s/><measure id='m' value='p' min='9.7' max='10.3'/>",
      processes[_i].process);
  g_autoptr(TrmEstimate) estimate = estimate_of(body, false);
  const TrmMeasureEstimate *m = estimate->measures;
  double mean = processes[_i].mean, deviation = sqrt(processes[_i].variance), outside = processes[_i].outside;
  assert_near(m->linear.lo, 9.4, 1e-6);
  assert_near(m->linear.hi, 10.6, 1e-6);
  assert_near(m->rss.lo, mean - 3 * deviation, 1e-6);
  assert_near(m->rss.hi, mean + 3 * deviation, 1e-6);
  assert_near(m->mean, mean, 0.015 * deviation);
  assert_near(m->deviation, deviation, 0.01 * deviation);
  assert_near(m->cp, 0.1 / deviation, 0.01);
  assert_near(m->cpk, (0.3 - fabs(mean - 10)) / (3 * deviation), 0.01);
  assert_near(m->outside, outside, 4 * sqrt(outside / SAMPLES) + 1e-12);
  ck_assert(!m->is_nonlinear);
  assert_near(estimate->yield, 1 - m->outside, 1e-4);
}
END_TEST

START_TEST(shares_follow_the_processes) {
  g_autoptr(TrmEstimate) estimate = estimate_of(
      "<parameter id='p' value='1' plus='1' distribution='normal'/>"
      "<parameter id='q' value='1' plus='1' distribution='uniform'/><measure id='m' value='p + q' min='0'/>",
      _i);
  assert_near(estimate->measures->shares[0], 0.25, 1e-6);
  assert_near(estimate->measures->deviation, 1.0 / 3, 3e-3);
  assert_near(estimate->measures->cpk, 3, 0.03);
  ck_assert(isnan(estimate->measures->cp));
}
END_TEST

/* Of one coordinate, in a disc of radius 1. */
static const struct {
  const char *process;
  double variance, beyond_rim;
} discs[] = {
    {"distribution='uniform'", 0.25, 0},
    {"distribution='triangular'", 0.15, 0},
    {"", 0.105494, 0},
    {"cp='1'", 1.0 / 9, 0.011109},
};

START_TEST(play_is_a_disc) {
  g_autofree char *body =
      g_strdup_printf("<point id='A' x='0' y='0' fixed='true'/><point id='B' x='0' y='0'/>"
                      "<coincident id='pin' of='A B' play='0.2' %s/><measure id='m' value='3 * x(B) + 4 * y(B)'/>"
                      "<measure id='r' value='x(B)^2 + y(B)^2' max='0.04'/>",
                      discs[_i].process);
  g_autoptr(TrmEstimate) estimate = estimate_of(body, false);
  const TrmMeasureEstimate *m = estimate->measures;
  assert_near(m->linear.hi, 1, 1e-6);
  assert_near(m->rss.hi, 3 * sqrt(discs[_i].variance), 1e-5);
  assert_near(m->deviation, sqrt(discs[_i].variance), 3e-3);
  assert_near(m->shares[0], 0.36, 1e-6);
  assert_near(m[1].outside, discs[_i].beyond_rim, 0.15 * discs[_i].beyond_rim + 1e-12);
}
END_TEST

START_TEST(ranges_may_leave_nominal_out) {
  g_autoptr(TrmEstimate) estimate =
      estimate_of("<parameter id='p' value='1' lower='2' upper='2.2'/><parameter id='q' value='5' lower='1' upper='1'/>"
                  "<measure id='m' value='p^2 + q'/><measure id='exact' value='q' min='6' max='6'/>",
                  true);
  const TrmMeasureEstimate *m = estimate->measures;
  assert_near(m->linear.lo, 15, 1e-6);
  assert_near(m->linear.hi, 16.2, 1e-6);
  assert_near(m->mean, 3.1 * 3.1 + 0.04 / 12 + 6, 5e-3);
  assert_near(m[1].mean, 6, 1e-9);
  ck_assert(m[1].outside == 0 && isnan(m[1].cpk));
}
END_TEST

START_TEST(a_histogram_counts_every_sample_in_its_bin) {
  g_autoptr(TrmEstimate) estimate =
      estimate_of("<parameter id='p' value='0' minus='1' plus='2'/><measure id='m' value='p'/>", true);
  const TrmHistogram *histogram = &estimate->measures->histogram;
  int total = 0;
  ck_assert(histogram->start == -1 && histogram->step == 0.0625 && trm_histogram_count_bins(histogram) == 48);
  for (int k = 0; k < 48; k++) {
    assert_near(histogram->counts[k], SAMPLES / 48.0, 200);
    total += histogram->counts[k];
  }
  ck_assert_int_eq(total, SAMPLES);
}
END_TEST

/* The variance of |p| is 1/12, and so is that of q. */
START_TEST(shares_are_sampled_at_a_kink) {
  g_autoptr(TrmEstimate) estimate =
      estimate_of("<parameter id='p' value='0' minus='1' plus='1'/><parameter id='q' value='0' plus='1'/>"
                  "<measure id='m' value='abs(p) + 2 * q'/>",
                  true);
  ck_assert(estimate->measures->has_sampled_shares);
  assert_near(estimate->measures->shares[0], 0.2, 0.02);
}
END_TEST

void add_tests(TCase *tcase) {
  ADD_ROWS(each_value_has_its_own_process, processes);
  tcase_add_loop_test(tcase, shares_follow_the_processes, 0, 2);
  ADD_ROWS(play_is_a_disc, discs);
  tcase_add_test(tcase, ranges_may_leave_nominal_out);
  tcase_add_test(tcase, a_histogram_counts_every_sample_in_its_bin);
  tcase_add_test(tcase, shares_are_sampled_at_a_kink);
}
