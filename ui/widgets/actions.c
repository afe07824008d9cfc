#include "widgets/actions.h"

#include "editor/clipboard.h"
#include "editor/commands.h"
#include "editor/constraining.h"
#include "editor/lists/solution-browser.h"
#include "editor/player.h"
#include "editor/tolerances/limits.h"
#include "editor/words.h"
#include "editor/zones.h"

static void undo(TrmEditor *editor) {
  trm_document_step(trm_editor_get_document(editor), -1);
}
static void redo(TrmEditor *editor) {
  trm_document_step(trm_editor_get_document(editor), 1);
}
static void edit_value(TrmEditor *editor) {
  trm_editor_request_value(editor, trm_editor_selected_item(editor));
}
static void play(TrmEditor *editor) {
  trm_editor_play(editor, trm_editor_selected_item(editor));
}
static void add_parameter(TrmEditor *editor) {
  trm_editor_add_named(editor, "parameter");
}
static void add_measure(TrmEditor *editor) {
  trm_editor_request_value(editor, trm_editor_add_named(editor, "measure"));
}

static void select_all(TrmEditor *editor) {
  trm_editor_set_tool(editor, "select");
  trm_editor_select_all(editor);
}

static GdkClipboard *get_clipboard(void) {
  return gdk_display_get_clipboard(gdk_display_get_default());
}

static void copy(TrmEditor *editor) {
  g_autofree char *text = trm_editor_copy(editor);
  gdk_clipboard_set_text(get_clipboard(), text);
}

static void cut(TrmEditor *editor) {
  copy(editor);
  trm_editor_delete(editor);
}

static void insert(TrmEditor *editor, const TrmRequest *request) {
  if (!request->text || !trm_editor_paste(editor, request->text, NULL))
    trm_editor_tell(editor, _("The clipboard holds no sketch"));
}

static void on_pasted(GObject *clipboard, GAsyncResult *result, void *data) {
  g_autoptr(TrmWorkspace) workspace = data;
  g_autofree char *text = gdk_clipboard_read_text_finish(GDK_CLIPBOARD(clipboard), result, NULL);
  trm_workspace_request(workspace, (TrmRequest){insert, .text = text});
}

static void paste(TrmWorkspace *workspace) {
  gdk_clipboard_read_text_async(get_clipboard(), NULL, on_pasted, g_object_ref(workspace));
}

static void tell_added(TrmEditor *editor, int added) {
  g_autofree char *message = g_strdup_printf(ngettext("Added %d constraint", "Added %d constraints", added), added);
  trm_editor_tell_change(editor, message);
}

static void constrain_rest(TrmEditor *editor) {
  int added = trm_editor_infer(editor, true);
  if (added)
    tell_added(editor, added);
  else
    trm_editor_tell_change(editor, _("Fixed a point"));
}

static void infer(TrmEditor *editor) {
  int added = trm_editor_infer(editor, false);
  if (added)
    tell_added(editor, added);
  else
    trm_editor_tell(editor, _("The drawing shows no further relations"));
}

static bool can_undo(const TrmEditor *editor) {
  return trm_document_can_step(trm_editor_get_document(editor), -1);
}
static bool can_redo(const TrmEditor *editor) {
  return trm_document_can_step(trm_editor_get_document(editor), 1);
}
static bool is_solved(const TrmEditor *editor) {
  return trm_document_solution(trm_editor_get_document(editor));
}
static bool has_solution(const TrmEditor *editor) {
  return is_solved(editor) && trm_context_count_variables(trm_document_context(trm_editor_get_document(editor)));
}
static bool is_loose(const TrmEditor *editor) {
  return is_solved(editor) && trm_document_diagnosis(trm_editor_get_document(editor))->freedom;
}
static bool has_selection(const TrmEditor *editor) {
  return trm_editor_count_selected(editor) > 0;
}
static bool has_point(const TrmEditor *editor) {
  return trm_editor_has_selected(editor, TRM_POINTS);
}
static bool has_geometry(const TrmEditor *editor) {
  return trm_editor_has_selected(editor, TRM_ENTITIES);
}
static bool can_play(const TrmEditor *editor) {
  return trm_editor_can_play(editor, trm_editor_selected_item(editor));
}

