/* Tries to refute the tolerance proofs. Sketches are moved by path following, and formulas are computed here in C. */
#include "support/harness.h"

#include "model/values.h"
#include "motion/motion.h"
#include "support/generate.h"
#include "tolerance/tolerance.h"

enum { MOST_PARAMETERS = 32 };

/* The measure at some values, or NaN where the sketch cannot be built. */
typedef double Oracle(void *data, const double *values);

typedef struct {
  Oracle *oracle;
  void *data;
  TrmRandom random;
  int n;
  TrmInterval box[MOST_PARAMETERS];
} Attack;

static void aim(Attack *attack, const TrmSystem *system, const TrmTolerance *found) {
  attack->n = found->n_parameters;
  for (int p = 0; p < attack->n; p++) {
    TrmInterval range =
        trm_iv_meet(found->parameters[p].range, trm_iv_around(found->parameters[p].variation.nominal.value, 500));
    /* Path following stops a little short of a joint's straight position. */
    double margin = found->parameters[p].extended ? 1e-4 * trm_iv_width(range) : 0;
    attack->box[p] = (TrmInterval){range.lo + margin, range.hi - margin};
  }
}

static double pick_in(TrmRandom *random, TrmInterval range) {
  return fmin(fmax(range.lo + trm_random_between(random, -0.5, 1.5) * trm_iv_width(range), range.lo), range.hi);
}

/* Random points, then a climb from the best, for the least of @sign times the measure. */
static double search(Attack *attack, int sign, int tries) {
  double best[MOST_PARAMETERS] = {0}, values[MOST_PARAMETERS], least = INFINITY;
  for (int i = 0; i < tries; i++) {
    int moved = trm_random_below(&attack->random, attack->n);
    for (int p = 0; p < attack->n; p++) {
      TrmInterval near = trm_iv_around(best[p], trm_iv_width(attack->box[p]) * pow(0.1, i % 3));
      values[p] = 4 * i < tries ? pick_in(&attack->random, attack->box[p])
                  : p == moved  ? pick_in(&attack->random, trm_iv_meet(near, attack->box[p]))
                                : best[p];
    }
    double value = sign * attack->oracle(attack->data, values);
    if (isnan(value))
      ck_abort_msg("it cannot be built inside a box that holds");
    if (value < least)
      memcpy(best, values, sizeof(double) * attack->n);
    least = fmin(least, value);
  }
  return sign * least;
}

static void assert_no_escape(Attack *attack, const TrmSystem *system, const TrmTolerance *found, int tries) {
  aim(attack, system, found);
  TrmInterval reached = {search(attack, 1, tries), search(attack, -1, tries)};
  TrmInterval slack = trm_iv_around(0, 1e-9 * (1 + trm_iv_mag(reached)));
  ck_assert(trm_iv_within(reached, trm_iv_add(found->measures->range, slack)));
  ck_assert(trm_iv_within(found->measures->attained, trm_iv_add(found->measures->range, slack)));
}

static void assert_fails_just_beyond(const Attack *attack, const TrmSystem *system, const TrmTolerance *found, int p) {
  const TrmParameterRange *extended = &found->parameters[p];
  for (int end = 0; end < 2; end++) {
    const double *failure = extended->limits[end].failure;
    double values[MOST_PARAMETERS], limit = end ? extended->range.hi : extended->range.lo;
    if (!failure)
      continue;
    for (int other = 0; other < attack->n; other++)
      ck_assert(other == p || trm_iv_contains(found->parameters[other].range, failure[other]));
    assert_near(failure[p], limit, 1e-6 * (1 + fabs(limit)));
    memcpy(values, failure, sizeof(double) * attack->n);
    double value = attack->oracle(attack->data, values), slack = 1e-7 * (1 + fabs(value));
    if (!(value > system->measures.at->min.value + slack && value < system->measures.at->max.value - slack))
      continue;
    /* A joint that only just cannot be placed is forgiven by doubles. */
    values[p] += (end ? 1e-5 : -1e-5) * (1 + fabs(limit));
    value = attack->oracle(attack->data, values);
    ck_assert(!(value >= system->measures.at->min.value && value <= system->measures.at->max.value));
  }
}

typedef struct {
  TrmProblem *problem;
  const TrmSolution *solution;
  const TrmPatches *regions;
} Figure;

static bool is_in_patch(const TrmPatch *patch, TrmVec place) {
  for (int k = 0; k < TRM_PATCH_CORNERS; k++)
    if (trm_vec_dot(trm_vec_sub(place, patch->corners[k]), trm_vec_polar(2 * M_PI * k / TRM_PATCH_CORNERS)) > 1e-7)
      return false;
  return true;
}

