/* Every command of the window, with its keys. */
#include "widgets/window-private.h"

static void new_window(TrmWindow *self) {
  trm_window_open(gtk_window_get_application(GTK_WINDOW(self)), NULL, self);
}
static void close_window(TrmWindow *self) {
  gtk_window_close(GTK_WINDOW(self));
}
static void undo(TrmWindow *self) {
  trm_document_step(self->editor->document, -1);
}
static void redo(TrmWindow *self) {
  trm_document_step(self->editor->document, 1);
}
static void delete_selection(TrmWindow *self) {
  trm_editor_delete(self->editor);
}
static void fix(TrmWindow *self) {
  trm_editor_toggle_fixed(self->editor);
}
static void edit_value(TrmWindow *self) {
  trm_canvas_edit_selection(self->canvas);
}
static void escape(TrmWindow *self) {
  trm_editor_escape(self->editor);
}
static void pick_again(TrmWindow *self) {
  trm_editor_pick_again(self->editor);
}
static void keep_solution(TrmWindow *self) {
  trm_workspace_keep_solution(self->workspace);
}
static void stop(TrmWindow *self) {
  trm_workspace_stop(self->workspace);
  trm_background_hurry(self->reporting);
}
static void fit(TrmWindow *self) {
  trm_canvas_fit(self->canvas);
}
static void zoom_in(TrmWindow *self) {
  trm_canvas_zoom(self->canvas, 1.4);
}
static void zoom_out(TrmWindow *self) {
  trm_canvas_zoom(self->canvas, 1 / 1.4);
}

static void about(TrmWindow *self) {
  adw_show_about_window(GTK_WINDOW(self), "application-name", "Trammel", "application-icon", TRM_APP_ID, "version",
                        TRM_VERSION, "license-type", GTK_LICENSE_GPL_3_0, "comments",
                        "A 2D constraint sketcher that finds every solution and proves its tolerances", NULL);
}

static bool can_undo(const TrmEditor *editor) {
  return trm_history_can_step(&editor->document->history, -1);
}
static bool can_redo(const TrmEditor *editor) {
  return trm_history_can_step(&editor->document->history, 1);
}
static bool is_solved(const TrmEditor *editor) {
  return trm_document_solution(editor->document);
}
static bool has_solution(const TrmEditor *editor) {
  return trm_document_solution(editor->document) && editor->document->system->n_variables;
}
static bool has_selection(const TrmEditor *editor) {
  return editor->selection.n > 0;
}
static bool has_selected_value(const TrmEditor *editor) {
  return editor->selection.n == 1 && trm_item_has_value(trm_item(editor->document->sketch, editor->selection.at[0]));
}

typedef struct {
  const char *name, *keys;
  void (*run)(TrmWindow *self);
  bool (*is_enabled)(const TrmEditor *editor);
} Command;

static const Command commands[] = {
    {"new", "<Control>n", new_window},
    {"open", "<Control>o", trm_window_choose_open},
    {"save", "<Control>s", trm_window_save},
    {"save-as", "<Control><Shift>s", trm_window_save_as},
    {"export", "<Control>e", trm_window_export},
    {"report", "<Control><Shift>e", trm_window_report, is_solved},
    {"close", "<Control>w|<Control>q", close_window},
    {"undo", "<Control>z", undo, can_undo},
    {"redo", "<Control><Shift>z|<Control>y", redo, can_redo},
    {"delete", "Delete|BackSpace", delete_selection, has_selection},
    {"fix", "f", fix, trm_editor_has_selected_point},
    {"edit-value", "e|F2", edit_value, has_selected_value},
    {"escape", "Escape", escape},
    {"fit", "Home|<Control>0", fit},
    {"zoom-in", "plus|equal|<Control>plus", zoom_in},
    {"zoom-out", "minus|<Control>minus", zoom_out},
    {"pick-again", NULL, pick_again},
    {"keep-solution", "k", keep_solution, has_solution},
    {"stop", NULL, stop},
    {"about", NULL, about},
};

static void on_command(GSimpleAction *action, GVariant *parameter, void *data) {
  g_autoptr(TrmWindow) self = g_object_ref(data);
  g_autoptr(TrmWorkspace) workspace = g_object_ref(self->workspace);
  ((const Command *)g_object_get_data(G_OBJECT(action), "command"))->run(self);
  if (gtk_widget_get_visible(GTK_WIDGET(self)))
    trm_workspace_update(workspace);
}

static void on_tool(GSimpleAction *action, GVariant *name, void *data) {
  TrmWindow *self = data;
  trm_editor_set_tool(self->editor, g_variant_get_string(name, NULL));
  trm_workspace_update(self->workspace);
}

static void bind_keys(GtkEventController *shortcuts, const char *keys, const char *action, const char *argument) {
  g_autofree char *name = g_strconcat("win.", action, NULL);
  GtkShortcut *shortcut = gtk_shortcut_new(gtk_shortcut_trigger_parse_string(keys), gtk_named_action_new(name));
  if (argument)
    gtk_shortcut_set_arguments(shortcut, g_variant_new_string(argument));
  gtk_shortcut_controller_add_shortcut(GTK_SHORTCUT_CONTROLLER(shortcuts), shortcut);
}

void trm_window_add_actions(TrmWindow *self) {
  /* Unlike accelerators, these let an entry that has the focus keep its letters. */
  GtkEventController *shortcuts = gtk_shortcut_controller_new();
  for (const Command *command = commands; command < commands + G_N_ELEMENTS(commands); command++) {
    g_autoptr(GSimpleAction) action = g_simple_action_new(command->name, NULL);
    g_object_set_data(G_OBJECT(action), "command", (void *)command);
    g_signal_connect(action, "activate", G_CALLBACK(on_command), self);
    g_action_map_add_action(G_ACTION_MAP(self), G_ACTION(action));
    if (command->keys)
      bind_keys(shortcuts, command->keys, command->name, NULL);
  }
  g_action_map_add_action_entries(G_ACTION_MAP(self), &(GActionEntry){"tool", on_tool, "s", "'select'"}, 1, self);
  for (const TrmTool *const *tool = trm_tools; *tool; tool++)
    bind_keys(shortcuts, (*tool)->key, "tool", (*tool)->name);
  gtk_widget_add_controller(GTK_WIDGET(self), shortcuts);
}

static GSimpleAction *find_action(TrmWindow *self, const char *name) {
  return G_SIMPLE_ACTION(g_action_map_lookup_action(G_ACTION_MAP(self), name));
}

void trm_window_update_actions(TrmWindow *self) {
  for (const Command *command = commands; command < commands + G_N_ELEMENTS(commands); command++)
    if (command->is_enabled)
      g_simple_action_set_enabled(find_action(self, command->name), command->is_enabled(self->editor));
  g_simple_action_set_state(find_action(self, "tool"), g_variant_new_string(self->editor->tool->name));
  gtk_widget_set_cursor_from_name(GTK_WIDGET(self->canvas), self->editor->tool == trm_tools[0] ? NULL : "crosshair");
}
