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
  const TrmSketch *sketch = editor->document->sketch;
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
  else if (trm_item(sketch, hit)->kind->shape)
    editor->grab = TRM_GRAB_GEOMETRY;
  editor->grip = label ? trm_vec_sub(label->centre, editor->pointer) : (TrmVec){0, 0};
  editor->narrows = !extend && hit != TRM_NONE;
}

TrmVec trm_dragged_label(const TrmEditor *editor) {
  return trm_vec_add(editor->pointer, editor->grip);
}

static void list_selected_points(const TrmEditor *editor, TrmInts *points) {
  const TrmSystem *system = editor->document->system;
  TRM_EACH (index, &editor->selection) {
    const TrmItem *item = trm_item(system->sketch, *index);
    if (item->kind->shape == 'P')
      trm_push(points, system->variable_of[*index]);
    for (int k = 0; item->kind->shape && item->kind->operands[k]; k++)
      trm_push(points, system->variable_of[item->of[k]]);
  }
  trm_ints_sort_unique(points);
}

/* A line follows by its ends. A circle or arc changes its radius if it can, and moves otherwise. */
static void drag_geometry(TrmEditor *editor) {
  const TrmDocument *document = editor->document;
  const TrmSystem *system = document->system;
  const TrmItem *item = trm_item(system->sketch, editor->grabbed);
  const double *now = trm_motion_configuration(editor->motion);
  TrmVec place = trm_editor_place(editor),
         by = trm_vec_sub(place, trm_view_to_sketch(&editor->view, editor->pressed_at));
  int first = trm_system_point(system, editor->grabbed), own = system->variable_of[editor->grabbed];
  g_auto(TrmInts) points = {0};
  list_selected_points(editor, &points);
  TrmVec target = trm_vec_add(trm_place(document->shown, first), by);
  if ((editor->selection.n > 1 || item->kind->shape == 'L') &&
      trm_motion_shift(editor->motion, &points, trm_vec_sub(target, trm_place(now, first))))
    return;
  if (item->kind->shape == 'P') {
    trm_motion_drag(editor->motion, own, place);
  } else if (item->kind->shape == 'C') {
    bool grows = document->solved->diagnosis->moving[own];
    trm_motion_drag(editor->motion, grows ? own : first,
                    grows ? (TrmVec){trm_vec_distance(place, trm_place(now, first)), 0} : target);
  } else if (item->kind->shape == 'A') {
    TrmSpan ends = trm_system_ends(system, editor->grabbed);
    TrmVec centre = trm_place(now, first);
    for (int end = 0; end < 2; end++) {
      int point = end ? ends.q : ends.p;
      trm_motion_drag(editor->motion, point,
                      trm_vec_along(centre, trm_vec_unit(trm_vec_sub(trm_place(now, point), centre)),
                                    trm_vec_distance(place, centre)));
    }
  } else {
    for (int k = 0; k < 2; k++) {
      int point = system->variable_of[item->of[k]];
      trm_motion_drag(editor->motion, point, trm_vec_add(trm_place(document->shown, point), by));
    }
  }
}

void trm_select_drag(TrmEditor *editor) {
  const TrmDocument *document = editor->document;
  if (!editor->is_dragging && trm_vec_distance(editor->pointer, editor->pressed_at) <= DRAG_THRESHOLD)
    return;
  if (!editor->is_dragging && editor->grab == TRM_GRAB_GEOMETRY) {
    if (!trm_document_solution(document) || !(document->marks[editor->grabbed] & TRM_MARK_LOOSE) || editor->motion)
      return;
    editor->motion = trm_motion_new(document->solved->problem, document->solved->solution, NULL);
    trm_motion_limit(editor->motion, document->solved->diagnosis->moving);
  }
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
  const TrmSketch *sketch = editor->document->sketch;
  g_autofree bool *is_taken = g_new0(bool, sketch->items.n + 1);
  TRM_EACH (part, &editor->document->system->parts) {
    TrmCurve curve = trm_curve_of(sketch, part->item);
    bool is_inside = true;
    for (int i = 0; i <= 16 && is_inside; i++)
      is_inside = is_in_box(editor, trm_curve_point(&curve, i / 16.0));
    if (is_inside)
      trm_push(&editor->selection, part->item);
    for (int k = 0; is_inside && trm_item(sketch, part->item)->kind->operands[k]; k++)
      is_taken[trm_item(sketch, part->item)->of[k]] = true;
  }
  for (int i = 0; i < sketch->items.n; i++)
    if (trm_item(sketch, i)->kind->shape == 'P' && !is_taken[i] &&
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
    trm_editor_commit(editor, trm_document_draft_at(editor->document, trm_motion_configuration(editor->motion), false),
                      NULL);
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
                                  N_("Shift+click selects more. The constraints that fit are offered above")},
                                 select_click,
                                 .takes_selection = true};
