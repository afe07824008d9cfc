/* Shows an explorer, and runs its inquiries one after another while the panel is in sight. */
#include "widgets/tolerances-panel.h"

#include "drawing/charts.h"
#include "drawing/findings.h"
#include "editor/words.h"
#include "model/general.h"
#include "widgets/background.h"
#include "widgets/measure-row.h"
#include "widgets/rows.h"
#include "widgets/tolerance-row.h"

struct _TrmTolerancesPanel {
  AdwBin parent;
  TrmWorkspace *workspace;
  TrmExplorer explorer;
  TrmBackground *proving;
  bool proves_quickly, is_following;
  GtkWidget *stack, *summary, *note, *buttons, *general, *scroller, *parameters, *measures_scroller, *measures;
  GtkWidget *expander, *across, *up, *map;
};

G_DEFINE_FINAL_TYPE(TrmTolerancesPanel, trm_tolerances_panel, ADW_TYPE_BIN)

static bool is_live(TrmTolerancesPanel *self) {
  return self->workspace && self->explorer.snapshot.problem && gtk_widget_get_mapped(GTK_WIDGET(self)) &&
         self->explorer.revision == trm_workspace_get_document(self->workspace)->revision;
}

static void show_summary(TrmTolerancesPanel *self) {
  const TrmExplorer *explorer = &self->explorer;
  const TrmTolerance *overview = explorer->overview;
  bool is_violated = overview && overview->verdict == TRM_VIOLATED, has_tolerances = false;
  for (int p = 0; p < explorer->count; p++)
    has_tolerances |= trm_iv_width(explorer->box[p]) > 0;
  g_autofree char *summary = explorer->wants_maximum         ? g_strdup(_("Maximizing…"))
                             : !overview                     ? g_strdup(_("Proving…"))
                             : has_tolerances || is_violated ? trm_verdict_describe(overview, explorer->names)
                                                             : g_strdup(_("No tolerances yet"));
  g_autofree char *note = is_violated
                              ? trm_counterexample_describe(trm_explorer_system(explorer), overview, explorer->names)
                          : overview && has_tolerances ? trm_yield_describe(explorer->estimate)
                                                       : g_strdup(_("Green is safe. Drag along a bar to give it one"));
  gtk_label_set_text(GTK_LABEL(self->summary), summary);
  gtk_label_set_text(GTK_LABEL(self->note), note ? note : "");
  gtk_widget_set_tooltip_text(self->note, note);
  gtk_widget_set_opacity(self->summary, explorer->overview_grade < explorer->grade ? 0.5 : 1);
  trm_widget_set_class(self->summary, "error", is_violated);
}

static void show(TrmTolerancesPanel *self) {
  const TrmExplorer *explorer = &self->explorer;
  int n_measures = explorer->overview ? explorer->overview->n_measures : 0;
  bool has_regions = is_live(self) && explorer->overview && explorer->overview_grade >= explorer->followed_grade;
  show_summary(self);
  gtk_stack_set_visible_child_name(GTK_STACK(self->buttons), explorer->wants_maximum ? "maximizing"
                                                             : explorer->proposal    ? "proposed"
                                                                                     : "usual");
  trm_rows_update(self->parameters, explorer->count);
  trm_rows_update(self->measures, n_measures);
  gtk_widget_set_visible(self->measures_scroller, n_measures > 0);
  gtk_widget_set_visible(self->expander, explorer->count > 1);
  gtk_widget_queue_draw(self->map);
  trm_workspace_set_regions(self->workspace, has_regions ? &explorer->overview->regions : NULL);
}

static void run_inquiry(void *inquiry, const TrmControl *control) {
  trm_inquiry_run(inquiry, control);
}
static void free_inquiry(void *inquiry) {
  trm_inquiry_free(inquiry);
}
static void ask(TrmTolerancesPanel *self);

static void learn(void *inquiry, void *owner) {
  TrmTolerancesPanel *self = owner;
  bool was_maximizing = self->explorer.wants_maximum && !trm_inquiry_is_quick(inquiry);
  trm_explorer_learn(&self->explorer, inquiry);
  if (was_maximizing && !self->explorer.proposal)
    trm_workspace_tell(
        self->workspace,
        _("Nothing to maximize. Give some dimensions a tolerance, and see that the nominal values hold"));
  show(self);
  ask(self);
}

