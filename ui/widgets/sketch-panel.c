#include "widgets/sketch-panel.h"

#include "editor/commands.h"
#include "editor/words.h"
#include "widgets/plan-list.h"
#include "widgets/rows.h"
#include "widgets/value-list.h"

/* Constraints in words, each with a button that removes it. */
typedef struct {
  TrmSketchPanel *panel;
  TrmInts items;
} Listing;

struct _TrmSketchPanel {
  AdwBin parent;
  TrmWorkspace *workspace;
  Listing troubled, filtered;
  GtkWidget *trouble, *sentence, *members, *freedom, *degrees, *values, *filter, *no_constraints, *constraints, *plan;
};

G_DEFINE_FINAL_TYPE(TrmSketchPanel, trm_sketch_panel, ADW_TYPE_BIN)

static int item_at(const Listing *listing, int position) {
  return listing->panel->workspace && position >= 0 && position < listing->items.n ? listing->items.at[position]
                                                                                   : TRM_NONE;
}

static void on_remove(Listing *listing, GtkWidget *button) {
  TrmWorkspace *workspace = listing->panel->workspace;
  trm_editor_delete_item(trm_workspace_get_editor(workspace), item_at(listing, trm_row_position(button)));
  trm_workspace_update(workspace);
}

static GtkWidget *create_row(void *owner) {
  Listing *listing = owner;
  GtkWidget *row = gtk_box_new(GTK_ORIENTATION_HORIZONTAL, 6);
  GtkWidget *remove =
      trm_row_button(gtk_button_new(), "user-trash-symbolic", _("Remove"), G_CALLBACK(on_remove), owner);
  if (listing == &listing->panel->troubled) {
    gtk_button_set_label(GTK_BUTTON(remove), _("Remove"));
    gtk_widget_remove_css_class(remove, "flat");
  }
  gtk_box_append(GTK_BOX(row), trm_row_label());
  gtk_box_append(GTK_BOX(row), remove);
  return row;
}

static void fill_row(void *owner, GtkWidget *row, int position) {
  Listing *listing = owner;
  int item = item_at(listing, position);
  if (item == TRM_NONE)
    return;
  const TrmDocument *document = trm_workspace_get_document(listing->panel->workspace);
  g_autofree char *words = trm_item_describe(document->sketch, item);
  gtk_label_set_text(GTK_LABEL(trm_row_part(row, 0)), words);
  trm_widget_set_class(trm_row_part(row, 0), "error",
                       listing == &listing->panel->filtered && document->marks[item] & TRM_MARK_CONFLICT);
}

static void hover_row(void *owner, int position) {
  Listing *listing = owner;
  if (listing->panel->workspace)
    trm_workspace_hover(listing->panel->workspace, item_at(listing, position));
}

static void on_constraint_activated(TrmSketchPanel *self, guint position) {
  TrmEditor *editor = trm_workspace_get_editor(self->workspace);
  trm_editor_set_tool(editor, "select");
  trm_editor_select(editor, item_at(&self->filtered, (int)position));
  trm_workspace_update(self->workspace);
}

static void show_constraints(TrmSketchPanel *self) {
  const TrmSketch *sketch = trm_workspace_get_document(self->workspace)->sketch;
  const char *wanted = gtk_editable_get_text(GTK_EDITABLE(self->filter));
  self->filtered.items.n = 0;
  for (int i = 0; i < sketch->items.n; i++) {
    if (!trm_item(sketch, i)->kind->lower || trm_item(sketch, i)->is_predicate ||
        trm_item(sketch, i)->kind->shape == 'A')
      continue;
    g_autofree char *words = *wanted ? trm_item_describe(sketch, i) : NULL;
    if (!words || g_str_match_string(wanted, words, TRUE))
      trm_push(&self->filtered.items, i);
  }
  gtk_label_set_text(
      GTK_LABEL(self->no_constraints),
      *wanted ? _("No constraint matches")
              : _("Select lines, points or circles, and the constraints that fit them are offered above the canvas"));
  gtk_widget_set_visible(self->no_constraints, !self->filtered.items.n);
  trm_rows_update(self->constraints, self->filtered.items.n);
}

