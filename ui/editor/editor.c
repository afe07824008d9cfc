#include "editor/editor.h"

enum { POINT_REACH = 9, CURVE_REACH = 6, DRAG_THRESHOLD = 3 };

TrmEditor *trm_editor_new(TrmDocument *document) {
  TrmEditor *editor = g_new(TrmEditor, 1);
  *editor = (TrmEditor){.document = document,
                        .view = {.scale = 5, .width = 800, .height = 600},
                        .tool = trm_tools,
                        .hovered = TRM_NONE,
                        .grabbed = TRM_NONE,
                        .revision = document->revision};
  return editor;
}

void trm_editor_free(TrmEditor *editor) {
  if (!editor)
    return;
  trm_motion_free(editor->drag);
  trm_document_free(editor->document);
  trm_list_clear(&editor->selection);
  trm_list_clear(&editor->picked);
  trm_list_clear(&editor->labels);
  g_free(editor);
}

static void drop_picks(TrmEditor *editor) {
  editor->picked.n = 0;
  editor->has_start = false;
}

static void drop_drag(TrmEditor *editor) {
  editor->grabbed = TRM_NONE;
  g_clear_pointer(&editor->drag, trm_motion_free);
}

void trm_editor_set_tool(TrmEditor *editor, const char *name) {
  for (const TrmTool *tool = trm_tools; tool->name; tool++)
    if (g_str_equal(tool->name, name))
      editor->tool = tool;
  drop_picks(editor);
  drop_drag(editor);
}

const char *trm_editor_hint(const TrmEditor *editor) {
  if (editor->tool == trm_tools && !editor->document->sketch->items.n)
    return "Choose the rod tool (R) and click to start drawing";
  return editor->tool->hints[editor->has_start ? 1 : editor->picked.n];
}

void trm_editor_refresh(TrmEditor *editor) {
  if (editor->revision == editor->document->revision)
    return;
  editor->revision = editor->document->revision;
  editor->selection.n = editor->labels.n = 0;
  editor->hovered = TRM_NONE;
  drop_picks(editor);
  drop_drag(editor);
}

void trm_editor_commit(TrmEditor *editor, TrmSketch *draft) {
  trm_document_commit(editor->document, draft, NULL);
  editor->revision = editor->document->revision;
}

static double curve_distance(const TrmDocument *document, int item, TrmVec place) {
  if (trm_item(document->sketch, item)->kind->shape == 'L') {
    TrmSpan ends = trm_system_ends(document->system, item);
    return trm_vec_segment_distance(place, trm_place(document->shown, ends.p), trm_place(document->shown, ends.q));
  }
  TrmArc arc = trm_arc_of(document->system, document->shown, item);
  TrmVec away = trm_vec_sub(place, arc.centre);
  return fmod(trm_vec_angle(away) - arc.start + 4 * M_PI, 2 * M_PI) <= arc.sweep
             ? fabs(trm_vec_length(away) - arc.radius)
             : INFINITY;
}

int trm_editor_hit(const TrmEditor *editor, TrmVec pixel, bool points_only) {
  const TrmSystem *system = editor->document->system;
  TrmVec place = trm_view_to_sketch(&editor->view, pixel);
  double nearest = POINT_REACH / editor->view.scale;
  int hit = TRM_NONE;
  for (int p = 0; p < system->n_points; p++) {
    double distance = trm_vec_distance(place, trm_place(editor->document->shown, p));
    hit = distance < nearest ? system->variable_items.at[p] : hit;
    nearest = MIN(nearest, distance);
  }
  if (hit != TRM_NONE || points_only)
    return hit;
  TRM_EACH (label, &editor->labels)
    if (fabs(pixel.x - label->centre.x) <= label->half.x + 1 && fabs(pixel.y - label->centre.y) <= label->half.y + 1)
      return label->item;
  nearest = CURVE_REACH / editor->view.scale;
  TRM_EACH (part, &system->parts) {
    double distance = curve_distance(editor->document, part->item, place);
    hit = distance < nearest ? part->item : hit;
    nearest = MIN(nearest, distance);
  }
  return hit;
}

