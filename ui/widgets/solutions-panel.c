/* The gallery: hovering a solution shows it as a ghost, and a click takes it. */
#include "widgets/solutions-panel.h"

#include "drawing/contact-sheet.h"
#include "editor/words.h"
#include "widgets/background.h"
#include "widgets/predicate-list.h"
#include "widgets/rows.h"

struct _TrmSolutionsPanel {
  AdwBin parent;
  TrmWorkspace *workspace;
  TrmBackground *filling;
  TrmGallery *gallery;
  bool is_current; /* the gallery is of the document as it stands; an old one stays up until the new one comes */
  int shown;
  GtkWidget *stack, *summary, *note, *grid, *predicates;
};

G_DEFINE_FINAL_TYPE(TrmSolutionsPanel, trm_solutions_panel, ADW_TYPE_BIN)

static const TrmSolution *solution_at(TrmSolutionsPanel *self, int position) {
  return self->gallery && position >= 0 && position < self->gallery->solutions.n ? self->gallery->solutions.at[position]
                                                                                 : NULL;
}

static void draw_thumbnail(GtkDrawingArea *area, cairo_t *cr, int width, int height, void *owner) {
  TrmSolutionsPanel *self = owner;
  const TrmSolution *solution = solution_at(self, trm_row_position(GTK_WIDGET(area)));
  if (solution)
    trm_thumbnail_draw(self->gallery->problem->system, solution->configuration, cr, (TrmVec){width, height},
                       trm_current_palette());
}

static void hover_cell(void *owner, int position) {
  TrmSolutionsPanel *self = owner;
  const TrmSolution *solution = self->is_current && position != self->shown ? solution_at(self, position) : NULL;
  if (self->workspace)
    trm_workspace_set_ghost(self->workspace, solution ? solution->configuration : NULL);
}

static GtkWidget *create_cell(void *self) {
  GtkWidget *box = gtk_box_new(GTK_ORIENTATION_VERTICAL, 0), *area = gtk_drawing_area_new(), *caption = trm_row_label();
  gtk_widget_set_size_request(area, 120, 96);
  gtk_drawing_area_set_draw_func(GTK_DRAWING_AREA(area), draw_thumbnail, self, NULL);
  gtk_label_set_xalign(GTK_LABEL(caption), 0.5F);
  gtk_widget_add_css_class(caption, "caption");
  gtk_widget_add_css_class(box, "thumbnail");
  gtk_box_append(GTK_BOX(box), area);
  gtk_box_append(GTK_BOX(box), caption);
  return box;
}

static void fill_cell(void *owner, GtkWidget *box, int position) {
  TrmSolutionsPanel *self = owner;
  g_autofree char *caption = trm_gallery_caption(self->gallery, position);
  gtk_label_set_text(GTK_LABEL(gtk_widget_get_last_child(box)), caption);
  gtk_widget_set_tooltip_text(box, trm_doubt_describe(solution_at(self, position)->doubt));
  trm_widget_set_class(box, "taken", position == self->shown);
  gtk_widget_queue_draw(gtk_widget_get_first_child(box));
}

static void on_activate(TrmSolutionsPanel *self, guint position) {
  if (!self->is_current || (int)position == self->shown)
    return;
  trm_document_take(trm_workspace_get_document(self->workspace), self->gallery->solutions.at[position]->configuration,
                    trm_gallery_is_best(self->gallery, (int)position));
  trm_workspace_update(self->workspace);
}

static void fill(void *gallery, const TrmControl *control) {
  trm_gallery_fill(gallery, control);
}
static void free_gallery(void *gallery) {
  trm_gallery_free(gallery);
}

static void show_gallery(void *gallery, void *owner) {
  TrmSolutionsPanel *self = owner;
  const TrmDocument *document = trm_workspace_get_document(self->workspace);
  trm_gallery_free(self->gallery);
  self->gallery = gallery;
  self->is_current = true;
  self->shown = trm_gallery_find(gallery, document->shown);
  int count = document->system->n_variables ? self->gallery->solutions.n : 0;
  trm_rows_update(self->grid, count);
  g_autofree char *rank = g_strdup_printf(
      self->gallery->tally.complete ? _("solution %d of %d") : _("solution %d of %d or more"), self->shown + 1, count);
  trm_workspace_set_rank(self->workspace, count && self->shown != TRM_NONE ? rank : NULL);
  g_autofree char *summary = trm_gallery_describe(gallery);
  gtk_label_set_text(GTK_LABEL(self->summary), summary);
  gtk_label_set_text(GTK_LABEL(self->note), self->gallery->has_more ? _("Click one to take it. Scroll down for more")
                                            : trm_structure_is_loose(&self->gallery->problem->structure)
                                                ? _("What can still move is held as drawn")
                                                : _("Click one to take it"));
  gtk_stack_set_visible_child_name(GTK_STACK(self->stack), count                           ? "gallery"
                                                           : document->system->n_variables ? "none"
                                                                                           : "empty");
}

