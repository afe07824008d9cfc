#include "widgets/solutions-panel.h"

#include "widgets/binding.h"
#include "widgets/narrowing-bar.h"
#include "widgets/predicate-list.h"
#include "widgets/search-view.h"
#include "widgets/shape-switch.h"

struct _TrmSolutionsPanel {
  AdwBin parent;
  TrmSolutionBrowser *browser;
  GtkWidget *stack, *summary, *note, *reason, *grid, *narrowing, *predicates;
};

G_DEFINE_FINAL_TYPE(TrmSolutionsPanel, trm_solutions_panel, ADW_TYPE_BIN)

static GtkWidget *make_cell(void) {
  GtkWidget *picture = trm_row_chart(trm_solution_row_draw), *caption = trm_styled(trm_row_label("caption"), "caption");
  GtkWidget *fold = gtk_button_new(), *foot = trm_box(GTK_ORIENTATION_HORIZONTAL, 0, caption, fold, NULL);
  GtkWidget *cell = trm_styled(trm_box(GTK_ORIENTATION_VERTICAL, 0, picture, foot, NULL), "thumbnail");
  trm_styled(trm_row_button(fold, NULL, "", trm_solution_row_fold), "fold");
  trm_bind_row(trm_bind_row(trm_bind_row(fold, "leads", "visible"), "fold", "label"), "fold-help", "tooltip-text");
  trm_bind_row(trm_bind_row(cell, "folded", ".folded"), "follows", ".follows");
  gtk_widget_set_size_request(picture, 120, 96);
  gtk_widget_set_size_request(foot, -1, 18);
  gtk_label_set_xalign(GTK_LABEL(caption), 0.5F);
  return trm_bind_row(trm_bind_row(cell, "doubt", "tooltip-text"), "taken", ".taken");
}

static void on_edge_reached(TrmSolutionsPanel *self, GtkPositionType edge) {
  if (edge == GTK_POS_BOTTOM)
    trm_solution_browser_find_more(self->browser);
}

static void on_map(TrmSolutionsPanel *self) {
  trm_solution_browser_set_in_sight(self->browser, gtk_widget_get_mapped(GTK_WIDGET(self)));
}

static void show_taken(TrmSolutionsPanel *self) {
  int row = trm_published_int(self->browser, "taken-row");
  if (row)
    gtk_widget_activate_action(self->grid, "list.scroll-to-item", "u", row);
  else
    gtk_adjustment_set_value(gtk_scrollable_get_vadjustment(GTK_SCROLLABLE(self->grid)), 0);
}

void trm_solutions_panel_set_workspace(TrmSolutionsPanel *self, TrmWorkspace *workspace, TrmSolutionBrowser *browser) {
  self->browser = g_object_ref(browser);
  gtk_box_prepend(GTK_BOX(adw_bin_get_child(ADW_BIN(self))),
                  trm_shape_switch_new(trm_workspace_get_document(workspace)));
  trm_predicate_list_set_workspace(TRM_PREDICATE_LIST(self->predicates), workspace);
  gtk_box_append(GTK_BOX(adw_bin_get_child(ADW_BIN(self))), trm_search_view_new(workspace));
  trm_view_set_rows(self->grid, trm_solution_browser_get_rows(browser), make_cell);
  trm_bind(browser, "page", self->stack, "visible-child-name");
  trm_bind(browser, "summary", self->summary, "label");
  trm_bind(browser, "note", self->note, "label");
  trm_bind(browser, "note", self->reason, "label");
  adw_bin_set_child(ADW_BIN(self->narrowing), trm_narrowing_bar_new(trm_solution_browser_get_narrower(browser)));
  trm_bind(browser, "can-narrow", self->narrowing, "visible");
  trm_follow(browser, "arrivals", G_CALLBACK(show_taken), self);
}

static void trm_solutions_panel_finalize(GObject *object) {
  g_clear_object(&TRM_SOLUTIONS_PANEL(object)->browser);
  G_OBJECT_CLASS(trm_solutions_panel_parent_class)->finalize(object);
}

static void trm_solutions_panel_class_init(TrmSolutionsPanelClass *class) {
  GtkWidgetClass *widget = GTK_WIDGET_CLASS(class);
  G_OBJECT_CLASS(class)->finalize = trm_solutions_panel_finalize;
  g_type_ensure(TRM_TYPE_PREDICATE_LIST);
  gtk_widget_class_set_template_from_resource(widget, "/org/trammel/Trammel/solutions-panel.ui");
  gtk_widget_class_bind_template_child(widget, TrmSolutionsPanel, grid);
  gtk_widget_class_bind_template_child(widget, TrmSolutionsPanel, narrowing);
  gtk_widget_class_bind_template_child(widget, TrmSolutionsPanel, stack);
  gtk_widget_class_bind_template_child(widget, TrmSolutionsPanel, summary);
  gtk_widget_class_bind_template_child(widget, TrmSolutionsPanel, note);
  gtk_widget_class_bind_template_child(widget, TrmSolutionsPanel, reason);
  gtk_widget_class_bind_template_child(widget, TrmSolutionsPanel, predicates);
  gtk_widget_class_bind_template_callback(widget, on_edge_reached);
  gtk_widget_class_bind_template_callback(widget, on_map);
}

static void trm_solutions_panel_init(TrmSolutionsPanel *self) {
  gtk_widget_init_template(GTK_WIDGET(self));
}
