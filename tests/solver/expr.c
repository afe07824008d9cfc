#include "support/harness.h"

#include "expr/affine.h"
#include "expr/eval.h"
#include "expr/formula.h"

static const struct {
  const char *text;
  double value;
} values[] = {
    {"-2^2", -4},
    {"2^3^2", 512},
    {"2^-1", 0.5},
    {"1 - 2 - 3", -4},
    {"12 / 2 / 3", 2},
    {"1 in", 25.4},
    {"2.5cm", 25},
    {"30°", 30},
    {"1 rad", 180 / M_PI},
    {"−5", -5},
    {" +5.08E1 ", 50.8},
    {"1e−2", 0.01},
    {"sin(30)", 0.5},
    {"tan(45)", 1},
    {"atan2(1, -1)", 135},
    {"acos(0)", 90},
    {"min(3, 2, 4)", 2},
    {"log(exp(2))", 2},
    {"abs(-3) * pi", 3 * M_PI},
    {"sqrt(2)^2", 2},
    {"(-2)^3", -8},
};

START_TEST(evaluates) {
  TrmLeaf leaf;
  ck_assert_msg(trm_formula_constant(values[_i].text, "mm", &leaf, NULL), "%s", values[_i].text);
  assert_near(leaf.value, values[_i].value, 1e-13);
  ck_assert(trm_iv_contains(leaf.bounds, values[_i].value) && trm_iv_width(leaf.bounds) < 1e-12);
}
END_TEST

static const struct {
  const char *text;
  bool exact;
} decimals[] = {
    {"0.5", true},
    {"0.3", false},
    {"125e-3", true},
    {"1e22", true},
    {"1e23", false},
    {"9007199254740993", false},
    {"0.500000000000000000000001", false},
    {"60.000000000000000000000000", true},
    {"1e-400", false},
};

START_TEST(knows_which_decimals_are_doubles) {
  TrmDecimal decimal;
  ck_assert(trm_decimal_parse(decimals[_i].text, &decimal, NULL));
  ck_assert(decimal.exact == decimals[_i].exact && decimal.value == g_ascii_strtod(decimals[_i].text, NULL));
}
END_TEST

START_TEST(a_constant_times_one_is_itself) {
  TrmTape tape;
  trm_tape_init(&tape);
  TrmExpr tenth = trm_constant(&tape, trm_leaf_decimal(trm_decimal_of(0.1)));
  ck_assert_int_eq(trm_mul(&tape, TRM_ONE, tenth), tenth);
  ck_assert_int_eq(trm_add(&tape, tenth, TRM_ZERO), tenth);
  TrmExpr negated = trm_mul(&tape, tenth, TRM_MINUS_ONE);
  const TrmLeaf *leaf = trm_tape_leaf(&tape, negated);
  ck_assert(leaf->value == -0.1 && leaf->meaning.kind == TRM_MEANS_SHORTEST);
  trm_tape_clear(&tape);
}
END_TEST

START_TEST(finds_names_but_not_units_or_functions) {
  ck_assert(trm_formula_mentions("2*m + 1", "m") && trm_formula_mentions("distance(A,B)", "B"));
  ck_assert(!trm_formula_mentions("2 m", "m") && !trm_formula_mentions("x(A)", "x") &&
            !trm_formula_mentions("AB", "A"));
}
END_TEST

static const char *const without_value[] = {"0 * sqrt(-1)", "log(0) * 0", "0 * (1/0)", "sqrt(-1)^0", "1^acos(2)"};

START_TEST(a_part_with_no_value_leaves_none) {
  ck_assert(!trm_formula_constant(without_value[_i], "mm", &(TrmLeaf){0}, NULL));
}
END_TEST

enum { N_INPUTS = 3, FIRST_INPUT = TRM_FIRST_FREE_NODE };

static TrmExpr random_tape(TrmTape *tape, TrmRandom *random) {
  trm_tape_init(tape);
  for (int i = 0; i < N_INPUTS; i++)
    trm_input(tape, trm_leaf_exact(trm_random_between(random, -1.5, 1.5)));
  while (tape->nodes.n < FIRST_INPUT + N_INPUTS + 6) {
    TrmOp op = TRM_OP_ADD + trm_random_below(random, trm_random_below(random, 2) ? 4 : TRM_N_OPS - TRM_OP_ADD);
    TrmExpr a = tape->nodes.n - 1, b = TRM_TWO + trm_random_below(random, tape->nodes.n - TRM_TWO);
    if (op != TRM_OP_ROOT)
      trm_binary(tape, op, a, trm_op_is_binary(op) ? b : a);
  }
  return tape->nodes.n - 1;
}