static void ask(TrmTolerancesPanel *self) {
  static const TrmBackgroundCalls calls = {run_inquiry, learn, free_inquiry};
  if (self->proving || !is_live(self))
    return;
  GtkAdjustment *scroll = gtk_scrolled_window_get_vadjustment(GTK_SCROLLED_WINDOW(self->scroller));
  double above = gtk_adjustment_get_value(scroll) / MAX(gtk_adjustment_get_upper(scroll), 1);
  TrmInquiry *inquiry = trm_explorer_ask(&self->explorer, (int)(above * self->explorer.count));
  if (!inquiry)
    return;
  self->proves_quickly = trm_inquiry_is_quick(inquiry);
  trm_background_start(&self->proving, &calls, inquiry, self);
}

/* Rough answers are let through, or a steady drag would never see any. */
static void on_tried(TrmTolerancesPanel *self) {
  if (!self->proves_quickly)
    trm_background_abandon(&self->proving);
  show(self);
  ask(self);
}

static void on_scrolled(TrmTolerancesPanel *self) {
  if (!self->proves_quickly && !self->explorer.wants_maximum)
    trm_background_abandon(&self->proving);
  ask(self);
}

static void on_axes(TrmTolerancesPanel *self) {
  if (self->is_following || !is_live(self))
    return;
  bool is_open = gtk_expander_get_expanded(GTK_EXPANDER(self->expander));
  trm_explorer_set_axes(&self->explorer,
                        is_open ? (int)gtk_drop_down_get_selected(GTK_DROP_DOWN(self->across)) : TRM_NONE,
                        (int)gtk_drop_down_get_selected(GTK_DROP_DOWN(self->up)));
  on_tried(self);
}

static void list_choices(TrmTolerancesPanel *self) {
  const TrmExplorer *explorer = &self->explorer;
  const TrmSystem *system = trm_explorer_system(explorer);
  g_autoptr(GtkStringList) names = gtk_string_list_new(NULL);
  GtkDropDown *axes[] = {GTK_DROP_DOWN(self->across), GTK_DROP_DOWN(self->up)};
  guint general = 0;
  TRM_EACH (parameter, &system->parameters)
    gtk_string_list_append(names, explorer->names[parameter->item]);
  self->is_following = true;
  for (guint k = 0; k < 2; k++) {
    guint chosen = gtk_drop_down_get_selected(axes[k]);
    gtk_drop_down_set_model(axes[k], G_LIST_MODEL(names));
    gtk_drop_down_set_selected(axes[k], chosen < (guint)explorer->count ? chosen : k);
  }
  for (int i = 0; trm_general_classes[i]; i++)
    general = g_strcmp0(trm_general_classes[i], system->sketch->general_tolerance) == 0 ? (guint)i + 1 : general;
  gtk_drop_down_set_selected(GTK_DROP_DOWN(self->general), general);
  self->is_following = false;
}

static void on_solved(TrmTolerancesPanel *self) {
  trm_background_abandon(&self->proving);
  if (!self->workspace || !gtk_widget_get_mapped(GTK_WIDGET(self)))
    return;
  const TrmDocument *document = trm_workspace_get_document(self->workspace);
  trm_workspace_set_regions(self->workspace, NULL);
  if (!document->solved)
    return;
  bool has_values = false;
  TRM_EACH (item, &document->sketch->items)
    has_values |= trm_item_has_value(item);
  gtk_stack_set_visible_child_name(GTK_STACK(self->stack), !has_values                  ? "empty"
                                                           : document->solved->solution ? "list"
                                                                                        : "none");
  if (!document->solved->solution)
    return;
  trm_explorer_follow(&self->explorer, document);
  list_choices(self);
  on_axes(self);
}

static void on_unmap(TrmTolerancesPanel *self) {
  trm_background_abandon(&self->proving);
  if (self->workspace)
    trm_workspace_set_regions(self->workspace, NULL);
}

static void on_general(TrmTolerancesPanel *self) {
  if (self->is_following || !is_live(self))
    return;
  guint chosen = gtk_drop_down_get_selected(GTK_DROP_DOWN(self->general));
  TrmSketch *draft = trm_document_draft(trm_workspace_get_document(self->workspace));
  g_free(draft->general_tolerance);
  draft->general_tolerance = chosen ? g_strdup(trm_general_classes[chosen - 1]) : NULL;
  trm_editor_commit(trm_workspace_get_editor(self->workspace), draft, NULL);
  trm_workspace_update(self->workspace);
}

static void on_maximize(TrmTolerancesPanel *self) {
  self->explorer.wants_maximum = is_live(self);
  on_tried(self);
}

static void on_stop(TrmTolerancesPanel *self) {
  if (!self->proves_quickly)
    trm_background_hurry(self->proving);
}

static void on_discard(TrmTolerancesPanel *self) {
  trm_explorer_discard(&self->explorer);
  on_tried(self);
}

