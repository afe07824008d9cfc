/* Puts the parts together, and has the commands that are about the window itself. */
#include "widgets/window.h"

#include "editor/words.h"
#include "formats/file.h"
#include "widgets/actions.h"
#include "widgets/canvas.h"
#include "widgets/dialogs.h"
#include "widgets/file-bar.h"
#include "widgets/filer.h"
#include "widgets/menus.h"
#include "widgets/opening.h"
#include "widgets/preferences-window.h"
#include "widgets/shortcuts-window.h"
#include "widgets/sketch-panel.h"
#include "widgets/solutions-panel.h"
#include "widgets/start-page.h"
#include "widgets/status-bar.h"
#include "widgets/toast.h"
#include "widgets/tolerances-panel.h"
#include "widgets/value-entry.h"

#define ZOOM_STEP 1.4

struct _TrmWindow {
  AdwApplicationWindow parent;
  TrmWorkspace *workspace;
  TrmEditor *editor; /* the workspace's, as is the document */
  TrmDocument *document;
  TrmActions *actions;
  TrmFiler *filer;
  TrmCanvas *canvas;
  TrmToast *toast;
  TrmFileBar *bar;
  GtkWidget *title, *open, *history, *menu, *save, *pages, *editing, *tools, *selection_bar, *value_entry;
  GtkWidget *panels, *sketch, *solutions, *tolerances, *status;
  GtkWidget *start_page; /* NULL once there is a sketch */
  int undoable;          /* the revision that the toast's Undo is about; 0 for none */
};

G_DEFINE_FINAL_TYPE(TrmWindow, trm_window, ADW_TYPE_APPLICATION_WINDOW)

TrmWorkspace *trm_window_get_workspace(TrmWindow *self) {
  return self->workspace;
}

/* Otherwise a panel's first entry would take the tools' keys. */
static void focus_canvas(TrmWindow *self) {
  if (self->filer && !self->start_page)
    gtk_window_set_focus(GTK_WINDOW(self), GTK_WIDGET(self->canvas));
}

static void on_notice(TrmWindow *self, const char *message, gboolean can_undo) {
  self->undoable = can_undo ? trm_document_revision(self->document) : 0;
  trm_toast_show(self->toast, message, _("Undo"), can_undo ? "win.undo" : NULL);
}

static void follow_document(TrmWindow *self) {
  const char *own_title = trm_document_sketch(self->document)->title;
  bool has_file = trm_document_path(self->document) || trm_document_origin(self->document);
  g_autofree char *name = trm_document_dup_name(self->document);
  g_autofree char *title = g_strconcat(trm_document_is_modified(self->document) ? "• " : "", name, NULL);
  g_autofree char *window_title = g_strconcat(title, " – Trammel", NULL);
  g_object_set(self->title, "title", self->start_page ? "Trammel" : title, "subtitle",
               has_file && own_title ? own_title : "", NULL);
  gtk_window_set_title(GTK_WINDOW(self), self->start_page ? "Trammel" : window_title);
  if (self->undoable && self->undoable != trm_document_revision(self->document)) {
    self->undoable = 0;
    trm_toast_dismiss(self->toast);
  }
}

static void follow_selection(TrmWindow *self) {
  gtk_widget_set_visible(self->selection_bar, trm_editor_count_selected(self->editor) &&
                                                  trm_editor_is_selecting(self->editor) &&
                                                  !trm_published_flag(self->editor, "grabbing"));
}

static void swap_in(TrmEditor *editor, const TrmRequest *request) {
  trm_document_swap(trm_editor_get_document(editor), request->object);
  trm_editor_refresh(editor);
  trm_editor_set_tool(editor, "select");
}

static void show_here(TrmWindow *self, TrmDocument *document) {
  GtkWidget *start_page = g_steal_pointer(&self->start_page);
  gtk_stack_set_visible_child(GTK_STACK(self->pages), self->editing);
  focus_canvas(self);
  if (start_page)
    gtk_stack_remove(GTK_STACK(self->pages), start_page);
  gtk_widget_show(self->history);
  gtk_widget_show(self->save);
  trm_actions_begin_editing(self->actions);
  trm_workspace_request(self->workspace, (TrmRequest){swap_in, .object = document});
  trm_canvas_fit(self->canvas);
}

