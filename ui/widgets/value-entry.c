#include "widgets/value-entry.h"

#include "editor/input.h"
#include "editor/tolerances/limits.h"
#include "editor/typed.h"
#include "editor/words.h"
#include "editor/zones.h"
#include "widgets/binding.h"
#include "widgets/input-entry.h"

/* In pixels: from the corner to the middle of the label that it covers, and the room that it may need. */
static const TrmVec overlap = {30, 20}, room = {330, 100};

struct _TrmValueEntry {
  GtkBox parent;
  TrmWorkspace *workspace;
  TrmInput *input;
  GtkWidget *entry, *hint;
};

G_DEFINE_FINAL_TYPE(TrmValueEntry, trm_value_entry, GTK_TYPE_BOX)

static void close_entry(TrmValueEntry *self) {
  if (gtk_widget_get_focus_child(GTK_WIDGET(self)))
    g_signal_emit_by_name(self, "closed");
  gtk_widget_hide(GTK_WIDGET(self));
}

static void show_stated(TrmValueEntry *self, int item) {
  const TrmSketch *sketch = trm_document_sketch(trm_workspace_get_document(self->workspace));
  const TrmItem *shown = trm_item(sketch, item);
  bool has_limits = trm_sketch_is_reference(sketch, item);
  g_autofree char *stated =
      has_limits ? trm_limits_type_out(shown->text[TRM_MIN], shown->text[TRM_MAX]) : trm_item_typed_value(shown);
  gtk_entry_set_placeholder_text(GTK_ENTRY(self->entry), has_limits ? _("min to max") : NULL);
  trm_input_set_role(self->input, has_limits ? TRM_INPUT_LIMITS : TRM_INPUT_VALUE);
  trm_input_show(self->input, item, stated);
}

static void open_entry(TrmValueEntry *self, int item) {
  const TrmEditor *editor = trm_workspace_get_editor(self->workspace);
  const TrmView *view = trm_editor_get_view(editor);
  TrmVec at = trm_editor_get_pointer(editor);
  const TrmSketch *sketch = trm_document_sketch(trm_editor_get_document(editor));
  /* A measure with no label is typed in the list of values. */
  if (trm_item(sketch, item)->kind->role == TRM_ROLE_MEASURE && !trm_sketch_is_reference(sketch, item))
    return;
  trm_editor_find_label(editor, item, &at);
  gtk_label_set_label(GTK_LABEL(self->hint), trm_item_typing_hint(trm_item(sketch, item)));
  show_stated(self, item);
  gtk_widget_set_margin_start(GTK_WIDGET(self), (int)MAX(MIN(at.x - overlap.x, view->width - room.x), 0));
  gtk_widget_set_margin_top(GTK_WIDGET(self), (int)MAX(MIN(at.y - overlap.y, view->height - room.y), 0));
  gtk_widget_show(GTK_WIDGET(self));
  gtk_widget_grab_focus(self->entry);
}

static bool is_refused(TrmValueEntry *self) {
  return trm_published_flag(self->input, "refused");
}

/* It closes without waiting for the solver, so that the next keys go to the canvas, and comes back if need be. */
static void close_unless_refused(TrmValueEntry *self) {
  if (!is_refused(self))
    close_entry(self);
}

static void on_refused(TrmValueEntry *self) {
  if (!is_refused(self))
    return;
  gtk_widget_show(GTK_WIDGET(self));
  /* It takes no keys that are meant for another entry. */
  if (GTK_IS_EDITABLE(gtk_root_get_focus(gtk_widget_get_root(GTK_WIDGET(self)))))
    return;
  gtk_entry_grab_focus_without_selecting(GTK_ENTRY(self->entry));
  gtk_editable_set_position(GTK_EDITABLE(self->entry), -1);
}

static void on_focus_left(TrmValueEntry *self) {
  if (!is_refused(self))
    gtk_widget_hide(GTK_WIDGET(self));
}

static gboolean on_key_pressed(TrmValueEntry *self, guint key) {
  if (key != GDK_KEY_Escape)
    return FALSE;
  trm_input_revert(self->input);
  close_entry(self);
  return TRUE;
}

static void follow_document(TrmValueEntry *self) {
  int item = trm_input_get_item(self->input);
  const TrmSketch *sketch = trm_document_sketch(trm_workspace_get_document(self->workspace));
  if (trm_sketch_is_reference(sketch, item) || (item != TRM_NONE && trm_item_takes_typing(trm_item(sketch, item))))
    show_stated(self, item);
  else
    trm_input_revert(self->input);
  if (!trm_input_has_text(self->input))
    close_entry(self);
}

void trm_value_entry_set_workspace(TrmValueEntry *self, TrmWorkspace *workspace) {
  GtkEventController *focus = gtk_event_controller_focus_new(), *keys = gtk_event_controller_key_new();
  self->workspace = g_object_ref(workspace);
  self->input = trm_input_new(workspace, TRM_INPUT_VALUE, NULL);
  g_object_set(self->entry, "input", self->input, NULL);
  gtk_event_controller_set_propagation_phase(keys, GTK_PHASE_CAPTURE);
  g_signal_connect_swapped(focus, "leave", G_CALLBACK(on_focus_left), self);
  g_signal_connect_swapped(keys, "key-pressed", G_CALLBACK(on_key_pressed), self);
  gtk_widget_add_controller(GTK_WIDGET(self), focus);
  gtk_widget_add_controller(GTK_WIDGET(self), keys);
  g_signal_connect_object(self->entry, "activate", G_CALLBACK(close_unless_refused), self, G_CONNECT_SWAPPED);
  g_signal_connect_object(trm_workspace_get_editor(workspace), "value-requested", G_CALLBACK(open_entry), self,
                          G_CONNECT_SWAPPED);
  trm_follow(self->input, "refused", G_CALLBACK(on_refused), self);
  trm_follow(trm_workspace_get_document(workspace), "revision", G_CALLBACK(follow_document), self);
}

static void trm_value_entry_finalize(GObject *object) {
  g_clear_object(&TRM_VALUE_ENTRY(object)->input);
  g_clear_object(&TRM_VALUE_ENTRY(object)->workspace);
  G_OBJECT_CLASS(trm_value_entry_parent_class)->finalize(object);
}

static void trm_value_entry_class_init(TrmValueEntryClass *class) {
  G_OBJECT_CLASS(class)->finalize = trm_value_entry_finalize;
  g_signal_new("closed", TRM_TYPE_VALUE_ENTRY, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE, 0);
}

static void trm_value_entry_init(TrmValueEntry *self) {
  self->entry = trm_input_entry_new(_("Value"), 18);
  GtkWidget *complaint = trm_input_entry_new_complaint(self->entry);
  gtk_label_set_max_width_chars(GTK_LABEL(complaint), 34);
  gtk_box_append(GTK_BOX(self), self->entry);
  gtk_box_append(GTK_BOX(self), complaint);
  self->hint = trm_styled(trm_styled(g_object_new(GTK_TYPE_LABEL, "xalign", 0.0, NULL), "dim-label"), "caption");
  g_object_bind_property(complaint, "visible", self->hint, "visible", G_BINDING_INVERT_BOOLEAN);
  gtk_box_append(GTK_BOX(self), self->hint);
  g_object_set(self, "orientation", GTK_ORIENTATION_VERTICAL, "halign", GTK_ALIGN_START, "valign", GTK_ALIGN_START,
               "visible", FALSE, NULL);
  trm_styled(trm_styled(GTK_WIDGET(self), "floating"), "value-entry");
}
