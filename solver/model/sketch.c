#include "model/sketch.h"

#include "base/error.h"

TrmSketch *trm_sketch_new(void) {
  TrmSketch *sketch = g_new0(TrmSketch, 1);
  sketch->unit = g_strdup("mm");
  sketch->ids = g_hash_table_new(g_str_hash, g_str_equal);
  return sketch;
}

void trm_sketch_set_unit(TrmSketch *sketch, const char *unit) {
  g_free(sketch->unit);
  sketch->unit = g_strdup(unit);
}

TrmSketch *trm_sketch_copy(const TrmSketch *sketch) {
  TrmSketch *copy = trm_sketch_new();
  trm_sketch_set_unit(copy, sketch->unit);
  copy->path = g_strdup(sketch->path);
  copy->title = g_strdup(sketch->title);
  copy->general_tolerance = g_strdup(sketch->general_tolerance);
  copy->opening_comment = g_strdup(sketch->opening_comment);
  copy->closing_comment = g_strdup(sketch->closing_comment);
  copy->pick_drawn = sketch->pick_drawn;
  copy->keep_shape = sketch->keep_shape;
  trm_list_reserve(&copy->items, sketch->items.n);
  TRM_EACH (original, &sketch->items) {
    TrmItem item = *original;
    item.id = g_strdup(item.id);
    item.comment = g_strdup(item.comment);
    item.further = item.n_further ? g_memdup2(item.further, item.n_further * sizeof(int)) : NULL;
    for (int i = 0; i < TRM_N_TEXTS; i++)
      item.text[i] = g_strdup(item.text[i]);
    trm_sketch_add(copy, item);
  }
  return copy;
}

void trm_item_clear(TrmItem *item) {
  g_free(item->id);
  g_free(item->comment);
  g_free(item->further);
  for (int i = 0; i < TRM_N_TEXTS; i++)
    g_free(item->text[i]);
  *item = (TrmItem){0};
}

void trm_item_set_text(TrmItem *item, TrmAttribute attribute, const char *text) {
  char *copy = g_strdup(text);
  g_free(item->text[attribute]);
  item->text[attribute] = copy;
}

void trm_sketch_free(TrmSketch *sketch) {
  if (!sketch)
    return;
  TRM_EACH (item, &sketch->items)
    trm_item_clear(item);
  trm_list_clear(&sketch->items);
  g_hash_table_unref(sketch->ids);
  g_free(sketch->path);
  g_free(sketch->title);
  g_free(sketch->unit);
  g_free(sketch->general_tolerance);
  g_free(sketch->opening_comment);
  g_free(sketch->closing_comment);
  g_free(sketch);
}

int trm_sketch_add(TrmSketch *sketch, TrmItem item) {
  int index = trm_push(&sketch->items, item);
  if (item.id)
    g_hash_table_insert(sketch->ids, item.id, GINT_TO_POINTER(index + 1));
  return index;
}

void trm_sketch_mark_dependants(const TrmSketch *sketch, bool *to_remove) {
  int count = sketch->items.n;
  /* Curves rest on points and constraints on curves, so two passes reach everything. */
  for (int pass = 0; pass < 2; pass++)
    for (int i = 0; i < count; i++)
      for (int k = trm_item_arity(trm_item(sketch, i)) - 1; k >= 0; k--)
        to_remove[i] |= to_remove[trm_item_operand(trm_item(sketch, i), k)];
}

void trm_sketch_remove(TrmSketch *sketch, bool *to_remove) {
  int count = sketch->items.n;
  trm_sketch_mark_dependants(sketch, to_remove);

  g_autofree int *moved = trm_ints_filled(count, TRM_NONE);
  g_hash_table_remove_all(sketch->ids);
  sketch->items.n = 0;
  for (int i = 0; i < count; i++)
    if (to_remove[i])
      trm_item_clear(trm_item(sketch, i));
    else
      moved[i] = trm_sketch_add(sketch, *trm_item(sketch, i));
  TRM_EACH (item, &sketch->items)
    for (int k = trm_item_arity(item) - 1; k >= 0; k--)
      trm_item_set_operand(item, k, moved[trm_item_operand(item, k)]);
}

void trm_sketch_remove_last(TrmSketch *sketch) {
  TrmItem *last = &trm_pop(&sketch->items);
  if (last->id)
    g_hash_table_remove(sketch->ids, last->id);
  trm_item_clear(last);
}

int trm_sketch_find(const TrmSketch *sketch, const char *id) {
  return GPOINTER_TO_INT(g_hash_table_lookup(sketch->ids, id)) - 1;
}

int trm_sketch_require(const TrmSketch *sketch, const char *id, GError **error) {
  int index = trm_sketch_find(sketch, id);
  if (index != TRM_NONE)
    return index;
  TrmSpelling spelling = {.typed = id};
  TRM_EACH (item, &sketch->items)
    if (item->id)
      trm_spelling_offer(&spelling, item->id);
  g_autofree char *hint = trm_spelling_hint(&spelling);
  trm_fail(error, "nothing is called “%s”%s", id, hint);
  return TRM_NONE;
}