static void start_filling(TrmSolutionsPanel *self, int limit) {
  static const TrmBackgroundCalls calls = {fill, show_gallery, free_gallery};
  const TrmDocument *document = trm_workspace_get_document(self->workspace);
  if (document->solved)
    trm_background_start(&self->filling, &calls,
                         trm_gallery_new(document->solved->problem, limit, document->shown, self->gallery), self);
}

static void on_edge_reached(TrmSolutionsPanel *self, GtkPositionType edge) {
  if (edge == GTK_POS_BOTTOM && self->is_current && self->gallery->has_more && !self->filling)
    start_filling(self, 2 * self->gallery->limit);
}

static void on_map(TrmSolutionsPanel *self) {
  if (self->workspace && !self->is_current && !self->filling)
    start_filling(self, 0);
}

static void on_solved(TrmSolutionsPanel *self) {
  self->is_current = false;
  trm_background_abandon(&self->filling);
  /* The status bar counts the solutions too, where that is cheap and they do not depend on the drawing. */
  const TrmTask *solved = trm_workspace_get_document(self->workspace)->solved;
  if (gtk_widget_get_mapped(GTK_WIDGET(self)) ||
      (solved && solved->problem->system->n_variables <= 100 && !trm_structure_is_loose(&solved->problem->structure)))
    on_map(self);
}

void trm_solutions_panel_set_workspace(TrmSolutionsPanel *self, TrmWorkspace *workspace) {
  g_set_object(&self->workspace, workspace);
  trm_predicate_list_set_workspace(TRM_PREDICATE_LIST(self->predicates), workspace);
  g_signal_connect_object(workspace, "solved", G_CALLBACK(on_solved), self, G_CONNECT_SWAPPED);
}

static void trm_solutions_panel_dispose(GObject *object) {
  TrmSolutionsPanel *self = TRM_SOLUTIONS_PANEL(object);
  trm_background_abandon(&self->filling);
  g_clear_object(&self->workspace);
  G_OBJECT_CLASS(trm_solutions_panel_parent_class)->dispose(object);
}

static void trm_solutions_panel_finalize(GObject *object) {
  TrmSolutionsPanel *self = TRM_SOLUTIONS_PANEL(object);
  trm_gallery_free(self->gallery);
  G_OBJECT_CLASS(trm_solutions_panel_parent_class)->finalize(object);
}

static void trm_solutions_panel_class_init(TrmSolutionsPanelClass *class) {
  GtkWidgetClass *widget = GTK_WIDGET_CLASS(class);
  G_OBJECT_CLASS(class)->dispose = trm_solutions_panel_dispose;
  G_OBJECT_CLASS(class)->finalize = trm_solutions_panel_finalize;
  g_type_ensure(TRM_TYPE_PREDICATE_LIST);
  gtk_widget_class_set_template_from_resource(widget, "/org/trammel/Trammel/solutions-panel.ui");
  gtk_widget_class_bind_template_child(widget, TrmSolutionsPanel, grid);
  gtk_widget_class_bind_template_child(widget, TrmSolutionsPanel, stack);
  gtk_widget_class_bind_template_child(widget, TrmSolutionsPanel, summary);
  gtk_widget_class_bind_template_child(widget, TrmSolutionsPanel, note);
  gtk_widget_class_bind_template_child(widget, TrmSolutionsPanel, predicates);
  gtk_widget_class_bind_template_callback(widget, on_activate);
  gtk_widget_class_bind_template_callback(widget, on_edge_reached);
  gtk_widget_class_bind_template_callback(widget, on_map);
}

static void trm_solutions_panel_init(TrmSolutionsPanel *self) {
  static const TrmRowCalls calls = {create_cell, fill_cell, hover_cell};
  gtk_widget_init_template(GTK_WIDGET(self));
  trm_rows_attach(self->grid, &calls, self);
}
