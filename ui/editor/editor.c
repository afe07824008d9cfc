#include "editor/player.h"
#include "editor/tools/tool.h"

const TrmTool *const trm_tools[] = {&trm_select_tool,    &trm_point_tool,   &trm_line_tool,      &trm_rod_tool,
                                    &trm_rectangle_tool, &trm_circle_tool,  &trm_arc_tool,       &trm_tangent_arc_tool,
                                    &trm_slot_tool,      &trm_polygon_tool, &trm_dimension_tool, &trm_trim_tool,
                                    &trm_fillet_tool,    &trm_chamfer_tool, &trm_mirror_tool,    &trm_offset_tool,
                                    &trm_side_tool,      &trm_apart_tool,   &trm_near_tool,      NULL};

TrmEditor *trm_editor_new(TrmDocument *document) {
  TrmEditor *editor = g_new(TrmEditor, 1);
  *editor = (TrmEditor){.document = document,
                        .preferences = trm_default_preferences,
                        .view = {.scale = 5, .width = 800, .height = 600},
                        .tool = &trm_select_tool,
                        .fields = {{g_string_new(NULL), NAN}, {g_string_new(NULL), NAN}},
                        .flipped = TRM_NONE,
                        .hovered = TRM_NONE,
                        .wants_value = TRM_NONE,
                        .step = TRM_NONE,
                        .player = {TRM_NONE},
                        .revision = document->revision};
  return editor;
}

void trm_editor_free(TrmEditor *editor) {
  if (!editor)
    return;
  trm_motion_free(editor->motion);
  trm_document_free(editor->document);
  trm_editor_clear_traces(editor);
  trm_solutions_clear(&editor->flips);
  for (int i = 0; i < TRM_MAX_FIELDS; i++)
    g_string_free(editor->fields[i].text, TRUE);
  void *owned[] = {editor->selection.at,
                   editor->picked.at,
                   editor->labels.at,
                   editor->clicks.at,
                   editor->refusal,
                   editor->repeated,
                   editor};
  for (gsize i = 0; i < G_N_ELEMENTS(owned); i++)
    g_free(owned[i]);
}

void trm_editor_drop_picks(TrmEditor *editor) {
  editor->picked.n = editor->clicks.n = 0;
  trm_editor_clear_fields(editor);
}

void trm_editor_let_go(TrmEditor *editor) {
  editor->grab = TRM_GRAB_NONE;
  editor->is_dragging = false;
  editor->player = (TrmPlayer){TRM_NONE};
  g_clear_pointer(&editor->motion, trm_motion_free);
}

void trm_editor_set_tool(TrmEditor *editor, const char *name) {
  bool goes_on = editor->tool->chains && editor->clicks.n == 1 && editor->clicks.at[0].point != TRM_NONE;
  for (const TrmTool *const *tool = trm_tools; *tool; tool++)
    if (g_str_equal((*tool)->name, name))
      editor->tool = *tool;
  trm_editor_drop_picks(editor);
  trm_editor_let_go(editor);
  editor->clicks.n = goes_on && editor->tool->chains;
  if (editor->tool == &trm_dimension_tool)
    TRM_EACH (item, &editor->selection)
      trm_dimension_pick(editor, *item);
  editor->selection.n *= editor->tool->takes_selection;
  editor->hovered = TRM_NONE;
}

const char *trm_editor_hint(const TrmEditor *editor) {
  if (editor->tool == &trm_select_tool && !editor->document->sketch->items.n)
    return _("Choose a tool on the left, such as the rectangle (B) or the line (L), and click to start drawing");
  if (editor->flips.n && editor->flipped == trm_editor_selected_joint(editor))
    return _("Click a ring to move the point to that solution");
  int stage = MIN(editor->picked.n + editor->clicks.n + (editor->selection.n > 0), 2);
  while (!editor->tool->hints[stage])
    stage--;
  return _(editor->tool->hints[stage]);
}

static void follow(TrmEditor *editor) {
  editor->revision = editor->document->revision;
  editor->step = TRM_NONE;
  trm_editor_let_go(editor);
  TRM_EACH (trace, &editor->traces)
    trace->places.n = 0;
}

void trm_editor_forget_items(TrmEditor *editor) {
  editor->selection.n = editor->labels.n = editor->picked.n = editor->clicks.n = 0;
  editor->hovered = editor->wants_value = TRM_NONE;
}

void trm_editor_refresh(TrmEditor *editor) {
  if (editor->revision == editor->document->revision)
    return;
  follow(editor);
  trm_editor_forget_items(editor);
}

bool trm_editor_commit(TrmEditor *editor, TrmSketch *draft, GError **error) {
  bool taken = trm_document_commit(editor->document, draft, error);
  if (taken)
    follow(editor);
  return taken;
}

void trm_editor_press(TrmEditor *editor, TrmVec pixel, bool extend) {
  editor->pointer = editor->pressed_at = pixel;
  editor->has_pointer = true;
  if (editor->tool != &trm_select_tool || editor->grab != TRM_GRAB_NONE)
    trm_editor_let_go(editor);
  (editor->tool->click ? editor->tool->click : trm_collect_click)(editor, extend);
}

void trm_editor_move(TrmEditor *editor, TrmVec pixel) {
  editor->pointer = pixel;
  editor->has_pointer = true;
  if (editor->grab != TRM_GRAB_NONE)
    trm_select_drag(editor);
  else
    editor->hovered = editor->tool->snaps ? TRM_NONE : trm_editor_hit(editor, pixel, editor->tool->hovers);
}

void trm_editor_release(TrmEditor *editor) {
  if (editor->grab != TRM_GRAB_NONE)
    trm_select_drop(editor);
}

void trm_editor_escape(TrmEditor *editor) {
  if (editor->is_dragging || editor->motion)
    trm_editor_let_go(editor);
  else if (editor->fields[0].text->len + editor->fields[1].text->len && !editor->repeated)
    trm_editor_clear_fields(editor);
  else if (editor->picked.n || editor->clicks.n)
    trm_editor_drop_picks(editor);
  else if (editor->tool != &trm_select_tool)
    trm_editor_set_tool(editor, "select");
  else if (editor->selection.n)
    editor->selection.n = 0;
  else
    editor->step = TRM_NONE;
}
