#include "formats/minibex-private.h"

#include "expr/formula.h"

const Symbol *minibex_find(const Minibex *m, const char *name) {
  const Symbol *local = m->locals ? g_hash_table_lookup(m->locals, name) : NULL,
               *global = g_hash_table_lookup(m->globals, name);
  return local ? local : global && (!m->locals || global->is_constant || global->function) ? global : NULL;
}

void minibex_define(Minibex *m, const char *name, Symbol symbol) {
  GHashTable *scope = m->locals ? m->locals : m->globals;
  if (g_hash_table_contains(scope, name) || g_str_equal(name, "pi") || g_str_equal(name, "oo"))
    minibex_fail(m, "“%s” is already defined", name);
  g_hash_table_insert(scope, (char *)name, g_memdup2(&symbol, sizeof symbol));
}

void minibex_undefine(Minibex *m, const char *name) {
  g_hash_table_remove(m->locals ? m->locals : m->globals, name);
}

Value minibex_shape(Minibex *m) {
  int sizes[2] = {1, 1};
  for (int i = 0; i < 2 && minibex_accept(m, "["); i++) {
    if ((sizes[i] = minibex_integer(m, minibex_expression(m))) < 1)
      minibex_fail(m, "a size must be at least 1");
    minibex_expect(m, "]");
  }
  return minibex_new_value(m, sizes[0], sizes[1]);
}

const char *minibex_counter(Minibex *m, int *first, int *last) {
  const char *name = minibex_name(m);
  minibex_expect(m, "=");
  *first = minibex_integer(m, minibex_expression(m));
  minibex_expect(m, ":");
  *last = minibex_integer(m, minibex_expression(m));
  return name;
}

void minibex_set_counter(Minibex *m, const char *name, int value) {
  minibex_define(m, name, (Symbol){.value = minibex_scalar(m, minibex_constant(m, trm_iv(value)))});
}

static Value parse_sum_over(Minibex *m) {
  int first, last;
  const char *name = minibex_counter(m, &first, &last);
  Value total = last < first ? minibex_fail(m, "this sum has no terms") : (Value){0};
  minibex_expect(m, ",");
  for (int i = first, body = m->next; i <= last && !m->error; i++) {
    m->next = body;
    minibex_set_counter(m, name, i);
    Value term = minibex_expression(m);
    total = i == first ? term : minibex_cellwise(m, TRM_OP_ADD, total, term);
    minibex_undefine(m, name);
  }
  minibex_expect(m, ")");
  return m->error ? minibex_fail(m, "failed") : total;
}

static Value expand_function(Minibex *m, int definition, const Value *arguments, int count) {
  g_autoptr(GHashTable) locals = g_hash_table_new_full(g_str_hash, g_str_equal, NULL, g_free);
  GHashTable *outer = m->locals;
  int resume = m->next, taken = 0;
  StandIns stand_ins = {0};
  m->locals = locals;
  m->next = definition;
  bool fits = true, differentiates = minibex_differentiates(m);
  minibex_expect(m, "(");
  do {
    const char *name = minibex_name(m);
    Value shape = minibex_shape(m);
    fits &= taken < count && minibex_size(shape) == minibex_size(arguments[taken]);
    if (!fits)
      continue;
    shape.first = arguments[taken++].first;
    minibex_define(m, name, (Symbol){.value = differentiates ? minibex_stand_in(m, shape, &stand_ins) : shape});
  } while (minibex_accept(m, ","));
  minibex_expect(m, ")");
  if (!fits || taken < count) {
    m->next = resume;
    minibex_fail(m, "these arguments do not fit “%s”", m->tokens.at[definition - 1].text);
  }
  while (!m->error && !minibex_accept(m, "return")) {
    const char *name = minibex_name(m);
    minibex_expect(m, "=");
    minibex_define(m, name, (Symbol){.value = minibex_expression(m)});
    minibex_expect(m, ";");
  }
  Value result = minibex_substitute(m, minibex_expression(m), &stand_ins);
  trm_list_clear(&stand_ins);
  minibex_accept(m, ";");
  minibex_expect(m, "end");
  m->locals = outer;
  m->next = resume;
  return result;
}

static Value parse_call(Minibex *m, const char *name, int definition) {
  if (!definition && g_str_equal(name, "sum"))
    return parse_sum_over(m);
  TRM_LIST(Value) arguments = {0};
  Value result;
  do
    trm_push(&arguments, minibex_expression(m));
  while (minibex_accept(m, ","));
  if (definition && !m->error)
    result = expand_function(m, definition, arguments.at, arguments.n);
  else if (g_str_equal(name, "diff") && arguments.n == 2)
    result = minibex_scalar(
        m, minibex_derivative(m, minibex_as_scalar(m, arguments.at[0]), minibex_as_scalar(m, arguments.at[1])));
  else if (!minibex_builtin(m, name, arguments.at, arguments.n, &result))
    result = minibex_fail(m, "there is no function “%s” of %d such argument%s", name, arguments.n,
                          arguments.n > 1 ? "s" : "");
  minibex_expect(m, ")");
  trm_list_clear(&arguments);
  return result;
}

