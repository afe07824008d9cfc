#include "widgets/predicate-list.h"

#include "editor/commands.h"
#include "editor/words.h"
#include "widgets/rows.h"

struct _TrmPredicateList {
  AdwBin parent;
  TrmWorkspace *workspace;
  GtkWidget *list, *scroller, *heading, *hint, *pick_again;
};

G_DEFINE_FINAL_TYPE(TrmPredicateList, trm_predicate_list, ADW_TYPE_BIN)

enum { MET, WORDS, WEIGHT, REQUIRED };

static int item_at(TrmPredicateList *self, int position) {
  const TrmSystem *system = trm_workspace_get_document(self->workspace)->system;
  return position >= 0 && position < system->predicates.n ? system->predicates.at[position].item : TRM_NONE;
}

static void on_edited(TrmPredicateList *self, GtkWidget *part) {
  GtkWidget *row = gtk_widget_get_parent(part);
  g_autoptr(GError) error = NULL;
  int item = item_at(self, trm_row_position(row));
  if (item != TRM_NONE &&
      !trm_editor_weigh_predicate(trm_workspace_get_editor(self->workspace), item,
                                  gtk_editable_get_text(GTK_EDITABLE(trm_row_part(row, WEIGHT))),
                                  gtk_toggle_button_get_active(GTK_TOGGLE_BUTTON(trm_row_part(row, REQUIRED))), &error))
    trm_workspace_tell(self->workspace, error->message);
  trm_workspace_update(self->workspace);
}

static void on_remove(TrmPredicateList *self, GtkWidget *button) {
  trm_editor_delete_item(trm_workspace_get_editor(self->workspace), item_at(self, trm_row_position(button)));
  trm_workspace_update(self->workspace);
}

static GtkWidget *create_row(void *self) {
  GtkWidget *row = gtk_box_new(GTK_ORIENTATION_HORIZONTAL, 4);
  GtkWidget *weight = g_object_new(GTK_TYPE_ENTRY, "width-chars", 3, "max-width-chars", 3, "xalign", 1.0, NULL);
  trm_widget_describe(weight, _("Weight"));
  g_signal_connect_swapped(weight, "activate", G_CALLBACK(on_edited), self);
  gtk_box_append(GTK_BOX(row), gtk_image_new());
  gtk_box_append(GTK_BOX(row), trm_row_label());
  gtk_box_append(GTK_BOX(row), weight);
  gtk_box_append(GTK_BOX(row), trm_row_button(gtk_toggle_button_new(), "changes-prevent-symbolic", _("Required"),
                                              G_CALLBACK(on_edited), self));
  gtk_box_append(GTK_BOX(row),
                 trm_row_button(gtk_button_new(), "user-trash-symbolic", _("Remove"), G_CALLBACK(on_remove), self));
  return row;
}

static void fill_row(void *owner, GtkWidget *row, int position) {
  TrmPredicateList *self = owner;
  const TrmDocument *document = trm_workspace_get_document(self->workspace);
  const TrmSolution *solution = trm_document_solution(document);
  int index = item_at(self, position);
  if (index == TRM_NONE)
    return;
  const TrmItem *item = trm_item(document->sketch, index);
  g_autofree char *words = trm_item_describe(document->sketch, index);
  GtkWidget *met = trm_row_part(row, MET);
  bool is_met = solution && solution->met[position];
  gtk_image_set_from_icon_name(GTK_IMAGE(met), !solution ? "content-loading-symbolic"
                                               : is_met  ? "object-select-symbolic"
                                                         : "window-close-symbolic");
  trm_widget_describe(met, !solution ? _("Not Known") : is_met ? _("Met") : _("Not Met"));
  trm_widget_set_class(met, "success", is_met);
  trm_widget_set_class(met, "error", solution && !is_met);
  gtk_label_set_text(GTK_LABEL(trm_row_part(row, WORDS)), words);
  gtk_editable_set_text(GTK_EDITABLE(trm_row_part(row, WEIGHT)), item->text[TRM_WEIGHT] ? item->text[TRM_WEIGHT] : "1");
  gtk_toggle_button_set_active(GTK_TOGGLE_BUTTON(trm_row_part(row, REQUIRED)), item->required);
}

static void hover_row(void *owner, int position) {
  TrmPredicateList *self = owner;
  if (self->workspace)
    trm_workspace_hover(self->workspace, item_at(self, position));
}

static void on_solved(TrmPredicateList *self) {
  const TrmDocument *document = trm_workspace_get_document(self->workspace);
  const TrmSolution *solution = trm_document_solution(document);
  int count = document->system->predicates.n, met = 0;
  for (int i = 0; solution && i < count; i++)
    met += solution->met[i];
  g_autofree char *heading =
      !count || !solution
          ? g_strdup(_("Predicates"))
          : g_strdup_printf(met < count && solution->optimal ? _("%d of %d met, proved best") : _("%d of %d met"), met,
                            count);
  gtk_label_set_text(GTK_LABEL(self->heading), heading);
  gtk_widget_set_visible(self->scroller, count > 0);
  gtk_widget_set_visible(self->hint, !count);
  gtk_widget_set_visible(self->pick_again, document->sketch->pick_drawn && count);
  trm_rows_update(self->list, count);
}

void trm_predicate_list_set_workspace(TrmPredicateList *self, TrmWorkspace *workspace) {
  g_set_object(&self->workspace, workspace);
  g_signal_connect_object(workspace, "solved", G_CALLBACK(on_solved), self, G_CONNECT_SWAPPED);
}

static void trm_predicate_list_dispose(GObject *object) {
  g_clear_object(&TRM_PREDICATE_LIST(object)->workspace);
  G_OBJECT_CLASS(trm_predicate_list_parent_class)->dispose(object);
}

static void trm_predicate_list_class_init(TrmPredicateListClass *class) {
  GtkWidgetClass *widget = GTK_WIDGET_CLASS(class);
  G_OBJECT_CLASS(class)->dispose = trm_predicate_list_dispose;
  gtk_widget_class_set_template_from_resource(widget, "/org/trammel/Trammel/predicate-list.ui");
  gtk_widget_class_bind_template_child(widget, TrmPredicateList, list);
  gtk_widget_class_bind_template_child(widget, TrmPredicateList, scroller);
  gtk_widget_class_bind_template_child(widget, TrmPredicateList, heading);
  gtk_widget_class_bind_template_child(widget, TrmPredicateList, hint);
  gtk_widget_class_bind_template_child(widget, TrmPredicateList, pick_again);
}

static void trm_predicate_list_init(TrmPredicateList *self) {
  static const TrmRowCalls calls = {create_row, fill_row, hover_row};
  gtk_widget_init_template(GTK_WIDGET(self));
  trm_rows_attach(self->list, &calls, self);
}