static void assert_in_regions(const TrmPatches *regions, const double *configuration) {
  guint shaded = 0, inside = 0;
  TRM_EACH (patch, regions) {
    shaded |= 1U << patch->point;
    if (!(inside >> patch->point & 1))
      inside |= (guint)is_in_patch(patch, trm_place(configuration, patch->point)) << patch->point;
  }
  if (shaded != inside)
    ck_abort_msg("a point is outside its region");
}

static double move_figure(void *data, const double *values) {
  const Figure *figure = data;
  const TrmSystem *system = figure->problem->system;
  g_autoptr(TrmMotion) motion = trm_motion_new(figure->problem, figure->solution, NULL);
  double measure = NAN;
  for (int p = 0; p < system->parameters.n; p++)
    if (!trm_value_allowed(trm_item(system->sketch, system->parameters.at[p].item), values[p], NULL) ||
        !trm_motion_set_value(motion, system->parameters.at[p].item, values[p], NULL))
      return NAN;
  trm_motion_get_measures(motion, &measure);
  if (figure->regions)
    assert_in_regions(figure->regions, trm_motion_configuration(motion));
  return measure;
}

/* The measure must stay within @leeway of nominal. */
static TrmProblem *toleranced(guint64 seed, double leeway) {
  TrmVec truth[6];
  TrmSketch *sketch = seed % 4 ? random_sketch(&(Recipe){seed, G_N_ELEMENTS(truth)}, truth) : try_sketch(PRISM, NULL);
  TrmItem measure = {.kind = trm_kind_find("measure", NULL), .id = g_strdup("m")};
  int count = 0;
  TRM_EACH (item, &sketch->items)
    if (trm_item_has_value(item) && (count++ + seed / 4) % 2) {
      trm_item_set_text(item, TRM_MINUS, "0.02");
      trm_item_set_text(item, TRM_PLUS, seed % 4 ? "0.3" : "0.05");
    }
  trm_item_set_text(&measure, TRM_VALUE, seed % 4 ? "y(P5) + x(P4)" : "y(F)");
  TrmItem *added = trm_item(sketch, trm_sketch_add(sketch, measure));
  g_autoptr(TrmProblem) unlimited = problem_from(trm_sketch_copy(sketch), true);
  g_autoptr(TrmSolution) solution = intended(unlimited);
  trm_item_set_text(added, TRM_MIN, trm_digits(*solution->measures - leeway).text);
  trm_item_set_text(added, TRM_MAX, trm_digits(*solution->measures + leeway).text);
  return problem_from(sketch, true);
}

START_TEST(no_configuration_escapes) {
  g_autoptr(TrmProblem) problem = toleranced(_i, _i % 4 ? 30 : 2);
  g_autoptr(TrmSolution) solution = intended(problem);
  int p = _i % problem->system->parameters.n;
  TrmQuestion question = {.extend = &p, .with_measures = true, .with_regions = true};
  Figure figure = {problem, solution};
  Attack attack = {move_figure, &figure, {_i}};
  for (; question.n_extend < 2; question.n_extend++) {
    g_autoptr(TrmTolerance) found = trm_tolerance_new(problem, solution, &question, NULL);
    ck_assert(found->verdict == TRM_HOLDS && (question.n_extend || found->measures->is_tight));
    figure.regions = &found->regions;
    assert_no_escape(&attack, problem->system, found, 80);
    figure.regions = NULL;
    assert_fails_just_beyond(&attack, problem->system, found, p);
  }
}
END_TEST

static void cancel(const char *activity, double count, void *control) {
  if (count >= 2)
    trm_control_cancel(control);
}

START_TEST(a_stopped_search_is_narrower_and_sound) {
  g_autoptr(TrmProblem) problem = toleranced(4 * _i + 1, 5);
  g_autoptr(TrmSolution) solution = intended(problem);
  TrmControl control = {.progress = cancel, .data = &control};
  g_autoptr(TrmTolerance) found =
      trm_tolerance_new(problem, solution, &(TrmQuestion){.maximize = true, .with_measures = true}, &control);
  ck_assert(trm_control_stopped(&control) && found->verdict == TRM_HOLDS);
  assert_no_escape(&(Attack){move_figure, &(Figure){problem, solution}, {_i}}, problem->system, found, 80);
}
END_TEST

