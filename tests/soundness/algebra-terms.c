#include "soundness/algebra-terms.h"

#include <math.h>

/* Powers of two. A derivative is a central difference, which keeps some 600 bits, and other values keep nearly all. */
enum { DIFFERENCE_STEP = -330, ROUNDING = -450, ROUNDING_OF_SHORT = -900, LARGEST = 300 };

static const struct {
  const char *name; /* of a function, or an operator */
  int (*unary)(mpfr_ptr, mpfr_srcptr, mpfr_rnd_t);
  int (*binary)(mpfr_ptr, mpfr_srcptr, mpfr_srcptr, mpfr_rnd_t);
  bool keeps_short;
} kinds[N_KINDS] = {
    [NEG] = {"-", mpfr_neg, NULL, true},
    [SQR] = {"sqr", mpfr_sqr, NULL, true},
    [SQRT] = {"sqrt", mpfr_sqrt},
    [ABS] = {"abs", mpfr_abs, NULL, true},
    [SIGN] = {"sign"},
    [FLOOR] = {"floor", mpfr_rint_floor},
    [CEIL] = {"ceil", mpfr_rint_ceil},
    [EXP] = {"exp", mpfr_exp},
    [LN] = {"ln", mpfr_log},
    [SIN] = {"sin", mpfr_sin},
    [COS] = {"cos", mpfr_cos},
    [TAN] = {"tan", mpfr_tan},
    [ASIN] = {"asin", mpfr_asin},
    [ACOS] = {"acos", mpfr_acos},
    [ATAN] = {"atan", mpfr_atan},
    [SINH] = {"sinh", mpfr_sinh},
    [COSH] = {"cosh", mpfr_cosh},
    [TANH] = {"tanh", mpfr_tanh},
    [ASINH] = {"asinh", mpfr_asinh},
    [ACOSH] = {"acosh", mpfr_acosh},
    [ATANH] = {"atanh", mpfr_atanh},
    [WHOLE_POWER] = {"pow"},
    [DIFF] = {"diff"},
    [ADD] = {" + ", NULL, mpfr_add, true},
    [SUB] = {" - ", NULL, mpfr_sub, true},
    [MUL] = {" * ", NULL, mpfr_mul, true},
    [DIV] = {" / ", NULL, mpfr_div},
    [MINIMUM] = {"min", NULL, mpfr_min, true},
    [MAXIMUM] = {"max", NULL, mpfr_max, true},
    [POW] = {"pow", NULL, mpfr_pow},
    [ATAN2] = {"atan2", NULL, mpfr_atan2},
    [CHI] = {"chi"},
};

void number_init(Number *number) {
  mpfr_init2(number->value, BITS);
  mpfr_set_zero(number->value, 1);
  number->is_short = false;
}
void number_clear(Number *number) {
  mpfr_clear(number->value);
}

void point_init(Point *point) {
  for (int i = 0; i < MOST_VARIABLES; i++)
    number_init(&point->at[i]);
}
void point_clear(Point *point) {
  for (int i = 0; i < MOST_VARIABLES; i++)
    number_clear(&point->at[i]);
}

int kind_arity(Kind kind) {
  return (kind >= NEG) + (kind >= ADD) + (kind >= CHI);
}

void term_write(const Term *term, const char *const *names, GString *text) {
  Kind kind = term->kind;
  if (kind < NEG) {
    g_string_append_printf(text, "(%s)", kind == PI ? "pi" : kind == DECIMAL ? term->decimal : names[term->number]);
    return;
  }
  bool is_infix = kind >= ADD && kind <= DIV;
  g_string_append_printf(text, "(%s(", is_infix ? "" : kinds[kind].name);
  for (int i = 0; i < kind_arity(kind); i++) {
    g_string_append(text, !i ? "" : is_infix ? kinds[kind].name : ", ");
    term_write(term->operands[i], names, text);
  }
  if (kind == WHOLE_POWER)
    g_string_append_printf(text, ", %d", term->number);
  if (kind == DIFF)
    g_string_append_printf(text, ", %s", names[term->number]);
  g_string_append(text, "))");
}

typedef struct {
  const Point *point;
  Standing standing;
  bool in_derivative; /* where a kink or an edge has no one slope */
} Evaluation;

static void note(Evaluation *e, bool applies, Standing standing) {
  if (applies && e->standing == DEFINED)
    e->standing = standing;
}

/* The sign of @x - @edge. A short number that is on the edge but for rounding is put there. */
static int side_of(Evaluation *e, Number *x, long edge) {
  MPFR_DECL_INIT(gap, BITS);
  mpfr_sub_si(gap, x->value, edge, MPFR_RNDN);
  if (!mpfr_zero_p(gap) && mpfr_get_exp(gap) > (x->is_short ? ROUNDING_OF_SHORT : ROUNDING))
    return mpfr_sgn(gap) > 0 ? 1 : -1;
  note(e, !x->is_short || e->in_derivative, BLURRED);
  mpfr_set_si(x->value, edge, MPFR_RNDN);
  return 0;
}

static bool is_whole(Evaluation *e, Number *x) {
  note(e, !mpfr_fits_sint_p(x->value, MPFR_RNDN), BLURRED);
  return side_of(e, x, mpfr_get_si(x->value, MPFR_RNDN)) == 0;
}

