/* Exact answers, against numbers and counts that are known by hand. */
#include "support/harness.h"

#include "context/study.h"
#include "expr/eval.h"
#include "expr/formula.h"
#include "reduce/exact.h"

/* Formulas over the inputs x, y and z, which are unknowns, and a and b, which are 0.3 and 40. */
typedef struct {
  TrmTape tape;
  TrmExpr inputs[5];
  TrmInterval *bounds;
} Formulas;

static TrmExpr resolve(void *data, const char *name, GError **error) {
  return ((Formulas *)data)->inputs[strchr("abxyz", *name) - "abxyz"];
}

static void formulas_init(Formulas *f) {
  TrmLeaf leaf;
  *f = (Formulas){0};
  trm_tape_init(&f->tape);
  for (int i = 0; i < 5; i++) {
    ck_assert(trm_formula_constant(i ? "40" : "0.3", "mm", &leaf, NULL));
    f->inputs[i] = trm_input(&f->tape, leaf);
  }
}

static void formulas_clear(Formulas *f) {
  trm_tape_clear(&f->tape);
  g_free(f->bounds);
}
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Formulas, formulas_clear)

static TrmExpr parse(Formulas *f, const char *text) {
  TrmExpr node =
      trm_formula_parse(&(TrmFormulaScope){&f->tape, "mm", resolve, NULL, f}, text, TRM_FORMULA_VALUE, NULL, NULL);
  ck_assert_msg(node != TRM_NONE, "%s", text);
  return node;
}

static bool is_never_implicit(void *data, TrmExpr input, TrmImplicit *system) {
  return false;
}

static TrmExact *exact_of(Formulas *f, bool with_parameters) {
  g_free(f->bounds);
  f->bounds = trm_tape_new_bounds(&f->tape);
  trm_tape_enclose(&f->tape, 0, f->tape.nodes.n, f->bounds);
  return trm_exact_new(&(TrmExactSource){&f->tape, f->bounds, &(TrmInts){f->inputs, 2 * with_parameters},
                                         .implicit = is_never_implicit});
}

static const struct {
  const char *formula;
  bool is_zero, is_always_zero;
} zeros[] = {
    {"0.1 + 0.2 - 0.3", true, true},
    {"0.1 + 0.2 - 0.30000000000000004", false, false},
    {"0.1 + 0.2 - a", true, false},
    {"1 in - 25.4", true, true},
    {"sqrt(2) * sqrt(3) - sqrt(6)", true, true},
    {"sqrt(5 + 2 * sqrt(6)) - sqrt(2) - sqrt(3)", true, true},
    {"sqrt(5 - 2 * sqrt(6)) - sqrt(2) + sqrt(3)", false, false},
    {"sqrt(2) - 1.4142135623730951", false, false},
    {"sqrt(a^2 + 2 * a * b + b^2) - a - b", true, true},
    {"sqrt(a + b + 2 * sqrt(a * b)) - sqrt(a) - sqrt(b)", true, true},
    {"abs(a - b) + a - b", true, true},
    {"max(a, b) - 40", true, false},
    {"sin(b)^2 + cos(b)^2 - 1", true, true},
    {"sin(b + 30) - sin(b) * sqrt(3) / 2 - cos(b) / 2", true, true},
    {"2 * sin(a)^2 + cos(2 * a) - 1", true, true},
    {"sin(a + b) - sin(a) * cos(b) - cos(a) * sin(b)", true, true},
    {"sin(b) - cos(50)", true, false},
    {"4 * cos(36) - 1 - sqrt(5)", true, true},
    {"cos(atan2(3, 4)) - 0.8", true, true},
    {"atan2(-1e-30, -1) - 180", false, false},
    {"(a / b + 1) * b - a - b", true, true},
};

START_TEST(zeros_are_told_from_near_zeros) {
  g_auto(Formulas) f;
  formulas_init(&f);
  TrmExpr node = parse(&f, zeros[_i].formula);
  g_autoptr(TrmExact) at_nominal = exact_of(&f, false);
  ck_assert_int_eq(trm_exact_test(at_nominal, node), zeros[_i].is_zero ? TRM_EXACT_ZERO : TRM_EXACT_NOT_ZERO);
  g_autoptr(TrmExact) throughout = exact_of(&f, true);
  ck_assert_int_eq(trm_exact_test(throughout, node) == TRM_EXACT_ZERO, zeros[_i].is_always_zero);
}
END_TEST

