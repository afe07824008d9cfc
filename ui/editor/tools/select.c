/* Selecting, and dragging geometry, labels and boxes. */
#include "editor/tools/tool.h"

#include "model/dimension.h"

enum { DRAG_THRESHOLD = 4 };

static const TrmLabel *label_under_press(const TrmEditor *editor) {
  TRM_EACH (label, &editor->labels)
    if (label->item == editor->grabbed && fabs(editor->pressed_at.x - label->centre.x) <= label->half.x + 1 &&
        fabs(editor->pressed_at.y - label->centre.y) <= label->half.y + 1)
      return label;
  return NULL;
}

static void toggle(TrmInts *selection, int item) {
  int kept = 0, count = selection->n;
  TRM_EACH (other, selection)
    if (*other != item)
      selection->at[kept++] = *other;
  selection->n = kept;
  if (kept == count)
    trm_push(selection, item);
}

static void select_click(TrmEditor *editor, bool extend) {
  const TrmSketch *sketch = trm_document_sketch(editor->document);
  const TrmSolution *flip = trm_editor_flip_at(editor, editor->pointer),
                    *shown = trm_document_solution(editor->document);
  if (flip) {
    trm_editor_commit(editor,
                      trm_document_draft_at(editor->document, flip->configuration,
                                            shown->optimal && flip->fulfilled >= shown->fulfilled),
                      NULL);
    return;
  }
  int hit = editor->grabbed = trm_editor_hit(editor, editor->pointer, NULL);
  if (extend && hit != TRM_NONE)
    toggle(&editor->selection, hit);
  else if (!extend && !trm_ints_contain(&editor->selection, hit))
    trm_editor_select(editor, hit);
  const TrmLabel *label = label_under_press(editor);
  TrmItem shape;
  if (hit == TRM_NONE)
    editor->grab = TRM_GRAB_BOX;
  else if (label && trm_item_as_dimension(sketch, trm_item(sketch, hit), &shape) && shape.kind->look != TRM_LOOK_GLYPH)
    editor->grab = TRM_GRAB_LABEL;
  else if (trm_kind_is_entity(trm_item(sketch, hit)->kind))
    editor->grab = TRM_GRAB_GEOMETRY;
  editor->grip = label ? trm_vec_sub(label->centre, editor->pointer) : (TrmVec){0, 0};
  editor->narrows = !extend && hit != TRM_NONE;
}

TrmVec trm_dragged_label(const TrmEditor *editor) {
  return trm_vec_add(editor->pointer, editor->grip);
}

static bool take_hold(TrmEditor *editor) {
  const TrmDocument *document = editor->document;
  if (!trm_document_solution(document) || !(trm_document_marks(document)[editor->grabbed] & TRM_MARK_LOOSE) ||
      editor->pose)
    return false;
  editor->pose = trm_pose_new_for_drag(trm_document_context(document), trm_document_diagnosis(document),
                                       editor->grabbed, &editor->selection);
  return true;
}

void trm_select_drag(TrmEditor *editor) {
  if (!editor->is_dragging && (trm_vec_distance(editor->pointer, editor->pressed_at) <= DRAG_THRESHOLD ||
                               (editor->grab == TRM_GRAB_GEOMETRY && !take_hold(editor))))
    return;
  editor->is_dragging = true;
  if (editor->grab == TRM_GRAB_GEOMETRY)
    trm_editor_meet_obstacle(editor, trm_pose_drag(editor->pose, trm_view_to_sketch(&editor->view, editor->pressed_at),
                                                   trm_editor_place(editor)));
}

static bool is_in_box(const TrmEditor *editor, TrmVec place) {
  TrmVec at = trm_view_to_screen(&editor->view, place), a = editor->pressed_at, b = editor->pointer;
  return (at.x - a.x) * (at.x - b.x) <= 0 && (at.y - a.y) * (at.y - b.y) <= 0;
}

/* The curves that are wholly inside, and the points that no such curve has. */
static void select_box(TrmEditor *editor) {
  const TrmSketch *sketch = trm_document_sketch(editor->document);
  g_autofree bool *is_taken = g_new0(bool, sketch->items.n + 1);
  for (int i = 0; i < sketch->items.n; i++) {
    const TrmItem *item = trm_item(sketch, i);
    if (!trm_kind_is_curve(item->kind))
      continue;
    TrmCurve curve = trm_curve_of(sketch, i);
    TrmVec low = {INFINITY, INFINITY}, high = {-INFINITY, -INFINITY};
    trm_curve_bounds(&curve, &low, &high);
    if (!is_in_box(editor, low) || !is_in_box(editor, high))
      continue;
    trm_push(&editor->selection, i);
    for (int k = 0; k < trm_item_arity(item); k++)
      is_taken[trm_item_operand(item, k)] = true;
  }
  for (int i = 0; i < sketch->items.n; i++)
    if (trm_kind_is_point(trm_item(sketch, i)->kind) && !is_taken[i] &&
        is_in_box(editor, trm_item_place(trm_item(sketch, i))))
      trm_push(&editor->selection, i);
  trm_ints_sort_unique(&editor->selection);
}

void trm_select_drop(TrmEditor *editor) {
  if (!editor->is_dragging) {
    /* A press leaves a selection whole so that it can be dragged; a mere click narrows it. */
    if (editor->narrows)
      trm_editor_select(editor, editor->grabbed);
  } else if (editor->grab == TRM_GRAB_BOX) {
    select_box(editor);
  } else if (editor->grab == TRM_GRAB_GEOMETRY) {
    trm_editor_commit(
        editor, trm_document_draft_at(editor->document, trm_pose_figure(editor->pose).configuration, false), NULL);
    trm_editor_let_go(editor);
  } else {
    TrmSketch *draft = trm_document_draft(editor->document);
    trm_label_move(draft, editor->grabbed, trm_view_to_sketch(&editor->view, trm_dragged_label(editor)));
    trm_editor_commit(editor, draft, NULL);
  }
  editor->grab = TRM_GRAB_NONE;
  editor->is_dragging = false;
}

const TrmTool trm_select_tool = {"select",
                                 N_("Select and Drag"),
                                 "s",
                                 {N_("Click to select, drag to move, double-click a value to change it"),
                                  N_("Shift+click selects more. The constraints that apply are shown above")},
                                 select_click,
                                 .takes_selection = true,
                                 .selects = true};
