#include "editor/words.h"
#include "widgets/preferences-window.h"
#include "widgets/rows.h"
#include "widgets/sketch-panel.h"
#include "widgets/solutions-panel.h"
#include "widgets/start-page.h"
#include "widgets/tolerances-panel.h"
#include "widgets/value-entry.h"
#include "widgets/window-private.h"

G_DEFINE_FINAL_TYPE(TrmWindow, trm_window, ADW_TYPE_APPLICATION_WINDOW)

void trm_window_complain(TrmWindow *self, const char *heading, const char *message) {
  GtkWidget *dialog = adw_message_dialog_new(GTK_WINDOW(self), heading, message);
  adw_message_dialog_add_response(ADW_MESSAGE_DIALOG(dialog), "close", _("_Close"));
  gtk_window_present(GTK_WINDOW(dialog));
}

GtkWindow *trm_window_present_sheet(TrmWindow *self, const char *title, GtkWidget *content, int width, int height) {
  GtkWidget *box = gtk_box_new(GTK_ORIENTATION_VERTICAL, 0);
  GtkEventController *keys = gtk_shortcut_controller_new();
  GtkWindow *sheet =
      g_object_new(ADW_TYPE_WINDOW, "title", title, "transient-for", self, "modal", TRUE, "destroy-with-parent", TRUE,
                   "default-width", width, "default-height", height, "content", box, NULL);
  gtk_box_append(GTK_BOX(box), adw_header_bar_new());
  gtk_box_append(GTK_BOX(box), g_object_new(GTK_TYPE_SCROLLED_WINDOW, "child", content, "vexpand", TRUE,
                                            "hscrollbar-policy", GTK_POLICY_NEVER, NULL));
  gtk_shortcut_controller_add_shortcut(
      GTK_SHORTCUT_CONTROLLER(keys),
      gtk_shortcut_new(gtk_keyval_trigger_new(GDK_KEY_Escape, 0), gtk_named_action_new("window.close")));
  gtk_widget_add_controller(GTK_WIDGET(sheet), keys);
  gtk_window_present(sheet);
  return sheet;
}

void trm_window_offer(TrmWindow *self, const char *message, const char *button, const char *action) {
  g_autofree char *markup = g_markup_escape_text(message, -1);
  if (self->toast)
    adw_toast_dismiss(self->toast);
  g_clear_object(&self->toast);
  self->toast = adw_toast_new(markup);
  if (action)
    g_object_set(self->toast, "button-label", button, "action-name", action, "timeout", 12, NULL);
  adw_toast_overlay_add_toast(ADW_TOAST_OVERLAY(self->toasts), g_object_ref(self->toast));
}

void trm_window_tell(TrmWindow *self, const char *message, bool offers_undo) {
  trm_window_offer(self, message, _("Undo"), offers_undo ? "win.undo" : NULL);
}

static void on_told(TrmWindow *self, const char *message) {
  trm_window_tell(self, message, false);
}

/* Otherwise a panel's first entry would take the tools' keys. */
static void focus_canvas(TrmWindow *self) {
  if (self->workspace)
    gtk_window_set_focus(GTK_WINDOW(self), GTK_WIDGET(self->canvas));
}

static void on_pointer_moved(TrmWindow *self) {
  TrmVec place = trm_editor_place(self->editor);
  int decimals = (int)CLAMP(ceil(log10(self->editor->view.scale)), 0, 12);
  g_autofree char *text =
      g_strdup_printf("x %.*f   y %.*f %s", decimals, place.x, decimals, place.y, self->editor->document->sketch->unit);
  gtk_label_set_text(GTK_LABEL(self->coordinates), text);
}

static void show_busy(void *data) {
  TrmWindow *self = data;
  self->busy_timer = 0;
  gtk_widget_show(self->busy);
}

/* Most solving is over before it is worth a mention. */
static void update_busy(TrmWindow *self) {
  if (!trm_workspace_is_busy(self->workspace) && !self->reporting) {
    g_clear_handle_id(&self->busy_timer, g_source_remove);
    gtk_widget_hide(self->busy);
  } else if (!self->busy_timer) {
    self->busy_timer = g_timeout_add_once(400, show_busy, self);
  }
}

static void on_changed(TrmWindow *self) {
  const TrmDocument *document = self->editor->document;
  const char *rank = trm_workspace_get_rank(self->workspace);
  g_autofree char *name = trm_window_dup_name(self), *state = trm_document_describe(document);
  g_autofree char *title = g_strconcat(trm_document_is_modified(document) ? "• " : "", name, NULL);
  g_autofree char *window_title = g_strconcat(title, " – Trammel", NULL);
  g_autofree char *status = g_strconcat(state, rank ? " · " : NULL, rank, NULL);
  adw_window_title_set_title(ADW_WINDOW_TITLE(self->title), self->start_page ? "Trammel" : title);
  adw_window_title_set_subtitle(
      ADW_WINDOW_TITLE(self->title),
      (document->path || document->origin) && document->sketch->title ? document->sketch->title : "");
  gtk_window_set_title(GTK_WINDOW(self), self->start_page ? "Trammel" : window_title);
  gtk_label_set_text(GTK_LABEL(self->hint), trm_editor_hint(self->editor));
  gtk_label_set_text(GTK_LABEL(self->state), status);
  trm_widget_set_class(self->state, "error", document->solved && !document->solved->solution);
  update_busy(self);
  trm_window_update_actions(self);
  trm_window_update_controls(self);
  trm_window_guard_work(self);
}

static bool is_blank(const TrmDocument *document) {
  return !document->path && !document->sketch->items.n && !document->history.changes.n;
}

