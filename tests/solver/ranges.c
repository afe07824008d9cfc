/* Ranges are tight, and the slopes that they are proved with are sound. */
#include "support/harness.h"

#include "formats/trammel.h"
#include "tolerance/estimate.h"
#include "tolerance/gradient.h"
#include "tolerance/study.h"

#define TWO_PARAMETERS                                                                                                 \
  "<parameter id='p' value='1.1' minus='0.1' plus='0.1'/><parameter id='q' value='0.6' minus='0.1' plus='0.1'/>"

/* Every parameter varies by the amount. */
static const struct {
  const char *body;
  double amount;
} smooth[] = {
    {TWO_PARAMETERS "<measure id='m' value='p * q / (p + q^2) - sqrt(p - q) / p'/>", 0.1},
    {TWO_PARAMETERS "<measure id='m' value='p * sin(40 * q) + q * cos(70 * p) * exp(p)'/>", 0.1},
    {TWO_PARAMETERS "<measure id='m' value='atan2(q - p, p * q) * p + log(p) * q^3'/>", 0.1},
    {TRIANGLE "<measure id='m' value='angle(a) * y(C)'/>", 0.2},
    {PRISM "<measure id='m' value='y(F)'/>", 0.001},
    {PRISM "<measure id='m' value='x(D) * y(E) + angle(EF)'/>", 0.01},
    {PRISM
     "<point id='G' x='-15' y='2'/><rod id='EG' of='E G' value='24'/><rod id='FG' of='F G' value='20'/><measure id='m' value='x(G)'/>",
     0.01},
};

static TrmInterval *new_box(const TrmProblem *problem, double amount) {
  const TrmVariations *variations = trm_problem_variations(problem);
  TrmInterval *box = g_new(TrmInterval, variations->n);
  for (int p = 0; p < variations->n; p++)
    box[p] = trm_iv_around(variations->at[p].nominal.value, amount);
  return box;
}

/* Each is checked against the forward slopes at corners of the box. */
START_TEST(slopes_are_enclosed_and_most_keep_their_signs) {
  g_autoptr(TrmProblem) problem = problem_of(smooth[_i].body);
  g_autoptr(TrmSolution) solution = intended(problem);
  g_autofree TrmInterval *box = new_box(problem, smooth[_i].amount);
  g_autoptr(GRand) random = g_rand_new_with_seed(_i);
  g_auto(TrmStudy) s;
  trm_study_init(&s, problem, solution, &(TrmQuestion){box}, NULL);
  g_autofree TrmInterval *corner = trm_study_copy_box(&s, s.box);
  TrmExpr measure = s.plan->measures.at[0];
  TrmCondition goal = {.node = measure, .sign = 1, .step = trm_plan_owner(s.plan, measure)};
  for (int is_fine = 0; is_fine < 2; is_fine++) {
    TrmGradient gradient = {0};
    int n_monotone = 0;
    s.cell.wants_fine = is_fine;
    ck_assert_int_eq(trm_cell_open(&s.cell, s.box), s.plan->steps.n);
    trm_gradient_enclose(&gradient, &s.cell, &goal);
    s.cell.wants_fine = false;
    for (int trial = 0; trial < 200; trial++) {
      for (int i = 0; i < s.n; i++)
        corner[i] = trm_iv(g_rand_boolean(random) ? s.box[i].lo + 1e-6 : s.box[i].hi - 1e-6);
      trm_study_linearise(&s, corner, goal.step);
      for (int i = 0; i < s.n; i++)
        ck_assert(
            trm_iv_contains(trm_iv_add(gradient.by_input[i], trm_iv_around(0, 1e-7)), trm_study_slope(&s, measure, i)));
    }
    for (int i = 0; i < s.n; i++)
      n_monotone += trm_iv_mig(gradient.by_input[i]) > 0;
    ck_assert(gradient.is_continuous && (!is_fine || 2 * n_monotone >= s.n));
    trm_gradient_clear(&gradient);
  }
}
END_TEST

