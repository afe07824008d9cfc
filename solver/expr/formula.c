#include "expr/formula.h"

#include "base/error.h"
#include "expr/domain.h"
#include "expr/eval.h"

typedef struct {
  const TrmFormulaScope *scope;
  TrmTape *tape;
  const char *at;
  int depth;
  GError *error; /* once set, parsing unwinds and every part reads as zero */
} Parser;

static const struct {
  const char *name;
  TrmOp op;
  bool gives_angle;
} functions[] = {
    {"sqrt", TRM_OP_SQRT, false},  {"abs", TRM_OP_ABS, false},  {"min", TRM_OP_MIN, false},
    {"max", TRM_OP_MAX, false},    {"exp", TRM_OP_EXP, false},  {"log", TRM_OP_LOG, false},
    {"sin", TRM_OP_SIND, false},   {"cos", TRM_OP_COSD, false}, {"tan", TRM_OP_TAN, false},
    {"asin", TRM_OP_ASIN, true},   {"acos", TRM_OP_ACOS, true}, {"atan", TRM_OP_ATAN, true},
    {"atan2", TRM_OP_ATAN2, true},
};

static const char *const readings[] = {"x", "y", "distance", "length", "radius", "angle", "clearance", NULL};
static const char *const units[] = {"mm", "cm", "m", "in", "rad", "deg", "°", NULL};

#define FAIL(parser, ...) ((parser)->error ? TRM_ZERO : (trm_fail(&(parser)->error, __VA_ARGS__), TRM_ZERO))

const char *trm_id_end(const char *text) {
  const char *at = text;
  for (; *at; at = g_utf8_next_char(at)) {
    gunichar c = g_utf8_get_char(at);
    if (c != '_' && !g_unichar_isalpha(c) && (at == text || !(g_unichar_isdigit(c) || g_unichar_ismark(c))))
      break;
  }
  return at;
}

int trm_unit_size(const char *name) {
  static const int sizes[] = {10, 100, 10000, 254};
  for (gsize i = 0; i < G_N_ELEMENTS(sizes); i++)
    if (g_str_equal(name, units[i]))
      return sizes[i];
  return 0;
}

/* The unit that @text starts with, or NULL. */
static const char *find_unit(const char *text) {
  gsize length = g_str_has_prefix(text, "°") ? strlen("°") : (gsize)(trm_id_end(text) - text);
  for (const char *const *unit = units; length && *unit; unit++)
    if (strlen(*unit) == length && strncmp(text, *unit, length) == 0)
      return *unit;
  return NULL;
}

static bool accept(Parser *p, const char *token) {
  p->at = trm_text_skip_space(p->at);
  if (p->error || !g_str_has_prefix(p->at, token))
    return false;
  p->at += strlen(token);
  return true;
}

static bool accept_minus(Parser *p) {
  const char *after = p->error ? NULL : trm_text_skip_minus(trm_text_skip_space(p->at));
  p->at = after ? after : p->at;
  return after;
}

static TrmExpr unexpected(Parser *p, const char *wanted) {
  const char *at = trm_text_skip_space(p->at);
  if (!*at)
    return FAIL(p, "the expression ends where %s should follow", wanted);
  if (*at == ',' && at == p->at && g_ascii_isdigit(at[1]))
    return FAIL(p, "a number has a decimal comma; write a point, and no separator for thousands");
  g_autofree char *shown = g_utf8_substring(at, 0, MIN(g_utf8_strlen(at, 80), 20));
  return FAIL(p, "expected %s, not “%s”", wanted, shown);
}

static char *take_id(Parser *p) {
  const char *start = trm_text_skip_space(p->at);
  p->at = trm_id_end(start);
  return p->at > start ? g_strndup(start, p->at - start) : NULL;
}

static TrmExpr parse_unit(Parser *p, TrmExpr number) {
  const char *at = trm_text_skip_space(p->at), *unit = find_unit(at);
  if (!unit) {
    g_autofree char *word = take_id(p);
    return word ? FAIL(p, "“%s” is not a unit; use mm, cm, m, in, deg or rad, or write * before a name", word) : number;
  }
  p->at = at + strlen(unit);
  if (g_str_equal(unit, "rad"))
    return trm_degrees(p->tape, number);
  if (!trm_unit_size(unit) || g_str_equal(unit, p->scope->unit))
    return number;
  TrmExpr tenths = trm_mul(p->tape, number, trm_number(p->tape, trm_unit_size(unit)));
  return trm_div(p->tape, tenths, trm_number(p->tape, trm_unit_size(p->scope->unit)));
}

static TrmExpr parse_sum(Parser *p);

static TrmExpr subtract(Parser *p, TrmExpr a, TrmExpr b) {
  return trm_binary_keeping_domain(p->tape, TRM_OP_SUB, a, b);
}