TrmWindow *trm_window_show(TrmWindow *self, TrmDocument *document) {
  if (!is_blank(self->editor->document))
    self = trm_window_new(gtk_window_get_application(GTK_WINDOW(self)));
  GtkWidget *start_page = g_steal_pointer(&self->start_page);
  gtk_stack_set_visible_child(GTK_STACK(self->pages), self->editing);
  focus_canvas(self);
  if (start_page)
    gtk_stack_remove(GTK_STACK(self->pages), start_page);
  trm_workspace_set_document(self->workspace, document);
  trm_canvas_fit(self->canvas);
  trm_window_watch_file(self);
  return self;
}

static TrmDocument *new_document(const TrmWindow *self) {
  TrmSketch *sketch = trm_sketch_new();
  trm_sketch_set_unit(sketch, trm_unit_names[self->editor->preferences.unit]);
  return trm_document_new(sketch, NULL);
}

void trm_window_start_new(TrmWindow *self) {
  trm_window_show(self->start_page ? self : trm_window_new(gtk_window_get_application(GTK_WINDOW(self))),
                  new_document(self));
}

void trm_window_set_preferences(TrmWindow *self, TrmPreferences preferences) {
  bool has_new_unit = preferences.unit != self->editor->preferences.unit;
  self->editor->preferences = preferences;
  if (has_new_unit && !self->start_page && is_blank(self->editor->document))
    trm_window_show(self, new_document(self));
  trm_workspace_update(self->workspace);
}

TrmWindow *trm_window_new(GtkApplication *application) {
  TrmWindow *self = g_object_new(TRM_TYPE_WINDOW, "application", application, NULL);
  self->workspace = trm_workspace_new(trm_document_open(NULL, NULL));
  self->editor = trm_workspace_get_editor(self->workspace);
  self->editor->preferences = trm_user_preferences();
  trm_canvas_set_workspace(self->canvas, self->workspace);
  trm_value_entry_set_workspace(TRM_VALUE_ENTRY(self->value_entry), self->workspace);
  trm_sketch_panel_set_workspace(TRM_SKETCH_PANEL(self->sketch), self->workspace);
  trm_solutions_panel_set_workspace(TRM_SOLUTIONS_PANEL(self->solutions), self->workspace);
  trm_tolerances_panel_set_workspace(TRM_TOLERANCES_PANEL(self->tolerances), self->workspace);
  g_signal_connect_object(self->workspace, "changed", G_CALLBACK(on_changed), self, G_CONNECT_SWAPPED);
  g_signal_connect_object(self->workspace, "told", G_CALLBACK(on_told), self, G_CONNECT_SWAPPED);
  trm_window_add_actions(self);
  trm_window_add_controls(self);
  self->start_page = g_object_new(TRM_TYPE_START_PAGE, NULL);
  gtk_stack_add_child(GTK_STACK(self->pages), self->start_page);
  gtk_stack_set_visible_child(GTK_STACK(self->pages), self->start_page);
  trm_window_offer_recovery(self);
  trm_workspace_update(self->workspace);
  gtk_widget_grab_focus(self->start_page);
  gtk_window_present(GTK_WINDOW(self));
  return self;
}

static void trm_window_dispose(GObject *object) {
  TrmWindow *self = TRM_WINDOW(object);
  g_clear_object(&self->chooser);
  g_clear_object(&self->toast);
  trm_background_abandon(&self->reporting);
  trm_window_stop_watching(self);
  g_clear_handle_id(&self->busy_timer, g_source_remove);
  g_autoptr(TrmWorkspace) workspace = g_steal_pointer(&self->workspace);
  if (workspace)
    trm_workspace_close(workspace);
  G_OBJECT_CLASS(trm_window_parent_class)->dispose(object);
}

static void trm_window_class_init(TrmWindowClass *class) {
#define CHILD(name)                                                                                                    \
  { #name, offsetof(TrmWindow, name) }
  static const struct {
    const char *name;
    gssize offset;
  } children[] = {CHILD(canvas),      CHILD(title),     CHILD(open),       CHILD(history),     CHILD(menu),
                  CHILD(save),        CHILD(bar),       CHILD(bar_text),   CHILD(pages),       CHILD(editing),
                  CHILD(tools),       CHILD(toasts),    CHILD(offers),     CHILD(value_entry), CHILD(panels),
                  CHILD(sketch),      CHILD(solutions), CHILD(tolerances), CHILD(hint),        CHILD(state),
                  CHILD(coordinates), CHILD(busy)};
  GtkWidgetClass *widget = GTK_WIDGET_CLASS(class);
  G_OBJECT_CLASS(class)->dispose = trm_window_dispose;
  g_type_ensure(TRM_TYPE_CANVAS);
  g_type_ensure(TRM_TYPE_VALUE_ENTRY);
  g_type_ensure(TRM_TYPE_SKETCH_PANEL);
  g_type_ensure(TRM_TYPE_SOLUTIONS_PANEL);
  g_type_ensure(TRM_TYPE_TOLERANCES_PANEL);
  gtk_widget_class_set_template_from_resource(widget, "/org/trammel/Trammel/window.ui");
  for (gsize i = 0; i < G_N_ELEMENTS(children); i++)
    gtk_widget_class_bind_template_child_full(widget, children[i].name, FALSE, children[i].offset);
  gtk_widget_class_bind_template_callback(widget, on_pointer_moved);
  gtk_widget_class_bind_template_callback(widget, focus_canvas);
  gtk_widget_class_bind_template_callback(widget, trm_window_confirm_close);
  gtk_widget_class_bind_template_callback(widget, trm_window_answer_bar);
  gtk_widget_class_bind_template_callback(widget, trm_window_show_context_menu);
}

static void trm_window_init(TrmWindow *self) {
  gtk_widget_init_template(GTK_WIDGET(self));
}
