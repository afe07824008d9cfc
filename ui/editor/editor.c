#include "editor/tools/tool.h"

enum { POINT_REACH = 9, CURVE_REACH = 6, DRAG_THRESHOLD = 3 };

const TrmTool *const trm_tools[] = {&trm_select_tool, &trm_point_tool, &trm_rod_tool, &trm_side_tool,
                                    &trm_apart_tool,  &trm_near_tool,  NULL};

TrmEditor *trm_editor_new(TrmDocument *document) {
  TrmEditor *editor = g_new(TrmEditor, 1);
  *editor = (TrmEditor){.document = document,
                        .view = {.scale = 5, .width = 800, .height = 600},
                        .tool = &trm_select_tool,
                        .flipped = TRM_NONE,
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
  trm_list_clear(&editor->clicks);
  trm_solutions_clear(&editor->flips);
  g_free(editor);
}

void trm_editor_drop_picks(TrmEditor *editor) {
  editor->picked.n = editor->clicks.n = 0;
}

static void drop_drag(TrmEditor *editor) {
  editor->grabbed = TRM_NONE;
  g_clear_pointer(&editor->drag, trm_motion_free);
}

void trm_editor_set_tool(TrmEditor *editor, const char *name) {
  for (const TrmTool *const *tool = trm_tools; *tool; tool++)
    if (g_str_equal((*tool)->name, name))
      editor->tool = *tool;
  trm_editor_drop_picks(editor);
  drop_drag(editor);
}

const char *trm_editor_hint(const TrmEditor *editor) {
  if (editor->tool == &trm_select_tool && !editor->document->sketch->items.n)
    return "Choose the rod tool (R) and click to start drawing";
  if (editor->flips.n && editor->flipped == trm_editor_selected_joint(editor))
    return _("Click a ring to move the joint to that solution");
  int stage = MIN(editor->picked.n + editor->clicks.n, 2);
  return _(editor->tool->hints[editor->tool->hints[stage] ? stage : stage - 1]);
}

void trm_editor_refresh(TrmEditor *editor) {
  if (editor->revision == editor->document->revision)
    return;
  editor->revision = editor->document->revision;
  editor->selection.n = editor->labels.n = 0;
  editor->hovered = TRM_NONE;
  trm_editor_drop_picks(editor);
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

int trm_editor_hit(const TrmEditor *editor, TrmVec pixel, const char *shapes) {
  const TrmSystem *system = editor->document->system;
  TrmVec place = trm_view_to_sketch(&editor->view, pixel);
  double nearest = POINT_REACH / editor->view.scale;
  int hit = TRM_NONE;
  for (int p = 0; p < system->n_points && (!shapes || strchr(shapes, 'P')); p++) {
    double distance = trm_vec_distance(place, trm_place(editor->document->shown, p));
    hit = distance < nearest ? system->variable_items.at[p] : hit;
    nearest = MIN(nearest, distance);
  }
  if (hit != TRM_NONE)
    return hit;
  TRM_EACH (label, &editor->labels)
    if (!shapes && fabs(pixel.x - label->centre.x) <= label->half.x + 1 &&
        fabs(pixel.y - label->centre.y) <= label->half.y + 1)
      return label->item;
  nearest = CURVE_REACH / editor->view.scale;
  TRM_EACH (part, &system->parts) {
    if (shapes && !strchr(shapes, trm_item(system->sketch, part->item)->kind->shape))
      continue;
    double distance = curve_distance(editor->document, part->item, place);
    hit = distance < nearest ? part->item : hit;
    nearest = MIN(nearest, distance);
  }
  return hit;
}

int trm_editor_selected_joint(const TrmEditor *editor) {
  return editor->tool == &trm_select_tool && editor->selection.n == 1 && !editor->drag &&
                 trm_document_solution(editor->document) &&
                 trm_item(editor->document->sketch, editor->selection.at[0])->kind->shape == 'P'
             ? editor->selection.at[0]
             : TRM_NONE;
}

static TrmVec flip_pixel(const TrmEditor *editor, const TrmSolution *flip) {
  return trm_view_to_screen(&editor->view,
                            trm_place(flip->configuration, editor->document->system->variable_of[editor->flipped]));
}

const TrmSolution *trm_editor_flip_at(const TrmEditor *editor, TrmVec pixel) {
  TRM_EACH (flip, &editor->flips)
    if (editor->flipped == trm_editor_selected_joint(editor) &&
        trm_vec_distance(flip_pixel(editor, *flip), pixel) <= POINT_REACH + 2)
      return *flip;
  return NULL;
}

void trm_editor_press(TrmEditor *editor, TrmVec pixel, bool extend) {
  editor->pointer = editor->pressed_at = pixel;
  editor->grabbed = editor->tool == &trm_select_tool ? trm_editor_hit(editor, pixel, "P") : TRM_NONE;
  editor->tool->click(editor, pixel, extend);
}

void trm_editor_move(TrmEditor *editor, TrmVec pixel) {
  const TrmDocument *document = editor->document;
  const TrmSolution *solution = trm_document_solution(document);
  editor->pointer = pixel;
  if (editor->grabbed == TRM_NONE) {
    editor->hovered = trm_editor_hit(editor, pixel, editor->tool->hovers);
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
  else if (editor->picked.n || editor->clicks.n)
    trm_editor_drop_picks(editor);
  else if (editor->tool != &trm_select_tool)
    editor->tool = &trm_select_tool;
  else
    editor->selection.n = 0;
}

static void draw_flips(const TrmEditor *editor, cairo_t *cr, const TrmPalette *palette) {
  const TrmSystem *system = editor->document->system;
  const TrmSolution *hovered = trm_editor_flip_at(editor, editor->pointer);
  if (editor->flipped != trm_editor_selected_joint(editor))
    return;
  if (hovered)
    trm_scene_draw(&(TrmScene){system, hovered->configuration, .detail = TRM_DETAIL_GHOST}, cr, &editor->view, palette);
  TRM_EACH (flip, &editor->flips) {
    const double *at = (*flip)->configuration;
    int point = system->variable_of[editor->flipped];
    TRM_EACH (part, &system->parts)
      if (part->size.p != TRM_NONE && (part->size.p == point || part->size.q == point))
        trm_trace_segment(cr, &editor->view, trm_place(at, part->size.p), trm_place(at, part->size.q));
    trm_set_colour(cr, palette->selected, 0.3);
    cairo_set_line_width(cr, 1.5);
    cairo_stroke(cr);
    trm_trace_arc(cr, &editor->view, &(TrmArc){trm_place(at, point), 7 / editor->view.scale, 0, 2 * M_PI});
    cairo_fill_preserve(cr);
    trm_set_colour(cr, palette->selected, 1);
    cairo_set_line_width(cr, 2.5);
    cairo_stroke(cr);
  }
}

void trm_editor_draw(TrmEditor *editor, cairo_t *cr, const TrmPalette *palette) {
  const TrmDocument *document = editor->document;
  g_autofree guint8 *marks = g_memdup2(document->marks, document->sketch->items.n + 1);
  g_autofree double *measures = g_new(double, document->system->measures.n + 1);
  TrmScene scene = trm_document_scene(document);
  scene.marks = marks;
  scene.labels = &editor->labels;
  scene.regions = editor->drag ? NULL : editor->regions;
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
  draw_flips(editor, cr, palette);
  trm_set_colour(cr, palette->selected, 0.8);
  cairo_set_line_width(cr, 1.8);
  if (editor->tool->preview)
    editor->tool->preview(editor, cr);
  cairo_stroke(cr);
}