START_TEST(smooth_ranges_are_tight_and_hold_every_sample) {
  g_autoptr(TrmProblem) problem = problem_of(smooth[_i].body);
  g_autoptr(TrmSolution) solution = intended(problem);
  g_autofree TrmInterval *box = new_box(problem, 5 * MIN(smooth[_i].amount, 0.02));
  g_autoptr(TrmTolerance) found =
      trm_tolerance_new(problem, solution, &(TrmQuestion){box, .with_measures = true}, NULL);
  g_autoptr(TrmEstimate) estimate = trm_estimate_new(problem, solution, found, (TrmSampling){2000, 1, true}, NULL);
  ck_assert(found->measures->is_tight && trm_iv_within(estimate->measures->sampled, found->measures->range));
}
END_TEST

/* Offsets of up to 1 in any direction, each seen along a line of its own. They add up to at most their number. */
static TrmProblem *offsets_as_radius_and_angle(int count, double most) {
  g_autoptr(GString) body = g_string_new(NULL), sum = g_string_new("0");
  for (int i = 0; i < count; i++) {
    g_string_append_printf(body, "<parameter id='r%d' value='0.5' minus='0.5' plus='0.5'/>", i);
    g_string_append_printf(body, "<parameter id='t%d' value='%d' minus='180' plus='180'/>", i, 37 * i);
    g_string_append_printf(sum, " + 0.6 * r%d * cos(t%d) - 0.8 * r%d * sin(t%d)", i, i, i, i);
  }
  g_string_append_printf(body, "<measure id='m' value='%s' max='%g'/>", sum->str, most);
  return problem_of(body->str);
}

START_TEST(play_as_radius_and_angle_has_a_tight_range) {
  g_autoptr(TrmProblem) problem = offsets_as_radius_and_angle(4, 4.01);
  g_autoptr(TrmSolution) solution = intended(problem);
  g_autoptr(TrmTolerance) found = trm_tolerance_new(problem, solution, &(TrmQuestion){.with_measures = true}, NULL);
  ck_assert(found->verdict == TRM_HOLDS && trm_iv_within(trm_iv_around(0, 4), found->measures->range));
  assert_near(trm_iv_width(found->measures->range), 8, 1e-4);
  assert_near(trm_iv_width(found->measures->attained), 8, 1e-4);
}
END_TEST

/* The play adds up to a disc of radius 0.3, round a point 10 away from A. */
START_TEST(ends_on_the_rims_of_discs_are_tight) {
  const char *text =
      "<sketch version='2'>"
      "<point id='A' x='0' y='0' fixed='true'/><point id='P' x='8' y='6' fixed='true'/><point id='Q' x='8' y='6'/>"
      "<point id='R' x='8' y='6'/><point id='S' x='8' y='6'/><coincident of='P Q' play='0.05'/>"
      "<coincident of='Q R' play='0.1'/><coincident of='R S' play='0.15'/>"
      "<measure id='far' value='distance(A, S)'/><measure id='slope' value='y(S) / x(S)'/></sketch>";
  g_autoptr(TrmProblem) problem = problem_from(trm_sketch_parse(text, strlen(text), NULL, NULL), true);
  g_autoptr(TrmSolution) solution = intended(problem);
  g_autoptr(TrmTolerance) found = trm_tolerance_new(problem, solution, &(TrmQuestion){.with_measures = true}, NULL);
  const TrmInterval truth[] = {{9.7, 10.3}, {tan(atan(0.75) - asin(0.03)), tan(atan(0.75) + asin(0.03))}};
  for (int m = 0; m < 2; m++) {
    ck_assert(found->measures[m].is_tight && trm_iv_within(truth[m], found->measures[m].range));
    assert_near(trm_iv_width(found->measures[m].range), trm_iv_width(truth[m]), 1e-4);
  }
}
END_TEST

