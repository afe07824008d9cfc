#include "widgets/tolerances-panel.h"

#include "editor/tolerances/measure-rows.h"
#include "editor/tolerances/rows.h"
#include "widgets/binding.h"
#include "widgets/tolerance-rows.h"

struct _TrmTolerancesPanel {
  AdwBin parent;
  TrmExplorer *explorer;
  GtkWidget *stack, *summary, *note, *reason, *buttons, *general, *scroller, *parameters, *measures_scroller, *measures;
  GtkWidget *expander, *across, *up, *map, *yield, *failure, *advice, *allocate;
  guint n_measures; /* when there last were any */
};

G_DEFINE_FINAL_TYPE(TrmTolerancesPanel, trm_tolerances_panel, ADW_TYPE_BIN)

static int chosen_in(GtkWidget *drop_down) {
  return (int)gtk_drop_down_get_selected(GTK_DROP_DOWN(drop_down));
}

static int axis_in(GtkWidget *drop_down) {
  TrmRow *row = gtk_drop_down_get_selected_item(GTK_DROP_DOWN(drop_down));
  return row ? trm_row_get_key(row) : TRM_NONE;
}

static void on_map(TrmTolerancesPanel *self) {
  trm_explorer_set_in_sight(self->explorer, gtk_widget_get_mapped(GTK_WIDGET(self)));
}

static void on_scrolled(TrmTolerancesPanel *self, GtkAdjustment *scroll) {
  trm_explorer_scroll_to(self->explorer, gtk_adjustment_get_value(scroll) / MAX(gtk_adjustment_get_upper(scroll), 1));
}

static void on_axes(TrmTolerancesPanel *self) {
  if (gtk_expander_get_expanded(GTK_EXPANDER(self->expander)))
    trm_explorer_set_axes(self->explorer, axis_in(self->across), axis_in(self->up));
  else if (self->explorer)
    trm_explorer_set_axes(self->explorer, TRM_NONE, TRM_NONE);
}

static void on_expanded(TrmTolerancesPanel *self) {
  if (chosen_in(self->across) == chosen_in(self->up))
    gtk_drop_down_set_selected(GTK_DROP_DOWN(self->up), !chosen_in(self->across));
  on_axes(self);
}

static void on_general(TrmTolerancesPanel *self) {
  if (self->explorer && chosen_in(self->general) != trm_published_int(self->explorer, "general"))
    trm_explorer_set_general(self->explorer, chosen_in(self->general));
}

static void on_allocate(TrmTolerancesPanel *self) {
  trm_explorer_allocate(self->explorer);
}

static void on_maximize(TrmTolerancesPanel *self) {
  trm_explorer_maximize(self->explorer);
}

static void on_stop(TrmTolerancesPanel *self) {
  trm_explorer_stop_proposing(self->explorer);
}

static void on_discard(TrmTolerancesPanel *self) {
  trm_explorer_discard(self->explorer);
}

static void on_apply(TrmTolerancesPanel *self) {
  trm_explorer_apply(self->explorer);
}

static void draw_map(GtkDrawingArea *area, cairo_t *cr, int width, int height, void *explorer) {
  trm_explorer_draw_map(explorer, cr, (TrmVec){width, height}, trm_current_palette());
}

static void on_verdict_hovered(TrmTolerancesPanel *self, GParamSpec *changed, GtkEventControllerMotion *motion) {
  trm_explorer_hover_verdict(self->explorer, gtk_event_controller_motion_contains_pointer(motion));
}

/* A new measure is the last. */
static void on_measures_changed(TrmTolerancesPanel *self, guint position, guint removed, guint added,
                                GListModel *rows) {
  guint count = g_list_model_get_n_items(rows);
  if (self->n_measures && count > self->n_measures)
    gtk_widget_activate_action(self->measures, "list.scroll-to-item", "u", count - 1);
  self->n_measures = count ? count : self->n_measures;
}

static void show_unless_empty(GtkWidget *label) {
  gtk_widget_set_visible(label, *gtk_label_get_text(GTK_LABEL(label)) != '\0');
}

static void bind_remark(TrmExplorer *explorer, const char *property, GtkWidget *label) {
  trm_bind(explorer, property, label, "label");
  trm_bind(explorer, "stale-remarks", label, ".stale");
  trm_follow(label, "label", G_CALLBACK(show_unless_empty), label);
}