static bool has_value(const TrmEditor *editor) {
  int item = trm_editor_selected_item(editor);
  const TrmSketch *sketch = trm_document_sketch(trm_editor_get_document(editor));
  return item != TRM_NONE && (trm_item_has_value(trm_item(sketch, item)) || trm_sketch_is_reference(sketch, item));
}

static bool has_zone(const TrmEditor *editor, bool of_point) {
  int index = trm_editor_selected_item(editor);
  const TrmItem *item =
      index == TRM_NONE ? NULL : trm_item(trm_document_sketch(trm_editor_get_document(editor)), index);
  return item && trm_item_has_zone(item) && trm_kind_is_point(item->kind) == of_point;
}
static bool has_toleranced_relation(const TrmEditor *editor) {
  return has_zone(editor, false);
}
static bool has_fixed_point(const TrmEditor *editor) {
  return has_zone(editor, true);
}

const TrmCommand trm_commands[] = {
    {"new", N_("New Sketch"), "<Control>n", .needs_no_sketch = true},
    {"open", N_("Open…"), "<Control>o", .needs_no_sketch = true},
    {"save", N_("Save"), "<Control>s"},
    {"save-as", N_("Save As…"), "<Control><Shift>s"},
    {"export", N_("Export Drawing…"), "<Control>e"},
    {"export-outline", N_("Export Outline…"), "<Control><Alt>e"},
    {"print", N_("Print…"), "<Control>p"},
    {"report", N_("Tolerance Report…"), "<Control><Shift>e", .is_enabled = is_solved, .wait = TRM_AFTER_SOLVING},
    {"close", N_("Close"), "<Control>w|<Control>q", .needs_no_sketch = true},
    {"undo", N_("Undo"), "<Control>z", undo, can_undo, "edit-undo-symbolic"},
    {"redo", N_("Redo"), "<Control><Shift>z|<Control>y", redo, can_redo, "edit-redo-symbolic"},
    {"cut", N_("Cut"), "<Control>x", cut, has_geometry},
    {"copy", N_("Copy"), "<Control>c", copy, has_geometry},
    {"paste", N_("Paste"), "<Control>v", .work = paste},
    {"select-all", N_("Select All"), "<Control>a", select_all},
    {"delete", N_("Delete"), "Delete|BackSpace", trm_editor_delete, has_selection, "user-trash-symbolic"},
    {"escape", N_("Back Out"), "Escape"},
    {"fix", N_("Fix or Free"), "f", trm_editor_toggle_fixed, has_point, "trm-fix-symbolic"},
    {"construction", N_("Construction"), "x", trm_editor_toggle_construction, NULL, "trm-construction-symbolic"},
    {"edit-value", N_("Edit Value"), "e|F2", edit_value, has_value, "document-edit-symbolic"},
    {"edit-tolerance", N_("Tolerance"), "e|F2", edit_value, has_toleranced_relation, "document-edit-symbolic"},
    {"edit-place", N_("Coordinates and Tolerance"), "e|F2", edit_value, has_fixed_point, "document-edit-symbolic"},
    {"reference", N_("Reference or Driving"), "<Shift>d", trm_editor_toggle_reference, trm_editor_can_toggle_reference,
     "trm-reference-symbolic"},
    {"play", N_("Play or Stop"), "y", play, can_play, "media-playback-start-symbolic"},
    {"trace", N_("Trace"), "<Shift>y", trm_editor_toggle_trace, has_point, "trm-trace-symbolic"},
    {"constrain-rest", N_("Constrain the Rest"), "<Control>d", constrain_rest, is_loose, .wait = TRM_AFTER_SOLVING},
    {"infer", N_("Infer Constraints"), "<Control>i", infer, is_loose, .wait = TRM_AFTER_SOLVING},
    {"keep-shape", N_("Keep the Shape"), .edit = trm_editor_toggle_keep_shape},
    {"add-parameter", N_("Add Parameter"), .edit = add_parameter},
    {"add-measure", N_("Add Measure"), .edit = add_measure},
    {"pick-again", N_("Pick Again"), .edit = trm_editor_pick_again},
    {"keep-solution", N_("Keep This Solution"), "k", .is_enabled = has_solution, .work = trm_workspace_keep_solution,
     .wait = TRM_AFTER_SOLVING},
    {"stop", N_("Stop")},
    {"fit", N_("Fit to Window"), "Home|<Control>0", .icon = "zoom-fit-best-symbolic"},
    {"zoom-in", N_("Zoom In"), "plus|equal|<Control>plus"},
    {"zoom-out", N_("Zoom Out"), "minus|<Control>minus"},
    {"sketch", N_("Sketch Panel"), "<Alt>1"},
    {"solutions", N_("Solutions Panel"), "<Alt>2"},
    {"tolerances", N_("Tolerances Panel"), "<Alt>3"},
    {"context-menu", N_("Context Menu"), "Menu|<Shift>F10"},
    {"preferences", N_("Preferences"), "<Control>comma", .needs_no_sketch = true},
    {"shortcuts", N_("Keyboard Shortcuts"), "<Control>question", .needs_no_sketch = true},
    {"about", N_("About Trammel"), .needs_no_sketch = true},
    {0},
};

