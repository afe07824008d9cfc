#include "soundness/algebra-grow.h"

static const char *const variables[] = {"x", "y", "z"}, *const arguments[] = {"a", "b", "c"};

static int below(System *s, int count) {
  return trm_random_below(&s->random, count);
}
#define ONE_OF(s, choices) (choices)[below(s, G_N_ELEMENTS(choices))]

static Term *new_term(System *s, Kind kind, const Term *a, const Term *b) {
  Term *term = g_memdup2(&(Term){kind, .operands = {a, b}}, sizeof(Term));
  g_ptr_array_add(s->terms, term);
  return term;
}

static const Term *decimal(System *s, const char *text) {
  Term *term = new_term(s, DECIMAL, NULL, NULL);
  g_strlcpy(term->decimal, text, sizeof term->decimal);
  return term;
}

static const Term *variable(System *s, int number) {
  Term *term = new_term(s, VARIABLE, NULL, NULL);
  term->number = number;
  return term;
}

static const Term *any_decimal(System *s) {
  static const char *const usual[] = {"0",  "0",   "1",    "-1",  "2",   "0.5",  "3",
                                      "-2", "0.1", "-0.1", "0.3", "0.7", "-2.6", "1.1"};
  static const char *const rare[] = {"1e-9",
                                     "-1e-20",
                                     "100.1",
                                     "-40",
                                     "-2.5e8",
                                     "1e15",
                                     "9007199254740993",
                                     "1.0000000000000001",
                                     "1.5707963267948966"};
  return decimal(s, below(s, 8) ? ONE_OF(s, usual) : ONE_OF(s, rare));
}

/* A decimal that @term is at the witness, or nearly. */
static const Term *decimal_near(System *s, const Term *term) {
  static const double misses[] = {0, 0, 0, 1e-19, 1e-17, 2e-16, 1e-13, 1e-8, 1e-3, 0.3};
  g_auto(Number) value;
  number_init(&value);
  if (term_evaluate(term, &s->witness, &value) != DEFINED)
    return any_decimal(s);
  double miss = ONE_OF(s, misses);
  mpfr_add_d(value.value, value.value, below(s, 2) ? miss : -miss, MPFR_RNDN);
  char text[64];
  mpfr_snprintf(text, sizeof text, "%.24Rf", value.value);
  return decimal(s, text);
}

static const Term *move_to_edge(System *s, Kind kind, const Term *operand) {
  const char *edge = kind == ACOSH ? "1" : kind == TAN ? "1.570796326794896619" : "0";
  if (kind == ASIN || kind == ACOS || kind == ATANH)
    edge = below(s, 2) ? "1" : "-1";
  return new_term(s, SUB, operand, decimal_near(s, new_term(s, SUB, operand, decimal(s, edge))));
}

static const Term *grow_term(System *s, int depth, int own, bool in_derivative) {
  if (depth == 0)
    return below(s, 4)   ? variable(s, below(s, 2) ? own : below(s, s->n))
             : below(s, 9) ? any_decimal(s)
                         : new_term(s, PI, NULL, NULL);
  Kind kind = below(s, 4) ? NEG + below(s, N_KINDS - NEG) : ADD + below(s, 4);
  Term *term = new_term(s, kind == DIFF && in_derivative ? NEG : kind, NULL, NULL);
  term->number = kind == DIFF ? below(s, s->n) : below(s, 9) - 3;
  for (int i = 0; i < kind_arity(kind); i++) {
    term->operands[i] = grow_term(s, i ? below(s, depth) : depth - 1, own, in_derivative || kind == DIFF);
    if (below(s, 3) == 0)
      term->operands[i] = move_to_edge(s, kind, term->operands[i]);
  }
  switch (below(s, 16)) { /* what a simplifier may drop */
  case 0:
    return new_term(s, MUL, decimal(s, "0"), term);
  case 1:
    return new_term(s, below(s, 2) ? SUB : DIV, term, term);
  case 2:
    return new_term(s, MUL, term, term);
  default:
    return term;
  }
}

/* Most are defined at the witness. The rest show whether a root is claimed where there is no value. */
static const Term *grow_side(System *s, int own) {
  for (int sign;;) {
    const Term *term = grow_term(s, 1 + below(s, 3), own, false);
    if (below(s, 3))
      term = new_term(s, ADD, term, variable(s, own));
    if (term_sign(term, &s->witness, &sign) == DEFINED || below(s, 6) == 0)
      return term;
  }
}