void trm_tolerances_panel_set_explorer(TrmTolerancesPanel *self, TrmExplorer *explorer) {
  g_autoptr(TrmRowList) parameters = trm_tolerance_rows_new(explorer);
  g_autoptr(TrmRowList) measures = trm_measure_rows_new(explorer);
  g_autoptr(TrmRowList) axes = trm_axis_rows_new(explorer);
  g_autoptr(GtkExpression) name =
      gtk_property_expression_new(g_list_model_get_item_type(G_LIST_MODEL(axes)), NULL, "name");
  GtkEventController *motion = gtk_event_controller_motion_new();
  self->explorer = g_object_ref(explorer);
  g_signal_connect_object(motion, "notify::contains-pointer", G_CALLBACK(on_verdict_hovered), self, G_CONNECT_SWAPPED);
  gtk_widget_add_controller(gtk_widget_get_parent(self->summary), motion);
  trm_view_set_rows(self->parameters, parameters, trm_tolerance_row_widget_new);
  trm_view_set_rows(self->measures, measures, trm_measure_row_widget_new);
  g_signal_connect_object(measures, "items-changed", G_CALLBACK(on_measures_changed), self, G_CONNECT_SWAPPED);
  g_object_set(self->across, "expression", name, "model", axes, NULL);
  g_object_set(self->up, "expression", name, "model", axes, NULL);
  trm_bind(measures, "empty", self->measures_scroller, "!visible");
  trm_bind(explorer, "page", self->stack, "visible-child-name");
  trm_bind(explorer, "stage", self->buttons, "visible-child-name");
  trm_bind(explorer, "summary", self->summary, "label");
  trm_bind(explorer, "violated", self->summary, ".error");
  trm_bind(explorer, "stale", self->summary, ".stale");
  trm_bind(explorer, "reason", self->reason, "label");
  trm_bind(explorer, "summary", self->summary, "tooltip-text");
  trm_bind(explorer, "yield", self->yield, "label");
  trm_bind(explorer, "whole-failure", self->failure, "tooltip-text");
  bind_remark(explorer, "failure", self->failure);
  bind_remark(explorer, "note", self->note);
  bind_remark(explorer, "advice", self->advice);
  trm_bind(explorer, "offers-tightening", self->allocate, ".suggested-action");
  trm_bind(explorer, "general", self->general, "selected");
  trm_bind(explorer, "has-map", self->expander, "visible");
  trm_bind(explorer, "findings", self->map, NULL);
  gtk_drawing_area_set_draw_func(GTK_DRAWING_AREA(self->map), draw_map, g_object_ref(explorer), g_object_unref);
  g_signal_connect_object(gtk_scrolled_window_get_vadjustment(GTK_SCROLLED_WINDOW(self->scroller)), "value-changed",
                          G_CALLBACK(on_scrolled), self, G_CONNECT_SWAPPED);
}

static void trm_tolerances_panel_finalize(GObject *object) {
  g_clear_object(&TRM_TOLERANCES_PANEL(object)->explorer);
  G_OBJECT_CLASS(trm_tolerances_panel_parent_class)->finalize(object);
}

static void trm_tolerances_panel_class_init(TrmTolerancesPanelClass *class) {
  GtkWidgetClass *widget = GTK_WIDGET_CLASS(class);
  G_OBJECT_CLASS(class)->finalize = trm_tolerances_panel_finalize;
  gtk_widget_class_set_template_from_resource(widget, "/org/trammel/Trammel/tolerances-panel.ui");
  gtk_widget_class_bind_template_child(widget, TrmTolerancesPanel, stack);
  gtk_widget_class_bind_template_child(widget, TrmTolerancesPanel, summary);
  gtk_widget_class_bind_template_child(widget, TrmTolerancesPanel, note);
  gtk_widget_class_bind_template_child(widget, TrmTolerancesPanel, reason);
  gtk_widget_class_bind_template_child(widget, TrmTolerancesPanel, buttons);
  gtk_widget_class_bind_template_child(widget, TrmTolerancesPanel, general);
  gtk_widget_class_bind_template_child(widget, TrmTolerancesPanel, scroller);
  gtk_widget_class_bind_template_child(widget, TrmTolerancesPanel, parameters);
  gtk_widget_class_bind_template_child(widget, TrmTolerancesPanel, measures_scroller);
  gtk_widget_class_bind_template_child(widget, TrmTolerancesPanel, measures);
  gtk_widget_class_bind_template_child(widget, TrmTolerancesPanel, expander);
  gtk_widget_class_bind_template_child(widget, TrmTolerancesPanel, across);
  gtk_widget_class_bind_template_child(widget, TrmTolerancesPanel, up);
  gtk_widget_class_bind_template_child(widget, TrmTolerancesPanel, map);
  gtk_widget_class_bind_template_child(widget, TrmTolerancesPanel, yield);
  gtk_widget_class_bind_template_child(widget, TrmTolerancesPanel, failure);
  gtk_widget_class_bind_template_child(widget, TrmTolerancesPanel, advice);
  gtk_widget_class_bind_template_child(widget, TrmTolerancesPanel, allocate);
  gtk_widget_class_bind_template_callback(widget, on_allocate);
  gtk_widget_class_bind_template_callback(widget, on_map);
  gtk_widget_class_bind_template_callback(widget, on_expanded);
  gtk_widget_class_bind_template_callback(widget, on_general);
  gtk_widget_class_bind_template_callback(widget, on_maximize);
  gtk_widget_class_bind_template_callback(widget, on_stop);
  gtk_widget_class_bind_template_callback(widget, on_discard);
  gtk_widget_class_bind_template_callback(widget, on_apply);
  gtk_widget_class_bind_template_callback(widget, on_axes);
}

static void trm_tolerances_panel_init(TrmTolerancesPanel *self) {
  gtk_widget_init_template(GTK_WIDGET(self));
}
