#include "editor/words.h"

static const char *operand_name(const TrmSketch *sketch, const TrmItem *item, int i) {
  return trm_operand(sketch, item, i)->id;
}

char *trm_item_describe(const TrmSketch *sketch, int index) {
  const TrmItem *item = trm_item(sketch, index);
  GString *text = g_string_new(item->id);
  g_string_append(text, item->id ? ": " : "");
  if (trm_kind_is(item->kind, "side")) {
    g_string_append_printf(text,
                           g_str_equal(item->text[TRM_SIDE], "left") ? _("%s left of %s→%s") : _("%s right of %s→%s"),
                           operand_name(sketch, item, 0), operand_name(sketch, item, 1), operand_name(sketch, item, 2));
  } else if (trm_kind_is(item->kind, "near")) {
    g_string_append_printf(text, _("%s near (%s, %s)"), operand_name(sketch, item, 0),
                           trm_digits_rounded(item->x.value, 4).text, trm_digits_rounded(item->y.value, 4).text);
  } else if (!trm_kind_arity(item->kind) && item->text[TRM_VALUE]) {
    g_string_append(text, item->text[TRM_VALUE]);
  } else {
    g_string_append(text, item->kind->element);
    for (int i = 0; i < trm_kind_arity(item->kind); i++)
      g_string_append_printf(text, "%s%s", i ? ", " : " ", operand_name(sketch, item, i));
    if (item->text[TRM_VALUE])
      g_string_append_printf(text, " = %s", item->text[TRM_VALUE]);
  }
  return g_string_free(text, FALSE);
}
