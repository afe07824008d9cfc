#include "editor/lists/solution-browser.h"

#include "context/choosing.h"
#include "drawing/report/contact-sheet.h"
#include "drawing/thumbnail.h"
#include "editor/words.h"

/* In variables. The solutions of a larger sketch are listed only when someone looks. */
enum { LARGEST_COUNTED = 100 };

struct _TrmSolutionBrowser {
  GObject parent;
  TrmWorkspace *workspace;
  TrmRowList *rows;
  TrmBackground *filling;
  TrmGallery *gallery;
  int revision; /* that the gallery is of; an old one stays up until the new one comes */
  int filling_revision, fillings;
  int taken;
  bool is_in_sight;
};

G_DEFINE_FINAL_TYPE(TrmSolutionBrowser, trm_solution_browser, G_TYPE_OBJECT)

static TrmDocument *document_of(const TrmSolutionBrowser *self) {
  return trm_workspace_get_document(self->workspace);
}

static bool is_current(const TrmSolutionBrowser *self) {
  return self->revision == trm_document_revision(document_of(self));
}

static int count_solutions(const TrmSolutionBrowser *self) {
  return trm_context_count_variables(self->gallery->context) ? self->gallery->solutions.n : 0;
}

static bool list_solutions(void *self, TrmInts *keys) {
  for (int i = 0; i < count_solutions(self); i++)
    trm_push(keys, i);
  return true;
}

static void fill_row(void *source, TrmRow *row, int position) {
  TrmSolutionBrowser *self = source;
  if (position >= self->gallery->solutions.n)
    return;
  g_autofree char *caption = trm_gallery_caption(self->gallery, position);
  g_autofree char *doubt =
      trm_doubt_describe(self->gallery->solutions.at[position], trm_context_names(self->gallery->context));
  trm_publish(row, "caption", caption, "doubt", doubt, "taken", position == self->taken, "picture", self->fillings,
              NULL);
}

static void hover_row(void *source, int position) {
  TrmSolutionBrowser *self = source;
  bool shows = is_current(self) && position != TRM_NONE && position != self->taken;
  trm_editor_set_ghost(trm_workspace_get_editor(self->workspace),
                       shows ? self->gallery->solutions.at[position]->configuration : NULL);
}

static void take(TrmEditor *editor, const TrmRequest *request) {
  TrmSolutionBrowser *self = request->object;
  TrmDocument *document = document_of(self);
  if (is_current(self) && request->code != self->taken && request->code < self->gallery->solutions.n)
    trm_document_commit(document,
                        trm_document_draft_at(document, self->gallery->solutions.at[request->code]->configuration,
                                              trm_gallery_is_best(self->gallery, request->code)),
                        NULL);
}

static void activate_row(void *source, int position) {
  TrmSolutionBrowser *self = source;
  trm_workspace_request(self->workspace, (TrmRequest){take, .object = self, .code = position});
}

void trm_solution_row_draw(TrmRow *row, cairo_t *cr, TrmVec size, const TrmPalette *palette) {
  TrmSolutionBrowser *self = trm_row_get_source(row);
  if (trm_row_get_key(row) == TRM_NONE)
    return;
  TrmFigure figure = trm_context_figure_of(self->gallery->context, self->gallery->solutions.at[trm_row_get_key(row)]);
  trm_figure_paint_thumbnail(&figure, cr, size, palette, NULL);
}

static void fill_gallery(void *gallery, const TrmControl *control) {
  trm_gallery_fill(gallery, control);
}

static void free_gallery(void *gallery) {
  trm_gallery_free(gallery);
}

static void show_gallery(void *data, void *owner) {
  TrmSolutionBrowser *self = owner;
  TrmGallery *gallery = data;
  trm_gallery_free(self->gallery);
  self->gallery = gallery;
  self->revision = self->filling_revision;
  self->fillings++;
  self->taken = trm_gallery_find(gallery, trm_context_figure(gallery->context).configuration);
  trm_row_list_update(self->rows);
  int count = count_solutions(self);
  g_autofree char *summary = trm_gallery_describe(gallery);
  g_autofree char *rank = g_strdup_printf(
      gallery->tally.complete ? _("solution %d of %d") : _("solution %d of %d or more"), self->taken + 1, count);
  g_autofree char *reason = trm_obstacle_describe(gallery->tally.obstacle, trm_context_names(gallery->context));
  const char *note = gallery->has_more                   ? _("Click one to take it. Scroll down for more")
                     : reason                            ? reason
                     : !count && gallery->tally.continua ? _("The solutions form a continuum, and cannot be listed")
                     : trm_context_is_loose(gallery->context) ? _("What can still move is held as drawn")
                                                              : _("Click one to take it");
  const char *page = count                                                 ? "gallery"
                     : !trm_context_count_variables(gallery->context)      ? "empty"
                     : gallery->tally.complete && !gallery->tally.continua ? "none"
                                                                           : "undecided";
  trm_publish(self, "summary", summary, "note", note, "page", page, "rank",
              count && self->taken != TRM_NONE ? rank : NULL, NULL);
}