void trm_editor_press(TrmEditor *editor, TrmVec pixel, bool extend) {
  editor->pointer = editor->pressed_at = pixel;
  editor->grabbed = editor->tool == trm_tools ? trm_editor_hit(editor, pixel, true) : TRM_NONE;
  editor->tool->click(editor, pixel, extend);
}

void trm_editor_move(TrmEditor *editor, TrmVec pixel) {
  const TrmDocument *document = editor->document;
  const TrmSolution *solution = trm_document_solution(document);
  editor->pointer = pixel;
  if (editor->grabbed == TRM_NONE) {
    editor->hovered = trm_editor_hit(editor, pixel, editor->tool->points_only);
    return;
  }
  if (!editor->drag && solution && document->marks[editor->grabbed] & TRM_MARK_LOOSE &&
      trm_vec_distance(pixel, editor->pressed_at) > DRAG_THRESHOLD)
    editor->drag = trm_motion_new(document->solved->problem, solution, NULL);
  if (editor->drag)
    trm_motion_drag(editor->drag, document->system->variable_of[editor->grabbed],
                    trm_view_to_sketch(&editor->view, pixel));
}

void trm_editor_release(TrmEditor *editor) {
  if (editor->drag)
    trm_document_take(editor->document, trm_motion_configuration(editor->drag), false);
  editor->revision = editor->document->revision;
  drop_drag(editor);
}

void trm_editor_escape(TrmEditor *editor) {
  if (editor->drag)
    drop_drag(editor);
  else if (editor->picked.n || editor->has_start)
    drop_picks(editor);
  else if (editor->tool != trm_tools)
    editor->tool = trm_tools;
  else
    editor->selection.n = 0;
}

static void draw_pending_rod(const TrmEditor *editor, cairo_t *cr, const TrmPalette *palette) {
  TrmVec end = editor->hovered != TRM_NONE
                   ? trm_place(editor->document->shown, editor->document->system->variable_of[editor->hovered])
                   : trm_editor_rod_end(editor, editor->start, editor->pointer);
  TrmVec from = trm_view_to_screen(&editor->view, editor->start), to = trm_view_to_screen(&editor->view, end);
  if (!trm_view_clip(&editor->view, &from, &to))
    return;
  trm_set_colour(cr, palette->selected, 0.8);
  cairo_set_line_width(cr, 1.8);
  cairo_move_to(cr, from.x, from.y);
  cairo_line_to(cr, to.x, to.y);
  cairo_stroke(cr);
  cairo_arc(cr, from.x, from.y, 3.5, 0, 2 * M_PI);
  cairo_fill(cr);
}

void trm_editor_draw(TrmEditor *editor, cairo_t *cr, const TrmPalette *palette) {
  const TrmDocument *document = editor->document;
  g_autofree guint8 *marks = g_memdup2(document->marks, document->sketch->items.n + 1);
  g_autofree double *measures = g_new(double, document->system->measures.n + 1);
  TrmScene scene = trm_document_scene(document);
  scene.marks = marks;
  scene.labels = &editor->labels;
  if (editor->drag) {
    trm_motion_get_measures(editor->drag, measures);
    scene.configuration = trm_motion_configuration(editor->drag);
    scene.measures = measures;
  }
  TRM_EACH (item, &editor->selection)
    marks[*item] |= TRM_MARK_SELECTED;
  TRM_EACH (item, &editor->picked)
    marks[*item] |= TRM_MARK_SELECTED;
  if (editor->hovered != TRM_NONE) {
    const TrmItem *item = trm_item(document->sketch, editor->hovered);
    marks[editor->hovered] |= TRM_MARK_HOVERED;
    for (int k = 0; k < trm_kind_arity(item->kind) && !item->kind->shape; k++)
      marks[item->of[k]] |= TRM_MARK_HOVERED;
  }
  trm_set_colour(cr, palette->paper, 1);
  cairo_paint(cr);
  trm_grid_draw(cr, &editor->view, palette);
  trm_scene_draw(&scene, cr, &editor->view, palette);
  if (editor->has_start)
    draw_pending_rod(editor, cr, palette);
}
