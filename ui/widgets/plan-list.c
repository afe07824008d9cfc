#include "widgets/plan-list.h"

#include "editor/lists/sketch-lists.h"
#include "editor/words.h"
#include "widgets/binding.h"

struct _TrmPlanList {
  AdwBin parent;
  TrmWorkspace *workspace;
  TrmRowList *rows; /* NULL until it is first shown, because a large construction takes time to list */
  GtkWidget *summary, *previous, *next, *list;
};

G_DEFINE_FINAL_TYPE(TrmPlanList, trm_plan_list, ADW_TYPE_BIN)

static GtkWidget *make_row(void) {
  GtkWidget *label = trm_row_label("words");
  g_object_set(label, "wrap", TRUE, "wrap-mode", PANGO_WRAP_WORD_CHAR, "ellipsize", PANGO_ELLIPSIZE_NONE, NULL);
  return trm_bind_row(label, "shown", ".accent");
}

static void on_step(TrmPlanList *self, GtkWidget *button) {
  int shown = trm_published_int(trm_workspace_get_editor(self->workspace), "step");
  guint step = MAX(shown + (button == self->next ? 1 : -1), 0);
  if (step >= g_list_model_get_n_items(G_LIST_MODEL(self->rows)))
    return;
  trm_row_list_activate(self->rows, step);
  gtk_widget_activate_action(self->list, "list.scroll-to-item", "u", step);
}

static void follow_document(TrmPlanList *self) {
  const TrmDocument *document = trm_workspace_get_document(self->workspace);
  const TrmConstruction *construction = trm_document_construction(document);
  if (!trm_document_context(document))
    return;
  gtk_label_set_text(GTK_LABEL(self->summary),
                     !construction || !construction->steps.n ? _("The steps that build the sketch will appear here")
                     : construction->largest_block ? _("Some steps need an interval search. Click one to see it")
                                                   : _("Ruler and compass build it all. Click a step to see it"));
}

static void on_map(TrmPlanList *self) {
  if (self->rows)
    return;
  self->rows = trm_step_rows_new(self->workspace);
  trm_view_set_rows(self->list, self->rows, make_row);
  trm_bind(self->rows, "empty", self->previous, "!sensitive");
  trm_bind(self->rows, "empty", self->next, "!sensitive");
  trm_follow(trm_workspace_get_document(self->workspace), "revision solved", G_CALLBACK(follow_document), self);
}

static void on_unmap(TrmPlanList *self) {
  trm_editor_show_step(trm_workspace_get_editor(self->workspace), TRM_NONE);
}

void trm_plan_list_set_workspace(TrmPlanList *self, TrmWorkspace *workspace) {
  self->workspace = g_object_ref(workspace);
}

static void trm_plan_list_finalize(GObject *object) {
  g_clear_object(&TRM_PLAN_LIST(object)->rows);
  g_clear_object(&TRM_PLAN_LIST(object)->workspace);
  G_OBJECT_CLASS(trm_plan_list_parent_class)->finalize(object);
}

static void trm_plan_list_class_init(TrmPlanListClass *class) {
  GtkWidgetClass *widget = GTK_WIDGET_CLASS(class);
  G_OBJECT_CLASS(class)->finalize = trm_plan_list_finalize;
  gtk_widget_class_set_template_from_resource(widget, "/org/trammel/Trammel/plan-list.ui");
  gtk_widget_class_bind_template_child(widget, TrmPlanList, summary);
  gtk_widget_class_bind_template_child(widget, TrmPlanList, previous);
  gtk_widget_class_bind_template_child(widget, TrmPlanList, next);
  gtk_widget_class_bind_template_child(widget, TrmPlanList, list);
  gtk_widget_class_bind_template_callback(widget, on_map);
  gtk_widget_class_bind_template_callback(widget, on_unmap);
  gtk_widget_class_bind_template_callback(widget, on_step);
}

static void trm_plan_list_init(TrmPlanList *self) {
  gtk_widget_init_template(GTK_WIDGET(self));
}
