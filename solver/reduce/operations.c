#include "reduce/operations.h"

enum { HIGHEST_POWER = 16, LARGEST_EXPONENT = 400 };

void trm_exact_assume(TrmExact *exact, TrmAssumption assumption) {
  const TrmTape *tape = exact->source.tape;
  if (!exact->is_parameter || (trm_is_constant(tape, assumption.a) && trm_is_constant(tape, assumption.b)))
    return;
  exact->is_local |= assumption.strict;
  trm_push(&exact->assumptions, assumption);
}

static void assume_of(TrmExact *exact, TrmValue value, TrmAssumption assumption) {
  if (!trm_value_is_number(value))
    trm_exact_assume(exact, assumption);
}

TrmValue trm_exact_opaque(TrmExact *exact, TrmExpr node, TrmInterval range) {
  if (!trm_iv_is_bounded(range))
    return TRM_NO_VALUE_KNOWN;
  g_auto(TrmBall) witness = trm_ball();
  trm_ball_set_interval(witness.at, range);
  bool is_parameter = exact->is_parameter && exact->is_parameter[node];
  int g = trm_tower_add(&exact->tower, is_parameter ? TRM_GENERATOR_PARAMETER : TRM_GENERATOR_OPAQUE, witness.at, node);
  return trm_value_of(&exact->tower, trm_poly_variable(&exact->tower.ring, g));
}

static TrmValue read_double(TrmTower *tower, double x) {
  fmpq_t value;
  arf_t binary;
  fmpq_init(value);
  arf_init(binary);
  arf_set_d(binary, x);
  arf_get_fmpq(value, binary);
  TrmPoly poly = trm_poly_rational(&tower->ring, value);
  arf_clear(binary);
  fmpq_clear(value);
  return trm_value_of(tower, poly);
}

static TrmValue read_decimal(TrmTower *tower, double nearest, TrmMeaning decimal) {
  fmpq_t value, power;
  if (abs(decimal.exponent) > LARGEST_EXPONENT)
    return TRM_NO_VALUE_KNOWN;
  fmpq_init(value);
  fmpq_init(power);
  fmpq_set_si(value, signbit(nearest) ? -(slong)decimal.digits : (slong)decimal.digits, 1);
  fmpq_set_si(power, 10, 1);
  fmpq_pow_si(power, power, decimal.exponent);
  fmpq_mul(value, value, power);
  TrmPoly poly = trm_poly_rational(&tower->ring, value);
  fmpq_clear(value);
  fmpq_clear(power);
  return trm_value_of(tower, poly);
}

TrmValue trm_exact_read_leaf(TrmExact *exact, TrmExpr node, TrmInterval range) {
  const TrmLeaf *leaf = trm_tape_leaf(exact->source.tape, node);
  if (range.lo == range.hi && isfinite(range.lo))
    return read_double(&exact->tower, range.lo);
  switch (leaf->meaning.kind) {
  case TRM_MEANS_DECIMAL:
    return read_decimal(&exact->tower, leaf->value, leaf->meaning);
  case TRM_MEANS_SHORTEST:
    return read_decimal(&exact->tower, leaf->value, trm_meaning_of_shortest(leaf->value));
  case TRM_MEANS_PI:
    return trm_value_scale(&exact->tower, trm_angles_degree(&exact->angles, &exact->tower), 180, 1);
  case TRM_MEANS_DEGREE:
    return trm_angles_degree(&exact->angles, &exact->tower);
  default:
    return TRM_NO_VALUE_KNOWN;
  }
}

bool trm_exact_reads_operands(TrmOp op) {
  return op != TRM_OP_EXP && op != TRM_OP_LOG && op != TRM_OP_ASIN && op != TRM_OP_ACOS && op != TRM_OP_ATAN &&
         op != TRM_OP_FLOOR && op != TRM_OP_DEFINED && !trm_op_is_hyperbolic(op);
}

static TrmValue divide(TrmExact *exact, TrmValue a, TrmValue b, TrmExpr divisor) {
  TrmSign sign = trm_value_sign(&exact->tower, b);
  if (sign == TRM_NO_SIGN || sign == TRM_SIGN_UNKNOWN)
    return TRM_NO_VALUE_KNOWN;
  if (divisor != TRM_NONE)
    assume_of(exact, b, (TrmAssumption){divisor, TRM_ZERO, sign, true});
  return trm_value_div(&exact->tower, a, b);
}

static TrmValue power(TrmExact *exact, const TrmOperation *o) {
  TrmValue one = trm_value_of(&exact->tower, exact->tower.ring.one), product = one;
  const fmpq *exponent = o->b.over->terms->content;
  if (!trm_value_is_number(o->b) || !fmpz_is_one(fmpq_denref(exponent)) || fmpz_bits(fmpq_numref(exponent)) > 8 ||
      labs(fmpz_get_si(fmpq_numref(exponent))) > HIGHEST_POWER)
    return TRM_NO_VALUE_KNOWN;
  bool is_inverse = fmpq_sgn(exponent) < 0;
  if (is_inverse && trm_value_has_unknowns(&exact->tower, o->a))
    return TRM_NO_VALUE_KNOWN;
  TrmValue base = is_inverse ? divide(exact, one, o->a, o->node.a) : o->a;
  for (slong i = labs(fmpz_get_si(fmpq_numref(exponent))); i > 0 && base.over; i--)
    product = trm_value_mul(&exact->tower, product, base);
  return base.over ? product : base;
}

