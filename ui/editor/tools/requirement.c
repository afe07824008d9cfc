/* Points as the dimension tool does, but makes a measure and asks for its limits. */
#include "editor/tools/builder.h"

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
  if (!is_picked && trm_build(editor, &made))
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