static TrmExpr checked(Parser *p, TrmExpr e) {
  return e == TRM_NONE || p->error ? TRM_ZERO : e;
}

static TrmExpr parse_reading(Parser *p, const char *function) {
  if (!p->scope->read)
    return FAIL(p, "only measures, equations and predicates may read the geometry with %s()", function);
  g_autoptr(GPtrArray) ids = g_ptr_array_new_with_free_func(g_free);
  do {
    char *id = take_id(p);
    if (!id)
      return unexpected(p, "an id");
    g_ptr_array_add(ids, id);
  } while (accept(p, ","));
  if (!accept(p, ")"))
    return unexpected(p, "“)”");
  return checked(p, p->scope->read(p->scope->data, function, (char **)ids->pdata, (int)ids->len, &p->error));
}

static TrmExpr parse_arguments(Parser *p, const char *name, TrmOp op) {
  TrmExpr result = parse_sum(p);
  if (trm_op_is_binary(op)) {
    if (!accept(p, ","))
      return FAIL(p, "%s() takes two values", name);
    do
      result = trm_binary(p->tape, op, result, parse_sum(p));
    while (op != TRM_OP_ATAN2 && accept(p, ","));
  } else if (op == TRM_OP_TAN) {
    result = trm_div(p->tape, trm_unary(p->tape, TRM_OP_SIND, result), trm_unary(p->tape, TRM_OP_COSD, result));
  } else {
    result = trm_unary(p->tape, op, result);
  }
  return accept(p, ")") ? result : unexpected(p, "“)”");
}

static TrmExpr parse_call(Parser *p, const char *name) {
  if (g_strv_contains(readings, name))
    return parse_reading(p, name);
  for (gsize i = 0; i < G_N_ELEMENTS(functions); i++)
    if (g_str_equal(name, functions[i].name)) {
      TrmExpr result = parse_arguments(p, name, functions[i].op);
      return functions[i].gives_angle ? trm_degrees(p->tape, result) : result;
    }
  TrmSpelling spelling = {.typed = name};
  for (gsize i = 0; i < G_N_ELEMENTS(functions); i++)
    trm_spelling_offer(&spelling, functions[i].name);
  for (const char *const *reading = readings; *reading; reading++)
    trm_spelling_offer(&spelling, *reading);
  g_autofree char *hint = trm_spelling_hint(&spelling);
  return FAIL(p, "there is no function “%s”%s", name, hint);
}

static TrmExpr parse_atom(Parser *p) {
  if (accept(p, "(")) {
    TrmExpr inner = parse_sum(p);
    return accept(p, ")") ? inner : unexpected(p, "“)”");
  }
  if (p->error)
    return TRM_ZERO;
  TrmDecimal decimal;
  const char *end = trm_decimal_scan(p->at, &decimal);
  if (end) {
    p->at = end;
    if (!isfinite(decimal.value))
      return FAIL(p, "a number is too large");
    return parse_unit(p, trm_constant(p->tape, trm_leaf_decimal(decimal)));
  }
  g_autofree char *name = take_id(p);
  if (!name)
    return unexpected(p, "a number, a name or “(”");
  if (accept(p, "("))
    return parse_call(p, name);
  if (g_str_equal(name, "pi"))
    return trm_pi(p->tape);
  if (!p->scope->resolve)
    return FAIL(p, "expected a number, not “%s”", name);
  return checked(p, p->scope->resolve(p->scope->data, name, &p->error));
}

static TrmExpr parse_factor(Parser *p) {
  if (++p->depth > TRM_FORMULA_MAX_DEPTH)
    return FAIL(p, "the expression is nested more than %d deep", TRM_FORMULA_MAX_DEPTH);
  TrmExpr result;
  if (accept_minus(p)) {
    result = trm_neg(p->tape, parse_factor(p));
  } else if (accept(p, "+")) {
    result = parse_factor(p);
  } else {
    result = parse_atom(p);
    if (accept(p, "^"))
      result = trm_binary(p->tape, TRM_OP_POW, result, parse_factor(p));
  }
  p->depth--;
  return result;
}

static TrmExpr parse_product(Parser *p) {
  for (TrmExpr result = parse_factor(p);;) {
    if (accept(p, "*") || accept(p, "×"))
      result = trm_binary_keeping_domain(p->tape, TRM_OP_MUL, result, parse_factor(p));
    else if (accept(p, "/"))
      result = trm_div(p->tape, result, parse_factor(p));
    else
      return result;
  }
}

static TrmExpr parse_sum(Parser *p) {
  for (TrmExpr result = parse_product(p);;) {
    if (accept(p, "+"))
      result = trm_add(p->tape, result, parse_product(p));
    else if (accept_minus(p))
      result = subtract(p, result, parse_product(p));
    else
      return result;
  }
}