static void on_solved(TrmSketchPanel *self) {
  const TrmDocument *document = trm_workspace_get_document(self->workspace);
  const TrmGroup *group = trm_document_trouble(document);
  /* The latest is the likeliest to go. */
  self->troubled.items.n = 0;
  for (int i = group ? group->items.n - 1 : -1; i >= 0; i--)
    trm_push(&self->troubled.items, group->items.at[i]);
  show_constraints(self);
  /* While the solver works the layout stays, so that nothing jumps. */
  if (!document->solved)
    return;
  int freedom = document->solved->diagnosis->freedom;
  g_autofree char *sentence = group ? trm_trouble_describe(document) : NULL;
  g_autofree char *degrees =
      freedom ? g_strdup_printf(ngettext("%d degree of freedom", "%d degrees of freedom", freedom), freedom)
              : g_strdup(document->system->n_variables ? _("Fully constrained") : _("Nothing is drawn"));
  gtk_label_set_text(GTK_LABEL(self->sentence), sentence);
  gtk_label_set_text(GTK_LABEL(self->degrees), degrees);
  trm_widget_set_class(self->sentence, "error", document->solved->diagnosis->conflicts.n);
  gtk_widget_set_visible(self->trouble, group != NULL);
  gtk_widget_set_visible(self->freedom, !group);
  trm_rows_update(self->members, self->troubled.items.n);
}

void trm_sketch_panel_set_workspace(TrmSketchPanel *self, TrmWorkspace *workspace) {
  g_set_weak_pointer(&self->workspace, workspace);
  trm_value_list_set_workspace(TRM_VALUE_LIST(self->values), workspace);
  trm_plan_list_set_workspace(TRM_PLAN_LIST(self->plan), workspace);
  g_signal_connect_object(workspace, "solved", G_CALLBACK(on_solved), self, G_CONNECT_SWAPPED);
}

static void trm_sketch_panel_dispose(GObject *object) {
  TrmSketchPanel *self = TRM_SKETCH_PANEL(object);
  g_clear_weak_pointer(&self->workspace);
  trm_list_clear(&self->troubled.items);
  trm_list_clear(&self->filtered.items);
  G_OBJECT_CLASS(trm_sketch_panel_parent_class)->dispose(object);
}

static void trm_sketch_panel_class_init(TrmSketchPanelClass *class) {
  GtkWidgetClass *widget = GTK_WIDGET_CLASS(class);
  G_OBJECT_CLASS(class)->dispose = trm_sketch_panel_dispose;
  g_type_ensure(TRM_TYPE_VALUE_LIST);
  g_type_ensure(TRM_TYPE_PLAN_LIST);
  gtk_widget_class_set_template_from_resource(widget, "/org/trammel/Trammel/sketch-panel.ui");
  gtk_widget_class_bind_template_child(widget, TrmSketchPanel, trouble);
  gtk_widget_class_bind_template_child(widget, TrmSketchPanel, sentence);
  gtk_widget_class_bind_template_child(widget, TrmSketchPanel, members);
  gtk_widget_class_bind_template_child(widget, TrmSketchPanel, freedom);
  gtk_widget_class_bind_template_child(widget, TrmSketchPanel, degrees);
  gtk_widget_class_bind_template_child(widget, TrmSketchPanel, values);
  gtk_widget_class_bind_template_child(widget, TrmSketchPanel, filter);
  gtk_widget_class_bind_template_child(widget, TrmSketchPanel, no_constraints);
  gtk_widget_class_bind_template_child(widget, TrmSketchPanel, constraints);
  gtk_widget_class_bind_template_child(widget, TrmSketchPanel, plan);
  gtk_widget_class_bind_template_callback(widget, show_constraints);
  gtk_widget_class_bind_template_callback(widget, on_constraint_activated);
}

static void trm_sketch_panel_init(TrmSketchPanel *self) {
  static const TrmRowCalls calls = {create_row, fill_row, hover_row};
  gtk_widget_init_template(GTK_WIDGET(self));
  self->troubled.panel = self->filtered.panel = self;
  trm_rows_attach(self->members, &calls, &self->troubled);
  trm_rows_attach(self->constraints, &calls, &self->filtered);
}
