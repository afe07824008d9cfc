#include "widgets/sketch-panel.h"

#include "editor/lists/sketch-lists.h"
#include "editor/outline.h"
#include "editor/words.h"
#include "widgets/binding.h"
#include "widgets/plan-list.h"
#include "widgets/value-list.h"

struct _TrmSketchPanel {
  AdwBin parent;
  TrmDocument *document;
  TrmRowList *constraint_rows;
  GtkWidget *trouble, *sentence, *members, *freedom, *degrees, *values, *filter, *no_constraints, *constraints, *plan;
  GtkWidget *outline;
};

G_DEFINE_FINAL_TYPE(TrmSketchPanel, trm_sketch_panel, ADW_TYPE_BIN)

static GtkWidget *make_constraint_row(void) {
  return trm_box(GTK_ORIENTATION_HORIZONTAL, 6, trm_bind_row(trm_row_label("words"), "conflicting", ".error"),
                 trm_row_button(gtk_button_new(), "user-trash-symbolic", _("Remove"), trm_row_remove_item), NULL);
}

static GtkWidget *make_member_row(void) {
  GtkWidget *remove = trm_row_button(gtk_button_new_with_label(_("Remove")), NULL, _("Remove"), trm_row_remove_item);
  gtk_widget_remove_css_class(remove, "flat");
  return trm_box(GTK_ORIENTATION_HORIZONTAL, 6, trm_row_label("words"), remove, NULL);
}

static void on_filter(TrmSketchPanel *self) {
  const char *wanted = gtk_editable_get_text(GTK_EDITABLE(self->filter));
  trm_row_list_set_filter(self->constraint_rows, wanted);
  gtk_label_set_text(
      GTK_LABEL(self->no_constraints),
      *wanted ? _("No constraint matches")
              : _("Select lines, points or circles, and the constraints that apply are shown above the canvas"));
}

static void show_outline(TrmSketchPanel *self, const TrmSurvey *survey) {
  g_autofree char *text = trm_survey_describe(survey);
  gtk_label_set_text(GTK_LABEL(self->outline), text);
  gtk_widget_set_visible(self->outline, text != NULL);
  trm_widget_set_class(self->outline, "warning", survey->places.n > 0);
  trm_widget_set_class(self->outline, "dim-label", !survey->places.n);
}

static void follow_document(TrmSketchPanel *self) {
  const TrmDiagnosis *diagnosis = trm_document_diagnosis(self->document);
  /* While the solver works the layout stays, so that nothing jumps. */
  if (!diagnosis)
    return;
  bool has_trouble = trm_document_trouble(self->document);
  g_autofree char *sentence = has_trouble ? trm_trouble_describe(self->document) : NULL;
  g_autofree char *degrees = trm_context_count_variables(trm_document_context(self->document))
                                 ? trm_freedom_describe(diagnosis->freedom)
                                 : g_strdup(_("Nothing is drawn"));
  gtk_label_set_text(GTK_LABEL(self->sentence), sentence);
  gtk_label_set_text(GTK_LABEL(self->degrees), degrees);
  trm_widget_set_class(self->sentence, "error", diagnosis->conflicts.n);
  gtk_widget_set_visible(self->trouble, has_trouble);
  gtk_widget_set_visible(self->freedom, !has_trouble);
  if (trm_document_survey(self->document))
    show_outline(self, trm_document_survey(self->document));
}

void trm_sketch_panel_set_workspace(TrmSketchPanel *self, TrmWorkspace *workspace) {
  g_autoptr(TrmRowList) members = trm_trouble_rows_new(workspace);
  self->document = g_object_ref(trm_workspace_get_document(workspace));
  self->constraint_rows = trm_constraint_rows_new(workspace);
  trm_value_list_set_workspace(TRM_VALUE_LIST(self->values), workspace);
  trm_plan_list_set_workspace(TRM_PLAN_LIST(self->plan), workspace);
  trm_view_set_rows(self->members, members, make_member_row);
  trm_view_set_rows(self->constraints, self->constraint_rows, make_constraint_row);
  trm_bind(self->constraint_rows, "empty", self->no_constraints, "visible");
  trm_follow(self->document, "revision solved", G_CALLBACK(follow_document), self);
  on_filter(self);
}

static void trm_sketch_panel_finalize(GObject *object) {
  g_clear_object(&TRM_SKETCH_PANEL(object)->constraint_rows);
  g_clear_object(&TRM_SKETCH_PANEL(object)->document);
  G_OBJECT_CLASS(trm_sketch_panel_parent_class)->finalize(object);
}

static void trm_sketch_panel_class_init(TrmSketchPanelClass *class) {
  GtkWidgetClass *widget = GTK_WIDGET_CLASS(class);
  G_OBJECT_CLASS(class)->finalize = trm_sketch_panel_finalize;
  g_type_ensure(TRM_TYPE_VALUE_LIST);
  g_type_ensure(TRM_TYPE_PLAN_LIST);
  gtk_widget_class_set_template_from_resource(widget, "/org/trammel/Trammel/sketch-panel.ui");
  gtk_widget_class_bind_template_child(widget, TrmSketchPanel, trouble);
  gtk_widget_class_bind_template_child(widget, TrmSketchPanel, sentence);
  gtk_widget_class_bind_template_child(widget, TrmSketchPanel, members);
  gtk_widget_class_bind_template_child(widget, TrmSketchPanel, freedom);
  gtk_widget_class_bind_template_child(widget, TrmSketchPanel, degrees);
  gtk_widget_class_bind_template_child(widget, TrmSketchPanel, outline);
  gtk_widget_class_bind_template_child(widget, TrmSketchPanel, values);
  gtk_widget_class_bind_template_child(widget, TrmSketchPanel, filter);
  gtk_widget_class_bind_template_child(widget, TrmSketchPanel, no_constraints);
  gtk_widget_class_bind_template_child(widget, TrmSketchPanel, constraints);
  gtk_widget_class_bind_template_child(widget, TrmSketchPanel, plan);
  gtk_widget_class_bind_template_callback(widget, on_filter);
}

static void trm_sketch_panel_init(TrmSketchPanel *self) {
  gtk_widget_init_template(GTK_WIDGET(self));
}
