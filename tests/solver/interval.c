/* Intervals against MPFR, and against the IEEE 1788 vectors in the folder that TRM_ITF1788 names, if it is set. */
#include "support/harness.h"

#include "expr/eval.h"
#include "interval/angle.h"
#include "interval/reverse.h"

#include <mpfr.h>

typedef int (*Exact1)(mpfr_ptr, mpfr_srcptr, mpfr_rnd_t);
typedef int (*Exact2)(mpfr_ptr, mpfr_srcptr, mpfr_srcptr, mpfr_rnd_t);

static int exact_sind(mpfr_ptr out, mpfr_srcptr x, mpfr_rnd_t way) {
  return mpfr_sinu(out, x, 360, way);
}
static int exact_cosd(mpfr_ptr out, mpfr_srcptr x, mpfr_rnd_t way) {
  return mpfr_cosu(out, x, 360, way);
}

static int exact_angle(mpfr_ptr out, mpfr_srcptr y, mpfr_srcptr x, mpfr_rnd_t way) {
  MPFR_DECL_INIT(angle, 128);
  MPFR_DECL_INIT(pi, 128);
  mpfr_atan2(angle, y, x, way);
  mpfr_const_pi(pi, MPFR_RNDN);
  mpfr_add(pi, angle, pi, MPFR_RNDN);
  if (mpfr_cmp_d(pi, TRM_PAST_STRAIGHT) <= 0) {
    mpfr_mul_2si(pi, pi, 1, MPFR_RNDN);
    mpfr_sub(angle, pi, angle, MPFR_RNDN);
  }
  return mpfr_set(out, angle, way);
}

static const struct {
  const char *name;
  TrmOp op;
  Exact1 unary;
  Exact2 binary;
  bool tight;
} operations[] = {
    {"add", TRM_OP_ADD, NULL, mpfr_add, true},
    {"sub", TRM_OP_SUB, NULL, mpfr_sub, true},
    {"mul", TRM_OP_MUL, NULL, mpfr_mul, true},
    {"div", TRM_OP_DIV, NULL, mpfr_div, true},
    {"min", TRM_OP_MIN, NULL, mpfr_min, true},
    {"max", TRM_OP_MAX, NULL, mpfr_max, true},
    {"pow", TRM_OP_POW, NULL, mpfr_pow},
    {"atan2", TRM_OP_ATAN2, NULL, mpfr_atan2},
    {"sqr", TRM_OP_SQR, mpfr_sqr, NULL, true},
    {"sqrt", TRM_OP_SQRT, mpfr_sqrt, NULL, true},
    {"abs", TRM_OP_ABS, mpfr_abs, NULL, true},
    {"neg", TRM_OP_NEG, mpfr_neg, NULL, true},
    {"exp", TRM_OP_EXP, mpfr_exp},
    {"log", TRM_OP_LOG, mpfr_log},
    {"sin", TRM_OP_SIN, mpfr_sin},
    {"cos", TRM_OP_COS, mpfr_cos},
    {"tan", TRM_OP_TAN, mpfr_tan},
    {"asin", TRM_OP_ASIN, mpfr_asin},
    {"acos", TRM_OP_ACOS, mpfr_acos},
    {"atan", TRM_OP_ATAN, mpfr_atan},
    {"sind", TRM_OP_SIND, exact_sind},
    {"cosd", TRM_OP_COSD, exact_cosd},
    {"sinh", TRM_OP_SINH, mpfr_sinh},
    {"cosh", TRM_OP_COSH, mpfr_cosh},
    {"tanh", TRM_OP_TANH, mpfr_tanh},
    {"asinh", TRM_OP_ASINH, mpfr_asinh},
    {"acosh", TRM_OP_ACOSH, mpfr_acosh},
    {"atanh", TRM_OP_ATANH, mpfr_atanh},
    {"angle", TRM_OP_ANGLE, NULL, exact_angle},
};

static double random_number(TrmRandom *random) {
  double x = trm_random_between(random, -4, 4);
  switch (trm_random_below(random, 6)) {
  case 0:
    return rint(x) + 0.0;
  case 1:
    return rint(2 * x) * 45 + 0.0;
  case 2:
    return ldexp(x, trm_random_below(random, 2090) - 1070) + 0.0;
  default:
    return x;
  }
}

