/* The sections of a Minibex file. */
#include "formats/minibex-private.h"

#include "base/error.h"
#include "expr/domain.h"
#include "expr/formula.h"
#include "formats/file.h"

bool trm_path_is_minibex(const char *path) {
  return trm_path_has_extension(path, "bch") || trm_path_has_extension(path, "mbx") ||
         trm_path_has_extension(path, "qpr");
}

static bool is_at_name(const Minibex *m) {
  return !m->error && m->tokens.at[m->next].type == NAME;
}

/* A scalar fills every cell of @shape. */
static Value fill(Minibex *m, Value shape, Value value) {
  if (minibex_size(value) != 1 && minibex_size(value) != minibex_size(shape))
    return minibex_fail(m, "%d values are given for %d", minibex_size(value), minibex_size(shape));
  for (int i = 0; i < minibex_size(shape); i++)
    *minibex_cell(m, shape, i) = *minibex_cell(m, value, minibex_size(value) > 1 ? i : 0);
  return shape;
}

static void parse_constants(Minibex *m) {
  while (minibex_accept(m, "*") || is_at_name(m)) {
    const char *name = minibex_name(m);
    bool has_shape = minibex_is_at(m, 0, "[");
    Value shape = minibex_shape(m);
    if (!minibex_accept(m, "in"))
      minibex_expect(m, "=");
    Value value = minibex_expression(m);
    minibex_define(m, name, (Symbol){.value = has_shape ? fill(m, shape, value) : value, .is_constant = true});
    minibex_expect(m, ";");
  }
}

/* Moves past the "end" that closes what is open. */
static void skip_body(Minibex *m) {
  for (int open = 1; open && minibex_spend(m, 1); m->next += !m->error) {
    if (m->tokens.at[m->next].type == END_OF_FILE)
      minibex_expect(m, "end");
    open += minibex_is_at(m, 0, "for") - minibex_is_at(m, 0, "end");
  }
}

static void parse_functions(Minibex *m) {
  while (minibex_accept(m, "function")) {
    const char *name = minibex_name(m);
    minibex_define(m, name, (Symbol){.function = m->next});
    skip_body(m);
  }
}

static void parse_variables(Minibex *m) {
  static const Ends everywhere = {{-INFINITY, -DBL_MAX}, {DBL_MAX, INFINITY}};
  while (is_at_name(m)) {
    const char *name = minibex_name(m);
    Value value = minibex_shape(m);
    value = fill(m, value,
                 minibex_accept(m, "in") ? minibex_expression(m) : minibex_scalar(m, minibex_range(m, everywhere)));
    for (int i = 0; i < minibex_size(value) && minibex_spend(m, 20); i++) {
      Ends ends = minibex_ends(m, *minibex_cell(m, value, i));
      char *full_name = minibex_size(value) == 1 ? g_strdup(name)
                        : value.rows == 1 || value.columns == 1
                            ? g_strdup_printf("%s(%d)", name, i + 1)
                            : g_strdup_printf("%s(%d,%d)", name, i / value.columns + 1, i % value.columns + 1);
      TrmExpr node = *minibex_cell(m, value, i) = trm_input(&m->algebra->tape, trm_leaf_exact(0));
      trm_push(&m->algebra->variables,
               (TrmVariable){full_name, node, {ends.low.lo, ends.high.hi}, {ends.low.hi, ends.high.lo}});
    }
    minibex_define(m, name, (Symbol){.value = value});
    if (!minibex_accept(m, ","))
      minibex_expect(m, ";");
  }
}

static void add_inequalities(Minibex *m, Value greater, Value lesser, bool strict) {
  Value margins = minibex_cellwise(m, TRM_OP_SUB, greater, lesser);
  for (int i = 0; i < minibex_size(margins); i++)
    trm_push(&m->algebra->inequalities, (TrmInequality){*minibex_cell(m, margins, i), strict});
}

static void add_membership(Minibex *m, Value value, Value ranges) {
  for (int i = 0; i < minibex_size(value) && !m->error; i++) {
    Ends ends = minibex_ends(m, *minibex_cell(m, ranges, i));
    Value cell = {1, 1, value.first + i};
    bool has_low = ends.low.hi > -DBL_MAX, has_high = ends.high.lo < DBL_MAX;
    if (has_low)
      add_inequalities(m, cell, minibex_scalar(m, minibex_constant(m, ends.low)), false);
    if (has_high)
      add_inequalities(m, minibex_scalar(m, minibex_constant(m, ends.high)), cell, false);
    if (!has_low && !has_high)
      trm_push(&m->algebra->inequalities,
               (TrmInequality){trm_zero_where_defined(&m->algebra->tape, *minibex_cell(m, cell, 0))});
  }
}

static void parse_relation(Minibex *m) {
  static const char *const signs[] = {"=", "in", "<=", ">=", "<", ">"};
  Value left = minibex_expression(m);
  gsize sign = 0;
  while (sign < G_N_ELEMENTS(signs) && !minibex_accept(m, signs[sign]))
    sign++;
  if (sign == G_N_ELEMENTS(signs))
    minibex_expect(m, "=");
  Value right = minibex_expression(m);
  right = fill(m, minibex_new_value(m, left.rows, left.columns), right);
  if (sign == 1)
    add_membership(m, left, right);
  if (sign > 1)
    add_inequalities(m, sign % 2 ? left : right, sign % 2 ? right : left, sign > 3);
  if (sign > 0)
    return;
  Value residuals = minibex_cellwise(m, TRM_OP_SUB, left, right);
  for (int i = 0; i < minibex_size(residuals); i++)
    trm_push(&m->algebra->equations, *minibex_cell(m, residuals, i));
}

