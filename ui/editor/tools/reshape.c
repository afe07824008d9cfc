/* What the tools that change existing curves parameter. */
#include "editor/tools/builder.h"

#include "editor/tools/precision.h"
#include "model/dimension.h"

static bool is_about_length(const TrmItem *item, int curve, bool is_straight) {
  bool is_operand = false;
  for (int k = 0; k < trm_item_arity(item); k++)
    is_operand |= trm_item_operand(item, k) == curve;
  if (!is_straight)
    return is_operand && item->kind->look == TRM_LOOK_ARC_LENGTH;
  return is_operand && (item->kind->look == TRM_LOOK_LENGTH || item->text[TRM_AT] || trm_kind_is(item->kind, "equal") ||
                        trm_kind_is(item->kind, "ratio"));
}

void builder_drop_length(TrmBuilder *b, int curve) {
  for (int i = 0; i < b->kept.n; i++)
    if (is_about_length(trm_item(b->sketch, i), curve, trm_kind_is_straight(trm_item(b->sketch, curve)->kind)))
      trm_push(&b->to_remove, i);
}

void builder_keep_length(TrmBuilder *b, int curve) {
  TrmSketch *sketch = b->sketch;
  int p = trm_item(sketch, curve)->of[0], q = trm_item(sketch, curve)->of[1], stand_in = TRM_NONE;
  if (!trm_kind_is_straight(trm_item(sketch, curve)->kind)) {
    builder_drop_length(b, curve);
    return;
  }
  for (int i = 0; i < b->kept.n; i++) {
    TrmItem dimension;
    bool is_dimension = trm_item_as_dimension(sketch, trm_item(sketch, i), &dimension);
    bool is_reference = dimension.kind != trm_item(sketch, i)->kind;
    if (!is_about_length(&dimension, curve, true))
      continue;
    if (is_reference && is_dimension)
      trm_make_driving(sketch, i, "1");
    if (dimension.kind->look != TRM_LOOK_LENGTH && stand_in == TRM_NONE) {
      stand_in = trm_sketch_put(sketch, "line", p, q);
      trm_item(sketch, stand_in)->construction = true;
    }
    TrmItem *item = trm_item(sketch, i);
    if (dimension.kind->look == TRM_LOOK_LENGTH) {
      item->kind = trm_kind_find("distance", "PP");
      item->of[0] = p;
      item->of[1] = q;
    } else {
      item->of[item->of[0] != curve] = stand_in;
    }
    if (is_reference && is_dimension)
      trm_make_reference(sketch, i);
  }
}

void builder_move_end(TrmBuilder *b, int curve, int end, int point) {
  TrmSketch *sketch = b->sketch;
  int old = trm_item_end(trm_item(sketch, curve), end);
  bool is_needed = trm_item(sketch, old)->fixed, is_drawn = false;
  trm_item_set_end(trm_item(sketch, curve), end, point);
  for (int i = 0; i < sketch->items.n; i++) {
    const TrmItem *item = trm_item(sketch, i);
    if (!trm_item_uses(sketch, item, old) || trm_ints_contain(&b->to_remove, i) ||
        (trm_kind_is(item->kind, "on") && i >= b->kept.n))
      continue;
    is_needed = true;
    is_drawn |= trm_kind_is_curve(item->kind) && !item->construction;
  }
  if (!is_needed) {
    trm_push(&b->to_remove, old);
    return;
  }
  trm_item(sketch, old)->construction = !is_drawn;
  builder_suggest(b, trm_sketch_put(sketch, "on", old, curve));
}

void trm_legs_at(const TrmDocument *document, TrmVec place, TrmLegs *legs) {
  double tolerance = trm_same_place_distance(document);
  g_auto(TrmInts) near = {0};
  trm_curves_near(document, place, tolerance, &near);
  TRM_EACH (item, &near) {
    TrmCurve curve = trm_curve_of(trm_document_sketch(document), *item);
    for (int end = 0; end < 2 && !curve.klass->is_closed; end++)
      if (trm_vec_distance(curve.ends[end], place) <= tolerance)
        trm_push(legs, (TrmLeg){*item, end});
  }
}

static TrmLeg next_leg(const TrmDocument *document, TrmLeg leg, const TrmInts *among) {
  TrmLegs legs = {0};
  TrmLeg next = {TRM_NONE};
  int count = 0;
  trm_legs_at(document, trm_curve_of(trm_document_sketch(document), leg.item).ends[!leg.from], &legs);
  TRM_EACH (other, &legs)
    if (other->item != leg.item && (among ? trm_ints_contain(among, other->item)
                                          : trm_item(trm_document_sketch(document), other->item)->construction ==
                                                trm_item(trm_document_sketch(document), leg.item)->construction)) {
      next = *other;
      count++;
    }
  trm_list_clear(&legs);
  return count == 1 ? next : (TrmLeg){TRM_NONE};
}

bool trm_chain_through(const TrmDocument *document, int curve, const TrmInts *among, TrmLegs *chain) {
  enum { LONGEST = 2000 };
  TrmLeg first = {curve, 1}, leg = {TRM_NONE};
  if (trm_kind_is_closed(trm_item(trm_document_sketch(document), curve)->kind)) {
    trm_push(chain, (TrmLeg){curve, 0});
    return false;
  }
  for (int i = 0; i < LONGEST && (leg = next_leg(document, first, among)).item != TRM_NONE && leg.item != curve; i++)
    first = leg;
  leg = (TrmLeg){first.item, !first.from};
  do
    trm_push(chain, leg);
  while ((leg = next_leg(document, leg, among)).item != TRM_NONE && leg.item != first.item && chain->n < LONGEST);
  return leg.item == first.item;
}

void trm_chain_click(TrmEditor *editor, bool extend) {
  int hit = trm_editor_hit(editor, editor->pointer, TRM_CURVES), made = TRM_NONE;
  TrmLegs chain = {0};
  if (editor->selection.n && !extend) {
    if (trm_build(editor, &made))
      trm_editor_clear_fields(editor);
    return;
  }
  if (hit != TRM_NONE)
    trm_chain_through(editor->document, hit, NULL, &chain);
  TRM_EACH (leg, &chain)
    trm_ints_add_once(&editor->selection, leg->item);
  trm_list_clear(&chain);
}
