#include "widgets/plan-list.h"

#include "editor/words.h"
#include "plan/describe.h"
#include "widgets/rows.h"

struct _TrmPlanList {
  AdwBin parent;
  TrmWorkspace *workspace;
  TrmInts steps; /* those that people see */
  GStrv names;
  int shown; /* the editor's step, as the rows last showed it */
  GtkWidget *summary, *previous, *next, *list;
};

G_DEFINE_FINAL_TYPE(TrmPlanList, trm_plan_list, ADW_TYPE_BIN)

static const TrmPlan *plan_of(TrmPlanList *self) {
  const TrmTask *solved = self->workspace ? trm_workspace_get_document(self->workspace)->solved : NULL;
  return solved ? solved->problem->plan : NULL;
}

static GtkWidget *create_row(void *self) {
  return g_object_new(GTK_TYPE_LABEL, "xalign", 0.0, "wrap", TRUE, "wrap-mode", PANGO_WRAP_WORD_CHAR, "max-width-chars",
                      1, "lines", 3, "ellipsize", PANGO_ELLIPSIZE_END, NULL);
}

static void fill_row(void *owner, GtkWidget *label, int position) {
  TrmPlanList *self = owner;
  const TrmPlan *plan = plan_of(self);
  if (!plan || position >= self->steps.n)
    return;
  g_autofree char *words = trm_step_describe(plan, &plan->steps.at[self->steps.at[position]], self->names);
  g_autofree char *text = g_strdup_printf("%d.  %s", position + 1, words);
  gtk_label_set_text(GTK_LABEL(label), text);
  trm_widget_set_class(label, "accent", self->steps.at[position] == self->shown);
}

static void on_activate(TrmPlanList *self, guint position) {
  if (position >= (guint)self->steps.n)
    return;
  trm_workspace_get_editor(self->workspace)->step = self->steps.at[position];
  gtk_widget_activate_action(self->list, "list.scroll-to-item", "u", position);
  trm_workspace_update(self->workspace);
}

static void on_step(TrmPlanList *self, GtkWidget *button) {
  int position = -1;
  for (int i = 0; i < self->steps.n; i++)
    position = self->steps.at[i] == self->shown ? i : position;
  on_activate(self, (guint)MAX(position + (button == self->next ? 1 : -1), 0));
}

static void on_changed(TrmPlanList *self) {
  int step = trm_workspace_get_editor(self->workspace)->step;
  if (step == self->shown)
    return;
  self->shown = step;
  trm_rows_update(self->list, self->steps.n);
}

static void on_solved(TrmPlanList *self) {
  const TrmPlan *plan = gtk_widget_get_mapped(GTK_WIDGET(self)) ? plan_of(self) : NULL;
  self->steps.n = 0;
  for (int s = 0; plan && s < plan->steps.n; s++)
    if (plan->steps.at[s].note != TRM_NONE)
      trm_push(&self->steps, s);
  g_strfreev(self->names);
  self->names = plan ? trm_sketch_list_names(trm_workspace_get_document(self->workspace)->sketch) : NULL;
  gtk_label_set_text(GTK_LABEL(self->summary), !self->steps.n ? _("The steps that build the sketch will appear here")
                                               : trm_plan_largest_block(plan)
                                                   ? _("Some steps need an interval search. Click one to see it")
                                                   : _("Ruler and compass build it all. Click a step to see it"));
  gtk_widget_set_sensitive(self->previous, self->steps.n > 0);
  gtk_widget_set_sensitive(self->next, self->steps.n > 0);
  trm_rows_update(self->list, self->steps.n);
}

static void on_unmap(TrmPlanList *self) {
  if (!self->workspace)
    return;
  trm_workspace_get_editor(self->workspace)->step = TRM_NONE;
  trm_workspace_hover(self->workspace, TRM_NONE);
}

void trm_plan_list_set_workspace(TrmPlanList *self, TrmWorkspace *workspace) {
  g_set_weak_pointer(&self->workspace, workspace);
  g_signal_connect_object(workspace, "solved", G_CALLBACK(on_solved), self, G_CONNECT_SWAPPED);
  g_signal_connect_object(workspace, "changed", G_CALLBACK(on_changed), self, G_CONNECT_SWAPPED);
}

static void trm_plan_list_dispose(GObject *object) {
  TrmPlanList *self = TRM_PLAN_LIST(object);
  g_clear_weak_pointer(&self->workspace);
  g_clear_pointer(&self->names, g_strfreev);
  trm_list_clear(&self->steps);
  G_OBJECT_CLASS(trm_plan_list_parent_class)->dispose(object);
}

static void trm_plan_list_class_init(TrmPlanListClass *class) {
  GtkWidgetClass *widget = GTK_WIDGET_CLASS(class);
  G_OBJECT_CLASS(class)->dispose = trm_plan_list_dispose;
  gtk_widget_class_set_template_from_resource(widget, "/org/trammel/Trammel/plan-list.ui");
  gtk_widget_class_bind_template_child(widget, TrmPlanList, summary);
  gtk_widget_class_bind_template_child(widget, TrmPlanList, previous);
  gtk_widget_class_bind_template_child(widget, TrmPlanList, next);
  gtk_widget_class_bind_template_child(widget, TrmPlanList, list);
  gtk_widget_class_bind_template_callback(widget, on_solved);
  gtk_widget_class_bind_template_callback(widget, on_unmap);
  gtk_widget_class_bind_template_callback(widget, on_step);
  gtk_widget_class_bind_template_callback(widget, on_activate);
}

static void trm_plan_list_init(TrmPlanList *self) {
  static const TrmRowCalls calls = {create_row, fill_row};
  self->shown = TRM_NONE;
  gtk_widget_init_template(GTK_WIDGET(self));
  trm_rows_attach(self->list, &calls, self);
}
