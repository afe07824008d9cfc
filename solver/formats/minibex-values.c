/* Arithmetic on matrices of expressions, and the built-in functions. */
#include "formats/minibex-private.h"

Value minibex_new_value(Minibex *m, int rows, int columns) {
  if (!minibex_spend(m, (gint64)rows * columns))
    return (Value){1, 1, 0};
  Value value = {rows, columns, m->cells.n};
  for (int i = 0; i < rows * columns; i++)
    trm_push(&m->cells, TRM_ZERO);
  return value;
}

Value minibex_scalar(Minibex *m, TrmExpr e) {
  Value value = minibex_new_value(m, 1, 1);
  *minibex_cell(m, value, 0) = e;
  return value;
}

TrmExpr minibex_as_scalar(Minibex *m, Value value) {
  if (minibex_size(value) != 1)
    minibex_fail(m, "a single value is needed here, not %d by %d", value.rows, value.columns);
  return *minibex_cell(m, value, 0);
}

int minibex_integer(Minibex *m, Value value) {
  TrmInterval bounds = minibex_bounds(m, minibex_as_scalar(m, value));
  if (trm_iv_is(bounds, rint(bounds.lo)) && fabs(bounds.lo) < 1e9)
    return (int)bounds.lo;
  minibex_fail(m, "a whole number is needed here");
  return 1;
}

TrmExpr minibex_operation(Minibex *m, TrmOp op, TrmExpr a, TrmExpr b) {
  TrmExpr result = trm_copier_operation(&m->copier, op, a, b);
  minibex_carry_ends(m, (TrmNode){op, a, b}, result);
  return result;
}

static TrmExpr binary(Minibex *m, TrmOp op, TrmExpr a, TrmExpr b) {
  return minibex_operation(m, op, a, b);
}
static TrmExpr unary(Minibex *m, TrmOp op, TrmExpr a) {
  return binary(m, op, a, a);
}

Value minibex_cellwise(Minibex *m, TrmOp op, Value a, Value b) {
  bool scales = (op == TRM_OP_MUL || op == TRM_OP_DIV) && minibex_size(b) == 1;
  if (!scales && (a.rows != b.rows || a.columns != b.columns))
    return minibex_fail(m, "the sizes %d by %d and %d by %d do not match", a.rows, a.columns, b.rows, b.columns);
  Value result = minibex_new_value(m, a.rows, a.columns);
  for (int i = 0; i < minibex_size(result); i++)
    *minibex_cell(m, result, i) = binary(m, op, *minibex_cell(m, a, i), *minibex_cell(m, b, scales ? 0 : i));
  return result;
}

Value minibex_transpose(Minibex *m, Value a) {
  Value result = minibex_new_value(m, a.columns, a.rows);
  for (int i = 0; i < minibex_size(result); i++)
    *minibex_cell(m, result, i) = *minibex_cell(m, a, i % a.rows * a.columns + i / a.rows);
  return result;
}

Value minibex_product(Minibex *m, Value a, Value b) {
  if (minibex_size(a) == 1 || minibex_size(b) == 1)
    return minibex_size(b) == 1 ? minibex_cellwise(m, TRM_OP_MUL, a, b) : minibex_cellwise(m, TRM_OP_MUL, b, a);
  /* Two columns multiply as vectors. */
  if (a.columns == 1 && b.columns == 1)
    a = minibex_transpose(m, a);
  if (a.columns != b.rows)
    return minibex_fail(m, "%d by %d cannot multiply %d by %d", a.rows, a.columns, b.rows, b.columns);
  Value result = minibex_new_value(m, a.rows, b.columns);
  for (int i = 0; i < minibex_size(result) && minibex_spend(m, a.columns); i++)
    for (int k = 0; k < a.columns; k++) {
      TrmExpr term = binary(m, TRM_OP_MUL, *minibex_cell(m, a, i / b.columns * a.columns + k),
                            *minibex_cell(m, b, k * b.columns + i % b.columns));
      *minibex_cell(m, result, i) = binary(m, TRM_OP_ADD, *minibex_cell(m, result, i), term);
    }
  return result;
}

Value minibex_join(Minibex *m, Value a, Value b, bool below) {
  if (!below)
    return minibex_transpose(m, minibex_join(m, minibex_transpose(m, a), minibex_transpose(m, b), true));
  if (a.columns != b.columns)
    return minibex_fail(m, "the parts of this matrix differ in size");
  Value result = minibex_new_value(m, a.rows + b.rows, a.columns);
  for (int i = 0; i < minibex_size(result); i++)
    *minibex_cell(m, result, i) =
        i < minibex_size(a) ? *minibex_cell(m, a, i) : *minibex_cell(m, b, i - minibex_size(a));
  return result;
}