static TrmWindow *new_sibling(TrmWindow *self) {
  return trm_window_new(gtk_window_get_application(GTK_WINDOW(self)));
}

static bool is_untouched(TrmWindow *self) {
  return !trm_document_can_step(self->document, -1) && !trm_document_can_step(self->document, 1) &&
         !trm_workspace_has_pending(self->workspace);
}

static GtkWindow *show_document(GtkWindow *parent, TrmDocument *document) {
  TrmWindow *self = TRM_WINDOW(parent);
  const char *origin = trm_document_origin(document);
  bool is_drawing = origin && trm_path_has_extension(origin, "dxf") && trm_document_sketch(document)->items.n;
  if (!trm_document_is_blank(self->document) || !is_untouched(self))
    self = new_sibling(self);
  show_here(self, document);
  if (is_drawing)
    trm_toast_show(self->toast, _("A drawing has no constraints"), _("Infer Constraints"), "win.infer");
  return GTK_WINDOW(self);
}

static void on_recovered(TrmWindow *self, TrmDocument *document, TrmRecovery *recovery) {
  const char *path = trm_document_path(document);
  /* The file itself may be what this window was started on. */
  if (path && g_strcmp0(path, trm_document_path(self->document)) == 0 && is_untouched(self))
    show_here(self, document);
  else
    self = TRM_WINDOW(show_document(GTK_WINDOW(self), document));
  trm_file_bar_adopt(self->bar, recovery);
}

void trm_window_open(TrmWindow *self, const char *path) {
  if (path)
    trm_open_file(GTK_WINDOW(self), path, show_document);
}

static void on_open_path(GSimpleAction *action, GVariant *path, void *self) {
  trm_window_open(self, g_variant_get_bytestring(path));
}

static void on_open_example(GSimpleAction *action, GVariant *name, void *self) {
  g_autoptr(TrmDocument) document = trm_document_new(trm_example_load(g_variant_get_string(name, NULL), NULL), NULL);
  if (document)
    show_document(self, document);
}

static void open_chosen(void *self, const char *path) {
  trm_window_open(self, path);
}

static void choose_open(TrmWindow *self) {
  g_autofree char *folder = trm_filer_dup_folder(self->filer);
  trm_choose_file(GTK_WINDOW(self), (TrmFilePrompt){_("Open Sketch"), folder, NULL, open_chosen}, self);
}

static void show_empty_sketch(TrmWindow *self) {
  g_autoptr(TrmDocument) document =
      trm_document_new_empty(trm_unit_names[trm_editor_get_preferences(self->editor)->unit]);
  show_here(self, document);
}

static void start_new(TrmWindow *self) {
  show_empty_sketch(self->start_page ? self : new_sibling(self));
}

static void apply_preferences(TrmPreferences preferences) {
  for (GList *each = gtk_application_get_windows(GTK_APPLICATION(g_application_get_default())); each;
       each = each->next) {
    if (!TRM_IS_WINDOW(each->data))
      continue;
    TrmWindow *self = each->data;
    bool has_new_unit = preferences.unit != trm_editor_get_preferences(self->editor)->unit;
    trm_editor_set_preferences(self->editor, preferences);
    if (has_new_unit && !self->start_page && trm_document_is_blank(self->document))
      show_empty_sketch(self);
  }
}

static void show_preferences(TrmWindow *self) {
  trm_preferences_window_show(GTK_WINDOW(self), apply_preferences);
}

static void back_out(TrmEditor *editor, const TrmRequest *request) {
  trm_editor_escape(editor);
}

static void escape(TrmWindow *self) {
  if (gtk_widget_is_focus(GTK_WIDGET(self->canvas)) || trm_editor_is_moving(self->editor))
    trm_workspace_request(self->workspace, (TrmRequest){back_out, TRM_AFTER_REQUESTS});
  focus_canvas(self);
}

static void zoom_in(TrmCanvas *canvas) {
  trm_canvas_zoom(canvas, ZOOM_STEP);
}

static void zoom_out(TrmCanvas *canvas) {
  trm_canvas_zoom(canvas, 1 / ZOOM_STEP);
}

/* Each panel has the name of its action. */
static void show_panel(AdwViewStack *panels, GVariant *parameter, GAction *action) {
  adw_view_stack_set_visible_child_name(panels, g_action_get_name(action));
  gtk_widget_child_focus(adw_view_stack_get_visible_child(panels), GTK_DIR_TAB_FORWARD);
}