/* Whether the bracket at hand closes only where the constraint ends. */
static bool wraps_constraint(Minibex *m) {
  int ahead = 0;
  for (int open = 0; (ahead == 0 || open > 0) && m->next + ahead < m->tokens.n && minibex_spend(m, 1); ahead++)
    open += minibex_is_at(m, ahead, "(") - minibex_is_at(m, ahead, ")");
  return ahead > 1 && (minibex_is_at(m, ahead, ";") || minibex_is_at(m, ahead, "end") || minibex_is_at(m, ahead, ")"));
}

static void parse_constraint(Minibex *m, GPtrArray *named) {
  const char *name = m->tokens.at[m->next].text;
  int brackets = 0;
  if (is_at_name(m) && minibex_is_at(m, 1, "=") && !minibex_find(m, name)) {
    m->next += 2;
    minibex_define(m, name, (Symbol){.value = minibex_expression(m)});
    g_ptr_array_add(named, (char *)name);
    return;
  }
  for (; wraps_constraint(m); m->next++)
    brackets++;
  if (!minibex_find(m, "integer") && minibex_accept(m, "integer")) {
    Value value = minibex_expression(m);
    add_inequalities(m, minibex_cellwise(m, TRM_OP_FLOOR, value, value), value, false);
  } else {
    parse_relation(m);
  }
  while (brackets--)
    minibex_expect(m, ")");
}

static void parse_constraints(Minibex *m);

static void parse_loop(Minibex *m) {
  int first, last;
  const char *name = minibex_counter(m, &first, &last);
  minibex_expect(m, ";");
  if (++m->depth > TRM_FORMULA_MAX_DEPTH)
    minibex_fail(m, "loops are nested more than %d deep", TRM_FORMULA_MAX_DEPTH);
  if (last < first)
    skip_body(m);
  for (int i = first, body = m->next; i <= last && minibex_spend(m, 4); i++) {
    m->next = body;
    minibex_set_counter(m, name, i);
    parse_constraints(m);
    minibex_undefine(m, name);
  }
  m->depth--;
  minibex_accept(m, ";");
}

static void parse_constraints(Minibex *m) {
  g_autoptr(GPtrArray) named = g_ptr_array_new();
  while (!m->error && !minibex_accept(m, "end")) {
    if (minibex_accept(m, "for")) {
      parse_loop(m);
      continue;
    }
    parse_constraint(m, named);
    if (!minibex_is_at(m, 0, "end"))
      minibex_expect(m, ";");
  }
  for (guint i = 0; i < named->len; i++)
    minibex_undefine(m, named->pdata[i]);
}

static void parse_file(Minibex *m) {
  const TrmAlgebra *algebra = m->algebra;
  if (m->tokens.n == 1)
    minibex_fail(m, "the file is empty");
  if (minibex_accept(m, "constants"))
    parse_constants(m);
  parse_functions(m);
  minibex_expect(m, "variables");
  parse_variables(m);
  parse_functions(m);
  if (minibex_is_at(m, 0, "minimize"))
    minibex_fail(m, "this is an optimisation problem, and Trammel solves equations");
  minibex_expect(m, "constraints");
  parse_constraints(m);
  minibex_accept(m, ";");
  if (m->tokens.at[m->next].type != END_OF_FILE)
    minibex_fail(m, "“%s” comes after the last “end”", m->tokens.at[m->next].text);
  if (algebra->equations.n != algebra->variables.n)
    minibex_fail(m, "the system is not square: it has %d equation%s in %d unknown%s", algebra->equations.n,
                 algebra->equations.n == 1 ? "" : "s", algebra->variables.n, algebra->variables.n == 1 ? "" : "s");
}

TrmAlgebra *trm_minibex_parse(const char *bytes, gsize length, const char *path, GError **error) {
  g_autoptr(TrmAlgebra) algebra = g_new0(TrmAlgebra, 1);
  g_autoptr(GHashTable) globals = g_hash_table_new_full(g_str_hash, g_str_equal, NULL, g_free);
  g_autoptr(GHashTable) ends = g_hash_table_new_full(NULL, NULL, NULL, g_free);
  Minibex m = {.algebra = algebra, .texts = g_string_chunk_new(4096), .globals = globals, .ends = ends};
  g_autofree char *text = trm_text_decode(bytes, length, NULL, &m.error);
  trm_tape_init(&algebra->tape);
  trm_copier_init(&m.copier, &algebra->tape);
  /* The cell that stands for every value after an error. */
  trm_push(&m.cells, TRM_ZERO);
  minibex_scan(&m, text ? text : "");
  parse_file(&m);
  trm_copier_clear(&m.copier);
  trm_list_clear(&m.tokens);
  trm_list_clear(&m.cells);
  g_string_chunk_free(m.texts);
  if (!m.error)
    return g_steal_pointer(&algebra);
  g_propagate_error(error, m.error);
  trm_fail_at(error, path, m.error_line);
  return NULL;
}

TrmAlgebra *trm_minibex_load(const char *path, GError **error) {
  gsize length = 0;
  g_autofree char *bytes = trm_file_read(path, &length, error);
  g_autofree char *shown = g_filename_display_name(path);
  return bytes ? trm_minibex_parse(bytes, length, shown, error) : NULL;
}