/* Functions that are no operation of the tape. Gives TRM_NONE for any other name. */
static TrmExpr composed(Minibex *m, const char *name, TrmExpr x) {
  if (g_str_equal(name, "ceil"))
    return unary(m, TRM_OP_NEG, unary(m, TRM_OP_FLOOR, unary(m, TRM_OP_NEG, x)));
  return g_strv_contains((const char *[]){"inf", "mid", "sup", NULL}, name) ? minibex_point_of_range(m, name, x)
                                                                            : TRM_NONE;
}

/* The second where the first is at most zero, and else the third. All three must be defined. */
static TrmExpr choice(Minibex *m, const Value *arguments) {
  TrmExpr above = binary(m, TRM_OP_MAX, TRM_ZERO, unary(m, TRM_OP_SIGN, minibex_as_scalar(m, arguments[0])));
  return binary(m, TRM_OP_ADD,
                binary(m, TRM_OP_MUL, binary(m, TRM_OP_SUB, TRM_ONE, above), minibex_as_scalar(m, arguments[1])),
                binary(m, TRM_OP_MUL, above, minibex_as_scalar(m, arguments[2])));
}

static Value cross(Minibex *m, Value a, Value b) {
  if (minibex_size(a) != 3 || minibex_size(b) != 3)
    return minibex_fail(m, "cross takes two vectors of three");
  Value result = minibex_new_value(m, a.rows, a.columns);
  for (int i = 0; i < minibex_size(result); i++)
    *minibex_cell(m, result, i) =
        binary(m, TRM_OP_SUB, binary(m, TRM_OP_MUL, *minibex_cell(m, a, (i + 1) % 3), *minibex_cell(m, b, (i + 2) % 3)),
               binary(m, TRM_OP_MUL, *minibex_cell(m, a, (i + 2) % 3), *minibex_cell(m, b, (i + 1) % 3)));
  return result;
}

static TrmExpr scalar_builtin(Minibex *m, const char *name, const Value *arguments, int count) {
  static const char *const names[TRM_N_OPS] = {
      [TRM_OP_SQR] = "sqr",     [TRM_OP_SQRT] = "sqrt",   [TRM_OP_EXP] = "exp",     [TRM_OP_LOG] = "ln",
      [TRM_OP_ABS] = "abs",     [TRM_OP_SIGN] = "sign",   [TRM_OP_FLOOR] = "floor", [TRM_OP_SIN] = "sin",
      [TRM_OP_COS] = "cos",     [TRM_OP_TAN] = "tan",     [TRM_OP_ASIN] = "asin",   [TRM_OP_ACOS] = "acos",
      [TRM_OP_ATAN] = "atan",   [TRM_OP_POW] = "pow",     [TRM_OP_ATAN2] = "atan2", [TRM_OP_MIN] = "min",
      [TRM_OP_MAX] = "max",     [TRM_OP_SINH] = "sinh",   [TRM_OP_COSH] = "cosh",   [TRM_OP_TANH] = "tanh",
      [TRM_OP_ASINH] = "asinh", [TRM_OP_ACOSH] = "acosh", [TRM_OP_ATANH] = "atanh",
  };
  TrmExpr result = TRM_ZERO;
  if (g_str_equal(name, "trace") && count == 1) {
    for (int i = 0; i < MIN(arguments->rows, arguments->columns); i++)
      result = binary(m, TRM_OP_ADD, result, *minibex_cell(m, *arguments, i * (arguments->columns + 1)));
    return result;
  }
  if (g_str_equal(name, "chi") && count == 3)
    return choice(m, arguments);
  for (TrmOp op = 0; op < TRM_N_OPS; op++) {
    if (g_strcmp0(names[op], name) != 0)
      continue;
    if (count != 1 + trm_op_is_binary(op) && !(count > 2 && (op == TRM_OP_MIN || op == TRM_OP_MAX)))
      return TRM_NONE;
    result = minibex_as_scalar(m, arguments[0]);
    for (int i = count > 1; i < count; i++)
      result = binary(m, op, result, minibex_as_scalar(m, arguments[i]));
    return result;
  }
  return count == 1 && minibex_size(*arguments) == 1 ? composed(m, name, *minibex_cell(m, *arguments, 0)) : TRM_NONE;
}

bool minibex_builtin(Minibex *m, const char *name, const Value *arguments, int count, Value *result) {
  if (g_str_equal(name, "cross") && count == 2) {
    *result = cross(m, arguments[0], arguments[1]);
    return true;
  }
  TrmExpr scalar = scalar_builtin(m, name, arguments, count);
  if (scalar != TRM_NONE)
    *result = minibex_scalar(m, scalar);
  return scalar != TRM_NONE;
}
