/* Every command of the window, with its keys. Menus, buttons and the shortcuts window are made from this table, from
 * the tools and from the offers. */
#include "widgets/window-private.h"

#include "editor/clipboard.h"
#include "editor/commands.h"
#include "editor/offers.h"
#include "editor/player.h"
#include "widgets/preferences-window.h"
#include "widgets/start-page.h"

static void close_window(TrmWindow *self) {
  gtk_window_close(GTK_WINDOW(self));
}
static void undo(TrmEditor *editor) {
  trm_document_step(editor->document, -1);
}
static void redo(TrmEditor *editor) {
  trm_document_step(editor->document, 1);
}
static void edit_value(TrmEditor *editor) {
  editor->wants_value = trm_editor_selected_item(editor);
}
static void play(TrmEditor *editor) {
  trm_editor_play(editor, trm_editor_selected_item(editor));
}
static void add_parameter(TrmEditor *editor) {
  trm_editor_add_named(editor, "parameter");
}
static void add_measure(TrmEditor *editor) {
  trm_editor_add_named(editor, "measure");
}
static void keep_solution(TrmWindow *self) {
  trm_workspace_keep_solution(self->workspace);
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
static void preferences(TrmWindow *self) {
  trm_preferences_window_show(GTK_WINDOW(self));
}

static void escape(TrmWindow *self) {
  if (gtk_widget_is_focus(GTK_WIDGET(self->canvas)) || self->editor->motion)
    trm_editor_escape(self->editor);
  gtk_widget_grab_focus(GTK_WIDGET(self->canvas));
}

static void select_all(TrmEditor *editor) {
  trm_editor_set_tool(editor, "select");
  trm_editor_select_all(editor);
}

static void copy(TrmWindow *self) {
  g_autofree char *text = trm_editor_copy(self->editor);
  gdk_clipboard_set_text(gtk_widget_get_clipboard(GTK_WIDGET(self)), text);
}

static void cut(TrmWindow *self) {
  copy(self);
  trm_editor_delete(self->editor);
}

static void on_pasted(GObject *clipboard, GAsyncResult *result, void *data) {
  g_autoptr(TrmWindow) self = data;
  g_autofree char *text = gdk_clipboard_read_text_finish(GDK_CLIPBOARD(clipboard), result, NULL);
  if (!self->workspace)
    return;
  if (!text || !trm_editor_paste(self->editor, text, NULL))
    trm_window_tell(self, _("The clipboard holds no sketch"), false);
  trm_workspace_update(self->workspace);
}

static void paste(TrmWindow *self) {
  gdk_clipboard_read_text_async(gtk_widget_get_clipboard(GTK_WIDGET(self)), NULL, on_pasted, g_object_ref(self));
}

static void tell_added(TrmWindow *self, int added) {
  g_autofree char *message = g_strdup_printf(ngettext("Added %d constraint", "Added %d constraints", added), added);
  trm_window_tell(self, message, true);
}

static void constrain_rest(TrmWindow *self) {
  int added = trm_editor_infer(self->editor, true);
  if (added)
    tell_added(self, added);
  else
    trm_window_tell(self, _("Fixed a point"), true);
}

static void infer(TrmWindow *self) {
  int added = trm_editor_infer(self->editor, false);
  if (added)
    tell_added(self, added);
  else
    trm_window_tell(self, _("The drawing shows no further relations"), false);
}

static void stop(TrmWindow *self) {
  trm_workspace_stop(self->workspace);
  trm_background_hurry(self->reporting);
}

static void show_panel(TrmWindow *self, const char *name) {
  adw_view_stack_set_visible_child_name(ADW_VIEW_STACK(self->panels), name);
  gtk_widget_child_focus(adw_view_stack_get_visible_child(ADW_VIEW_STACK(self->panels)), GTK_DIR_TAB_FORWARD);
}

static void show_sketch(TrmWindow *self) {
  show_panel(self, "sketch");
}
static void show_solutions(TrmWindow *self) {
  show_panel(self, "solutions");
}
static void show_tolerances(TrmWindow *self) {
  show_panel(self, "tolerances");
}

static void about(TrmWindow *self) {
  adw_show_about_window(GTK_WINDOW(self), "application-name", "Trammel", "application-icon", TRM_APP_ID, "version",
                        TRM_VERSION, "license-type", GTK_LICENSE_GPL_3_0, "comments",
                        _("A 2D constraint sketcher that finds every solution and proves its tolerances"), NULL);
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
  return is_solved(editor) && editor->document->system->n_variables;
}
static bool is_loose(const TrmEditor *editor) {
  return is_solved(editor) && editor->document->solved->diagnosis->freedom;
}
static bool has_selection(const TrmEditor *editor) {
  return editor->selection.n > 0;
}
static bool has_point(const TrmEditor *editor) {
  return trm_editor_has_selected(editor, "P");
}
static bool has_geometry(const TrmEditor *editor) {
  return trm_editor_has_selected(editor, "PLCA");
}
static bool can_play(const TrmEditor *editor) {
  return trm_editor_can_play(editor, trm_editor_selected_item(editor));
}

static bool has_value(const TrmEditor *editor) {
  return editor->selection.n == 1 && trm_item_has_value(trm_item(editor->document->sketch, editor->selection.at[0]));
}

const TrmCommand trm_commands[] = {
    {"new", N_("New Sketch"), "<Control>n", trm_window_start_new, .needs_no_sketch = true},
    {"open", N_("Open…"), "<Control>o", trm_window_choose_open, .needs_no_sketch = true},
    {"save", N_("Save"), "<Control>s", trm_window_save},
    {"save-as", N_("Save As…"), "<Control><Shift>s", trm_window_save_as},
    {"export", N_("Export Drawing…"), "<Control>e", trm_window_export},
    {"export-outline", N_("Export Outline…"), "<Control><Alt>e", trm_window_export_outline},
    {"print", N_("Print…"), "<Control>p", trm_window_print},
    {"report", N_("Tolerance Report…"), "<Control><Shift>e", trm_window_report, .is_enabled = is_solved},
    {"close", N_("Close"), "<Control>w|<Control>q", close_window, .needs_no_sketch = true},
    {"undo", N_("Undo"), "<Control>z", NULL, undo, can_undo, "edit-undo-symbolic"},
    {"redo", N_("Redo"), "<Control><Shift>z|<Control>y", NULL, redo, can_redo, "edit-redo-symbolic"},
    {"cut", N_("Cut"), "<Control>x", cut, .is_enabled = has_geometry},
    {"copy", N_("Copy"), "<Control>c", copy, .is_enabled = has_geometry},
    {"paste", N_("Paste"), "<Control>v", paste},
    {"select-all", N_("Select All"), "<Control>a", NULL, select_all},
    {"delete", N_("Delete"), "Delete|BackSpace", NULL, trm_editor_delete, has_selection, "user-trash-symbolic"},
    {"escape", N_("Back Out"), "Escape", escape},
    {"fix", N_("Fix or Free"), "f", NULL, trm_editor_toggle_fixed, has_point, "trm-fix-symbolic"},
    {"construction", N_("Construction"), "x", NULL, trm_editor_toggle_construction, NULL, "trm-construction-symbolic"},
    {"edit-value", N_("Edit Value"), "e|F2", NULL, edit_value, has_value, "document-edit-symbolic"},
    {"reference", N_("Reference or Driving"), "<Shift>d", NULL, trm_editor_toggle_reference,
     trm_editor_can_toggle_reference, "trm-reference-symbolic"},
    {"play", N_("Play or Stop"), "y", NULL, play, can_play, "media-playback-start-symbolic"},
    {"trace", N_("Trace"), "<Shift>y", NULL, trm_editor_toggle_trace, has_point, "trm-trace-symbolic"},
    {"constrain-rest", N_("Constrain the Rest"), "<Control>d", constrain_rest, .is_enabled = is_loose},
    {"infer", N_("Infer Constraints"), "<Control>i", infer, .is_enabled = is_loose},
    {"add-parameter", N_("Add Parameter"), .edit = add_parameter},
    {"add-measure", N_("Add Measure"), .edit = add_measure},
    {"pick-again", N_("Pick Again"), .edit = trm_editor_pick_again},
    {"keep-solution", N_("Keep This Solution"), "k", keep_solution, .is_enabled = has_solution},
    {"stop", N_("Stop"), NULL, stop},
    {"fit", N_("Fit to Window"), "Home|<Control>0", fit, .icon = "zoom-fit-best-symbolic"},
    {"zoom-in", N_("Zoom In"), "plus|equal|<Control>plus", zoom_in},
    {"zoom-out", N_("Zoom Out"), "minus|<Control>minus", zoom_out},
    {"sketch", N_("Sketch Panel"), "<Alt>1", show_sketch},
    {"solutions", N_("Solutions Panel"), "<Alt>2", show_solutions},
    {"tolerances", N_("Tolerances Panel"), "<Alt>3", show_tolerances},
    {"context-menu", N_("Context Menu"), "Menu|<Shift>F10", trm_window_show_context_menu},
    {"preferences", N_("Preferences"), "<Control>comma", preferences, .needs_no_sketch = true},
    {"shortcuts", N_("Keyboard Shortcuts"), "<Control>question", trm_window_show_shortcuts, .needs_no_sketch = true},
    {"about", N_("About Trammel"), NULL, about, .needs_no_sketch = true},
    {0},
};

const TrmCommand *trm_command_find(const char *name) {
  const TrmCommand *command = trm_commands;
  while (command->name && !g_str_equal(command->name, name))
    command++;
  return command->name ? command : NULL;
}

static void on_action(GSimpleAction *action, GVariant *parameter, void *data) {
  g_autoptr(TrmWindow) self = g_object_ref(data);
  const TrmCommand *command = trm_command_find(g_action_get_name(G_ACTION(action)));
  if (!command)
    trm_offer_take(g_object_get_data(G_OBJECT(action), "offer"), self->editor);
  else if (command->run)
    command->run(self);
  else
    command->edit(self->editor);
  if (self->workspace)
    trm_workspace_update(self->workspace);
}

static void on_tool(GSimpleAction *action, GVariant *name, void *data) {
  TrmWindow *self = data;
  trm_editor_set_tool(self->editor, g_variant_get_string(name, NULL));
  gtk_widget_grab_focus(GTK_WIDGET(self->canvas));
  trm_workspace_update(self->workspace);
}

static void on_open_path(GSimpleAction *action, GVariant *path, void *self) {
  trm_window_open(self, g_variant_get_bytestring(path));
}

static void on_open_example(GSimpleAction *action, GVariant *name, void *self) {
  TrmDocument *document = trm_document_new(trm_example_load(g_variant_get_string(name, NULL), NULL), NULL);
  if (document)
    trm_window_show(self, document);
}

static void bind_keys(GtkEventController *shortcuts, const char *keys, const char *action, const char *argument) {
  g_autofree char *name = g_strconcat("win.", action, NULL);
  if (!keys)
    return;
  GtkShortcut *shortcut = gtk_shortcut_new(gtk_shortcut_trigger_parse_string(keys), gtk_named_action_new(name));
  if (argument)
    gtk_shortcut_set_arguments(shortcut, g_variant_new_string(argument));
  gtk_shortcut_controller_add_shortcut(GTK_SHORTCUT_CONTROLLER(shortcuts), shortcut);
}

static void add_action(TrmWindow *self, const char *name, const TrmOffer *offer) {
  g_autoptr(GSimpleAction) action =
      g_simple_action_new_stateful(name, NULL, g_str_equal(name, "construction") ? g_variant_new_boolean(FALSE) : NULL);
  g_object_set_data(G_OBJECT(action), "offer", (void *)offer);
  g_signal_connect(action, "activate", G_CALLBACK(on_action), self);
  g_action_map_add_action(G_ACTION_MAP(self), G_ACTION(action));
}

void trm_window_add_actions(TrmWindow *self) {
  static const GActionEntry with_targets[] = {
      {"tool", on_tool, "s", "'select'"}, {"open-path", on_open_path, "ay"}, {"open-example", on_open_example, "s"}};
  /* Unlike accelerators, these let an entry that has the focus keep its letters. */
  GtkEventController *shortcuts = gtk_shortcut_controller_new();
  for (const TrmCommand *command = trm_commands; command->name; command++) {
    add_action(self, command->name, NULL);
    bind_keys(shortcuts, command->keys, command->name, NULL);
  }
  for (const TrmOffer *offer = trm_offers; offer->name; offer++) {
    add_action(self, offer->name, offer);
    bind_keys(shortcuts, offer->key, offer->name, NULL);
  }
  g_action_map_add_action_entries(G_ACTION_MAP(self), with_targets, G_N_ELEMENTS(with_targets), self);
  for (const TrmTool *const *tool = trm_tools; *tool; tool++)
    bind_keys(shortcuts, (*tool)->key, "tool", (*tool)->name);
  gtk_widget_add_controller(GTK_WIDGET(self), shortcuts);
}

static GSimpleAction *find_action(TrmWindow *self, const char *name) {
  return G_SIMPLE_ACTION(g_action_map_lookup_action(G_ACTION_MAP(self), name));
}

void trm_window_update_actions(TrmWindow *self) {
  const TrmEditor *editor = self->editor;
  for (const TrmCommand *command = trm_commands; command->name; command++)
    g_simple_action_set_enabled(find_action(self, command->name),
                                (command->needs_no_sketch || !self->start_page) &&
                                    (!command->is_enabled || command->is_enabled(editor)));
  for (const TrmOffer *offer = trm_offers; offer->name; offer++)
    g_simple_action_set_enabled(find_action(self, offer->name), trm_offer_fits(offer, editor));
  g_simple_action_set_enabled(find_action(self, "tool"), !self->start_page);
  g_simple_action_set_state(find_action(self, "tool"), g_variant_new_string(editor->tool->name));
  g_simple_action_set_state(find_action(self, "construction"), g_variant_new_boolean(editor->draws_construction));
  gtk_widget_set_cursor_from_name(GTK_WIDGET(self->canvas), editor->tool == trm_tools[0] ? NULL : "crosshair");
}
