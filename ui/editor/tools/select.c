/* Selecting, and dragging geometry, labels and boxes. */
#include "editor/tools/tool.h"

#include "context/drawn.h"
#include "editor/anchors.h"
#include "editor/zones.h"
#include "model/dimension.h"

enum { DRAG_THRESHOLD = 4 };
/* In pixels. A point that is so near where it was dragged to is off only by the solver's rounding. */
#define ARRIVED 1e-6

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

/* Only by itself, so that it holds the rest in place in every other drag. */
static bool is_anchor_selected(const TrmEditor *editor) {
  int index = trm_editor_selected_item(editor);
  const TrmItem *item = index == TRM_NONE ? NULL : trm_item(trm_document_sketch(editor->document), index);
  return item && trm_kind_is_point(item->kind) && item->fixed;
}

static bool take_hold_of_anchor(TrmEditor *editor) {
  editor->pose = trm_anchor_pose_new(trm_document_context(editor->document), editor->grabbed);
  if (!editor->pose) {
    editor->grab = TRM_GRAB_NONE;
    editor->notice = _("This point cannot be dragged. Double-click it to type its coordinates");
  }
  return editor->pose;
}

static bool take_hold(TrmEditor *editor) {
  const TrmDocument *document = editor->document;
  if (trm_document_solution(document) && !editor->pose && is_anchor_selected(editor))
    return take_hold_of_anchor(editor);
  if (!trm_document_solution(document) || !(trm_document_marks(document)[editor->grabbed] & TRM_MARK_LOOSE) ||
      editor->pose)
    return false;
  editor->pose = trm_pose_new_for_drag(trm_document_context(document), trm_document_diagnosis(document),
                                       editor->grabbed, &editor->selection);
  return true;
}

/* To the least power of ten that is a pixel or more, since a fixed point's coordinates are stated values. */
static TrmVec round_place(const TrmEditor *editor, TrmVec place) {
  double steps = pow(10, floor(log10(editor->view.scale)));
  return (TrmVec){round(place.x * steps) / steps + 0.0, round(place.y * steps) / steps + 0.0};
}

static void drag_geometry(TrmEditor *editor) {
  TrmVec from = trm_view_to_sketch(&editor->view, editor->pressed_at), to = trm_editor_place(editor);
  if (is_anchor_selected(editor)) {
    TrmVec way = trm_vec_sub(to, from);
    from = trm_item_place(trm_item(trm_document_sketch(editor->document), editor->grabbed));
    to = trm_vec_add(from, way);
    to = editor->is_freehand ? to : round_place(editor, to);
  }
  trm_editor_meet_obstacle(editor, trm_pose_drag(editor->pose, from, to));
}

static void drop_geometry(TrmEditor *editor) {
  TrmSketch *draft = trm_document_draft(editor->document);
  TrmFigure figure = trm_pose_figure(editor->pose);
  trm_figure_choose(&figure, false, draft);
  TrmItem *grabbed = trm_item(draft, editor->grabbed);
  TrmVec rounded = round_place(editor, trm_item_place(grabbed));
  if (is_anchor_selected(editor) && trm_vec_distance(rounded, trm_item_place(grabbed)) * editor->view.scale < ARRIVED)
    trm_item_move(grabbed, rounded);
  trm_editor_commit(editor, draft, NULL);
  trm_editor_let_go(editor);
}

void trm_select_drag(TrmEditor *editor) {
  if (!editor->is_dragging && (trm_vec_distance(editor->pointer, editor->pressed_at) <= DRAG_THRESHOLD ||
                               (editor->grab == TRM_GRAB_GEOMETRY && !take_hold(editor))))
    return;
  editor->is_dragging = true;
  if (editor->grab == TRM_GRAB_GEOMETRY)
    drag_geometry(editor);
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
    drop_geometry(editor);
  } else {
    TrmSketch *draft = trm_document_draft(editor->document);
    trm_label_move(draft, editor->grabbed, trm_view_to_sketch(&editor->view, trm_dragged_label(editor)));
    trm_editor_commit(editor, draft, NULL);
  }
  editor->grab = TRM_GRAB_NONE;
  editor->is_dragging = false;
}

static const char *advise(const TrmEditor *editor) {
  int index = trm_editor_selected_item(editor);
  if (index == TRM_NONE || !trm_item_has_zone(trm_item(trm_document_sketch(editor->document), index)))
    return NULL;
  return is_anchor_selected(editor)
             ? _("Drag this fixed point to move it, or double-click it to type its coordinates and tolerance")
             : _("Double-click its sign to give it a tolerance");
}

const TrmTool trm_select_tool = {"select",
                                 N_("Select and Drag"),
                                 "s",
                                 {N_("Click to select, drag to move, double-click a value to change it"),
                                  N_("Shift+click selects more. The constraints that apply are shown above")},
                                 select_click,
                                 .takes_selection = true,
                                 .selects = true,
                                 .advise = advise};
