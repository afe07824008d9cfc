/* FreeCAD's expressions, word for word in Trammel's. The two languages differ in small ways, so a translation is kept
 * only if it gives the value that FreeCAD stored. */
#include "import/fcstd-sketch.h"

#include "expr/eval.h"
#include "expr/formula.h"

#include <glib/gi18n-lib.h>

/* Of a value. It leaves room for the digits that FreeCAD drops when it stores one. */
#define SAME_VALUE 1e-9

enum { DEEPEST = 100, MOST_PARTS = 3 };

typedef struct {
  FcSketch *sketch;
  GHashTable *items;  /* by member: its item plus 1, or 0 while it is translated or when it has none */
  GHashTable *values; /* by id */
  int depth;
} Translator;

static char *translate(Translator *tr, const xmlNode *owner, const char *text, double *value);

static void note_item(Translator *tr, const xmlNode *member, int item, double value) {
  g_hash_table_insert(tr->items, (void *)member, GINT_TO_POINTER(item + 1));
  if (item != TRM_NONE)
    g_hash_table_insert(tr->values, trm_item(tr->sketch->t.sketch, item)->id, g_memdup2(&value, sizeof value));
}

/* A cell, a constraint of another sketch, or a property that holds a number. */
static char *translate_member(Translator *tr, const xmlNode *object, const xmlNode *member, double *value) {
  const char *content = trm_fc_text(member, "content");
  const xmlNode *number =
      trm_fc_child(member, "Float") ? trm_fc_child(member, "Float") : trm_fc_child(member, "Integer");
  if (g_str_equal(member->name, "Constrain"))
    return translate(tr, object, trm_digits_rounded(trm_fc_constraint_value(member), 13).text, value);
  return translate(tr, object, number ? trm_fc_text(number, "value") : content + (*content == '='), value);
}

static int parameter_for(Translator *tr, const xmlNode *object, const xmlNode *member, const char *name) {
  TrmTranscript *t = &tr->sketch->t;
  void *known = NULL;
  double value = 0;
  if (!member || g_hash_table_lookup_extended(tr->items, member, NULL, &known))
    return GPOINTER_TO_INT(known) - 1;
  g_hash_table_insert(tr->items, (void *)member, NULL);
  char *text = translate_member(tr, object, member, &value);
  if (!text)
    return TRM_NONE;
  int item = trm_sketch_add(t->sketch, (TrmItem){.kind = trm_kind_find("parameter", NULL), .text[TRM_VALUE] = text});
  const char *own = trm_fc_text(member, g_str_equal(member->name, "Cell") ? "alias" : "Name");
  trm_transcript_name(t, item, "%s", *own ? own : name);
  note_item(tr, member, item, value);
  return item;
}

/* Reads a name or a <<label>>. */
static char *read_word(const char **at, bool *is_label) {
  const char *close = g_str_has_prefix(*at, "<<") ? strstr(*at, ">>") : NULL;
  const char *start = close ? *at + 2 : *at, *end = close ? close : trm_id_end(*at);
  *is_label = close;
  *at = close ? close + 2 : end;
  return g_strndup(start, end - start);
}

/* Reads the "[3]" or ".name" that follows "Constraints". */
static const xmlNode *read_constraint(Translator *tr, const xmlNode *object, const char **at) {
  const char *start = *at, *close = strchr(start, ']');
  bool is_label = false, is_numbered = *start == '[' && close;
  if (!is_numbered && *start != '.')
    return NULL;
  *at = is_numbered ? close + 1 : start + 1;
  g_autofree char *name = is_numbered ? NULL : read_word(at, &is_label);
  g_autofree char *key = is_numbered ? g_strndup(start, *at - start) : g_strconcat(".", name, NULL);
  return trm_fc_member(tr->sketch->document, object, key);
}

/* Reads [document#][object].member, and gives the item that holds its value. */
static int read_reference(Translator *tr, const xmlNode *object, const char **at) {
  const FcDocument *document = tr->sketch->document;
  for (int part = 0; object && part < MOST_PARTS; part++) {
    bool is_label = false;
    g_autofree char *word = read_word(at, &is_label);
    if (!is_label && g_str_equal(word, "Constraints"))
      return parameter_for(tr, object, read_constraint(tr, object, at), trm_fc_text(object, "name"));
    if (**at != '.' && **at != '#')
      return *word ? parameter_for(tr, object, trm_fc_member(document, object, word), word) : TRM_NONE;
    if (*(*at)++ == '#' || !*word)
      continue;
    object = is_label ? NULL : g_hash_table_lookup(document->by_name, word);
    object = object ? object : g_hash_table_lookup(document->by_label, word);
  }
  return TRM_NONE;
}