START_TEST(gradients_match_differences) {
  TrmRandom random = {_i};
  int compared = 0;
  for (int trial = 0; trial < 300; trial++) {
    TrmTape tape;
    TrmPartials partials = {0};
    TrmExpr root = random_tape(&tape, &random);
    trm_tape_differentiate(&tape, root, 0, &partials);
    g_autofree double *at = trm_tape_new_values(&tape);
    g_autofree TrmInterval *bounds = trm_tape_new_bounds(&tape);
    trm_tape_enclose(&tape, 0, tape.nodes.n, bounds);
    /* A difference shows nothing across a jump, or where rounding errors rival the step. */
    bool is_sharp = true;
    for (TrmExpr e = 0; e <= root; e++)
      is_sharp &= trm_iv_width(bounds[e]) < 1e-11;
    TRM_EACH (partial, &partials) {
      double heights[3], centre = at[partial->by];
      for (int k = 0; k < 3; k++) {
        at[partial->by] = centre + (k == 2 ? 0 : k ? 1e-6 : -1e-6);
        trm_tape_run(&tape, 0, tape.nodes.n, at);
        heights[k] = at[root];
      }
      double slope = (heights[1] - heights[0]) / 2e-6;
      if (!(is_sharp && fabs(slope) < 1e5 && fabs(heights[0] + heights[1] - 2 * heights[2]) < 1e-10) ||
          isnan(at[partial->derivative]))
        continue;
      assert_near(at[partial->derivative], slope, 1e-4 * (1 + fabs(slope)));
      compared++;
    }
    trm_list_clear(&partials);
    trm_tape_clear(&tape);
  }
  ck_assert_int_gt(compared, 100);
}
END_TEST

/* Where the symbols are known, a form must hold the value to within its error alone. */
static void check_forms(const TrmTape *tape, const TrmAffineRegisters *r, TrmRandom *random) {
  g_autofree TrmInterval *point = trm_tape_new_bounds(tape);
  double symbols[N_INPUTS];
  for (int i = 0; i < N_INPUTS; i++) {
    const TrmAffine *input = &r->forms[FIRST_INPUT + i];
    point[FIRST_INPUT + i] =
        trm_iv(trm_random_between(random, r->bounds[FIRST_INPUT + i].lo, r->bounds[FIRST_INPUT + i].hi));
    symbols[i] = (point[FIRST_INPUT + i].lo - input->centre) / input->terms[i];
  }
  trm_tape_enclose(tape, 0, tape->nodes.n, point);
  for (TrmExpr e = FIRST_INPUT; e < tape->nodes.n && trm_tape_is_smooth(tape, 0, e + 1, point); e++) {
    const TrmAffine *form = &r->forms[e];
    double linear = form->centre;
    for (int i = 0; i < form->n; i++)
      linear += form->terms[i] * symbols[i];
    TrmInterval predicted = trm_iv_around(linear, form->error + 1e-12 * (fabs(form->centre) + form->spread));
    if (trm_iv_is_empty(trm_iv_meet(trm_iv_meet(predicted, point[e]), r->bounds[e])))
      ck_abort_msg("operation %d loses a value", tape->nodes.at[e].op);
  }
}

START_TEST(affine_forms_hold_every_value) {
  TrmRandom random = {_i};
  TrmTermPool pool = {0};
  for (int trial = 0; trial < 500; trial++) {
    TrmTape tape;
    random_tape(&tape, &random);
    g_autofree TrmInterval *bounds = trm_tape_new_bounds(&tape);
    g_autofree TrmAffine *forms = g_new(TrmAffine, tape.nodes.n);
    for (TrmExpr e = 0; e < FIRST_INPUT + N_INPUTS; e++) {
      if (e >= FIRST_INPUT)
        bounds[e] = trm_iv_around(bounds[e].lo, pow(10, trm_random_between(&random, -3, 0.3)));
      forms[e] = trm_affine_of(bounds[e]);
      if (e >= FIRST_INPUT)
        forms[e] = trm_affine_keep(&pool, &forms[e], e - FIRST_INPUT);
    }
    TrmAffineRegisters registers = {forms, bounds, &pool, NULL};
    trm_tape_run_affine(&tape, 0, tape.nodes.n, &registers);
    for (int sample = 0; sample < 20; sample++)
      check_forms(&tape, &registers, &random);
    trm_tape_clear(&tape);
  }
  trm_term_pool_clear(&pool);
}
END_TEST

void add_tests(TCase *tcase) {
  ADD_ROWS(evaluates, values);
  ADD_ROWS(knows_which_decimals_are_doubles, decimals);
  tcase_add_test(tcase, a_constant_times_one_is_itself);
  tcase_add_test(tcase, finds_names_but_not_units_or_functions);
  ADD_ROWS(a_part_with_no_value_leaves_none, without_value);
  ADD_SEEDS(gradients_match_differences, 5);
  ADD_SEEDS(affine_forms_hold_every_value, 5);
}
