#include "editor/typed.h"

#include "editor/words.h"
#include "expr/formula.h"
#include "model/band.h"
#include "model/build.h"

/* Within the brackets of a function that takes several values, a comma parts them. Anywhere else it is decimal. */
char *trm_point_decimals(const char *typed) {
  char *text = g_strstrip(g_strdup(typed));
  guint64 listing = 0; /* a bit for each open bracket */
  for (char *at = text; *at; at++)
    if (*at == '(')
      listing = listing << 1 | ((at - text >= 3 && (!strncmp(at - 3, "min", 3) || !strncmp(at - 3, "max", 3))) ||
                                (at - text >= 5 && !strncmp(at - 5, "atan2", 5)));
    else if (*at == ')')
      listing >>= 1;
    else if (*at == ',' && !(listing & 1) && g_ascii_isdigit(at[1]))
      *at = '.';
  return text;
}

/* What can be a whole formula. After an operator, a sign or a word is part of the formula. */
#define VALUE "^(.*?[\\w.)°])"
#define NUMBER "-?(?:\\d+(?:\\.\\d+)?|\\.\\d+)"
#define BRACKETS "(\\((?:[^()]++|(?-1))*\\))"
/* Each has two groups: itself, and the brackets in it. */
#define AMOUNT "([-+]?(?:[\\d.][^\\s/()]*|" BRACKETS "))"
#define SIGNED "([-+](?:[\\d.][^\\s/()]*|" BRACKETS ")|0)"

/* The groups of @pattern, from 1; or NULL. */
static GStrv match(const char *pattern, const char *text) {
  g_autoptr(GRegex) regex = g_regex_new(pattern, 0, 0, NULL);
  g_autoptr(GMatchInfo) found = NULL;
  return g_regex_match(regex, text, 0, &found) ? g_match_info_fetch_all(found) : NULL;
}

static void replace(char **text, const char *with) {
  G_GNUC_UNUSED g_autofree char *old = *text;
  *text = g_strdup(with);
}

/* Moves the last word out of the value. */
static bool take_word(TrmTyped *typed) {
  g_auto(GStrv) word = match(VALUE ",?\\s+(?i)(frozen|normal|uniform|triangular)$", typed->value);
  g_auto(GStrv) amount = word ? NULL : match(VALUE ",?\\s+(?i)(shift|cp)\\s*=?\\s*" AMOUNT "$", typed->value);
  if (!word && !amount)
    return false;
  g_autofree char *name = g_ascii_strdown(word ? word[2] : amount[2], -1);
  if (amount)
    replace(&typed->text[g_str_equal(name, "cp") ? TRM_CP : TRM_SHIFT], amount[3] + (*amount[3] == '+'));
  else if (g_str_equal(name, "frozen"))
    replace(&typed->text[TRM_FROZEN], "true");
  else
    replace(&typed->text[TRM_DISTRIBUTION], name);
  replace(&typed->value, word ? word[1] : amount[1]);
  return true;
}

/* Of @a and @b, as the decimal that it is. */
static char *dup_difference(double a, double b, const char *unit) {
  enum { DIGITS = 14 };
  double larger = fmax(fabs(a), fabs(b));
  int digits = a == b ? 1 : DIGITS - (int)ceil(log10(larger / fabs(a - b)));
  return g_strconcat(trm_digits_rounded(a - b, CLAMP(digits, 1, DIGITS)).text, *unit ? " " : "", unit, NULL);
}

/* Nominal is their middle, unless it is typed before them. */
static bool take_limits(TrmTyped *typed) {
  g_auto(GStrv) parts =
      match("^(?:(" NUMBER ")\\s+)?(" NUMBER ")\\s*(?:\\.\\.\\.?|…)\\s*(" NUMBER ")\\s*([a-z]*)$", typed->value);
  if (!parts)
    return false;
  double first = g_ascii_strtod(parts[2], NULL), second = g_ascii_strtod(parts[3], NULL),
         nominal = *parts[1] ? g_ascii_strtod(parts[1], NULL) : (first + second) / 2;
  typed->text[TRM_LOWER] = dup_difference(first, nominal, parts[4]);
  typed->text[TRM_UPPER] = dup_difference(second, nominal, parts[4]);
  g_free(typed->value);
  typed->value = dup_difference(nominal, 0, parts[4]);
  return true;
}

static bool take_one(TrmTyped *typed, const char *pattern, TrmAttribute attribute) {
  g_auto(GStrv) parts = match(pattern, typed->value);
  if (!parts)
    return false;
  typed->text[attribute] = g_strdup(parts[2]);
  replace(&typed->value, parts[1]);
  return true;
}