static TrmInterval around(TrmRandom *random, double x) {
  return trm_random_below(random, 3) ? trm_iv_hull(trm_iv_hull(trm_iv(x), trm_iv(random_number(random))),
                                                   trm_iv(x + random_number(random) / 16))
                                     : trm_iv(x);
}

/* The true result, rounded both ways; empty where it is undefined. */
static TrmInterval exact_result(int row, double x, double y) {
  mpfr_t a, b, out;
  double bounds[2];
  mpfr_inits2(53, a, b, out, NULL);
  mpfr_set_d(a, x, MPFR_RNDN);
  mpfr_set_d(b, y, MPFR_RNDN);
  mpfr_clear_flags();
  for (int end = 0; end < 2; end++) {
    mpfr_rnd_t way = end ? MPFR_RNDU : MPFR_RNDD;
    if (operations[row].unary)
      operations[row].unary(out, a, way);
    else
      operations[row].binary(out, a, b, way);
    bounds[end] = mpfr_get_d(out, way);
  }
  mpfr_clears(a, b, out, NULL);
  return mpfr_divby0_p() ||
                 ((operations[row].op == TRM_OP_ATAN2 || operations[row].op == TRM_OP_ANGLE) && x == 0 && y == 0)
             ? TRM_EMPTY
             : (TrmInterval){bounds[0], bounds[1]};
}

START_TEST(encloses_the_true_result_and_narrows_soundly) {
  TrmRandom random = {_i};
  TrmTape tape;
  trm_tape_init(&tape);
  TrmExpr a = trm_input(&tape, trm_leaf_exact(0)), b = trm_input(&tape, trm_leaf_exact(0));
  TrmExpr result = trm_binary(&tape, operations[_i].op, a, operations[_i].unary ? a : b);
  g_autofree TrmInterval *bounds = trm_tape_new_bounds(&tape);
  for (int trial = 0; trial < 20000; trial++) {
    double x = random_number(&random), y = random_number(&random);
    TrmInterval truth = exact_result(_i, x, y);
    if (trm_iv_is_empty(truth))
      continue;
    bounds[a] = around(&random, x);
    bounds[b] = around(&random, y);
    trm_tape_enclose(&tape, 0, tape.nodes.n, bounds);
    if (!trm_iv_within(truth, bounds[result]))
      ck_abort_msg("%s(%a, %a) is lost", operations[_i].name, x, y);
    bool is_ordinary =
        trm_iv_mig(truth) > 1e-140 && fabs(x) > 1e-140 && bounds[a].lo == bounds[a].hi && bounds[b].lo == bounds[b].hi;
    if (operations[_i].tight && is_ordinary && !trm_iv_within(bounds[result], truth))
      ck_abort_msg("%s(%a, %a) is not tight", operations[_i].name, x, y);
    bounds[result] = truth;
    if (!trm_tape_narrow(&tape, 0, tape.nodes.n, bounds) || !trm_iv_contains(bounds[a], x) ||
        !trm_iv_contains(bounds[b], y))
      ck_abort_msg("narrowing %s loses (%a, %a)", operations[_i].name, x, y);
  }
  trm_tape_clear(&tape);
  mpfr_free_cache();
}
END_TEST

START_TEST(right_angles_are_exact) {
  ck_assert(trm_iv_is(trm_iv_sind(trm_iv(-450)), -1));
  ck_assert(trm_iv_is(trm_iv_cosd(trm_iv(90)), 0));
  ck_assert(trm_cosd(180) == -1);
}
END_TEST

static TrmInterval parse_interval(const char *text) {
  char *end = NULL;
  if (strstr(text, "empty") || strstr(text, "entire"))
    return strstr(text, "empty") ? TRM_EMPTY : TRM_ENTIRE;
  double lo = g_ascii_strtod(text, &end);
  return (TrmInterval){lo, strchr(end, ',') ? g_ascii_strtod(strchr(end, ',') + 1, NULL) : lo};
}