const TrmCommand *trm_command_find(const char *name) {
  const TrmCommand *command = trm_commands;
  while (command->name && !g_str_equal(command->name, name))
    command++;
  return command->name ? command : NULL;
}

struct _TrmActions {
  GObject parent;
  TrmWorkspace *workspace;
  GHashTable *by_name;
  bool is_editing;
};

G_DEFINE_FINAL_TYPE(TrmActions, trm_actions, G_TYPE_OBJECT)

/* Whether it applies is known only when its turn comes. */
static void run_command(TrmEditor *editor, const TrmRequest *request) {
  const TrmCommand *command = request->data;
  if (command->is_enabled && !command->is_enabled(editor))
    return;
  if (command->edit)
    command->edit(editor);
  else
    command->work(request->object);
}

static void on_command(TrmActions *self, GVariant *parameter, GAction *action) {
  const TrmCommand *command = trm_command_find(g_action_get_name(action));
  if (command->edit || command->work)
    trm_workspace_request(self->workspace,
                          (TrmRequest){run_command, command->wait, .object = self->workspace, .data = command});
}

static void constrain(TrmEditor *editor, const TrmRequest *request) {
  trm_constraint_apply(request->data, editor);
}

static void on_constraint(TrmActions *self, GVariant *parameter, GObject *action) {
  trm_workspace_request(self->workspace, (TrmRequest){constrain, .data = g_object_get_data(action, "constraint")});
}

static void set_tool(TrmEditor *editor, const TrmRequest *request) {
  trm_editor_set_tool(editor, request->text);
}

static void on_tool(TrmActions *self, GVariant *name) {
  trm_workspace_request(self->workspace, (TrmRequest){set_tool, .text = g_variant_get_string(name, NULL)});
}

static bool may_run(const TrmActions *self, const TrmCommand *command) {
  const TrmEditor *editor = trm_workspace_get_editor(self->workspace);
  if (!self->is_editing)
    return command->needs_no_sketch;
  /* A key that is pressed a moment before the solver is done must not be lost. */
  bool may_come = command->wait == TRM_AFTER_SOLVING
                      ? !trm_document_context(trm_editor_get_document(editor))
                      : command->edit == undo && trm_published_flag(self->workspace, "editing");
  return !command->is_enabled || may_come || command->is_enabled(editor);
}

static GSimpleAction *find(const TrmActions *self, const char *name) {
  return g_hash_table_lookup(self->by_name, name);
}