/* Copies a number with its unit. Millimetres go without saying, so that a plain length stays a plain number. */
static const char *copy_number(GString *out, const char *at) {
  TrmDecimal number = {0};
  g_autofree char *digits = g_strndup(at, strspn(at, "0123456789.,eE+-"));
  /* A comma between digits is a decimal one: FreeCAD parts arguments by semicolons, or by a comma and a space. */
  char *comma = strchr(digits, ',');
  if (comma && g_ascii_isdigit(comma[1]))
    *comma = '.';
  const char *end = trm_decimal_scan(digits, &number);
  if (!end)
    return NULL;
  g_string_append(out, trm_digits_rounded(number.value, 15).text);
  at += end - digits;
  const char *unit = trm_text_skip_space(at);
  end = *unit == '"' ? unit + 1 : trm_id_end(unit);
  if (end != unit && !(end - unit == 2 && g_str_has_prefix(unit, "mm")))
    g_string_append_len(g_string_append_c(out, ' '), *unit == '"' ? "in" : unit, *unit == '"' ? 2 : end - unit);
  return end != unit ? end : at;
}

static bool copy_words(Translator *tr, const xmlNode *owner, const char *at, GString *out) {
  while (at && *at) {
    const char *end = trm_id_end(at);
    if (g_ascii_isdigit(at[*at == '.'])) {
      at = copy_number(out, at);
    } else if (end != at && (*end == '(' || (end - at == 2 && g_str_has_prefix(at, "pi")))) {
      g_string_append_len(out, at, end - at);
      at = end;
    } else if (end != at || *at == '.' || *at == '<') {
      int item = read_reference(tr, owner, &at);
      if (item == TRM_NONE)
        return false;
      g_string_append(out, trm_item(tr->sketch->t.sketch, item)->id);
    } else {
      g_string_append_unichar(out, *at == ';' ? ',' : g_utf8_get_char(at));
      at = g_utf8_next_char(at);
    }
  }
  return at;
}

typedef struct {
  const Translator *translator;
  TrmTape tape;
} Evaluation;

static TrmExpr resolve(void *data, const char *name, GError **error) {
  Evaluation *evaluation = data;
  const double *value = g_hash_table_lookup(evaluation->translator->values, name);
  return trm_number(&evaluation->tape, value ? *value : NAN);
}

static double evaluate(const Translator *tr, const char *text) {
  Evaluation evaluation = {tr};
  trm_tape_init(&evaluation.tape);
  TrmFormulaScope scope = {&evaluation.tape, "mm", resolve, .data = &evaluation};
  TrmExpr root = trm_formula_parse(&scope, text, TRM_FORMULA_VALUE, NULL, NULL);
  g_autofree double *values = trm_tape_new_values(&evaluation.tape);
  trm_tape_run(&evaluation.tape, 0, evaluation.tape.nodes.n, values);
  trm_tape_clear(&evaluation.tape);
  return root == TRM_NONE ? NAN : values[root];
}

static char *translate(Translator *tr, const xmlNode *owner, const char *text, double *value) {
  enum { LONGEST = 2000 };
  g_autoptr(GString) out = g_string_new(NULL);
  gssize length = (gssize)strnlen(text, LONGEST);
  *tr->sketch->budget -= length + 10;
  tr->depth++;
  bool is_copied = length<LONGEST && * tr->sketch->budget> 0 && tr->depth < DEEPEST && copy_words(tr, owner, text, out);
  tr->depth--;
  return is_copied && isfinite(*value = evaluate(tr, out->str)) ? g_string_free(g_steal_pointer(&out), FALSE) : NULL;
}

static void add_expression(Translator *tr, const xmlNode *expression) {
  TrmTranscript *t = &tr->sketch->t;
  const char *path = strstr(trm_fc_text(expression, "path"), "Constraints"),
             *typed = trm_fc_text(expression, "expression");
  path = path ? path + strlen("Constraints") : "";
  const xmlNode *constraint = read_constraint(tr, tr->sketch->object, &path);
  int index = GPOINTER_TO_INT(g_hash_table_lookup(tr->items, constraint)) - 1;
  if (index == TRM_NONE)
    return;
  double value = 0, stored = trm_fc_constraint_value(constraint);
  g_autofree char *text = translate(tr, tr->sketch->object, typed, &value);
  TrmItem *item = trm_item(t->sketch, index);
  if (text && fabs(value - stored) <= SAME_VALUE * fabs(value) + TRM_IMPORT_NOISE &&
      !trm_formula_mentions(text, item->id) && (value > 0) == (stored > 0) && (value < 0) == (stored < 0))
    trm_item_set_text(item, TRM_VALUE, text);
  else
    trm_transcript_note(t, _("%s keeps its value, but not its expression “%s”"), item->id, typed);
}

void trm_fc_add_expressions(FcSketch *sketch) {
  g_autoptr(GHashTable) items = g_hash_table_new(NULL, NULL);
  g_autoptr(GHashTable) values = g_hash_table_new_full(g_str_hash, g_str_equal, NULL, g_free);
  Translator tr = {sketch, items, values};
  TRM_EACH (constraint, &sketch->constraints)
    note_item(&tr, constraint->node, constraint->item, constraint->value);
  FC_EACH (expression, trm_fc_property(sketch->document, sketch->object, "ExpressionEngine"), "Expression")
    add_expression(&tr, expression);
}
