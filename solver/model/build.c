#include "model/build.h"

#include "base/error.h"
#include "expr/formula.h"
#include "model/band.h"
#include "model/edges.h"

int trm_sketch_add_point(TrmSketch *sketch, TrmVec place) {
  char letter[] = "A";
  while (letter[0] <= 'Z' && trm_sketch_find(sketch, letter) != TRM_NONE)
    letter[0]++;
  TrmItem point = {.kind = trm_kind_find("point", NULL),
                   .id = letter[0] <= 'Z' ? g_strdup(letter) : trm_sketch_new_id(sketch, "P")};
  trm_item_move(&point, place);
  return trm_sketch_add(sketch, point);
}

const TrmKind *trm_kind_for(const TrmSketch *sketch, const char *element, const int *of, int count) {
  const TrmKind *first = trm_kind_find(element, NULL);
  return first ? trm_kind_select(first, sketch, of, count) : NULL;
}

static char *new_curve_id(const TrmSketch *sketch, const TrmItem *curve) {
  if (trm_kind_is_straight(curve->kind)) {
    g_autofree char *ends = g_strconcat(trm_operand(sketch, curve, 0)->id, trm_operand(sketch, curve, 1)->id, NULL);
    if (strlen(ends) == 2 && trm_sketch_check_id(sketch, curve->kind, ends, NULL))
      return g_steal_pointer(&ends);
  }
  return trm_sketch_new_id(sketch, curve->kind->element);
}

int trm_sketch_put_list(TrmSketch *sketch, const char *element, const int *of, int count) {
  TrmItem item = {.kind = trm_kind_for(sketch, element, of, count)};
  if (!item.kind)
    return TRM_NONE;
  trm_item_set_operands(&item, of, count);
  if (trm_item_find_repeat(&item) != TRM_NONE) {
    trm_item_clear(&item);
    return TRM_NONE;
  }
  trm_item_settle_sense(sketch, &item);
  item.id = trm_kind_is_curve(item.kind) ? new_curve_id(sketch, &item) : NULL;
  return trm_sketch_add(sketch, item);
}

int trm_sketch_put_like(TrmSketch *sketch, int curve, int from, int to) {
  const TrmItem *item = trm_item(sketch, curve);
  g_auto(TrmInts) points = {0};
  trm_item_list_operands(item, &points);
  points.at[points.n - 2] = from;
  points.at[points.n - 1] = to;
  return trm_sketch_put_list(sketch, trm_kind_of_class(item->kind->curve)->element, points.at, points.n);
}

int trm_sketch_add_circle(TrmSketch *sketch, int centre, double radius) {
  int circle = trm_sketch_put(sketch, "circle", centre);
  trm_item(sketch, circle)->radius = trm_decimal_of(radius);
  return circle;
}

int trm_sketch_add_equation(TrmSketch *sketch, const char *format, ...) {
  TrmItem equation = {.kind = trm_kind_find("equation", NULL)};
  va_list arguments;
  va_start(arguments, format);
  equation.text[TRM_VALUE] = g_strdup_vprintf(format, arguments);
  va_end(arguments);
  return trm_sketch_add(sketch, equation);
}

int trm_sketch_add_named(TrmSketch *sketch, const char *element, const char *stem, const char *value) {
  return trm_sketch_add(sketch, (TrmItem){.kind = trm_kind_find(element, NULL),
                                          .id = trm_sketch_new_id(sketch, stem),
                                          .text[TRM_VALUE] = g_strdup(value)});
}

int trm_sketch_set_value(TrmSketch *sketch, int index, const char *value) {
  if (index == TRM_NONE)
    return index;
  trm_item_set_text(trm_item(sketch, index), TRM_VALUE, value);
  if (!trm_item(sketch, index)->id)
    trm_sketch_name(sketch, index, trm_sketch_new_id(sketch, "d"));
  return index;
}

static void replace_name(TrmSketch *sketch, const char *id, const char *replacement) {
  TRM_EACH (item, &sketch->items)
    for (TrmAttribute attribute = TRM_VALUE; attribute <= TRM_PLAY; attribute++) {
      if (!trm_attribute_may_name(attribute))
        continue;
      g_autofree char *text = item->text[attribute];
      item->text[attribute] = text ? trm_formula_replace(text, id, replacement) : NULL;
    }
}

void trm_sketch_rename(TrmSketch *sketch, int index, const char *id) {
  if (trm_item(sketch, index)->id)
    replace_name(sketch, trm_item(sketch, index)->id, id);
  trm_sketch_name(sketch, index, g_strdup(id));
}

bool trm_sketch_check_id(const TrmSketch *sketch, const TrmKind *kind, const char *id, GError **error) {
  int other = trm_sketch_find(sketch, id);
  if (!*id || *trm_id_end(id))
    return trm_fail(error, "“%s” cannot be an id: use letters, digits and _, and no digit first", id);
  if (kind && (kind->value != TRM_NO_VALUE || kind->role == TRM_ROLE_MEASURE) && g_str_equal(id, "pi"))
    return trm_fail(error, "“pi” is the constant; give this value another id");
  if (other != TRM_NONE && trm_item(sketch, other)->line)
    return trm_fail(error, "the id “%s” is already used on line %d", id, trm_item(sketch, other)->line);
  return other == TRM_NONE || trm_fail(error, "the id “%s” is already used", id);
}

bool trm_item_uses(const TrmSketch *sketch, const TrmItem *item, int index) {
  const char *id = trm_item(sketch, index)->id;
  for (int k = 0; k < trm_item_arity(item); k++)
    if (trm_item_operand(item, k) == index)
      return true;
  return id && (trm_formula_mentions(item->text[TRM_VALUE], id) || trm_formula_mentions(item->text[TRM_AT], id) ||
                trm_formula_mentions(item->text[TRM_PLAY], id));
}