/* "a -1 -2" is a formula, but nobody writes "25 -1 -2" as one. */
static bool take_deviations(TrmTyped *typed) {
  g_auto(GStrv) parts = match(VALUE "\\s+" SIGNED "(\\s*/\\s*|\\s+)" SIGNED "$", typed->value);
  if (!parts || !(strchr(parts[4], '/') || (*parts[2] == '+' && *parts[5] == '-') || trm_formula_is_plain(parts[1])))
    return false;
  typed->text[TRM_UPPER] = g_strdup(parts[2] + (*parts[2] == '+'));
  typed->text[TRM_LOWER] = g_strdup(parts[5] + (*parts[5] == '+'));
  replace(&typed->value, parts[1]);
  return true;
}

static void take_tolerance(TrmTyped *typed) {
  while (take_word(typed))
    continue;
  if (take_one(typed, "^(.*?)\\s*(?:±|\\+/?-)\\s*(.+)$", TRM_PLUS))
    typed->text[TRM_MINUS] = g_strdup(typed->text[TRM_PLUS]);
  else if (!take_one(typed, VALUE "\\s+play\\b\\s*=?\\s*(.+)$", TRM_PLAY) && !take_limits(typed) &&
           !take_deviations(typed) &&
           !take_one(typed, VALUE "\\s+([A-Za-z]{1,2}\\d+(?:/[A-Za-z]{1,2}\\d+)?)$", TRM_FIT))
    take_one(typed, "^([\\d.]+)(?![eE]\\d)([A-Za-z]{1,2}\\d+)$", TRM_FIT); /* 25e7 is a number */
}

TrmTyped trm_typed_split(const char *text) {
  text = trm_text_skip_space(text);
  const char *start = trm_text_skip_space(text + (*text == '=')), *end = trm_id_end(start),
             *sign = trm_text_skip_space(end);
  TrmTyped typed = {.name = *sign == '=' && end > start ? g_strndup(start, end - start) : NULL};
  g_autofree char *rest = trm_point_decimals(*sign == '=' ? sign + 1 : start);
  GString *value = g_string_new(g_str_has_prefix(rest, "⌀") ? rest + strlen("⌀") : rest);
  g_string_replace(value, "−", "-", 0);
  typed.value = g_string_free(value, FALSE);
  take_tolerance(&typed);
  return typed;
}

void trm_typed_clear(TrmTyped *typed) {
  g_free(typed->name);
  g_free(typed->value);
  for (int a = 0; a < TRM_N_TEXTS; a++)
    g_free(typed->text[a]);
}

/* Without the brackets that only held it together. */
static char *dup_bare(const char *amount) {
  g_auto(GStrv) whole = amount ? match("^" BRACKETS "$", amount) : NULL;
  return whole ? g_strndup(amount + 1, strlen(amount) - 2) : g_strdup(amount);
}

/* Deviations on both sides of nominal are amounts, as the first version of the format has them. */
static void order_deviations(const TrmSketch *sketch, char **text) {
  TrmLeaf lower, upper;
  if (!text[TRM_LOWER] || !trm_formula_constant(text[TRM_LOWER], sketch->unit, &lower, NULL) ||
      !trm_formula_constant(text[TRM_UPPER], sketch->unit, &upper, NULL))
    return;
  bool is_reversed = lower.value > upper.value;
  g_autofree char *low = g_steal_pointer(&text[TRM_LOWER + is_reversed]),
                  *high = g_steal_pointer(&text[TRM_UPPER - is_reversed]);
  bool is_around = lower.value * upper.value <= 0 && (*low == '-' || fmin(lower.value, upper.value) == 0);
  text[is_around ? TRM_MINUS : TRM_LOWER] = dup_bare(low + (is_around && *low == '-'));
  text[is_around ? TRM_PLUS : TRM_UPPER] = dup_bare(high + (*high == '-' && fmax(lower.value, upper.value) == 0));
}

static bool check_taken(const TrmItem *item, const TrmItem *stated, GError **error) {
  for (int a = 0; a < TRM_N_TEXTS; a++)
    if (stated->text[a] && !(item->kind->may & TRM_HAS(a)))
      return trm_fail(error, "%s",
                      a == TRM_FIT    ? _("Only a length or a diameter takes a fit")
                      : a == TRM_PLAY ? _("Only a coincidence or a fixed point takes play")
                                      : _("A coincidence takes only play, as in “play 0.05”"));
  return true;
}

/* As one word with its sign. */
static void append_deviation(GString *text, const char *amount, char sign) {
  g_auto(GStrv) word = match("^([-+]?)([\\d.]+(?:e-?\\d+)?[a-z°]*|" BRACKETS ")$", amount);
  if (word && sign == '+')
    g_string_append_printf(text, "%s%s", *word[1] ? word[1] : "+", word[2]);
  else
    g_string_append_printf(text, word && !*word[1] ? "%c%s" : "%c(%s)", sign, amount);
}

