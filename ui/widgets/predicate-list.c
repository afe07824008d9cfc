#include "widgets/predicate-list.h"

#include "editor/lists/sketch-lists.h"
#include "editor/words.h"
#include "widgets/binding.h"
#include "widgets/input-entry.h"

struct _TrmPredicateList {
  AdwBin parent;
  TrmDocument *document;
  TrmEditor *editor;
  GtkWidget *list, *scroller, *heading, *hint, *pick_again;
};

G_DEFINE_FINAL_TYPE(TrmPredicateList, trm_predicate_list, ADW_TYPE_BIN)

static GtkWidget *way_out(const char *title, void (*clicked)(TrmRow *row)) {
  GtkWidget *button = trm_row_button(gtk_button_new_with_label(title), NULL, title, clicked);
  gtk_widget_remove_css_class(button, "flat");
  return button;
}

/* Under a required predicate that no solution meets. */
static GtkWidget *make_ways_out(void) {
  GtkWidget *reason = trm_styled(trm_row_label("reason"), "error");
  g_object_set(reason, "wrap", TRUE, "wrap-mode", PANGO_WRAP_WORD_CHAR, "ellipsize", PANGO_ELLIPSIZE_NONE,
               "width-chars", 30, NULL);
  GtkWidget *buttons = trm_box(GTK_ORIENTATION_HORIZONTAL, 6, way_out(_("Make It Preferred"), trm_row_toggle_required),
                               way_out(_("Remove It"), trm_row_remove_item), NULL);
  GtkWidget *box = trm_box(GTK_ORIENTATION_VERTICAL, 4, reason, buttons, NULL);
  return trm_bind_row(trm_styled(box, "ways-out"), "unmeetable", "visible");
}

static GtkWidget *make_row(void) {
  GtkWidget *state = trm_widget_describe(gtk_image_new(), NULL);
  GtkWidget *weight = trm_bind_row(trm_input_entry_new(_("Weight"), 3), "weight", "input");
  GtkWidget *required =
      trm_row_button(gtk_toggle_button_new(), "changes-prevent-symbolic", _("Required"), trm_row_toggle_required);
  GtkWidget *remove = trm_row_button(gtk_button_new(), "user-trash-symbolic", _("Remove"), trm_row_remove_item);
  g_object_set(weight, "xalign", 1.0, "tooltip-text", _("Weight"), NULL);
  trm_bind_row(trm_bind_row(state, "state-icon", "icon-name"), "state", "tooltip-text");
  trm_bind_row(trm_bind_row(state, "met", ".success"), "unmet", ".error");
  trm_bind_row(required, "required", "active");
  GtkWidget *row =
      trm_box(GTK_ORIENTATION_VERTICAL, 2,
              trm_box(GTK_ORIENTATION_HORIZONTAL, 4, state,
                      trm_bind_row(trm_row_label("words"), "words", "tooltip-text"), weight, required, remove, NULL),
              trm_input_entry_new_complaint(weight), make_ways_out(), NULL);
  return trm_bind_row(trm_styled(row, "predicate"), "lit", ".lit");
}

static void scroll_to(TrmPredicateList *self, int item) {
  const TrmSketch *sketch = trm_document_sketch(self->document);
  if (item == TRM_NONE || item >= sketch->items.n || !trm_item(sketch, item)->is_predicate)
    return;
  guint position = 0;
  for (int i = 0; i < item; i++)
    position += trm_item(sketch, i)->is_predicate;
  gtk_widget_activate_action(self->list, "list.scroll-to-item", "u", position);
}

/* A list that scrolled to the row under the pointer would fight the wheel. */
static void follow_hovered(TrmPredicateList *self) {
  if (!(gtk_widget_get_state_flags(self->scroller) & GTK_STATE_FLAG_PRELIGHT))
    scroll_to(self, trm_published_int(self->editor, "hovered"));
}

static void follow_document(TrmPredicateList *self) {
  const TrmSolution *solution = trm_document_solution(self->document);
  int count = solution ? solution->n_predicates : 0, met = 0;
  for (int i = 0; i < count; i++)
    met += solution->met[i];
  g_autofree char *heading =
      !count ? g_strdup(_("Predicates"))
             : g_strdup_printf(met < count && solution->optimal ? _("%d of %d met, proved best") : _("%d of %d met"),
                               met, count);
  const TrmDiagnosis *diagnosis = trm_document_diagnosis(self->document);
  gtk_label_set_text(GTK_LABEL(self->heading), heading);
  if (diagnosis && diagnosis->unmeetable.n)
    scroll_to(self, trm_last(&diagnosis->unmeetable.at->items));
  gtk_widget_set_visible(self->pick_again,
                         trm_document_sketch(self->document)->pick_drawn && gtk_widget_get_visible(self->scroller));
}

void trm_predicate_list_set_workspace(TrmPredicateList *self, TrmWorkspace *workspace) {
  g_autoptr(TrmRowList) rows = trm_predicate_rows_new(workspace);
  self->document = g_object_ref(trm_workspace_get_document(workspace));
  self->editor = g_object_ref(trm_workspace_get_editor(workspace));
  trm_view_set_rows(self->list, rows, make_row);
  trm_bind(rows, "empty", self->scroller, "!visible");
  trm_bind(rows, "empty", self->hint, "visible");
  trm_follow(self->document, "revision solved", G_CALLBACK(follow_document), self);
  trm_follow(self->editor, "hovered", G_CALLBACK(follow_hovered), self);
}

static void trm_predicate_list_finalize(GObject *object) {
  g_clear_object(&TRM_PREDICATE_LIST(object)->document);
  g_clear_object(&TRM_PREDICATE_LIST(object)->editor);
  G_OBJECT_CLASS(trm_predicate_list_parent_class)->finalize(object);
}

static void trm_predicate_list_class_init(TrmPredicateListClass *class) {
  GtkWidgetClass *widget = GTK_WIDGET_CLASS(class);
  G_OBJECT_CLASS(class)->finalize = trm_predicate_list_finalize;
  gtk_widget_class_set_template_from_resource(widget, "/org/trammel/Trammel/predicate-list.ui");
  gtk_widget_class_bind_template_child(widget, TrmPredicateList, list);
  gtk_widget_class_bind_template_child(widget, TrmPredicateList, scroller);
  gtk_widget_class_bind_template_child(widget, TrmPredicateList, heading);
  gtk_widget_class_bind_template_child(widget, TrmPredicateList, hint);
  gtk_widget_class_bind_template_child(widget, TrmPredicateList, pick_again);
}

static void trm_predicate_list_init(TrmPredicateList *self) {
  gtk_widget_init_template(GTK_WIDGET(self));
}
