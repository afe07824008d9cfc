#include "widgets/binding.h"

static gboolean apply_class(GBinding *binding, const GValue *from, GValue *to, void *name) {
  g_autoptr(GObject) widget = g_binding_dup_target(binding);
  trm_widget_set_class(GTK_WIDGET(widget), name, g_value_get_boolean(from));
  return FALSE;
}

static gboolean draw_again(GBinding *binding, const GValue *from, GValue *to, void *unused) {
  g_autoptr(GObject) widget = g_binding_dup_target(binding);
  gtk_widget_queue_draw(GTK_WIDGET(widget));
  return FALSE;
}

GBinding *trm_bind(void *source, const char *property, void *widget, const char *target) {
  /* A transform that gives FALSE leaves the property that it is bound to alone. */
  if (!target || *target == '.')
    return g_object_bind_property_full(source, property, widget, "css-classes", G_BINDING_SYNC_CREATE,
                                       target ? apply_class : draw_again, NULL, target ? (char *)target + 1 : NULL,
                                       NULL);
  return g_object_bind_property(source, property, widget, target + (*target == '!'),
                                G_BINDING_SYNC_CREATE | (*target == '!' ? G_BINDING_INVERT_BOOLEAN : 0));
}

typedef struct {
  const char *property, *target;
} RowBinding;

GtkWidget *trm_bind_row(GtkWidget *widget, const char *property, const char *target) {
  GArray *wanted = g_object_get_data(G_OBJECT(widget), "row-bindings");
  if (!wanted)
    g_object_set_data_full(G_OBJECT(widget), "row-bindings", wanted = g_array_new(FALSE, FALSE, sizeof(RowBinding)),
                           (GDestroyNotify)g_array_unref);
  g_array_append_vals(wanted, &(RowBinding){property, target}, 1);
  return widget;
}

TrmRow *trm_widget_get_row(GtkWidget *widget) {
  for (; widget; widget = gtk_widget_get_parent(widget))
    if (g_object_get_data(G_OBJECT(widget), "row"))
      return g_object_get_data(G_OBJECT(widget), "row");
  return NULL;
}

static void bind_parts(GtkWidget *widget, TrmRow *row, GPtrArray *made) {
  const GArray *wanted = g_object_get_data(G_OBJECT(widget), "row-bindings");
  for (guint i = 0; wanted && i < wanted->len; i++) {
    const RowBinding *binding = &g_array_index(wanted, RowBinding, i);
    g_ptr_array_add(made, g_object_ref(trm_bind(row, binding->property, widget, binding->target)));
  }
  for (GtkWidget *child = gtk_widget_get_first_child(widget); child; child = gtk_widget_get_next_sibling(child))
    bind_parts(child, row, made);
}

static void end_binding(void *binding) {
  g_binding_unbind(binding);
  g_object_unref(binding);
}

static void on_bind(GtkListItemFactory *factory, GtkListItem *cell) {
  GtkWidget *widget = gtk_list_item_get_child(cell);
  GPtrArray *made = g_ptr_array_new_with_free_func(end_binding);
  g_object_set_data_full(G_OBJECT(widget), "row", g_object_ref(gtk_list_item_get_item(cell)), g_object_unref);
  bind_parts(widget, gtk_list_item_get_item(cell), made);
  g_object_set_data_full(G_OBJECT(widget), "bindings", made, (GDestroyNotify)g_ptr_array_unref);
}

static void on_unbind(GtkListItemFactory *factory, GtkListItem *cell) {
  g_object_set_data(G_OBJECT(gtk_list_item_get_child(cell)), "bindings", NULL);
  g_object_set_data(G_OBJECT(gtk_list_item_get_child(cell)), "row", NULL);
}

static void on_hover(GtkEventControllerMotion *motion) {
  TrmRow *row = trm_widget_get_row(gtk_event_controller_get_widget(GTK_EVENT_CONTROLLER(motion)));
  if (row)
    trm_row_hover(row, gtk_event_controller_motion_contains_pointer(motion));
}

static void on_setup(GtkListItemFactory *factory, GtkListItem *cell, GtkWidget *(*make)(void)) {
  GtkWidget *widget = make();
  GtkEventController *motion = gtk_event_controller_motion_new();
  g_signal_connect(motion, "notify::contains-pointer", G_CALLBACK(on_hover), NULL);
  gtk_widget_add_controller(widget, motion);
  gtk_list_item_set_child(cell, widget);
}