/* False for an operation that Trammel does not have. */
static bool apply_vector(const char *name, const TrmInterval *in, int count, int exponent, TrmInterval *out) {
  static const struct {
    const char *name;
    TrmInterval (*reverse)(TrmInterval, TrmInterval);
  } reverses[] = {{"sinRev", trm_iv_sin_rev}, {"cosRev", trm_iv_cos_rev}, {"tanRev", trm_iv_tan_rev}};
  TrmInterval x = count > 1 ? in[1] : TRM_ENTIRE;
  for (gsize i = 0; i < G_N_ELEMENTS(operations); i++)
    if (g_str_equal(name, operations[i].name))
      return *out = trm_op_bounds(operations[i].op, in[0], in[count - 1]), true;
  for (gsize i = 0; i < G_N_ELEMENTS(reverses); i++)
    if (g_str_has_prefix(name, reverses[i].name))
      return *out = reverses[i].reverse(in[0], x), true;
  if (g_str_has_prefix(name, "sqrRev"))
    *out = trm_iv_sqr_rev(in[0], x);
  else if (g_str_has_prefix(name, "absRev"))
    *out = trm_iv_abs_rev(in[0], x);
  else if (g_str_has_prefix(name, "pownRev"))
    *out = trm_iv_powi_rev(in[0], x, exponent);
  else if (g_str_equal(name, "pown"))
    *out = trm_iv_powi(in[0], exponent);
  else if (g_str_equal(name, "mulRev") || g_str_equal(name, "mulRevTen"))
    *out = trm_iv_mul_rev(in[0], in[1], count > 2 ? in[2] : TRM_ENTIRE);
  else
    return false;
  return true;
}

static bool check_vector(const char *line) {
  g_auto(GStrv) parts = g_strsplit_set(line, "[]", -1);
  TrmInterval intervals[5], got;
  int count = 0, exponent = 0;
  for (int i = 1; parts[i - 1] && parts[i] && parts[i + 1] && count < 5; i += 2) {
    intervals[count++] = parse_interval(parts[i]);
    exponent += (int)g_ascii_strtoll(parts[i + 1], NULL, 10);
  }
  if (count < 2 || !apply_vector(g_strstrip(parts[0]), intervals, count - 1, exponent, &got))
    return false;
  TrmInterval wanted = intervals[count - 1];
  /* The vectors of the periodic reverse operations are a few steps wider than the tightest answer. */
  for (int i = 0; i < 4 && strstr(parts[0], "Rev") && !strstr(parts[0], "mul") && trm_iv_is_bounded(wanted); i++)
    wanted = (TrmInterval){trm_next_up(wanted.lo), trm_next_down(wanted.hi)};
  if (!trm_iv_is_empty(wanted) && !trm_iv_within(wanted, got))
    ck_abort_msg("%s gave [%a, %a]", line, got.lo, got.hi);
  return true;
}

START_TEST(meets_the_standard_vectors) {
  g_autoptr(GDir) folder = g_dir_open(g_getenv("TRM_ITF1788"), 0, NULL);
  int checked = 0;
  for (const char *name; folder && (name = g_dir_read_name(folder));) {
    g_autofree char *path = g_build_filename(g_getenv("TRM_ITF1788"), name, NULL);
    g_autofree char *text = NULL;
    if (!g_str_has_suffix(name, ".itl") || !g_file_get_contents(path, &text, NULL, NULL))
      continue;
    g_auto(GStrv) lines = g_strsplit(text, "\n", -1);
    for (char **line = lines; *line; line++)
      checked += strchr(*line, '=') && !strstr(*line, "]_") && !strstr(*line, "nai") && check_vector(*line);
  }
  ck_assert_int_gt(checked, 4000);
}
END_TEST

void add_tests(TCase *tcase) {
  ADD_ROWS(encloses_the_true_result_and_narrows_soundly, operations);
  tcase_add_test(tcase, right_angles_are_exact);
  if (g_getenv("TRM_ITF1788"))
    tcase_add_test(tcase, meets_the_standard_vectors);
}
