/* The tools, and how input gets to the one in use. */
#include "editor/player.h"
#include "editor/tools/tool.h"

static const TrmTool *const tools[] = {
    &trm_select_tool,     &trm_point_tool,     &trm_line_tool,        &trm_rod_tool,    &trm_rectangle_tool,
    &trm_circle_tool,     &trm_arc_tool,       &trm_tangent_arc_tool, &trm_slot_tool,   &trm_ellipse_tool,
    &trm_polygon_tool,    &trm_dimension_tool, &trm_trim_tool,        &trm_fillet_tool, &trm_chamfer_tool,
    &trm_mirror_tool,     &trm_offset_tool,    &trm_side_tool,        &trm_apart_tool,  &trm_near_tool,
    &trm_requirement_tool};

TrmEditor *trm_editor_new(TrmDocument *document) {
  TrmEditor *editor = g_object_new(TRM_TYPE_EDITOR, NULL);
  editor->document = document;
  editor->tool = &trm_select_tool;
  trm_editor_refresh(editor);
  trm_editor_publish(editor);
  return editor;
}

bool trm_tool_name(int position, TrmToolName *name) {
  if (position >= (int)G_N_ELEMENTS(tools))
    return false;
  *name = (TrmToolName){tools[position]->name, tools[position]->title, tools[position]->key};
  return true;
}

void trm_editor_set_tool(TrmEditor *editor, const char *name) {
  bool goes_on = editor->tool->chains && editor->clicks.n == 1 && editor->clicks.at[0].point != TRM_NONE;
  for (gsize i = 0; i < G_N_ELEMENTS(tools); i++)
    if (g_str_equal(tools[i]->name, name))
      editor->tool = tools[i];
  trm_editor_drop_picks(editor);
  trm_editor_let_go(editor);
  editor->clicks.n = goes_on && editor->tool->chains;
  if (editor->tool == &trm_dimension_tool || editor->tool == &trm_requirement_tool)
    TRM_EACH (item, &editor->selection)
      trm_dimension_pick(editor, *item);
  editor->selection.n *= editor->tool->takes_selection;
  editor->hovered = TRM_NONE;
}

void trm_editor_press(TrmEditor *editor, TrmVec pixel, bool extend) {
  editor->pointer = editor->pressed_at = pixel;
  editor->has_pointer = true;
  if (trm_editor_has_layer(editor) && editor->layer->press(editor->layer_owner, pixel))
    return;
  if (!editor->tool->selects || editor->grab != TRM_GRAB_NONE)
    trm_editor_let_go(editor);
  (editor->tool->click ? editor->tool->click : trm_collect_click)(editor, extend);
}

void trm_editor_move(TrmEditor *editor, TrmVec pixel) {
  int hovered = editor->hovered;
  editor->pointer = pixel;
  editor->has_pointer = true;
  if (editor->grab != TRM_GRAB_NONE)
    trm_select_drag(editor);
  else
    editor->hovered = editor->tool->snaps ? TRM_NONE : trm_editor_hit(editor, pixel, editor->tool->hovers);
  editor->is_picture_unchanged =
      editor->tool->selects && hovered == editor->hovered && !editor->is_dragging && !editor->flips.n && !editor->layer;
}

void trm_editor_release(TrmEditor *editor) {
  if (editor->grab != TRM_GRAB_NONE)
    trm_select_drop(editor);
}

void trm_editor_double_click(TrmEditor *editor) {
  if (editor->tool->selects)
    trm_editor_request_value(editor, trm_editor_hit(editor, editor->pointer, NULL));
}

bool trm_editor_secondary_click(TrmEditor *editor) {
  bool wants_menu = editor->tool->selects;
  if (!wants_menu)
    trm_editor_escape(editor);
  else if (editor->hovered != TRM_NONE && !trm_ints_contain(&editor->selection, editor->hovered))
    trm_editor_select(editor, editor->hovered);
  return wants_menu;
}

bool trm_editor_type(TrmEditor *editor, gunichar key) {
  if (!trm_editor_wants_key(editor, key))
    return false;
  if (key == '\n')
    trm_editor_press(editor, editor->pointer, false);
  else
    trm_editor_type_in_field(editor, key);
  return true;
}

void trm_editor_escape(TrmEditor *editor) {
  if (trm_editor_is_moving(editor))
    trm_editor_let_go(editor);
  else if (editor->fields[0].text->len + editor->fields[1].text->len && !editor->repeated)
    trm_editor_clear_fields(editor);
  else if (editor->picked.n || editor->clicks.n)
    trm_editor_drop_picks(editor);
  else if (!editor->tool->selects)
    trm_editor_set_tool(editor, "select");
  else if (editor->selection.n)
    editor->selection.n = 0;
  else if (editor->layer)
    editor->layer->escape(editor->layer_owner);
  else
    editor->step = TRM_NONE;
}

bool trm_editor_is_moving(const TrmEditor *editor) {
  return editor->is_dragging || editor->pose;
}

void trm_editor_finish_gesture(TrmEditor *editor) {
  if (editor->is_dragging)
    trm_editor_release(editor);
  trm_editor_keep_scrub(editor);
}