GStrv trm_sketch_list_names(const TrmSketch *sketch) {
  g_autoptr(GHashTable) counts = g_hash_table_new(g_str_hash, g_str_equal);
  GStrv names = g_new0(char *, sketch->items.n + 1);
  for (int i = 0; i < sketch->items.n; i++) {
    const TrmItem *item = trm_item(sketch, i);
    int ordinal = GPOINTER_TO_INT(g_hash_table_lookup(counts, item->kind->element)) + 1;
    g_hash_table_insert(counts, (char *)item->kind->element, GINT_TO_POINTER(ordinal));
    names[i] = item->id ? g_strdup(item->id) : g_strdup_printf("%s#%d", item->kind->element, ordinal);
  }
  return names;
}

static bool is_taken(const TrmSketch *sketch, const char *stem, int number) {
  g_autofree char *id = g_strdup_printf("%s%d", stem, number);
  return trm_sketch_find(sketch, id) != TRM_NONE;
}

/* By bisection, so that naming many items takes no quadratic time. */
char *trm_sketch_new_id(const TrmSketch *sketch, const char *stem) {
  int taken = 0, unused = 1;
  for (; is_taken(sketch, stem, unused); unused = unused < G_MAXINT / 2 ? 2 * unused : unused + 1)
    taken = unused;
  while (unused - taken > 1) {
    int middle = taken + (unused - taken) / 2;
    *(is_taken(sketch, stem, middle) ? &taken : &unused) = middle;
  }
  return g_strdup_printf("%s%d", stem, unused);
}

bool trm_kind_takes(const TrmKind *kind, const TrmSketch *sketch, const int *of, int count) {
  int arity = trm_kind_arity(kind);
  if (kind->is_variadic ? count < arity : count != arity)
    return false;
  for (int i = 0; i < count; i++)
    if (of[i] == TRM_NONE || !trm_kind_fits(trm_item(sketch, of[i])->kind, kind->operands[MIN(i, arity - 1)]))
      return false;
  return true;
}

const TrmKind *trm_kind_select(const TrmKind *kind, const TrmSketch *sketch, const int *of, int count) {
  for (const TrmKind *row = kind; row == kind || (row->element && trm_kind_is(row, kind->element)); row++)
    if (trm_kind_takes(row, sketch, of, count))
      return row;
  return NULL;
}

void trm_item_set_operands(TrmItem *item, const int *of, int count) {
  int arity = trm_kind_arity(item->kind);
  for (int i = 0; i < arity; i++)
    item->of[i] = of[i];
  g_free(item->further);
  item->n_further = count - arity;
  item->further = item->n_further ? g_memdup2(of + arity, item->n_further * sizeof(int)) : NULL;
}

void trm_item_list_operands(const TrmItem *item, TrmInts *operands) {
  for (int i = 0, count = trm_item_arity(item); i < count; i++)
    trm_push(operands, trm_item_operand(item, i));
}

int trm_item_find_repeat(const TrmItem *item) {
  int arity = trm_kind_arity(item->kind);
  for (int i = 0; i < arity && !item->kind->may_name_twice; i++)
    for (int j = 0; j < i; j++)
      if (item->of[i] == item->of[j])
        return item->of[i];
  return TRM_NONE;
}

void trm_sketch_name(TrmSketch *sketch, int index, char *id) {
  TrmItem *item = trm_item(sketch, index);
  if (item->id)
    g_hash_table_remove(sketch->ids, item->id);
  g_free(item->id);
  item->id = id;
  g_hash_table_insert(sketch->ids, id, GINT_TO_POINTER(index + 1));
}

TrmCurve trm_curve_of(const TrmSketch *sketch, int index) {
  const TrmItem *item = trm_item(sketch, index);
  int count = trm_item_arity(item);
  TrmVec *points = g_newa(TrmVec, count);
  for (int k = 0; k < count; k++)
    points[k] = trm_item_place(trm_operand(sketch, item, k));
  return item->kind->curve->define(points, item->radius.value);
}

void trm_item_transform(TrmItem *item, const TrmSimilarity *map) {
  if (trm_kind_is_point(item->kind))
    trm_item_move(item, trm_similarity_apply(map, trm_item_place(item)));
  if (!item->kind->curve || !item->kind->curve->transform)
    return;
  double radius = item->radius.value;
  g_auto(TrmInts) points = {0};
  trm_item_list_operands(item, &points);
  item->kind->curve->transform(map, points.at, &radius);
  trm_item_set_operands(item, points.at, points.n);
  if (radius != item->radius.value)
    item->radius = trm_decimal_of(radius);
}

bool trm_value_allowed(const TrmItem *item, double value, GError **error) {
  TrmValueType type = item->kind->value;
  const char *element = item->kind->element;
  if (!isfinite(value))
    return trm_fail(
        error, "the value of this <%s> is not a finite number; look for a division by zero or a root of a negative",
        element);
  if (fabs(value) > TRM_LARGEST_VALUE && type != TRM_ANY_NUMBER)
    return trm_fail(error, "the value of this <%s> is above " G_STRINGIFY(TRM_LARGEST_VALUE), element);
  if (value < 0 && (type == TRM_LENGTH || type == TRM_POSITIVE_LENGTH || type == TRM_POSITIVE_NUMBER))
    return trm_fail(error, "a <%s> cannot be negative, and this one is %s", element, trm_digits_rounded(value, 9).text);
  if (value == 0 && (type == TRM_POSITIVE_LENGTH || type == TRM_POSITIVE_NUMBER))
    return trm_fail(error, "a <%s> must be above zero", element);
  return true;
}
