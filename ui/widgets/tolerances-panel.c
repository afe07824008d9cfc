/* Proves each parameter's safe range in turn, those in view first. */
#include "widgets/tolerances-panel.h"

#include "widgets/background.h"
#include "widgets/tolerance-row.h"

enum { SECONDS_FOR_ONE = 2 };

struct _TrmTolerancesPanel {
  AdwBin parent;
  TrmWorkspace *workspace;
  TrmBackground *proving;
  TrmParameterRange *ranges; /* by parameter */
  bool *proved;
  int count;
  GStrv names;
  GtkStringList *positions;
  GPtrArray *cells;
  GtkWidget *stack, *summary;
};

G_DEFINE_FINAL_TYPE(TrmTolerancesPanel, trm_tolerances_panel, ADW_TYPE_BIN)

typedef struct {
  TrmProblem *problem;
  TrmSolution *solution;
  int parameter;
  TrmTolerance *result;
} Proof;

static void prove(void *data, const TrmControl *control) {
  Proof *proof = data;
  TrmControl patience = trm_control_within(control, SECONDS_FOR_ONE);
  proof->result = trm_tolerance_new(proof->problem, proof->solution, &proof->parameter, 1, false, &patience);
}

static void free_proof(void *data) {
  Proof *proof = data;
  trm_tolerance_free(proof->result);
  trm_solution_free(proof->solution);
  trm_problem_unref(proof->problem);
  g_free(proof);
}

static int parameter_of(TrmTolerancesPanel *self, GtkListItem *cell) {
  guint position = gtk_list_item_get_position(cell);
  return position < (guint)self->count ? (int)position : TRM_NONE;
}

static void update_cell(TrmTolerancesPanel *self, GtkListItem *cell) {
  int p = parameter_of(self, cell);
  if (p != TRM_NONE)
    trm_tolerance_row_show(TRM_TOLERANCE_ROW(gtk_list_item_get_child(cell)), self->workspace, p,
                           self->proved[p] ? &self->ranges[p] : NULL, self->names);
}

static void update_cells(TrmTolerancesPanel *self) {
  for (guint i = 0; i < self->cells->len; i++)
    update_cell(self, self->cells->pdata[i]);
}

static void prove_next(TrmTolerancesPanel *self);

static void take_proof(void *data, void *owner) {
  TrmTolerancesPanel *self = owner;
  const TrmTolerance *result = ((Proof *)data)->result;
  int p = ((Proof *)data)->parameter;
  const char *culprit = result->culprit == TRM_NONE ? "a value" : self->names[result->culprit];
  g_autofree char *summary = result->verdict == TRM_HOLDS
                                 ? g_strdup("The tolerances are proved to hold")
                                 : g_strdup_printf(result->verdict == TRM_VIOLATED ? "Within the tolerances, %s fails"
                                                                                   : "Undecided: %s is not proved safe",
                                                   culprit);
  gtk_label_set_text(GTK_LABEL(self->summary), summary);
  (result->verdict == TRM_VIOLATED ? gtk_widget_add_css_class : gtk_widget_remove_css_class)(self->summary, "error");
  self->ranges[p] = result->parameters[p];
  self->proved[p] = true;
  for (int i = 0; i < self->count; i++)
    self->proved[i] |= result->verdict == TRM_VIOLATED;
  free_proof(data);
  update_cells(self);
  prove_next(self);
}

static void prove_next(TrmTolerancesPanel *self) {
  static const TrmBackgroundCalls calls = {prove, take_proof, free_proof};
  const TrmTask *solved = self->workspace ? trm_workspace_get_document(self->workspace)->solved : NULL;
  int next = self->count;
  for (guint i = 0; i < self->cells->len; i++) {
    int p = parameter_of(self, self->cells->pdata[i]);
    if (p != TRM_NONE && !self->proved[p])
      next = MIN(next, p);
  }
  if (self->proving || next == self->count || !solved || !solved->solution || !gtk_widget_get_mapped(GTK_WIDGET(self)))
    return;
  Proof *proof = g_new(Proof, 1);
  *proof = (Proof){trm_problem_ref(solved->problem), trm_solution_copy(solved->solution, solved->problem->plan), next};
  trm_background_start(&self->proving, &calls, proof, self);
}

