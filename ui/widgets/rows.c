#include "widgets/rows.h"

#include "editor/words.h"

typedef struct {
  const TrmRowCalls *calls;
  void *owner;
  GtkStringList *positions; /* the view's */
  GPtrArray *bound;
  int count;
} Rows;

static void free_rows(void *data) {
  Rows *rows = data;
  g_ptr_array_unref(rows->bound);
  g_free(rows);
}

int trm_row_position(GtkWidget *widget) {
  for (; widget; widget = gtk_widget_get_parent(widget)) {
    GtkListItem *cell = g_object_get_data(G_OBJECT(widget), "cell");
    if (cell)
      return (int)gtk_list_item_get_position(cell);
  }
  return -1;
}

static void on_enter(GtkEventController *motion, double x, double y, Rows *rows) {
  rows->calls->hover(rows->owner, trm_row_position(gtk_event_controller_get_widget(motion)));
}

static void on_leave(Rows *rows) {
  rows->calls->hover(rows->owner, -1);
}

static void on_setup(Rows *rows, GtkListItem *cell) {
  GtkWidget *row = rows->calls->create(rows->owner);
  g_object_set_data(G_OBJECT(row), "cell", cell);
  gtk_list_item_set_child(cell, row);
  if (!rows->calls->hover)
    return;
  GtkEventController *motion = gtk_event_controller_motion_new();
  g_signal_connect(motion, "enter", G_CALLBACK(on_enter), rows);
  g_signal_connect_swapped(motion, "leave", G_CALLBACK(on_leave), rows);
  gtk_widget_add_controller(row, motion);
}

static void fill(void *cell, void *data) {
  Rows *rows = data;
  if (gtk_list_item_get_position(cell) < (guint)rows->count)
    rows->calls->fill(rows->owner, gtk_list_item_get_child(cell), (int)gtk_list_item_get_position(cell));
}

static void on_bind(Rows *rows, GtkListItem *cell) {
  g_ptr_array_add(rows->bound, cell);
  fill(cell, rows);
}

static void on_unbind(Rows *rows, GtkListItem *cell) {
  g_ptr_array_remove_fast(rows->bound, cell);
}

void trm_rows_attach(GtkWidget *view, const TrmRowCalls *calls, void *owner) {
  Rows *rows = g_new(Rows, 1);
  *rows = (Rows){calls, owner, gtk_string_list_new(NULL), g_ptr_array_new()};
  g_autoptr(GtkListItemFactory) factory = gtk_signal_list_item_factory_new();
  g_autoptr(GtkNoSelection) model = gtk_no_selection_new(G_LIST_MODEL(rows->positions));
  g_signal_connect_swapped(factory, "setup", G_CALLBACK(on_setup), rows);
  g_signal_connect_swapped(factory, "bind", G_CALLBACK(on_bind), rows);
  g_signal_connect_swapped(factory, "unbind", G_CALLBACK(on_unbind), rows);
  g_object_set_data_full(G_OBJECT(view), "rows", rows, free_rows);
  g_object_set(view, "factory", factory, "model", model, NULL);
}

void trm_rows_update(GtkWidget *view, int count) {
  Rows *rows = g_object_get_data(G_OBJECT(view), "rows");
  int kept = MIN(rows->count, count), removed = rows->count - kept;
  g_autofree const char **blanks = g_new0(const char *, count - kept + 1);
  for (int i = 0; i < count - kept; i++)
    blanks[i] = "";
  rows->count = count;
  gtk_string_list_splice(rows->positions, kept, removed, blanks);
  g_ptr_array_foreach(rows->bound, fill, rows);
}

GtkWidget *trm_row_part(GtkWidget *row, int index) {
  GtkWidget *part = gtk_widget_get_first_child(row);
  while (index-- > 0)
    part = gtk_widget_get_next_sibling(part);
  return part;
}

GtkWidget *trm_row_button(GtkWidget *button, const char *icon, const char *name, GCallback clicked, void *owner) {
  gtk_button_set_icon_name(GTK_BUTTON(button), icon);
  gtk_widget_add_css_class(button, "flat");
  gtk_widget_set_focus_on_click(button, FALSE);
  trm_widget_describe(button, name);
  g_signal_connect_swapped(button, "clicked", clicked, owner);
  return button;
}

GtkWidget *trm_row_label(void) {
  return g_object_new(GTK_TYPE_LABEL, "xalign", 0.0, "hexpand", TRUE, "ellipsize", PANGO_ELLIPSIZE_END,
                      "max-width-chars", 1, NULL);
}

gboolean trm_entry_is_changed(GtkWidget *entry) {
  const char *shown = g_object_get_data(G_OBJECT(entry), "shown");
  return shown && !g_str_equal(shown, gtk_editable_get_text(GTK_EDITABLE(entry)));
}

void trm_entry_settle(GtkWidget *entry) {
  g_object_set_data_full(G_OBJECT(entry), "shown", g_strdup(gtk_editable_get_text(GTK_EDITABLE(entry))), g_free);
}

gboolean trm_entry_show(GtkWidget *entry, int key, const char *text) {
  if (trm_entry_is_changed(entry) && g_object_get_data(G_OBJECT(entry), "key") == GINT_TO_POINTER(key))
    return FALSE;
  if (!g_str_equal(text, gtk_editable_get_text(GTK_EDITABLE(entry))))
    gtk_editable_set_text(GTK_EDITABLE(entry), text);
  g_object_set_data(G_OBJECT(entry), "key", GINT_TO_POINTER(key));
  trm_entry_settle(entry);
  return TRUE;
}

void trm_entry_complain(GtkWidget *entry, GtkWidget *label, const char *error) {
  g_autofree char *sentence = trm_sentence(error ? error : "");
  if (error || gtk_widget_has_css_class(entry, "error") || !*gtk_label_get_text(GTK_LABEL(label))) {
    gtk_label_set_text(GTK_LABEL(label), sentence);
    gtk_widget_set_visible(label, error != NULL);
  }
  trm_widget_set_class(entry, "error", error != NULL);
}

void trm_widget_set_class(GtkWidget *widget, const char *name, gboolean wanted) {
  (wanted ? gtk_widget_add_css_class : gtk_widget_remove_css_class)(widget, name);
}

void trm_widget_describe(GtkWidget *widget, const char *name) {
  gtk_widget_set_tooltip_text(widget, name);
  gtk_accessible_update_property(GTK_ACCESSIBLE(widget), GTK_ACCESSIBLE_PROPERTY_LABEL, name, -1);
}