static void follow_state(TrmActions *self) {
  TrmEditor *editor = trm_workspace_get_editor(self->workspace);
  g_autofree char *tool = NULL;
  g_object_get(editor, "tool", &tool, NULL);
  for (const TrmCommand *command = trm_commands; command->name; command++)
    g_simple_action_set_enabled(find(self, command->name), may_run(self, command));
  for (const TrmConstraintCommand *constraint = trm_constraint_commands; constraint->name; constraint++)
    g_simple_action_set_enabled(find(self, constraint->name), trm_constraint_is_applicable(constraint, editor));
  g_simple_action_set_enabled(find(self, "tool"), self->is_editing);
  g_simple_action_set_state(find(self, "tool"), g_variant_new_string(tool));
  g_simple_action_set_state(find(self, "construction"),
                            g_variant_new_boolean(trm_published_flag(editor, "construction")));
  g_simple_action_set_state(find(self, "keep-shape"),
                            g_variant_new_boolean(trm_document_sketch(trm_editor_get_document(editor))->keep_shape));
}

void trm_actions_begin_editing(TrmActions *self) {
  self->is_editing = true;
  follow_state(self);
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

/* Takes @action. */
static GObject *add(TrmActions *self, GtkApplicationWindow *window, GSimpleAction *action, GCallback activated) {
  g_signal_connect_object(action, "activate", activated, self, G_CONNECT_SWAPPED);
  g_action_map_add_action(G_ACTION_MAP(window), G_ACTION(action));
  g_hash_table_insert(self->by_name, (char *)g_action_get_name(G_ACTION(action)), action);
  return G_OBJECT(action);
}

TrmActions *trm_actions_new(GtkApplicationWindow *window, TrmWorkspace *workspace) {
  TrmActions *self = g_object_new(TRM_TYPE_ACTIONS, NULL);
  /* Unlike accelerators, these let an entry that has the focus keep its letters. */
  GtkEventController *shortcuts = gtk_shortcut_controller_new();
  TrmToolName tool;
  self->workspace = g_object_ref(workspace);
  for (const TrmCommand *command = trm_commands; command->name; command++) {
    bool is_switch = command->edit == trm_editor_toggle_construction || command->edit == trm_editor_toggle_keep_shape;
    GVariant *state = is_switch ? g_variant_new_boolean(FALSE) : NULL;
    add(self, window, g_simple_action_new_stateful(command->name, NULL, state), G_CALLBACK(on_command));
    bind_keys(shortcuts, command->keys, command->name, NULL);
  }
  for (const TrmConstraintCommand *constraint = trm_constraint_commands; constraint->name; constraint++) {
    GObject *action = add(self, window, g_simple_action_new(constraint->name, NULL), G_CALLBACK(on_constraint));
    g_object_set_data(action, "constraint", (void *)constraint);
    bind_keys(shortcuts, constraint->key, constraint->name, NULL);
  }
  add(self, window, g_simple_action_new_stateful("tool", G_VARIANT_TYPE_STRING, g_variant_new_string("select")),
      G_CALLBACK(on_tool));
  for (int i = 0; trm_tool_name(i, &tool); i++)
    bind_keys(shortcuts, tool.key, "tool", tool.name);
  gtk_widget_add_controller(GTK_WIDGET(window), shortcuts);
  trm_follow(trm_workspace_get_document(workspace), "revision solved", G_CALLBACK(follow_state), self);
  trm_follow(trm_workspace_get_editor(workspace), "selection tool construction", G_CALLBACK(follow_state), self);
  trm_follow(workspace, "editing", G_CALLBACK(follow_state), self);
  return self;
}

static void trm_actions_finalize(GObject *object) {
  g_hash_table_unref(TRM_ACTIONS(object)->by_name);
  g_object_unref(TRM_ACTIONS(object)->workspace);
  G_OBJECT_CLASS(trm_actions_parent_class)->finalize(object);
}

static void trm_actions_class_init(TrmActionsClass *class) {
  G_OBJECT_CLASS(class)->finalize = trm_actions_finalize;
}

static void trm_actions_init(TrmActions *self) {
  self->by_name = g_hash_table_new_full(g_str_hash, g_str_equal, NULL, g_object_unref);
}