static void show_context_menu(TrmWindow *self) {
  g_autoptr(GMenuModel) menu = trm_context_menu_new(G_ACTION_GROUP(self));
  trm_canvas_show_menu(self->canvas, menu);
}

static void show_about(GtkWindow *parent) {
  adw_show_about_window(parent, "application-name", "Trammel", "application-icon", TRM_APP_ID, "version", TRM_VERSION,
                        "license-type", GTK_LICENSE_GPL_3_0, "comments",
                        _("A 2D constraint sketcher that finds every solution and proves its tolerances"), NULL);
}

static void connect_actions(TrmWindow *self) {
  static const GActionEntry with_targets[] = {{"open-path", on_open_path, "ay"},
                                              {"open-example", on_open_example, "s"}};
  const struct {
    const char *name;
    void *run, *receiver;
  } commands[] = {
      {"new", start_new, self},
      {"open", choose_open, self},
      {"save", trm_filer_save, self->filer},
      {"save-as", trm_filer_save_as, self->filer},
      {"export", trm_filer_export, self->filer},
      {"export-outline", trm_filer_export_outline, self->filer},
      {"print", trm_filer_print, self->filer},
      {"report", trm_filer_report, self->filer},
      {"close", trm_filer_close, self->filer},
      {"escape", escape, self},
      {"tool", focus_canvas, self},
      {"stop", trm_workspace_stop, self->workspace},
      {"fit", trm_canvas_fit, self->canvas},
      {"zoom-in", zoom_in, self->canvas},
      {"zoom-out", zoom_out, self->canvas},
      {"sketch", show_panel, self->panels},
      {"solutions", show_panel, self->panels},
      {"tolerances", show_panel, self->panels},
      {"context-menu", show_context_menu, self},
      {"preferences", show_preferences, self},
      {"shortcuts", trm_shortcuts_window_show, self},
      {"about", show_about, self},
  };
  for (gsize i = 0; i < G_N_ELEMENTS(commands); i++)
    g_signal_connect_object(g_action_map_lookup_action(G_ACTION_MAP(self), commands[i].name), "activate",
                            G_CALLBACK(commands[i].run), commands[i].receiver, G_CONNECT_SWAPPED);
  g_action_map_add_action_entries(G_ACTION_MAP(self), with_targets, G_N_ELEMENTS(with_targets), self);
}

static gboolean on_close_request(TrmWindow *self) {
  trm_filer_close(self->filer);
  return TRUE;
}

static void close_now(TrmWindow *self) {
  trm_workspace_close(self->workspace);
  trm_file_bar_finish(self->bar);
  /* It is freed only when the event that closed it, and any dialog that the event came from, are done with. */
  g_idle_add_once(g_object_unref, g_object_ref(self));
  gtk_window_destroy(GTK_WINDOW(self));
}

static void connect_parts(TrmWindow *self) {
  g_autoptr(TrmSolutionBrowser) browser = trm_solution_browser_new(self->workspace);
  g_autoptr(TrmExplorer) explorer = trm_explorer_new(self->workspace);
  self->actions = trm_actions_new(GTK_APPLICATION_WINDOW(self), self->workspace);
  self->filer = trm_filer_new(GTK_WINDOW(self), self->workspace, explorer);
  trm_canvas_set_workspace(self->canvas, self->workspace);
  trm_value_entry_set_workspace(TRM_VALUE_ENTRY(self->value_entry), self->workspace);
  trm_sketch_panel_set_workspace(TRM_SKETCH_PANEL(self->sketch), self->workspace);
  trm_solutions_panel_set_workspace(TRM_SOLUTIONS_PANEL(self->solutions), self->workspace, browser);
  trm_tolerances_panel_set_explorer(TRM_TOLERANCES_PANEL(self->tolerances), explorer);
  trm_status_bar_set_workspace(TRM_STATUS_BAR(self->status), self->workspace, browser);
  trm_file_bar_set_workspace(self->bar, self->workspace);
  g_signal_connect_object(self->filer, "close", G_CALLBACK(close_now), self, G_CONNECT_SWAPPED);
  g_signal_connect_object(self->editor, "notice", G_CALLBACK(on_notice), self, G_CONNECT_SWAPPED);
  trm_follow(self->document, "revision modified path", G_CALLBACK(follow_document), self);
  trm_follow(self->editor, "selection tool grabbing", G_CALLBACK(follow_selection), self);
}

