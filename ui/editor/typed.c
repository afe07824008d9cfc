#include "editor/typed.h"

#include "expr/formula.h"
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

TrmTyped trm_typed_split(const char *text) {
  text = trm_text_skip_space(text);
  const char *start = trm_text_skip_space(text + (*text == '=')), *end = trm_id_end(start),
             *sign = trm_text_skip_space(end);
  TrmTyped typed = {.name = *sign == '=' && end > start ? g_strndup(start, end - start) : NULL};
  g_autofree char *rest = trm_point_decimals(*sign == '=' ? sign + 1 : start);
  g_auto(GStrv) even = g_regex_split_simple("^(.+?)\\s*(?:±|\\+/?-)\\s*(.+)$", rest, 0, 0);
  g_auto(GStrv) uneven = g_regex_split_simple("^(.+?)\\s+\\+([\\d.][^\\s/]*)[\\s/]+[-−]([\\d.]\\S*)$", rest, 0, 0);
  GStrv parts = g_strv_length(even) > 2 ? even : g_strv_length(uneven) > 3 ? uneven : NULL;
  typed.value = g_strdup(parts ? parts[1] : rest);
  typed.plus = parts ? g_strdup(parts[2]) : NULL;
  typed.minus = parts ? g_strdup(parts[parts == even ? 2 : 3]) : NULL;
  return typed;
}

void trm_typed_clear(TrmTyped *typed) {
  g_free(typed->name);
  g_free(typed->value);
  g_free(typed->minus);
  g_free(typed->plus);
}

bool trm_typed_apply(const TrmTyped *typed, TrmSketch *sketch, int index, GError **error) {
  TrmItem *item = trm_item(sketch, index);
  if (typed->name && g_strcmp0(typed->name, item->id) != 0) {
    if (!trm_sketch_check_id(sketch, item->kind, typed->name, error))
      return false;
    trm_sketch_rename(sketch, index, typed->name);
  }
  if (typed->plus || item->id)
    trm_sketch_set_value(sketch, index, typed->value);
  trm_item_set_text(item, TRM_VALUE, typed->value);
  trm_item_set_text(item, TRM_MINUS, typed->minus);
  trm_item_set_text(item, TRM_PLUS, typed->plus);
  return true;
}

char *trm_item_typed_value(const TrmItem *item) {
  const char *minus = item->text[TRM_MINUS] ? item->text[TRM_MINUS] : "0",
             *plus = item->text[TRM_PLUS] ? item->text[TRM_PLUS] : "0";
  if (!g_str_equal(minus, plus))
    return g_strdup_printf("%s +%s -%s", item->text[TRM_VALUE], plus, minus);
  return item->text[TRM_PLUS] ? g_strdup_printf("%s ±%s", item->text[TRM_VALUE], plus)
                              : g_strdup(item->text[TRM_VALUE]);
}