static GString *write_band(const TrmItem *item) {
  char *const *stated = item->text;
  GString *text = g_string_new(trm_item_states_tolerance(item) ? " " : "");
  bool is_signed = stated[TRM_LOWER] || stated[TRM_UPPER];
  const char *low = stated[is_signed ? TRM_LOWER : TRM_MINUS], *high = stated[is_signed ? TRM_UPPER : TRM_PLUS];
  low = low ? low : "0";
  high = high ? high : "0";
  if (stated[TRM_FIT]) {
    g_string_append(text, stated[TRM_FIT]);
  } else if (stated[TRM_PLAY]) {
    g_string_append_printf(text, "play %s", stated[TRM_PLAY]);
  } else if (text->len && g_str_equal(low + (is_signed && *low == '-'), high) && (!is_signed || *low == '-')) {
    g_string_append_printf(text, "±%s", high);
  } else if (text->len) {
    append_deviation(text, high, '+');
    g_string_append(text, is_signed ? "/" : " ");
    append_deviation(text, low, is_signed ? '+' : '-');
  }
  return text;
}

static bool says_the_same(const TrmItem *a, const TrmItem *b) {
  g_autoptr(GString) first = write_band(a), second = write_band(b);
  /* However the two deviations are parted, and whichever sign zero has. */
  for (int i = 0; i < 2; i++) {
    g_string_replace(i ? second : first, "/", " ", 0);
    g_string_append_c(i ? second : first, ' ');
    g_string_replace(i ? second : first, "+0 ", "-0 ", 0);
  }
  return g_string_equal(first, second);
}

bool trm_typed_apply_tolerance(const TrmTyped *typed, const TrmSketch *sketch, TrmItem *item, bool is_changed,
                               GError **error) {
  static const TrmAttribute words[] = {TRM_FROZEN, TRM_DISTRIBUTION, TRM_SHIFT, TRM_CP};
  g_auto(TrmTyped) own = {0};
  for (int a = 0; a < TRM_N_TEXTS; a++)
    own.text[a] = dup_bare(typed->text[a]);
  order_deviations(sketch, own.text);
  TrmItem stated = {0};
  memcpy(stated.text, own.text, sizeof own.text);
  if (!check_taken(item, &stated, error))
    return false;
  bool has_band = trm_item_states_tolerance(&stated);
  is_changed |= has_band && !says_the_same(&stated, item);
  for (gsize i = 0; i < G_N_ELEMENTS(words); i++)
    is_changed |= own.text[words[i]] && g_strcmp0(own.text[words[i]], item->text[words[i]]) != 0;
  if (has_band || !is_changed)
    trm_item_clear_tolerance(item);
  for (gsize i = 0; i < G_N_ELEMENTS(words) && !is_changed; i++)
    trm_item_set_text(item, words[i], NULL);
  for (int a = 0; a < TRM_N_TEXTS; a++)
    if (own.text[a])
      trm_item_set_text(item, a, own.text[a]);
  return true;
}

bool trm_typed_apply(const TrmTyped *typed, TrmSketch *sketch, int index, GError **error) {
  TrmItem *item = trm_item(sketch, index);
  bool is_renamed = typed->name && g_strcmp0(typed->name, item->id) != 0;
  if (is_renamed) {
    if (!trm_sketch_check_id(sketch, item->kind, typed->name, error))
      return false;
    trm_sketch_rename(sketch, index, typed->name);
  }
  g_autofree char *value = g_strdup(!*typed->value && typed->text[TRM_PLUS] ? item->text[TRM_VALUE] : typed->value);
  if (!trm_typed_apply_tolerance(typed, sketch, item, is_renamed || g_strcmp0(value, item->text[TRM_VALUE]) != 0,
                                 error))
    return false;
  if (trm_item_states_tolerance(item))
    trm_sketch_set_value(sketch, index, value);
  else
    trm_item_set_text(item, TRM_VALUE, value);
  return true;
}

char *trm_item_typed_tolerance(const TrmItem *item) {
  GString *text = write_band(item);
  if (trm_item_is_frozen(item))
    g_string_append(text, " frozen");
  if (item->text[TRM_DISTRIBUTION])
    g_string_append_printf(text, " %s", item->text[TRM_DISTRIBUTION]);
  if (item->text[TRM_SHIFT])
    append_deviation(g_string_append(text, " shift "), item->text[TRM_SHIFT], '+');
  if (item->text[TRM_CP])
    g_string_append_printf(text, strpbrk(item->text[TRM_CP], " /()") ? " Cp (%s)" : " Cp %s", item->text[TRM_CP]);
  return g_string_free(text, FALSE);
}

char *trm_item_typed_value(const TrmItem *item) {
  g_autofree char *tolerance = trm_item_typed_tolerance(item);
  if (item->text[TRM_VALUE])
    return g_strconcat(item->text[TRM_VALUE], tolerance, NULL);
  if (!trm_kind_is_point(item->kind))
    return g_strdup(trm_text_skip_space(tolerance));
  return g_strdup_printf("%s, %s%s", trm_digits_rounded(item->x.value, TRM_TYPED_COORDINATE_DIGITS).text,
                         trm_digits_rounded(item->y.value, TRM_TYPED_COORDINATE_DIGITS).text, tolerance);
}
