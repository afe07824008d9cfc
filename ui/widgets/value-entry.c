#include "widgets/value-entry.h"

#include "widgets/rows.h"

struct _TrmValueEntry {
  GtkBox parent;
  TrmWorkspace *workspace;
  GtkWidget *entry, *complaint;
  char *unchanged; /* the text that needs no submitting */
  int item, revision;
  bool is_waiting;
};

G_DEFINE_FINAL_TYPE(TrmValueEntry, trm_value_entry, GTK_TYPE_BOX)

static void close_entry(TrmValueEntry *self) {
  bool had_focus = gtk_widget_get_focus_child(GTK_WIDGET(self));
  if (self->item == TRM_NONE)
    return;
  self->item = TRM_NONE;
  self->is_waiting = false;
  if (had_focus)
    g_signal_emit_by_name(self, "closed");
  gtk_widget_hide(GTK_WIDGET(self));
}

static void open_entry(TrmValueEntry *self, TrmEditor *editor, int item) {
  TrmVec at = editor->pointer;
  TRM_EACH (label, &editor->labels)
    at = label->item == item ? label->centre : at;
  self->item = item;
  self->revision = editor->document->revision;
  g_free(self->unchanged);
  self->unchanged = trm_item_typed_value(trm_item(editor->document->sketch, item));
  gtk_editable_set_text(GTK_EDITABLE(self->entry), self->unchanged);
  trm_entry_complain(self->entry, self->complaint, NULL);
  gtk_widget_set_margin_start(GTK_WIDGET(self), (int)MAX(MIN(at.x - 30, editor->view.width - 260), 0));
  gtk_widget_set_margin_top(GTK_WIDGET(self), (int)MAX(MIN(at.y - 20, editor->view.height - 100), 0));
  gtk_widget_show(GTK_WIDGET(self));
  gtk_widget_grab_focus(self->entry);
}

static void submit(TrmValueEntry *self) {
  const char *text = gtk_editable_get_text(GTK_EDITABLE(self->entry));
  if (self->item == TRM_NONE || self->is_waiting)
    return;
  if (g_str_equal(text, self->unchanged)) {
    close_entry(self);
    return;
  }
  self->is_waiting = true;
  trm_workspace_edit_value(self->workspace, self->item, text);
}

static void on_focus_left(TrmValueEntry *self) {
  /* What was refused stays until it is mended or escaped from. */
  if (self->workspace && !gtk_widget_get_visible(self->complaint))
    submit(self);
}

static gboolean on_key_pressed(TrmValueEntry *self, guint key) {
  if (key == GDK_KEY_Escape)
    close_entry(self);
  return key == GDK_KEY_Escape;
}

static void on_edit_finished(TrmValueEntry *self, const char *error) {
  if (!self->is_waiting)
    return;
  self->is_waiting = false;
  trm_entry_complain(self->entry, self->complaint, error);
  if (error)
    gtk_entry_grab_focus_without_selecting(GTK_ENTRY(self->entry));
  else
    close_entry(self);
}

static void on_changed(TrmValueEntry *self) {
  TrmEditor *editor = trm_workspace_get_editor(self->workspace);
  int wanted = editor->wants_value;
  editor->wants_value = TRM_NONE;
  if (wanted != TRM_NONE)
    open_entry(self, editor, wanted);
  else if (self->revision != editor->document->revision)
    close_entry(self);
}

void trm_value_entry_set_workspace(TrmValueEntry *self, TrmWorkspace *workspace) {
  g_set_weak_pointer(&self->workspace, workspace);
  g_signal_connect_object(workspace, "changed", G_CALLBACK(on_changed), self, G_CONNECT_SWAPPED);
  g_signal_connect_object(workspace, "edit-finished", G_CALLBACK(on_edit_finished), self, G_CONNECT_SWAPPED);
}

static void trm_value_entry_dispose(GObject *object) {
  g_clear_weak_pointer(&TRM_VALUE_ENTRY(object)->workspace);
  g_clear_pointer(&TRM_VALUE_ENTRY(object)->unchanged, g_free);
  G_OBJECT_CLASS(trm_value_entry_parent_class)->dispose(object);
}

static void trm_value_entry_class_init(TrmValueEntryClass *class) {
  GtkWidgetClass *widget = GTK_WIDGET_CLASS(class);
  G_OBJECT_CLASS(class)->dispose = trm_value_entry_dispose;
  g_signal_new("closed", TRM_TYPE_VALUE_ENTRY, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE, 0);
  gtk_widget_class_set_template_from_resource(widget, "/org/trammel/Trammel/value-entry.ui");
  gtk_widget_class_bind_template_child(widget, TrmValueEntry, entry);
  gtk_widget_class_bind_template_child(widget, TrmValueEntry, complaint);
  gtk_widget_class_bind_template_callback(widget, submit);
  gtk_widget_class_bind_template_callback(widget, on_focus_left);
  gtk_widget_class_bind_template_callback(widget, on_key_pressed);
}

static void trm_value_entry_init(TrmValueEntry *self) {
  self->item = TRM_NONE;
  gtk_widget_init_template(GTK_WIDGET(self));
}
