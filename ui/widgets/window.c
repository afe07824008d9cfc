#include "widgets/solutions-panel.h"
#include "widgets/tolerances-panel.h"
#include "widgets/window-private.h"

G_DEFINE_FINAL_TYPE(TrmWindow, trm_window, ADW_TYPE_APPLICATION_WINDOW)

void trm_window_complain(TrmWindow *self, const char *heading, const char *message) {
  GtkWidget *dialog = adw_message_dialog_new(GTK_WINDOW(self), heading, message);
  adw_message_dialog_add_response(ADW_MESSAGE_DIALOG(dialog), "close", "_Close");
  gtk_window_present(GTK_WINDOW(dialog));
}

/* Otherwise a panel's first entry would take the tools' keys. */
static void focus_canvas(TrmWindow *self) {
  if (self->workspace)
    gtk_window_set_focus(GTK_WINDOW(self), GTK_WIDGET(self->canvas));
}

static void on_pointer_moved(TrmWindow *self) {
  const TrmView *view = &self->editor->view;
  TrmVec place = trm_view_to_sketch(view, self->editor->pointer);
  int decimals = (int)CLAMP(ceil(log10(view->scale)), 0, 12);
  g_autofree char *text =
      g_strdup_printf("x %.*f   y %.*f %s", decimals, place.x, decimals, place.y, self->editor->document->sketch->unit);
  gtk_label_set_text(GTK_LABEL(self->coordinates), text);
}

static void show_busy(void *data) {
  TrmWindow *self = data;
  self->busy_timer = 0;
  gtk_revealer_set_reveal_child(GTK_REVEALER(self->busy), TRUE);
}

/* Most solving is over before it is worth a mention. */
static void update_busy(TrmWindow *self) {
  if (!trm_workspace_is_busy(self->workspace) && !self->reporting) {
    g_clear_handle_id(&self->busy_timer, g_source_remove);
    gtk_revealer_set_reveal_child(GTK_REVEALER(self->busy), FALSE);
  } else if (!self->busy_timer) {
    self->busy_timer = g_timeout_add_once(400, show_busy, self);
  }
}

static void on_changed(TrmWindow *self) {
  const TrmDocument *document = self->editor->document;
  g_autofree char *name = trm_window_dup_name(self);
  g_autofree char *title = g_strconcat(trm_document_is_modified(document) ? "• " : "", name, NULL);
  g_autofree char *window_title = g_strconcat(title, " – Trammel", NULL);
  g_autofree char *state = trm_document_describe(document);
  adw_window_title_set_title(ADW_WINDOW_TITLE(self->title), title);
  adw_window_title_set_subtitle(ADW_WINDOW_TITLE(self->title), document->sketch->title ? document->sketch->title : "");
  gtk_window_set_title(GTK_WINDOW(self), window_title);
  gtk_label_set_text(GTK_LABEL(self->hint), trm_editor_hint(self->editor));
  gtk_label_set_text(GTK_LABEL(self->state), state);
  (document->solved && !document->solved->solution ? gtk_widget_add_css_class
                                                   : gtk_widget_remove_css_class)(self->state, "error");
  update_busy(self);
  trm_window_update_actions(self);
}

static void on_edit_finished(TrmWindow *self, const char *error) {
  g_autofree char *markup = error ? g_markup_escape_text(error, -1) : NULL;
  if (markup)
    adw_toast_overlay_add_toast(ADW_TOAST_OVERLAY(self->toasts), adw_toast_new(markup));
}

static TrmWindow *present_new(GtkApplication *application, TrmDocument *document) {
  TrmWindow *self = g_object_new(TRM_TYPE_WINDOW, "application", application, NULL);
  self->workspace = trm_workspace_new(document);
  self->editor = trm_workspace_get_editor(self->workspace);
  trm_canvas_set_workspace(self->canvas, self->workspace);
  trm_solutions_panel_set_workspace(TRM_SOLUTIONS_PANEL(self->solutions), self->workspace);
  trm_tolerances_panel_set_workspace(TRM_TOLERANCES_PANEL(self->tolerances), self->workspace);
  g_signal_connect_object(self->workspace, "changed", G_CALLBACK(on_changed), self, G_CONNECT_SWAPPED);
  g_signal_connect_object(self->workspace, "edit-finished", G_CALLBACK(on_edit_finished), self, G_CONNECT_SWAPPED);
  g_signal_connect_object(self->workspace, "told", G_CALLBACK(on_edit_finished), self, G_CONNECT_SWAPPED);
  trm_window_add_actions(self);
  trm_workspace_update(self->workspace);
  focus_canvas(self);
  gtk_window_present(GTK_WINDOW(self));
  return self;
}

void trm_window_open(GtkApplication *application, const char *path, TrmWindow *asker) {
  g_autoptr(GError) error = NULL;
  TrmDocument *document = trm_document_open(path, &error);
  if (!document) {
    trm_window_complain(asker ? asker : present_new(application, trm_document_open(NULL, NULL)),
                        "Could Not Open the Sketch", error->message);
    return;
  }
  present_new(application, document);
  const TrmDocument *old = asker && path ? asker->editor->document : NULL;
  if (old && !old->path && !old->history.changes.n)
    gtk_window_destroy(GTK_WINDOW(asker));
}

static void trm_window_dispose(GObject *object) {
  TrmWindow *self = TRM_WINDOW(object);
  g_clear_object(&self->chooser);
  trm_background_abandon(&self->reporting);
  g_clear_handle_id(&self->busy_timer, g_source_remove);
  g_autoptr(TrmWorkspace) workspace = g_steal_pointer(&self->workspace);
  if (workspace)
    g_signal_handlers_disconnect_by_data(workspace, self);
  G_OBJECT_CLASS(trm_window_parent_class)->dispose(object);
}

static void trm_window_class_init(TrmWindowClass *class) {
  GtkWidgetClass *widget = GTK_WIDGET_CLASS(class);
  G_OBJECT_CLASS(class)->dispose = trm_window_dispose;
  g_type_ensure(TRM_TYPE_CANVAS);
  g_type_ensure(TRM_TYPE_SOLUTIONS_PANEL);
  g_type_ensure(TRM_TYPE_TOLERANCES_PANEL);
  gtk_widget_class_set_template_from_resource(widget, "/org/trammel/Trammel/window.ui");
  gtk_widget_class_bind_template_child(widget, TrmWindow, canvas);
  gtk_widget_class_bind_template_child(widget, TrmWindow, title);
  gtk_widget_class_bind_template_child(widget, TrmWindow, toasts);
  gtk_widget_class_bind_template_child(widget, TrmWindow, solutions);
  gtk_widget_class_bind_template_child(widget, TrmWindow, tolerances);
  gtk_widget_class_bind_template_child(widget, TrmWindow, hint);
  gtk_widget_class_bind_template_child(widget, TrmWindow, state);
  gtk_widget_class_bind_template_child(widget, TrmWindow, coordinates);
  gtk_widget_class_bind_template_child(widget, TrmWindow, busy);
  gtk_widget_class_bind_template_callback(widget, on_pointer_moved);
  gtk_widget_class_bind_template_callback(widget, focus_canvas);
  gtk_widget_class_bind_template_callback(widget, trm_window_confirm_close);
}

static void trm_window_init(TrmWindow *self) {
  gtk_widget_init_template(GTK_WIDGET(self));
}