static void start_filling(TrmSolutionBrowser *self, int limit) {
  static const TrmBackgroundCalls calls = {fill_gallery, show_gallery, free_gallery};
  self->filling_revision = trm_document_revision(document_of(self));
  trm_background_start(&self->filling, &calls,
                       trm_context_gallery(trm_document_context(document_of(self)), limit, self->gallery), self);
}

static void follow_document(TrmSolutionBrowser *self) {
  const TrmContext *context = trm_document_context(document_of(self));
  if (self->filling_revision == trm_document_revision(document_of(self)))
    return;
  trm_background_abandon(&self->filling);
  trm_publish(self, "rank", NULL, NULL);
  /* The status bar counts the solutions too, where that is cheap and they do not depend on the drawing. */
  if (context && (self->is_in_sight ||
                  (trm_context_count_variables(context) <= LARGEST_COUNTED && !trm_context_is_loose(context))))
    start_filling(self, 0);
}

void trm_solution_browser_set_in_sight(TrmSolutionBrowser *self, bool is_in_sight) {
  self->is_in_sight = is_in_sight;
  follow_document(self);
}

void trm_solution_browser_find_more(TrmSolutionBrowser *self) {
  if (is_current(self) && self->gallery->has_more && !self->filling)
    start_filling(self, 2 * self->gallery->limit);
}

TrmRowList *trm_solution_browser_get_rows(TrmSolutionBrowser *self) {
  return self->rows;
}

TrmSolutionBrowser *trm_solution_browser_new(TrmWorkspace *workspace) {
  static const TrmProperty properties[] = {
      {"caption", G_TYPE_STRING}, {"doubt", G_TYPE_STRING}, {"taken", G_TYPE_BOOLEAN}, {"picture", G_TYPE_INT}, {0}};
  static const TrmRowKind kind = {"TrmSolutionRow", properties, list_solutions, fill_row, hover_row, activate_row};
  TrmSolutionBrowser *self = g_object_new(TRM_TYPE_SOLUTION_BROWSER, NULL);
  self->workspace = g_object_ref(workspace);
  self->rows = trm_row_list_new(&kind, self);
  trm_publish(self, "page", "empty", NULL);
  trm_follow(document_of(self), "revision solved", G_CALLBACK(follow_document), self);
  return self;
}

static void trm_solution_browser_finalize(GObject *object) {
  TrmSolutionBrowser *self = TRM_SOLUTION_BROWSER(object);
  trm_background_abandon(&self->filling);
  trm_gallery_free(self->gallery);
  g_object_unref(self->rows);
  g_object_unref(self->workspace);
  G_OBJECT_CLASS(trm_solution_browser_parent_class)->finalize(object);
}

static void trm_solution_browser_class_init(TrmSolutionBrowserClass *class) {
  static const TrmProperty properties[] = {
      {"page", G_TYPE_STRING}, {"summary", G_TYPE_STRING}, {"note", G_TYPE_STRING}, {"rank", G_TYPE_STRING}, {0}};
  G_OBJECT_CLASS(class)->finalize = trm_solution_browser_finalize;
  trm_properties_install(class, properties);
}

static void trm_solution_browser_init(TrmSolutionBrowser *self) {}

typedef struct {
  TrmContext *context;
  TrmSketch *kept;
  bool is_sure;
} Keeping;

static void single_out(void *data, const TrmControl *control) {
  Keeping *keeping = data;
  keeping->kept = trm_context_single_out(keeping->context, &keeping->is_sure, control);
}

static void free_keeping(void *data) {
  g_autofree Keeping *keeping = data;
  trm_sketch_free(keeping->kept);
  trm_context_unref(keeping->context);
}

static void take_kept(void *data, void *editor) {
  Keeping *keeping = data;
  int added = keeping->kept->items.n - trm_context_sketch(keeping->context)->items.n;
  g_autofree char *message =
      !keeping->is_sure ? g_strdup(_("Kept as drawn. Not every other solution could be ruled out"))
      : added           ? g_strdup_printf(ngettext("Added %d predicate", "Added %d predicates", added), added)
                        : g_strdup(_("This solution is singled out already"));
  trm_editor_commit(editor, g_steal_pointer(&keeping->kept), NULL);
  trm_editor_tell(editor, message);
  free_keeping(keeping);
}

void trm_workspace_keep_solution(TrmWorkspace *workspace) {
  static const TrmBackgroundCalls calls = {single_out, take_kept, free_keeping};
  Keeping keeping = {trm_context_ref(trm_document_context(trm_workspace_get_document(workspace)))};
  trm_workspace_start_edit(workspace, &calls, g_memdup2(&keeping, sizeof keeping));
}