static void on_apply(TrmTolerancesPanel *self) {
  trm_explorer_apply(&self->explorer, trm_workspace_get_editor(self->workspace));
  if (is_live(self))
    on_discard(self);
  trm_workspace_update(self->workspace);
}

static GtkWidget *create_parameter_row(void *self) {
  GtkWidget *row = g_object_new(TRM_TYPE_TOLERANCE_ROW, NULL);
  g_signal_connect_swapped(row, "tried", G_CALLBACK(on_tried), self);
  return row;
}

static void fill_parameter_row(void *owner, GtkWidget *row, int position) {
  TrmTolerancesPanel *self = owner;
  if (self->workspace && position < self->explorer.count)
    trm_tolerance_row_show(TRM_TOLERANCE_ROW(row), self->workspace, &self->explorer, position);
}

static GtkWidget *create_measure_row(void *self) {
  return trm_measure_row_new(&TRM_TOLERANCES_PANEL(self)->explorer);
}

static void fill_measure_row(void *owner, GtkWidget *row, int position) {
  const TrmExplorer *explorer = &TRM_TOLERANCES_PANEL(owner)->explorer;
  if (explorer->overview && position < explorer->overview->n_measures)
    trm_measure_row_show(row, explorer, position);
}

static void draw_map(GtkDrawingArea *area, cairo_t *cr, int width, int height, void *data) {
  const TrmExplorer *explorer = data;
  if (explorer->map)
    trm_map_draw(&(TrmChartArea){cr, {width, height}, trm_current_palette(), explorer->map_grade < explorer->grade},
                 explorer->map, trm_explorer_system(explorer), explorer->names, explorer->box);
}

const int *trm_tolerances_panel_get_axes(TrmTolerancesPanel *self) {
  return is_live(self) && self->explorer.axes[0] != TRM_NONE ? self->explorer.axes : NULL;
}

void trm_tolerances_panel_set_workspace(TrmTolerancesPanel *self, TrmWorkspace *workspace) {
  g_set_object(&self->workspace, workspace);
  g_signal_connect_object(workspace, "solved", G_CALLBACK(on_solved), self, G_CONNECT_SWAPPED);
}

static void trm_tolerances_panel_dispose(GObject *object) {
  TrmTolerancesPanel *self = TRM_TOLERANCES_PANEL(object);
  on_unmap(self);
  trm_explorer_clear(&self->explorer);
  g_clear_object(&self->workspace);
  G_OBJECT_CLASS(trm_tolerances_panel_parent_class)->dispose(object);
}

static void trm_tolerances_panel_class_init(TrmTolerancesPanelClass *class) {
  GtkWidgetClass *widget = GTK_WIDGET_CLASS(class);
  G_OBJECT_CLASS(class)->dispose = trm_tolerances_panel_dispose;
  gtk_widget_class_set_template_from_resource(widget, "/org/trammel/Trammel/tolerances-panel.ui");
  gtk_widget_class_bind_template_child(widget, TrmTolerancesPanel, stack);
  gtk_widget_class_bind_template_child(widget, TrmTolerancesPanel, summary);
  gtk_widget_class_bind_template_child(widget, TrmTolerancesPanel, note);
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
  gtk_widget_class_bind_template_callback(widget, on_solved);
  gtk_widget_class_bind_template_callback(widget, on_unmap);
  gtk_widget_class_bind_template_callback(widget, on_general);
  gtk_widget_class_bind_template_callback(widget, on_maximize);
  gtk_widget_class_bind_template_callback(widget, on_stop);
  gtk_widget_class_bind_template_callback(widget, on_discard);
  gtk_widget_class_bind_template_callback(widget, on_apply);
  gtk_widget_class_bind_template_callback(widget, on_axes);
}

static void trm_tolerances_panel_init(TrmTolerancesPanel *self) {
  static const TrmRowCalls parameter_calls = {create_parameter_row, fill_parameter_row},
                           measure_calls = {create_measure_row, fill_measure_row};
  trm_explorer_init(&self->explorer);
  gtk_widget_init_template(GTK_WIDGET(self));
  trm_rows_attach(self->parameters, &parameter_calls, self);
  trm_rows_attach(self->measures, &measure_calls, self);
  gtk_drawing_area_set_draw_func(GTK_DRAWING_AREA(self->map), draw_map, &self->explorer, NULL);
  g_signal_connect_object(gtk_scrolled_window_get_vadjustment(GTK_SCROLLED_WINDOW(self->scroller)), "value-changed",
                          G_CALLBACK(on_scrolled), self, G_CONNECT_SWAPPED);
}
