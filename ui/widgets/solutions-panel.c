/* The gallery: hovering a solution shows it as a ghost, and a click takes it. */
#include "widgets/solutions-panel.h"

#include "solve/gallery.h"
#include "widgets/background.h"

struct _TrmSolutionsPanel {
  AdwBin parent;
  TrmWorkspace *workspace;
  TrmBackground *filling;
  TrmGallery *gallery;
  bool is_current; /* the gallery is of the document as it stands; an old one stays up until the new one comes */
  int shown;
  GtkStringList *positions;
  GPtrArray *cells;
  GtkWidget *stack, *summary, *note, *more, *pick_again;
};

G_DEFINE_FINAL_TYPE(TrmSolutionsPanel, trm_solutions_panel, ADW_TYPE_BIN)

static const TrmSolution *solution_of(TrmSolutionsPanel *self, GtkListItem *cell) {
  guint position = gtk_list_item_get_position(cell);
  return self->gallery && position < (guint)self->gallery->solutions.n ? self->gallery->solutions.at[position] : NULL;
}

static TrmSolutionsPanel *panel_of(GtkListItem *cell) {
  return TRM_SOLUTIONS_PANEL(gtk_widget_get_ancestor(gtk_list_item_get_child(cell), TRM_TYPE_SOLUTIONS_PANEL));
}

static void draw_thumbnail(GtkDrawingArea *area, cairo_t *cr, int width, int height, void *cell) {
  TrmSolutionsPanel *self = panel_of(cell);
  const TrmSolution *solution = solution_of(self, cell);
  if (!solution)
    return;
  TrmScene scene = {.system = self->gallery->problem->system,
                    .configuration = solution->configuration,
                    .detail = TRM_DETAIL_THUMBNAIL};
  TrmView view = {.width = width, .height = height};
  trm_view_fit(&view, scene.system, scene.configuration, 9);
  trm_scene_draw(&scene, cr, &view, trm_current_palette());
}

static void on_enter(GtkListItem *cell) {
  TrmSolutionsPanel *self = panel_of(cell);
  const TrmSolution *solution = self->is_current ? solution_of(self, cell) : NULL;
  trm_workspace_set_ghost(self->workspace, solution && (int)gtk_list_item_get_position(cell) != self->shown
                                               ? solution->configuration
                                               : NULL);
}

static void on_leave(TrmSolutionsPanel *self) {
  if (self->workspace)
    trm_workspace_set_ghost(self->workspace, NULL);
}

static void on_setup(TrmSolutionsPanel *self, GtkListItem *cell) {
  GtkWidget *box = gtk_box_new(GTK_ORIENTATION_VERTICAL, 0), *area = gtk_drawing_area_new(),
            *caption = gtk_label_new(NULL);
  GtkEventController *motion = gtk_event_controller_motion_new();
  gtk_widget_set_size_request(area, 120, 96);
  gtk_drawing_area_set_draw_func(GTK_DRAWING_AREA(area), draw_thumbnail, cell, NULL);
  gtk_label_set_ellipsize(GTK_LABEL(caption), PANGO_ELLIPSIZE_END);
  gtk_widget_add_css_class(caption, "caption");
  gtk_widget_add_css_class(box, "thumbnail");
  gtk_box_append(GTK_BOX(box), area);
  gtk_box_append(GTK_BOX(box), caption);
  g_signal_connect_swapped(motion, "enter", G_CALLBACK(on_enter), cell);
  gtk_widget_add_controller(box, motion);
  gtk_list_item_set_child(cell, box);
}

static void update_cell(TrmSolutionsPanel *self, GtkListItem *cell) {
  const TrmSolution *solution = solution_of(self, cell);
  GtkWidget *box = gtk_list_item_get_child(cell);
  int position = (int)gtk_list_item_get_position(cell);
  if (!solution)
    return;
  g_autoptr(GString) caption = g_string_new(NULL);
  g_string_printf(caption, "%d", position + 1);
  if (self->gallery->problem->system->predicates.n)
    g_string_append_printf(caption, " · ★ %s", trm_digits_rounded(solution->fulfilled, 6).text);
  g_string_append(caption, trm_solution_is_certified(solution) ? " · certified" : " · not certified");
  gtk_label_set_text(GTK_LABEL(gtk_widget_get_last_child(box)), caption->str);
  gtk_widget_set_tooltip_text(box, trm_doubt_describe(solution->doubt));
  (position == self->shown ? gtk_widget_add_css_class : gtk_widget_remove_css_class)(box, "taken");
  gtk_widget_queue_draw(gtk_widget_get_first_child(box));
}