static const struct {
  const char *equations[3], *positive;
  int count;
  bool has_continuum;
} systems[] = {
    {{"x^2 - 2"}, NULL, 2},
    {{"(x - a)^2"}, NULL, 1},
    {{"x^2 - 2 * sqrt(2) * x + 2"}, NULL, 1},
    {{"x^5 - x - 1"}, NULL, 1},
    {{"x * 1e-20 - 1"}, NULL, 1},
    {{"x + y - 1", "x + y - 2"}, NULL, 0},
    {{"x + y - 0.3", "2 * x + 2 * y - 2 * a"}, NULL, 0, true},
    {{"x + y", "2 * x + 2 * y"}, "x * y", 0},
    {{"x^2 + y^2 - 25", "y - 5"}, NULL, 1},
    {{"x^2 + y^2 - 25", "(x - 6)^2 + y^2 - 25"}, "y", 1},
    {{"(x - 1)^2 + y^2", "2 * (x - 1)^2 + 2 * y^2"}, NULL, 1},
    {{"x^2 + y^2 - 1", "3 * x^2 + 3 * y^2 - 3"}, NULL, 0, true},
    {{"y * x^2 + x + y^3", "2 * y * x^2 + 2 * x + 2 * y^3"}, NULL, 0, true},
    {{"(x - y) * (x - 1)", "(x - y) * (y + 1)"}, NULL, 1, true},
    {{"x^2 * (x - 1) - y^2", "2 * x^2 * (x - 1) - 2 * y^2"}, NULL, 1, true},
    {{"x * y - 1", "x^2 + y^2 - 4"}, NULL, 4},
    {{"abs(x) - abs(x - 3.8)"}, NULL, 1},
    {{"sqrt(x) + 1"}, NULL, 0},
    {{"(x^2 - 1) / (x - 1)"}, NULL, 1},
    {{"x * y - z", "y * z - x", "z * x - y"}, NULL, 5},
};

START_TEST(small_systems_have_their_known_roots) {
  g_auto(Formulas) f;
  formulas_init(&f);
  TrmExpr equations[3], positive = TRM_NONE;
  int n = 0;
  for (; n < 3 && systems[_i].equations[n]; n++)
    equations[n] = parse(&f, systems[_i].equations[n]);
  if (systems[_i].positive)
    positive = parse(&f, systems[_i].positive);
  g_autoptr(TrmExact) exact = exact_of(&f, false);
  TrmExactRoots roots = {0};
  ck_assert(trm_exact_solve(exact, &(TrmImplicit){n, &f.inputs[2], equations, {&positive, positive != TRM_NONE}}, NULL,
                            &roots));
  ck_assert_int_eq(roots.boxes.n, n * systems[_i].count);
  ck_assert_int_eq(roots.has_continuum, systems[_i].has_continuum);
  for (int r = 0; r < systems[_i].count; r++) {
    memcpy(&f.bounds[f.inputs[2]], &roots.boxes.at[r * n], n * sizeof(TrmInterval));
    trm_tape_enclose(&f.tape, 0, f.tape.nodes.n, f.bounds);
    for (int i = 0; i < n; i++)
      ck_assert(trm_iv_contains(f.bounds[equations[i]], 0) && trm_iv_width(f.bounds[equations[i]]) < 1e-12);
  }
  trm_list_clear(&roots.boxes);
}
END_TEST

/* Products of lines, some of them repeated: the roots are the crossings, which whole numbers count. */
START_TEST(products_of_lines_meet_where_the_lines_do) {
  enum { LINES = 3 };
  TrmRandom random = {_i};
  g_auto(Formulas) f;
  formulas_init(&f);
  int lines[2][LINES][3];
  TrmExpr equations[2];
  for (int e = 0; e < 2; e++) {
    g_autoptr(GString) text = g_string_new("1");
    for (int l = 0; l < LINES; l++) {
      int *c = lines[e][l];
      do
        for (int k = 0; k < 3; k++)
          c[k] = trm_random_below(&random, 5) - 2;
      while (!c[0] && !c[1]);
      g_string_append_printf(text, " * (%d * x + %d * y + %d)", c[0], c[1], c[2]);
    }
    equations[e] = parse(&f, text->str);
  }
  g_autoptr(GHashTable) crossings = g_hash_table_new(NULL, NULL);
  bool overlaps = false;
  for (int i = 0; i < LINES * LINES; i++) {
    const int *p = lines[0][i / LINES], *q = lines[1][i % LINES];
    int x = p[1] * q[2] - p[2] * q[1], y = p[2] * q[0] - p[0] * q[2], w = p[0] * q[1] - p[1] * q[0];
    overlaps |= !x && !y && !w;
    if (w)
      g_hash_table_add(crossings, GINT_TO_POINTER(20000 * (840 * x / w) + 840 * y / w));
  }
  g_autoptr(TrmExact) exact = exact_of(&f, false);
  TrmExactRoots roots = {0};
  ck_assert(trm_exact_solve(exact, &(TrmImplicit){2, &f.inputs[2], equations}, NULL, &roots));
  ck_assert_int_eq(roots.has_continuum, overlaps);
  ck_assert(overlaps || roots.boxes.n == 2 * (int)g_hash_table_size(crossings));
  for (int at = 0; at < roots.boxes.n && !overlaps; at += 2) {
    int key = 20000 * (int)lrint(840 * roots.boxes.at[at].lo) + (int)lrint(840 * roots.boxes.at[at + 1].lo);
    ck_assert(g_hash_table_remove(crossings, GINT_TO_POINTER(key)));
  }
  trm_list_clear(&roots.boxes);
}
END_TEST