static bool is_in_domain(Evaluation *e, const Term *term, Number *a, Number *b) {
  switch (term->kind) {
  case SQRT:
    return side_of(e, a, 0) >= 0;
  case LN:
    return side_of(e, a, 0) > 0;
  case ASIN:
  case ACOS:
    return side_of(e, a, -1) >= 0 && side_of(e, a, 1) <= 0;
  case ATANH:
    return side_of(e, a, -1) > 0 && side_of(e, a, 1) < 0;
  case ACOSH:
    return side_of(e, a, 1) >= 0;
  case DIV:
    return side_of(e, b, 0) != 0;
  case WHOLE_POWER:
    return term->number >= 0 || side_of(e, a, 0) != 0;
  case POW:
    return side_of(e, a, 0) > 0 || (side_of(e, a, 0) == 0 ? side_of(e, b, 0) >= 0 : is_whole(e, b));
  case ATAN2:
    return side_of(e, a, 0) != 0 || side_of(e, b, 0) != 0;
  default:
    return true;
  }
}

/* Settles which side of a jump or a kink the operands are on. */
static void settle_jumps(Evaluation *e, Kind kind, Number *a, Number *b) {
  if (kind == FLOOR || kind == CEIL)
    is_whole(e, a);
  if (kind == SIGN || kind == CHI || (kind == ABS && e->in_derivative))
    side_of(e, a, 0);
  if ((kind == MINIMUM || kind == MAXIMUM) && e->in_derivative) {
    g_auto(Number) gap;
    number_init(&gap);
    mpfr_sub(gap.value, a->value, b->value, MPFR_RNDN);
    side_of(e, &gap, 0);
  }
}

static void evaluate(Evaluation *e, const Term *term, Number *result);

static void differentiate(Evaluation *e, const Term *term, Number *result) {
  g_auto(Point) moved;
  g_auto(Number) height;
  point_init(&moved);
  number_init(&height);
  Evaluation inner = {e->point, e->standing, true};
  evaluate(&inner, term->operands[0], &height);
  mpfr_set_zero(result->value, 1);
  inner.point = &moved;
  for (int way = -1; way <= 1; way += 2) {
    for (int i = 0; i < MOST_VARIABLES; i++)
      mpfr_add_d(moved.at[i].value, e->point->at[i].value, i == term->number ? ldexp(way, DIFFERENCE_STEP) : 0,
                 MPFR_RNDN);
    evaluate(&inner, term->operands[0], &height);
    mpfr_mul_d(height.value, height.value, ldexp(way, -DIFFERENCE_STEP - 1), MPFR_RNDN);
    mpfr_add(result->value, result->value, height.value, MPFR_RNDN);
  }
  e->standing = inner.standing;
}

static void operate(Evaluation *e, const Term *term, Number *result) {
  Kind kind = term->kind;
  g_auto(Point) operands;
  Number *a = &operands.at[0], *b = &operands.at[1];
  point_init(&operands);
  result->is_short = kinds[kind].keeps_short;
  for (int i = 0; i < kind_arity(kind); i++) {
    evaluate(e, term->operands[i], &operands.at[i]);
    result->is_short &= operands.at[i].is_short;
  }
  note(e, e->standing == DEFINED && !is_in_domain(e, term, a, b), UNDEFINED);
  settle_jumps(e, kind, a, b);
  if (e->standing != DEFINED)
    return;
  result->is_short |= kind == SIGN || kind == FLOOR || kind == CEIL;
  if (kinds[kind].unary)
    kinds[kind].unary(result->value, a->value, MPFR_RNDN);
  else if (kinds[kind].binary)
    kinds[kind].binary(result->value, a->value, b->value, MPFR_RNDN);
  else if (kind == WHOLE_POWER)
    mpfr_pow_si(result->value, a->value, term->number, MPFR_RNDN);
  else if (kind == SIGN)
    mpfr_set_si(result->value, mpfr_sgn(a->value), MPFR_RNDN);
  else
    mpfr_set(result->value, operands.at[mpfr_sgn(a->value) <= 0 ? 1 : 2].value, MPFR_RNDN);
}

static void evaluate(Evaluation *e, const Term *term, Number *result) {
  result->is_short = term->kind == DECIMAL || (term->kind == VARIABLE && e->point->at[term->number].is_short);
  if (term->kind == DECIMAL)
    mpfr_set_str(result->value, term->decimal, 10, MPFR_RNDN);
  else if (term->kind == VARIABLE)
    mpfr_set(result->value, e->point->at[term->number].value, MPFR_RNDN);
  else if (term->kind == PI)
    mpfr_const_pi(result->value, MPFR_RNDN);
  else if (term->kind == DIFF)
    differentiate(e, term, result);
  else
    operate(e, term, result);
  /* A sum with a larger number would lose the bits that are relied on. */
  note(e, !mpfr_number_p(result->value) || (!mpfr_zero_p(result->value) && mpfr_get_exp(result->value) > LARGEST),
       BLURRED);
}

Standing term_evaluate(const Term *term, const Point *point, Number *result) {
  Evaluation e = {point};
  evaluate(&e, term, result);
  return e.standing;
}

Standing term_sign(const Term *term, const Point *point, int *sign) {
  Evaluation e = {point};
  g_auto(Number) value;
  number_init(&value);
  evaluate(&e, term, &value);
  *sign = side_of(&e, &value, 0);
  return e.standing;
}
