#include "editor/item-key.h"

static char *dup_signature(const TrmSketch *sketch, int index) {
  const TrmItem *item = trm_item(sketch, index);
  GString *text = g_string_new(item->is_predicate ? "prefer " : "");
  g_string_append(text, item->kind->element);
  for (int i = 0; i < trm_kind_arity(item->kind); i++)
    g_string_append_printf(text, " %s", trm_operand(sketch, item, i)->id);
  return g_string_free(text, FALSE);
}

TrmItemKey trm_item_key(const TrmSketch *sketch, int index) {
  return (TrmItemKey){index, sketch->items.n, g_strdup(trm_item(sketch, index)->id), dup_signature(sketch, index)};
}

static bool fits(const TrmItemKey *key, const TrmSketch *sketch, int index) {
  g_autofree char *signature = dup_signature(sketch, index);
  return g_str_equal(signature, key->signature);
}

int trm_item_key_find(const TrmItemKey *key, const TrmSketch *sketch) {
  if (!key->signature)
    return TRM_NONE;
  if (key->id && trm_sketch_find(sketch, key->id) != TRM_NONE)
    return trm_sketch_find(sketch, key->id);
  /* It may have been given another name. */
  if (sketch->items.n == key->count && fits(key, sketch, key->index))
    return key->index;
  /* Removing moves items up, and adding leaves them in place. */
  for (int i = MIN(key->index, sketch->items.n - 1); i >= 0 && !key->id; i--)
    if (!trm_item(sketch, i)->id && fits(key, sketch, i))
      return i;
  return TRM_NONE;
}

void trm_item_key_clear(TrmItemKey *key) {
  g_clear_pointer(&key->id, g_free);
  g_clear_pointer(&key->signature, g_free);
}