static void write_range(System *s, const Term *value, const Term *low, const Term *high) {
  const Term *ends[] = {low, high};
  bool is_negated = below(s, 6) == 0;
  g_string_append(s->text, is_negated ? " in -[-" : " in [");
  term_write(ends[is_negated], variables, s->text);
  g_string_append(s->text, is_negated ? ", -" : ", ");
  term_write(ends[!is_negated], variables, s->text);
  g_string_append(s->text, "];\n");
  s->inequalities[s->n_inequalities++] = (Inequality){new_term(s, SUB, value, low)};
  s->inequalities[s->n_inequalities++] = (Inequality){new_term(s, SUB, high, value)};
}

static void grow_range(System *s, const Term *value) {
  static const char *const reaches[] = {"0.001", "0.4", "1", "2.3", "2.3", "7"};
  const Term *centre = decimal_near(s, value), *ends[2];
  for (int end = 0, tight = below(s, 8); end < 2; end++)
    ends[end] = end == tight ? centre : new_term(s, end ? ADD : SUB, centre, decimal(s, ONE_OF(s, reaches)));
  write_range(s, value, ends[0], ends[1]);
}

static void write_call(System *s, int function, bool at_witness) {
  g_string_append_printf(s->text, "f%d(", function);
  for (int i = 0; i < s->n; i++) {
    term_write(at_witness ? s->witness_terms[i] : variable(s, i), variables, s->text);
    g_string_append(s->text, i + 1 < s->n ? ", " : ")");
  }
}

/* The right side is the left one at the witness, which makes that an exact root; or else a decimal near it. */
static void write_equation(System *s, int i, const Term *left) {
  const Term *right = below(s, 3) ? NULL : decimal_near(s, left);
  if (below(s, 2))
    write_call(s, i, false);
  else
    term_write(left, variables, s->text);
  g_string_append(s->text, " = ");
  if (right)
    term_write(right, variables, s->text);
  else
    write_call(s, i, true);
  g_string_append(s->text, ";\n");
  s->equations[i] = (Equation){left, right};
}

static void grow_inequality(System *s) {
  static const char *const signs[] = {" >= ", " <= ", " > ", " < "};
  const Term *left = grow_side(s, 0), *right = decimal_near(s, left);
  int sign = below(s, 5);
  term_write(left, variables, s->text);
  if (sign == 4) {
    grow_range(s, left);
    return;
  }
  g_string_append(s->text, signs[sign]);
  term_write(right, variables, s->text);
  g_string_append(s->text, ";\n");
  s->inequalities[s->n_inequalities++] =
      (Inequality){new_term(s, SUB, sign % 2 ? right : left, sign % 2 ? left : right), sign > 1};
}

void system_grow(System *s, guint64 seed) {
  static const int sizes[] = {1, 1, 1, 2, 2, 3};
  static const char *const far_beyond_roots[] = {";\n", " in [-oo, oo];\n", " in [-1e308, 1.7e308];\n",
                                                 " in [-1e149, 1e160];\n"};
  const Term *sides[MOST_VARIABLES] = {0};
  *s = (System){{seed}, g_ptr_array_new_with_free_func(g_free), .text = g_string_new(NULL)};
  s->n = ONE_OF(s, sizes);
  point_init(&s->witness);
  for (int i = 0; i < s->n; i++)
    term_evaluate(s->witness_terms[i] = any_decimal(s), &s->witness, &s->witness.at[i]);
  for (int i = 0; i < s->n; i++) {
    g_string_append_printf(s->text, "function f%d(%.*s) return ", i, 3 * s->n - 2, "a, b, c");
    term_write(sides[i] = grow_side(s, i), arguments, s->text);
    g_string_append(s->text, "; end\n");
  }
  g_string_append(s->text, "variables\n");
  for (int i = 0; i < s->n; i++) {
    g_string_append(s->text, variables[i]);
    if (below(s, 8) == 0)
      g_string_append(s->text, ONE_OF(s, far_beyond_roots));
    else if (below(s, 12) == 0)
      write_range(s, variable(s, i), decimal(s, "-1e10"), decimal(s, below(s, 2) ? "1e16" : "1e80"));
    else
      grow_range(s, variable(s, i));
  }
  g_string_append(s->text, "constraints\n");
  for (int i = 0; i < s->n; i++)
    write_equation(s, i, sides[i]);
  if (below(s, 4) == 0)
    grow_inequality(s);
  g_string_append(s->text, "end\n");
}

void system_clear(System *s) {
  point_clear(&s->witness);
  g_ptr_array_unref(s->terms);
  g_string_free(s->text, TRUE);
}
