#include "widgets/input-entry.h"

#include "editor/input.h"
#include "widgets/binding.h"

struct _TrmInputEntry {
  GtkEntry parent;
  TrmInput *input;
  GtkWidget *complaint; /* weak */
  bool is_following;
};

G_DEFINE_FINAL_TYPE(TrmInputEntry, trm_input_entry, GTK_TYPE_ENTRY)

static void follow_input(TrmInputEntry *self) {
  g_autofree char *text = NULL, *error = NULL;
  g_object_get(self->input, "text", &text, "error", &error, NULL);
  self->is_following = true;
  if (!g_str_equal(text, gtk_editable_get_text(GTK_EDITABLE(self))))
    gtk_editable_set_text(GTK_EDITABLE(self), text);
  self->is_following = false;
  trm_widget_set_class(GTK_WIDGET(self), "error", *error);
  if (self->complaint)
    g_object_set(self->complaint, "label", error, "visible", *error != '\0', NULL);
}

static void set_input(TrmInputEntry *self, TrmInput *input) {
  if (self->input)
    g_signal_handlers_disconnect_by_data(self->input, self);
  g_set_object(&self->input, input);
  if (input)
    trm_follow(input, "text error", G_CALLBACK(follow_input), self);
}

static void on_changed(TrmInputEntry *self) {
  if (self->input && !self->is_following)
    trm_input_type(self->input, gtk_editable_get_text(GTK_EDITABLE(self)));
}

static void on_activate(TrmInputEntry *self) {
  g_autoptr(TrmInput) input = NULL;
  if (g_set_object(&input, self->input))
    trm_input_submit(input);
}

static void on_focus_left(TrmInputEntry *self) {
  g_autoptr(TrmInput) input = NULL;
  if (g_set_object(&input, self->input))
    trm_input_flush(input);
}

static gboolean on_key_pressed(TrmInputEntry *self, guint key) {
  return key == GDK_KEY_Escape && self->input && trm_input_revert(self->input);
}

GtkWidget *trm_input_entry_new(const char *name, int width) {
  GtkWidget *self = g_object_new(TRM_TYPE_INPUT_ENTRY, "width-chars", width, "max-width-chars", width, NULL);
  gtk_accessible_update_property(GTK_ACCESSIBLE(self), GTK_ACCESSIBLE_PROPERTY_LABEL, name, -1);
  return self;
}

GtkWidget *trm_input_entry_new_complaint(GtkWidget *entry) {
  GtkWidget *label = g_object_new(GTK_TYPE_LABEL, "wrap", TRUE, "wrap-mode", PANGO_WRAP_WORD_CHAR, "xalign", 0.0,
                                  "max-width-chars", 1, "visible", FALSE, NULL);
  g_set_weak_pointer(&TRM_INPUT_ENTRY(entry)->complaint, label);
  return trm_styled(trm_styled(label, "error"), "caption");
}

static void set_property(GObject *object, guint id, const GValue *value, GParamSpec *property) {
  set_input(TRM_INPUT_ENTRY(object), g_value_get_object(value));
}

static void trm_input_entry_dispose(GObject *object) {
  set_input(TRM_INPUT_ENTRY(object), NULL);
  g_clear_weak_pointer(&TRM_INPUT_ENTRY(object)->complaint);
  G_OBJECT_CLASS(trm_input_entry_parent_class)->dispose(object);
}

static void trm_input_entry_class_init(TrmInputEntryClass *class) {
  G_OBJECT_CLASS(class)->dispose = trm_input_entry_dispose;
  G_OBJECT_CLASS(class)->set_property = set_property;
  g_object_class_install_property(G_OBJECT_CLASS(class), 1,
                                  g_param_spec_object("input", NULL, NULL, G_TYPE_OBJECT, G_PARAM_WRITABLE));
}

static void trm_input_entry_init(TrmInputEntry *self) {
  GtkEventController *focus = gtk_event_controller_focus_new(), *keys = gtk_event_controller_key_new();
  g_signal_connect(self, "changed", G_CALLBACK(on_changed), NULL);
  g_signal_connect(self, "activate", G_CALLBACK(on_activate), NULL);
  g_signal_connect_swapped(focus, "leave", G_CALLBACK(on_focus_left), self);
  g_signal_connect_swapped(keys, "key-pressed", G_CALLBACK(on_key_pressed), self);
  gtk_widget_add_controller(GTK_WIDGET(self), focus);
  gtk_widget_add_controller(GTK_WIDGET(self), keys);
}