static void on_setup(TrmTolerancesPanel *self, GtkListItem *cell) {
  gtk_list_item_set_activatable(cell, FALSE);
  gtk_list_item_set_child(cell, g_object_new(TRM_TYPE_TOLERANCE_ROW, NULL));
}

static void on_bind(TrmTolerancesPanel *self, GtkListItem *cell) {
  g_ptr_array_add(self->cells, cell);
  update_cell(self, cell);
  prove_next(self);
}

static void on_unbind(TrmTolerancesPanel *self, GtkListItem *cell) {
  g_ptr_array_remove_fast(self->cells, cell);
}

static void forget(TrmTolerancesPanel *self) {
  trm_background_abandon(&self->proving);
  g_clear_pointer(&self->ranges, g_free);
  g_clear_pointer(&self->proved, g_free);
  g_clear_pointer(&self->names, g_strfreev);
  self->count = 0;
}

static void refresh(TrmTolerancesPanel *self) {
  forget(self);
  if (!self->workspace || !gtk_widget_get_mapped(GTK_WIDGET(self)))
    return;
  const TrmDocument *document = trm_workspace_get_document(self->workspace);
  self->count = document->system->parameters.n;
  self->ranges = g_new0(TrmParameterRange, self->count + 1);
  self->proved = g_new0(bool, self->count + 1);
  self->names = trm_sketch_list_names(document->sketch);
  if ((guint)self->count != g_list_model_get_n_items(G_LIST_MODEL(self->positions)))
    trm_positions_reset(self->positions, self->count);
  gtk_label_set_text(GTK_LABEL(self->summary), "Proving…");
  gtk_stack_set_visible_child_name(GTK_STACK(self->stack), !self->count                                      ? "empty"
                                                           : document->solved && !document->solved->solution ? "none"
                                                                                                             : "list");
  update_cells(self);
  prove_next(self);
}

void trm_tolerances_panel_set_workspace(TrmTolerancesPanel *self, TrmWorkspace *workspace) {
  g_set_object(&self->workspace, workspace);
  g_signal_connect_object(workspace, "solved", G_CALLBACK(refresh), self, G_CONNECT_SWAPPED);
}

static void trm_tolerances_panel_dispose(GObject *object) {
  TrmTolerancesPanel *self = TRM_TOLERANCES_PANEL(object);
  forget(self);
  g_clear_object(&self->workspace);
  G_OBJECT_CLASS(trm_tolerances_panel_parent_class)->dispose(object);
}

static void trm_tolerances_panel_finalize(GObject *object) {
  g_ptr_array_unref(TRM_TOLERANCES_PANEL(object)->cells);
  G_OBJECT_CLASS(trm_tolerances_panel_parent_class)->finalize(object);
}

static void trm_tolerances_panel_class_init(TrmTolerancesPanelClass *class) {
  GtkWidgetClass *widget = GTK_WIDGET_CLASS(class);
  G_OBJECT_CLASS(class)->dispose = trm_tolerances_panel_dispose;
  G_OBJECT_CLASS(class)->finalize = trm_tolerances_panel_finalize;
  gtk_widget_class_set_template_from_resource(widget, "/org/trammel/Trammel/tolerances-panel.ui");
  gtk_widget_class_bind_template_child(widget, TrmTolerancesPanel, positions);
  gtk_widget_class_bind_template_child(widget, TrmTolerancesPanel, stack);
  gtk_widget_class_bind_template_child(widget, TrmTolerancesPanel, summary);
  gtk_widget_class_bind_template_callback(widget, on_setup);
  gtk_widget_class_bind_template_callback(widget, on_bind);
  gtk_widget_class_bind_template_callback(widget, on_unbind);
  gtk_widget_class_bind_template_callback(widget, refresh);
}

static void trm_tolerances_panel_init(TrmTolerancesPanel *self) {
  self->cells = g_ptr_array_new();
  gtk_widget_init_template(GTK_WIDGET(self));
}