static Value parse_name(Minibex *m) {
  const char *name = minibex_name(m);
  const Symbol *symbol = minibex_find(m, name);
  if (symbol && !symbol->function)
    return symbol->value;
  if (g_str_equal(name, "pi"))
    return minibex_scalar(m, trm_copier_constant(&m->copier, (TrmLeaf){M_PI, TRM_PI, {.kind = TRM_MEANS_PI}}));
  if (g_str_equal(name, "oo"))
    return minibex_scalar(m, minibex_constant(m, (TrmInterval){DBL_MAX, INFINITY}));
  if (minibex_accept(m, "("))
    return parse_call(m, name, symbol ? symbol->function : 0);
  m->next -= !m->error;
  return minibex_fail(m, "“%s” is not declared", name);
}

static Value parse_interval(Minibex *m, const char *closing) {
  Ends a = minibex_ends(m, minibex_as_scalar(m, minibex_expression(m)));
  minibex_expect(m, ",");
  Ends b = minibex_ends(m, minibex_as_scalar(m, minibex_expression(m)));
  Ends ends = *closing == ']' ? (Ends){a.low, b.high} : (Ends){trm_iv_sub(a.low, b.high), trm_iv_add(a.high, b.high)};
  if (!(ends.low.lo <= ends.high.hi))
    return minibex_fail(m, "this interval is empty");
  minibex_expect(m, closing);
  return minibex_scalar(m, minibex_range(m, ends));
}

static Value parse_atom(Minibex *m) {
  const Token *token = &m->tokens.at[m->next];
  if (!m->error && token->type == NUMBER) {
    m->next++;
    return isfinite(token->number.value) ? minibex_scalar(m, trm_copier_constant(&m->copier, token->number))
                                         : minibex_fail(m, "%s is too large", token->text);
  }
  if (minibex_accept(m, "["))
    return parse_interval(m, "]");
  if (minibex_accept(m, "<"))
    return parse_interval(m, ">");
  if (!minibex_accept(m, "("))
    return parse_name(m);
  Value value = minibex_expression(m);
  for (bool below = minibex_is_at(m, 0, ";"); minibex_accept(m, below ? ";" : ",");)
    value = minibex_join(m, value, minibex_expression(m), below);
  minibex_expect(m, ")");
  return value;
}

/* Reads one index or range, where counting starts at @base, and takes those rows or columns. */
static Value parse_slice(Minibex *m, Value whole, bool of_rows, int base) {
  int count = of_rows ? whole.rows : whole.columns, first = 0, last = count - 1;
  if (!minibex_accept(m, ":")) {
    first = last = minibex_integer(m, minibex_expression(m)) - base;
    if (minibex_accept(m, ":"))
      last = minibex_integer(m, minibex_expression(m)) - base;
  }
  if (first < 0 || last < first || last >= count)
    return minibex_fail(m, "this index is outside %d to %d", base, count - 1 + base);
  Value part =
      minibex_new_value(m, of_rows ? last - first + 1 : whole.rows, of_rows ? whole.columns : last - first + 1);
  for (int i = 0; i < minibex_size(part); i++)
    *minibex_cell(m, part, i) = *minibex_cell(
        m, whole, of_rows ? first * whole.columns + i : i / part.columns * whole.columns + first + i % part.columns);
  return part;
}

static Value parse_indices(Minibex *m, Value value) {
  for (int base; (base = minibex_accept(m, "(")) || minibex_accept(m, "[");) {
    bool is_row = value.rows == 1 && !(base && minibex_is_at(m, 1, ","));
    value = parse_slice(m, value, !is_row, base);
    if (base && minibex_accept(m, ","))
      value = parse_slice(m, value, false, base);
    minibex_expect(m, base ? ")" : "]");
  }
  return value;
}

static Value parse_product(Minibex *m);

/* A sign takes in the whole product after it, wherever it stands. */
static Value parse_operand(Minibex *m) {
  bool negative = minibex_accept(m, "-");
  if (++m->depth > TRM_FORMULA_MAX_DEPTH)
    return minibex_fail(m, "this is nested more than %d deep, or a function calls itself", TRM_FORMULA_MAX_DEPTH);
  minibex_spend(m, 1);
  Value value = negative || minibex_accept(m, "+") ? parse_product(m) : parse_indices(m, parse_atom(m));
  m->depth--;
  return negative ? minibex_cellwise(m, TRM_OP_NEG, value, value) : value;
}

static Value parse_power(Minibex *m) {
  for (Value value = parse_operand(m);;) {
    if (minibex_accept(m, "'"))
      value = parse_indices(m, minibex_transpose(m, value));
    else if (minibex_accept(m, "^"))
      value = minibex_cellwise(m, TRM_OP_POW, minibex_scalar(m, minibex_as_scalar(m, value)), parse_operand(m));
    else
      return value;
  }
}

static Value parse_product(Minibex *m) {
  for (Value value = parse_power(m);;) {
    if (minibex_accept(m, "*"))
      value = minibex_product(m, value, parse_power(m));
    else if (minibex_accept(m, "/"))
      value = minibex_cellwise(m, TRM_OP_DIV, value, minibex_scalar(m, minibex_as_scalar(m, parse_power(m))));
    else
      return value;
  }
}

Value minibex_expression(Minibex *m) {
  for (Value value = parse_product(m);;) {
    if (minibex_accept(m, "+"))
      value = minibex_cellwise(m, TRM_OP_ADD, value, parse_product(m));
    else if (minibex_accept(m, "-"))
      value = minibex_cellwise(m, TRM_OP_SUB, value, parse_product(m));
    else
      return value;
  }
}