/* The operations that turn on a sign. */
static TrmValue by_sign(TrmExact *exact, const TrmOperation *o) {
  TrmTower *tower = &exact->tower;
  TrmOp op = o->node.op;
  bool compares = op == TRM_OP_MIN || op == TRM_OP_MAX, is_root = op == TRM_OP_SQRT || op == TRM_OP_ROOT;
  TrmValue tested = compares ? trm_value_sub(tower, o->a, o->b) : o->a;
  TrmSign sign = trm_value_sign(tower, tested);
  if (sign == TRM_SIGN_UNKNOWN || (is_root && sign == TRM_NEGATIVE))
    return TRM_NO_VALUE_KNOWN;
  if (sign == TRM_NO_SIGN)
    return compares ? o->a : trm_value_of(tower, tower->ring.zero);
  assume_of(exact, tested,
            (TrmAssumption){o->node.a, compares ? o->node.b : TRM_ZERO, sign, is_root || op == TRM_OP_SIGN});
  if (compares)
    return (sign == TRM_POSITIVE) == (op == TRM_OP_MAX) ? o->a : o->b;
  return is_root ? trm_value_square_root(tower, o->a)
                 : trm_value_scale(tower, op == TRM_OP_ABS ? o->a : trm_value_of(tower, tower->ring.one), sign, 1);
}

static TrmValue measure_angle(TrmExact *exact, const TrmOperation *o) {
  TrmTower *tower = &exact->tower;
  TrmSign y = trm_value_sign(tower, o->a), x = trm_value_sign(tower, o->b);
  if ((y == TRM_NO_SIGN) != (x == TRM_NO_SIGN) && MAX(x, y) != TRM_SIGN_UNKNOWN) {
    assume_of(exact, x ? o->b : o->a, (TrmAssumption){x ? o->node.b : o->node.a, TRM_ZERO, x + y, true});
    int degrees = x ? 90 - 90 * x : 90 * y;
    return degrees ? trm_value_scale(tower, trm_angles_degree(&exact->angles, tower), degrees, 1)
                   : trm_value_of(tower, tower->ring.zero);
  }
  /* One that varies may pass through its cut, or through the origin. */
  bool is_fixed = !exact->is_parameter || (trm_value_is_number(o->a) && trm_value_is_number(o->b));
  return is_fixed && trm_iv_is_bounded(o->range) && (abs(x) == 1 || abs(y) == 1)
             ? trm_angles_measure(&exact->angles, tower, o->b, o->a, o->range)
             : TRM_NO_VALUE_KNOWN;
}

static TrmValue circular(TrmExact *exact, const TrmOperation *o) {
  TrmTower *tower = &exact->tower;
  TrmOp op = o->node.op;
  TrmValue degrees = op == TRM_OP_SIND || op == TRM_OP_COSD
                         ? o->a
                         : trm_value_div(tower, o->a, trm_angles_degree(&exact->angles, tower));
  TrmHeading heading = trm_angles_heading(&exact->angles, tower, degrees);
  if (!heading.sine.over)
    return TRM_NO_VALUE_KNOWN;
  if (op == TRM_OP_TAN)
    return exact->is_parameter && !trm_value_is_number(degrees) ? TRM_NO_VALUE_KNOWN
                                                                : divide(exact, heading.sine, heading.cosine, TRM_NONE);
  return op == TRM_OP_SIN || op == TRM_OP_SIND ? heading.sine : heading.cosine;
}

static TrmValue operate(TrmExact *exact, const TrmOperation *o) {
  TrmTower *tower = &exact->tower;
  switch (o->node.op) {
  case TRM_OP_ADD:
    return trm_value_add(tower, o->a, o->b);
  case TRM_OP_SUB:
    return trm_value_sub(tower, o->a, o->b);
  case TRM_OP_MUL:
  case TRM_OP_SQR:
    return trm_value_mul(tower, o->a, o->b);
  case TRM_OP_NEG:
    return trm_value_scale(tower, o->a, -1, 1);
  case TRM_OP_DIV:
    return divide(exact, o->a, o->b, o->node.b);
  case TRM_OP_POW:
    return power(exact, o);
  case TRM_OP_ATAN2:
  case TRM_OP_ANGLE:
    return measure_angle(exact, o);
  case TRM_OP_SIN:
  case TRM_OP_COS:
  case TRM_OP_TAN:
  case TRM_OP_SIND:
  case TRM_OP_COSD:
    return circular(exact, o);
  default:
    return by_sign(exact, o);
  }
}

/* An identity holds for any value of an opaque number that can be reached without a jump. */
static bool may_jump(const TrmExact *exact, const TrmOperation *o) {
  TrmOp op = o->node.op;
  return exact->is_parameter && !trm_is_constant(exact->source.tape, o->index) &&
         (op == TRM_OP_FLOOR || op == TRM_OP_SIGN || op == TRM_OP_ATAN2 || op == TRM_OP_ANGLE || op == TRM_OP_TAN ||
          op == TRM_OP_DIV || op == TRM_OP_POW);
}

TrmValue trm_exact_operate(TrmExact *exact, const TrmOperation *o) {
  bool reads = trm_exact_reads_operands(o->node.op);
  if (reads && (!o->a.over || !o->b.over))
    return TRM_NO_VALUE_KNOWN;
  TrmValue value = reads ? operate(exact, o) : TRM_NO_VALUE_KNOWN;
  if (value.over || may_jump(exact, o) ||
      (reads && (trm_value_has_unknowns(&exact->tower, o->a) || trm_value_has_unknowns(&exact->tower, o->b))))
    return value;
  return trm_exact_opaque(exact, o->index, o->range);
}