START_TEST(a_descent_finds_the_counterexample_among_many_angles) {
  enum { COUNT = 16 };
  g_autoptr(TrmProblem) problem = offsets_as_radius_and_angle(COUNT, COUNT - 0.01);
  g_autoptr(TrmSolution) solution = intended(problem);
  g_autoptr(TrmTolerance) found = trm_tolerance_new(problem, solution, &(TrmQuestion){0}, NULL);
  double sum = 0;
  ck_assert_int_eq(found->verdict, TRM_VIOLATED);
  for (int p = 0; p < 2 * COUNT; p += 2) {
    double radius = found->parameters[p].counterexample, angle = found->parameters[p + 1].counterexample * M_PI / 180;
    ck_assert(radius >= 0 && radius <= 1);
    sum += radius * (0.6 * cos(angle) - 0.8 * sin(angle));
  }
  ck_assert_double_gt(sum, COUNT - 0.01);
}
END_TEST

/* Each point of a wavy ring is held by rods to the next, and to a fixed point. None can be placed alone. */
static TrmProblem *ring_of_rods(int count) {
  g_autoptr(GString) body = g_string_new(NULL);
  for (int i = 0; i < count; i++) {
    TrmVec at[2];
    for (int k = 0; k < 2; k++) {
      double angle = 2 * M_PI * (i + k) / count, radius = count + 2 * ((i + k) % 2);
      at[k] = (TrmVec){radius * cos(angle), radius * sin(angle)};
    }
    g_string_append_printf(body, "<point id='P%d' x='%.9f' y='%.9f'/>", i, at[0].x, at[0].y);
    TrmVec foot = {0.9 * at[0].x + 0.03 * at[0].y, 0.9 * at[0].y - 0.03 * at[0].x};
    g_string_append_printf(body, "<point id='F%d' x='%.9f' y='%.9f' fixed='true'/>", i, foot.x, foot.y);
    g_string_append_printf(body, "<rod id='s%d' of='F%d P%d' value='%.9f'/>", i, i, i,
                           hypot(at[0].x - foot.x, at[0].y - foot.y));
    g_string_append_printf(body, "<rod id='r%d' of='P%d P%d' value='%.9f'%s/>", i, i, (i + 1) % count,
                           hypot(at[0].x - at[1].x, at[0].y - at[1].y), i % 10 ? "" : " minus='1e-4' plus='1e-4'");
  }
  g_string_append(body, "<measure id='m' value='y(P0)'/>");
  return problem_of(body->str);
}

START_TEST(a_block_of_hundreds_of_unknowns_has_a_tight_range) {
  g_autoptr(TrmProblem) problem = ring_of_rods(220);
  ck_assert_int_gt(problem->plan->blocks.at[0]->n, 200);
  g_autoptr(TrmSolution) solution = intended(problem);
  g_autoptr(TrmTolerance) found =
      trm_tolerance_new(problem, solution, &(TrmQuestion){.with_measures = true, .precision = 0.005}, NULL);
  g_autoptr(TrmEstimate) estimate = trm_estimate_new(problem, solution, found, (TrmSampling){50, 1, true}, NULL);
  ck_assert(found->verdict == TRM_HOLDS && found->measures->is_tight);
  ck_assert(trm_iv_within(estimate->measures->sampled, found->measures->range));
}
END_TEST

void add_tests(TCase *tcase) {
  ADD_ROWS(slopes_are_enclosed_and_most_keep_their_signs, smooth);
  ADD_ROWS(smooth_ranges_are_tight_and_hold_every_sample, smooth);
  tcase_add_test(tcase, play_as_radius_and_angle_has_a_tight_range);
  tcase_add_test(tcase, ends_on_the_rims_of_discs_are_tight);
  tcase_add_test(tcase, a_descent_finds_the_counterexample_among_many_angles);
  tcase_add_test(tcase, a_block_of_hundreds_of_unknowns_has_a_tight_range);
}