void trm_view_set_rows(GtkWidget *view, TrmRowList *rows, GtkWidget *(*make)(void)) {
  g_autoptr(GtkListItemFactory) factory = gtk_signal_list_item_factory_new();
  g_autoptr(GtkNoSelection) model = gtk_no_selection_new(G_LIST_MODEL(g_object_ref(rows)));
  g_signal_connect(factory, "setup", G_CALLBACK(on_setup), make);
  g_signal_connect(factory, "bind", G_CALLBACK(on_bind), NULL);
  g_signal_connect(factory, "unbind", G_CALLBACK(on_unbind), NULL);
  g_signal_connect_object(view, "activate", G_CALLBACK(trm_row_list_activate), rows, G_CONNECT_SWAPPED);
  g_object_set(view, "factory", factory, "model", model, NULL);
}

static void on_clicked(GtkWidget *button, void (*clicked)(TrmRow *row)) {
  g_autoptr(TrmRow) row = NULL;
  if (g_set_object(&row, trm_widget_get_row(button)))
    clicked(row);
}

GtkWidget *trm_row_button(GtkWidget *button, const char *icon, const char *name, void (*clicked)(TrmRow *row)) {
  if (icon)
    gtk_button_set_icon_name(GTK_BUTTON(button), icon);
  gtk_widget_set_focus_on_click(button, FALSE);
  g_signal_connect(button, "clicked", G_CALLBACK(on_clicked), clicked);
  return trm_styled(trm_widget_describe(button, name), "flat");
}

static void draw_chart(GtkDrawingArea *area, cairo_t *cr, int width, int height, void *data) {
  void (*draw)(TrmRow *, cairo_t *, TrmVec, const TrmPalette *) = data;
  TrmRow *row = trm_widget_get_row(GTK_WIDGET(area));
  if (row)
    draw(row, cr, (TrmVec){width, height}, trm_current_palette());
}

GtkWidget *trm_row_chart(void (*draw)(TrmRow *row, cairo_t *cr, TrmVec size, const TrmPalette *palette)) {
  GtkWidget *area = gtk_drawing_area_new();
  gtk_drawing_area_set_draw_func(GTK_DRAWING_AREA(area), draw_chart, draw, NULL);
  return trm_bind_row(area, "picture", NULL);
}

GtkWidget *trm_row_label(const char *property) {
  GtkWidget *label = g_object_new(GTK_TYPE_LABEL, "xalign", 0.0, "hexpand", TRUE, "ellipsize", PANGO_ELLIPSIZE_END,
                                  "max-width-chars", 1, NULL);
  return property ? trm_bind_row(label, property, "label") : label;
}

GtkWidget *trm_box(GtkOrientation orientation, int spacing, ...) {
  GtkWidget *box = gtk_box_new(orientation, spacing);
  va_list children;
  va_start(children, spacing);
  for (GtkWidget *child; (child = va_arg(children, GtkWidget *));)
    gtk_box_append(GTK_BOX(box), child);
  va_end(children);
  return box;
}

GtkWidget *trm_styled(GtkWidget *widget, const char *style_class) {
  gtk_widget_add_css_class(widget, style_class);
  return widget;
}

void trm_widget_set_class(GtkWidget *widget, const char *name, gboolean wanted) {
  (wanted ? gtk_widget_add_css_class : gtk_widget_remove_css_class)(widget, name);
}

static void name_after_tooltip(GtkWidget *widget) {
  const char *tooltip = gtk_widget_get_tooltip_text(widget);
  gtk_accessible_update_property(GTK_ACCESSIBLE(widget), GTK_ACCESSIBLE_PROPERTY_LABEL, tooltip ? tooltip : "", -1);
}

GtkWidget *trm_widget_describe(GtkWidget *widget, const char *name) {
  g_signal_connect(widget, "notify::tooltip-text", G_CALLBACK(name_after_tooltip), NULL);
  gtk_widget_set_tooltip_text(widget, name);
  return widget;
}

const TrmPalette *trm_current_palette(void) {
  return adw_style_manager_get_dark(adw_style_manager_get_default()) ? &trm_dark_palette : &trm_light_palette;
}