/* Grows the same formula from the same seed each time, as text if that is wanted, and as a value. */
static double grow_formula(TrmRandom *random, int depth, const double *values, GString *text) {
  static const char *const forms[][3] = {{"(", "+", ")"},
                                         {"(", "-", ")"},
                                         {"(", "*", ")"},
                                         {"min(", ",", ")"},
                                         {"max(", ",", ")"},
                                         {"(", "/(2+(", ")^2))"},
                                         {"atan2(", ",3+abs(", "))/50"},
                                         {"(1+abs(", "))^cos(50*", ")"},
                                         {"sin(70*", NULL, ")"},
                                         {"abs(", NULL, ")"},
                                         {"exp(-(", NULL, ")^2)"},
                                         {"sqrt(4+", NULL, ")"},
                                         {"log(5+", NULL, ")"},
                                         {"atan(", NULL, ")/40"},
                                         {"(", NULL, ")^3/9"},
                                         {"asin(", NULL, "/9)/30"},
                                         {"acos(", NULL, "/9)/60"},
                                         {"tan(40*cos(30*", NULL, "))"}};
  int choice = trm_random_below(random, depth ? G_N_ELEMENTS(forms) + 6 : 3) % (int)G_N_ELEMENTS(forms);
  if (!depth) {
    g_string_append_c(text, (char)('p' + choice));
    return values[choice];
  }
  g_string_append_printf(text, "(%s", forms[choice][0]);
  double a = grow_formula(random, depth - 1, values, text), b = 0, radian = M_PI / 180;
  if (forms[choice][1]) {
    g_string_append(text, forms[choice][1]);
    b = grow_formula(random, depth - 1, values, text);
  }
  g_string_append_printf(text, "%s)", forms[choice][2]);
  const double results[] = {a + b,
                            a - b,
                            a * b,
                            fmin(a, b),
                            fmax(a, b),
                            a / (2 + b * b),
                            atan2(a, 3 + fabs(b)) / radian / 50,
                            pow(1 + fabs(a), cos(50 * b * radian)),
                            sin(70 * a * radian),
                            fabs(a),
                            exp(-a * a),
                            sqrt(4 + a),
                            log(5 + a),
                            atan(a) / radian / 40,
                            a * a * a / 9,
                            asin(a / 9) / radian / 30,
                            acos(a / 9) / radian / 60,
                            tan(40 * cos(30 * a * radian) * radian)};
  return isnan(a + b) ? NAN : results[choice];
}

static double compute_formula(void *seed, const double *values) {
  g_autoptr(GString) text = g_string_new(NULL);
  return grow_formula(&(TrmRandom){*(int *)seed}, 3, values, text);
}

START_TEST(no_value_of_a_formula_escapes) {
  g_autoptr(GString) body = g_string_new(
      "<parameter id='p' value='0.3' minus='0.7' plus='0.5' min='-6' max='6'/><parameter id='q' value='-0.5' minus='0.1' plus='0.9'/>"
      "<parameter id='r' value='1' minus='0.3' plus='0.2'/><measure id='m' value='");
  double nominal = grow_formula(&(TrmRandom){_i}, 3, (double[]){0.3, -0.5, 1}, body);
  g_string_append_printf(body, "' max='%s'/>", trm_digits(nominal + 1).text);
  g_autoptr(TrmProblem) problem = problem_of(body->str);
  g_autoptr(TrmSolution) solution = intended(problem);
  Attack attack = {compute_formula, &_i, {_i}};
  for (int n_extend = 0; n_extend < 2; n_extend++) {
    g_autoptr(TrmTolerance) found = trm_tolerance_new(
        problem, solution,
        &(TrmQuestion){.extend = (int[]){0}, .n_extend = n_extend, .with_measures = true, .precision = 1e-7}, NULL);
    const double at[] = {found->parameters[0].counterexample, found->parameters[1].counterexample,
                         found->parameters[2].counterexample};
    ck_assert(found->verdict == TRM_HOLDS ||
              (found->verdict == TRM_VIOLATED && !(compute_formula(&_i, at) < nominal + 1 - 1e-12)));
    if (trm_iv_is_bounded(found->measures->range))
      assert_no_escape(&attack, problem->system, found, 400);
    assert_fails_just_beyond(&attack, problem->system, found, 0);
  }
}
END_TEST

void add_tests(TCase *tcase) {
  ADD_SEEDS(no_configuration_escapes, 8);
  ADD_SEEDS(a_stopped_search_is_narrower_and_sound, 3);
  ADD_SEEDS(no_value_of_a_formula_escapes, 40);
}