static void add_controls(TrmWindow *self) {
  g_autoptr(GMenuModel) menu = trm_main_menu_new();
  gtk_menu_button_set_menu_model(GTK_MENU_BUTTON(self->menu), menu);
  trm_list_recent_files(ADW_SPLIT_BUTTON(self->open));
  trm_add_history_buttons(self->history);
  trm_add_tool_buttons(self->tools);
  trm_add_selection_buttons(self->selection_bar);
  gtk_widget_hide(self->history);
  gtk_widget_hide(self->save);
}

TrmWindow *trm_window_new(GtkApplication *application) {
  TrmWindow *self = g_object_new(TRM_TYPE_WINDOW, "application", application, NULL);
  self->workspace = trm_workspace_new();
  self->editor = trm_workspace_get_editor(self->workspace);
  self->document = trm_workspace_get_document(self->workspace);
  self->start_page = g_object_new(TRM_TYPE_START_PAGE, NULL);
  trm_editor_set_preferences(self->editor, trm_user_preferences());
  connect_parts(self);
  connect_actions(self);
  add_controls(self);
  gtk_stack_add_child(GTK_STACK(self->pages), self->start_page);
  gtk_stack_set_visible_child(GTK_STACK(self->pages), self->start_page);
  gtk_widget_grab_focus(self->start_page);
  gtk_window_present(GTK_WINDOW(self));
  return self;
}

static void trm_window_dispose(GObject *object) {
  TrmWindow *self = TRM_WINDOW(object);
  trm_workspace_close(self->workspace);
  g_clear_object(&self->filer);
  g_clear_object(&self->actions);
  G_OBJECT_CLASS(trm_window_parent_class)->dispose(object);
}

static void trm_window_finalize(GObject *object) {
  g_object_unref(TRM_WINDOW(object)->workspace);
  G_OBJECT_CLASS(trm_window_parent_class)->finalize(object);
}

static void trm_window_class_init(TrmWindowClass *class) {
#define CHILD(name)                                                                                                    \
  { #name, offsetof(TrmWindow, name) }
  static const struct {
    const char *name;
    gssize offset;
  } children[] = {CHILD(canvas), CHILD(title),     CHILD(open),      CHILD(history),       CHILD(menu),
                  CHILD(save),   CHILD(bar),       CHILD(pages),     CHILD(editing),       CHILD(tools),
                  CHILD(toast),  CHILD(status),    CHILD(panels),    CHILD(selection_bar), CHILD(value_entry),
                  CHILD(sketch), CHILD(solutions), CHILD(tolerances)};
  const GType parts[] = {TRM_TYPE_CANVAS,   TRM_TYPE_VALUE_ENTRY, TRM_TYPE_SKETCH_PANEL,    TRM_TYPE_STATUS_BAR,
                         TRM_TYPE_FILE_BAR, TRM_TYPE_TOAST,       TRM_TYPE_SOLUTIONS_PANEL, TRM_TYPE_TOLERANCES_PANEL};
  GtkWidgetClass *widget = GTK_WIDGET_CLASS(class);
  G_OBJECT_CLASS(class)->dispose = trm_window_dispose;
  G_OBJECT_CLASS(class)->finalize = trm_window_finalize;
  for (gsize i = 0; i < G_N_ELEMENTS(parts); i++)
    g_type_ensure(parts[i]);
  gtk_widget_class_set_template_from_resource(widget, "/org/trammel/Trammel/window.ui");
  for (gsize i = 0; i < G_N_ELEMENTS(children); i++)
    gtk_widget_class_bind_template_child_full(widget, children[i].name, FALSE, children[i].offset);
  gtk_widget_class_bind_template_callback(widget, focus_canvas);
  gtk_widget_class_bind_template_callback(widget, on_close_request);
  gtk_widget_class_bind_template_callback(widget, on_recovered);
  gtk_widget_class_bind_template_callback(widget, show_context_menu);
}

static void trm_window_init(TrmWindow *self) {
  gtk_widget_init_template(GTK_WIDGET(self));
}