#define CHORD                                                                                                          \
  "<point id='S' x='0.1' y='0' fixed='true'/><point id='T' x='20' y='0'/><point id='O' x='10' y='0.1'/>"               \
  "<arc id='arc' of='O T S'/><horizontal of='S T'/><distance id='w' of='S T' value='20.2' minus='0.1' plus='0.1'/>"
#define SLANTED                                                                                                        \
  "<point id='A' x='0.1' y='0.2' fixed='true'/><point id='B' x='8' y='5'/><point id='C' x='26' y='15'/>"               \
  "<rod id='a' of='A B' value='10.1' minus='0.1' plus='0.1'/><rod id='b' of='B C' value='20.3'/>"                      \
  "<angle id='t' of='a' value='31' minus='1' plus='1'/>"

static const struct {
  const char *body;
  bool is_certified;
  TrmVerdict verdict;
} degenerate[] = {
    {CHORD "<radius of='arc' value='w / 2'/>", true, TRM_HOLDS},
    {CHORD "<radius of='arc' value='10.1'/>", true, TRM_VIOLATED},
    {CHORD "<radius of='arc' value='w / 2 - 1e-16'/>", false, TRM_UNKNOWN},
    {SLANTED "<distance of='A C' value='a + b'/>", true, TRM_HOLDS},
    {SLANTED "<distance of='A C' value='30.4'/>", true, TRM_VIOLATED},
    {SLANTED "<parallel of='a b'/><distance of='A C' value='a + b'/>", true, TRM_HOLDS},
    {SLANTED "<angle of='a b' value='60'/><distance of='A C' value='sqrt(a^2 + b^2 + a * b)'/>", true, TRM_HOLDS},
    {SLANTED "<angle of='a b' value='60'/><distance of='A C' value='sqrt(719.13)'/>", true, TRM_VIOLATED},
    {SLANTED "<angle of='a b' value='60'/><distance of='A C' value='26.81659933697783'/>", false, TRM_VIOLATED},
};

START_TEST(degenerate_sketches_get_a_whole_answer) {
  g_autoptr(TrmContext) context = context_of(degenerate[_i].body);
  ck_assert_int_eq(trm_solution_is_certified(trm_context_solution(context)), degenerate[_i].is_certified);
  g_autoptr(TrmTolerance) found = trm_context_study(context, &(TrmQuestion){.precision = 0.01}, NULL);
  ck_assert_int_eq(found->verdict, degenerate[_i].verdict);
}
END_TEST

/* |w - 20| is w - 20 only down to 20, so the identity must not be taken for granted beyond. */
START_TEST(an_identity_ends_where_its_signs_do) {
  g_autoptr(TrmContext) context =
      context_of(CHORD "<radius of='arc' value='(abs(w - 20) + 20) / 2 - (abs(w - 20) - w + 20)'/>");
  int w = trm_context_find_variation(context, "w", NULL);
  g_autoptr(TrmTolerance) found = trm_context_study(context, &(TrmQuestion){.extend = &w, .n_extend = 1}, NULL);
  ck_assert_int_eq(found->verdict, TRM_HOLDS);
  ck_assert_double_ge(found->parameters[w].range.lo, 20);
  ck_assert_double_le(found->parameters[w].range.lo, 20.01);
}
END_TEST

void add_tests(TCase *tcase) {
  ADD_ROWS(zeros_are_told_from_near_zeros, zeros);
  ADD_ROWS(small_systems_have_their_known_roots, systems);
  ADD_SEEDS(products_of_lines_meet_where_the_lines_do, 100);
  ADD_ROWS(degenerate_sketches_get_a_whole_answer, degenerate);
  tcase_add_test(tcase, an_identity_ends_where_its_signs_do);
}
