/* Points as the dimension tool does, but makes a measure and asks for its limits. */
#include "editor/tools/builder.h"

#include "context/study.h"
#include "model/dimension.h"

static bool build_requirement(TrmBuilder *b) {
  if (!trm_dimension_tool.build(b))
    return false;
  b->made = b->sketch->items.n - 1;
  b->notice = NULL;
  if (trm_item_has_value(trm_item(b->sketch, b->made)))
    trm_make_reference(b->sketch, b->made);
  return true;
}

/* By how much @curve is larger than nominal in the middle of its tolerance. */
static double find_oversize(const TrmDocument *document, int curve) {
  TRM_EACH (variation, trm_context_variations(trm_document_context(document))) {
    const TrmItem *size = trm_item(trm_document_sketch(document), variation->item);
    if (trm_item_arity(size) == 1 && size->of[0] == curve)
      return (variation->plus - variation->minus) / (size->kind->look == TRM_LOOK_DIAMETER ? 4 : 2);
  }
  return 0;
}

/* Between circles of one nominal size, a gap is read from the first inward. */
static void put_bore_first(TrmEditor *editor) {
  const TrmSketch *sketch = trm_document_sketch(editor->document);
  int *picked = editor->picked.at, first = picked[0];
  if (editor->picked.n != 2 || !trm_document_context(editor->document) ||
      !trm_kind_is_round(trm_item(sketch, first)->kind) || !trm_kind_is_round(trm_item(sketch, picked[1])->kind) ||
      find_oversize(editor->document, first) >= find_oversize(editor->document, picked[1]))
    return;
  picked[0] = picked[1];
  picked[1] = first;
}

/* A shaft and its bore look like one circle, so a second click on it picks the other. */
static bool pick_beneath(TrmEditor *editor) {
  g_auto(TrmInts) near = {0};
  trm_curves_near(editor->document, trm_editor_place(editor), TRM_CURVE_PICK_RADIUS / editor->view.scale, &near);
  TRM_EACH (curve, &near)
    if (trm_dimension_pick(editor, *curve))
      return true;
  return false;
}

static void requirement_click(TrmEditor *editor, bool extend) {
  int made = TRM_NONE, hit = trm_editor_hit(editor, editor->pointer, TRM_ENTITIES);
  bool is_picked = trm_ints_contain(&editor->picked, hit) ? pick_beneath(editor) : trm_dimension_pick(editor, hit);
  editor->picks_edges |= extend;
  if (is_picked)
    put_bore_first(editor);
  else if (trm_build(editor, &made))
    editor->wants_value = made;
}

const TrmTool trm_requirement_tool = {
    "requirement",
    N_("Requirement"),
    "<Shift>q",
    {N_("Click one side of the gap or the angle that must stay within limits"),
     N_("Click the other side, even if it lies beneath this one, or where the label goes"),
     N_("Click where the label goes, then type the limits")},
    requirement_click,
    build_requirement,
    .hovers = TRM_ENTITIES};