static void on_bind(TrmSolutionsPanel *self, GtkListItem *cell) {
  g_ptr_array_add(self->cells, cell);
  update_cell(self, cell);
}

static void on_unbind(TrmSolutionsPanel *self, GtkListItem *cell) {
  g_ptr_array_remove_fast(self->cells, cell);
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
  if ((guint)count != g_list_model_get_n_items(G_LIST_MODEL(self->positions)))
    trm_positions_reset(self->positions, count);
  for (guint i = 0; i < self->cells->len; i++)
    update_cell(self, self->cells->pdata[i]);
  g_autofree char *summary = trm_gallery_describe(gallery);
  gtk_label_set_text(GTK_LABEL(self->summary), summary);
  gtk_label_set_text(GTK_LABEL(self->note), trm_structure_is_loose(&self->gallery->problem->structure)
                                                ? "What can still move is held as drawn"
                                                : "Click one to take it");
  gtk_widget_set_visible(self->more, !self->gallery->tally.complete && count == self->gallery->limit);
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

static void on_more(TrmSolutionsPanel *self) {
  start_filling(self, 4 * self->gallery->limit);
}

static void on_map(TrmSolutionsPanel *self) {
  if (self->workspace && !self->is_current)
    start_filling(self, 0);
}

static void on_solved(TrmSolutionsPanel *self) {
  self->is_current = false;
  trm_background_abandon(&self->filling);
  gtk_widget_set_visible(self->pick_again, trm_workspace_get_document(self->workspace)->sketch->pick_drawn);
  if (gtk_widget_get_mapped(GTK_WIDGET(self)))
    on_map(self);
}

void trm_solutions_panel_set_workspace(TrmSolutionsPanel *self, TrmWorkspace *workspace) {
  g_set_object(&self->workspace, workspace);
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
  g_ptr_array_unref(self->cells);
  G_OBJECT_CLASS(trm_solutions_panel_parent_class)->finalize(object);
}

static void trm_solutions_panel_class_init(TrmSolutionsPanelClass *class) {
  GtkWidgetClass *widget = GTK_WIDGET_CLASS(class);
  G_OBJECT_CLASS(class)->dispose = trm_solutions_panel_dispose;
  G_OBJECT_CLASS(class)->finalize = trm_solutions_panel_finalize;
  gtk_widget_class_set_template_from_resource(widget, "/org/trammel/Trammel/solutions-panel.ui");
  gtk_widget_class_bind_template_child(widget, TrmSolutionsPanel, positions);
  gtk_widget_class_bind_template_child(widget, TrmSolutionsPanel, stack);
  gtk_widget_class_bind_template_child(widget, TrmSolutionsPanel, summary);
  gtk_widget_class_bind_template_child(widget, TrmSolutionsPanel, note);
  gtk_widget_class_bind_template_child(widget, TrmSolutionsPanel, more);
  gtk_widget_class_bind_template_child(widget, TrmSolutionsPanel, pick_again);
  gtk_widget_class_bind_template_callback(widget, on_setup);
  gtk_widget_class_bind_template_callback(widget, on_bind);
  gtk_widget_class_bind_template_callback(widget, on_unbind);
  gtk_widget_class_bind_template_callback(widget, on_activate);
  gtk_widget_class_bind_template_callback(widget, on_leave);
  gtk_widget_class_bind_template_callback(widget, on_more);
  gtk_widget_class_bind_template_callback(widget, on_map);
}

static void trm_solutions_panel_init(TrmSolutionsPanel *self) {
  self->cells = g_ptr_array_new();
  gtk_widget_init_template(GTK_WIDGET(self));
}