static TrmExpr parse_inequality(Parser *p, TrmExpr left, bool *strict) {
  static const char *const signs[] = {"<=", ">=", "≤", "≥", "<", ">"};
  for (gsize i = 0; i < G_N_ELEMENTS(signs); i++)
    if (accept(p, signs[i])) {
      TrmExpr right = parse_sum(p);
      *strict = i >= 4;
      return i % 2 ? subtract(p, left, right) : subtract(p, right, left);
    }
  return unexpected(p, "one of < <= > >=");
}

TrmExpr trm_formula_parse(const TrmFormulaScope *scope, const char *text, TrmFormulaType type, bool *strict,
                          GError **error) {
  Parser p = {.scope = scope, .tape = scope->tape, .at = text};
  TrmExpr result = parse_sum(&p);
  if (type == TRM_FORMULA_EQUATION)
    result = accept(&p, "=") ? subtract(&p, result, parse_sum(&p)) : unexpected(&p, "“=”");
  else if (type == TRM_FORMULA_INEQUALITY)
    result = parse_inequality(&p, result, strict);
  if (*trm_text_skip_space(p.at))
    unexpected(&p, "an operator");
  if (!p.error)
    return result;
  g_propagate_error(error, p.error);
  return TRM_NONE;
}

bool trm_formula_constant(const char *text, const char *unit, TrmLeaf *value, GError **error) {
  TrmDecimal decimal;
  const char *end = trm_decimal_scan(text, &decimal);
  if (end && !*end && isfinite(decimal.value)) {
    *value = trm_leaf_decimal(decimal);
    return true;
  }
  TrmTape tape;
  trm_tape_init(&tape);
  TrmExpr e = trm_formula_parse(&(TrmFormulaScope){.tape = &tape, .unit = unit}, text, TRM_FORMULA_VALUE, NULL, error);
  bool defined = e != TRM_NONE && trm_is_constant(&tape, e) && isfinite(trm_tape_leaf(&tape, e)->value);
  if (defined)
    *value = *trm_tape_leaf(&tape, e);
  trm_tape_clear(&tape);
  return defined || (e != TRM_NONE && trm_fail(error, "“%s” has no finite value", text));
}

bool trm_formula_is_plain(const char *text) {
  const char *at = trm_text_skip_space(text), *minus = trm_text_skip_minus(at);
  at = minus ? minus : at + (*at == '+');
  if (!(at = trm_decimal_scan(at, &(TrmDecimal){0})))
    return false;
  at = trm_text_skip_space(at);
  const char *unit = find_unit(at);
  return !*trm_text_skip_space(unit ? at + strlen(unit) : at);
}

static bool is_word(const TrmFormulaName *name, const char *word) {
  gsize length = name->end - name->start;
  return strncmp(name->start, word, length) == 0 && !word[length];
}

static bool is_reading(const TrmFormulaName *function) {
  const char *const *reading = readings;
  while (*reading && !is_word(function, *reading))
    reading++;
  return *reading;
}

bool trm_formula_next_name(TrmFormulaName *name) {
  for (const char *at = name->end; at && *at; at = name->end > at ? name->end : g_utf8_next_char(at)) {
    /* A word after a number is a unit, and one before a bracket is a function. */
    const char *number = trm_decimal_scan(at, &(TrmDecimal){0});
    name->start = at;
    name->end = trm_id_end(number ? trm_text_skip_space(number) : at);
    name->is_entity &= *at != ')';
    if (number || name->end == at)
      continue;
    if (*trm_text_skip_space(name->end) == '(')
      name->is_entity = is_reading(name);
    else if (name->is_entity || !is_word(name, "pi"))
      return true;
  }
  return false;
}

static bool next_use(TrmFormulaName *name, const char *id) {
  while (trm_formula_next_name(name))
    if (is_word(name, id))
      return true;
  return false;
}

bool trm_formula_mentions(const char *text, const char *id) {
  return next_use(&(TrmFormulaName){.end = text}, id);
}

bool trm_formula_calls(const char *text, const char *function) {
  for (const char *at = text; *at;) {
    TrmFormulaName name = {at, trm_id_end(at)};
    if (is_word(&name, function) && *trm_text_skip_space(name.end) == '(')
      return true;
    at = name.end > at ? name.end : g_utf8_next_char(at);
  }
  return false;
}

char *trm_formula_replace(const char *text, const char *id, const char *replacement) {
  GString *out = g_string_new(NULL);
  for (TrmFormulaName name = {.end = text}; next_use(&name, id); text = name.end)
    g_string_append(g_string_append_len(out, text, name.start - text), replacement);
  return g_string_free(g_string_append(out, text), FALSE);
}
