#include "editor/lists/solution-browser.h"

#include "context/choosing.h"
#include "drawing/difference.h"
#include "drawing/report/contact-sheet.h"
#include "editor/lists/solution-groups.h"
#include "editor/words.h"
#include "model/profile.h"

/* In variables. The solutions of a larger sketch are listed only when someone looks. */
enum { LARGEST_COUNTED = 100 };
/* In variables. The gallery of a larger sketch may take a while, so its count goes ahead. */
enum { LARGEST_QUICK = 24 };

struct _TrmSolutionBrowser {
  GObject parent;
  TrmWorkspace *workspace;
  TrmNarrower *narrower;
  TrmGrouping groups;
  TrmRowList *rows;
  TrmBackground *filling, *counting;
  TrmGallery *gallery;
  int revision; /* that the gallery is of; an old one stays up until the new one comes */
  int filling_revision, filling_state, arrivals;
  int pictures; /* of all earlier galleries, so that each has a number of its own */
  int taken;
  int taken_revision; /* that taking a solution here made */
  bool keeps_order;   /* the next gallery goes on from this one, and does not start at the present solution */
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

static bool list_solutions(void *source, TrmInts *keys) {
  TrmSolutionBrowser *self = source;
  if (count_solutions(self))
    trm_grouping_list(&self->groups, self->taken, keys);
  return true;
}

static void fill_row(void *source, TrmRow *row, int position) {
  TrmSolutionBrowser *self = source;
  if (position >= self->gallery->solutions.n)
    return;
  g_autofree char *caption = trm_gallery_caption(self->gallery, position);
  g_autofree char *doubt =
      trm_doubt_describe(self->gallery->solutions.at[position], trm_context_names(self->gallery->context));
  const TrmSolutionGroup *group = trm_grouping_find(&self->groups, position);
  int others = group->members.n - 1;
  g_autofree char *fold = group->is_open ? g_strdup_printf("−%d", others) : g_strdup_printf("+%d", others);
  g_autofree char *help =
      g_strdup_printf(group->is_open ? ngettext("Hide %d congruent solution", "Hide %d congruent solutions", others)
                                     : ngettext("Show %d congruent solution", "Show %d congruent solutions", others),
                      others);
  bool leads = others && (!group->is_open || group->members.at[0] == position);
  trm_publish(row, "caption", caption, "doubt", doubt, "taken", position == self->taken, "picture",
              self->pictures + position, "leads", leads, "follows", others && !leads, "folded",
              others && !group->is_open, "fold", fold, "fold-help", help, NULL);
}

void trm_solution_row_fold(TrmRow *row) {
  TrmSolutionBrowser *self = trm_row_get_source(row);
  if (trm_row_get_key(row) == TRM_NONE)
    return;
  trm_grouping_find(&self->groups, trm_row_get_key(row))->is_open ^= true;
  trm_row_list_update(self->rows);
}

static void hover_row(void *source, int position) {
  TrmSolutionBrowser *self = source;
  bool shows = is_current(self) && position != TRM_NONE && position != self->taken;
  trm_editor_set_rival(trm_workspace_get_editor(self->workspace),
                       shows ? self->gallery->solutions.at[position]->configuration : NULL);
}

static void take(TrmEditor *editor, const TrmRequest *request) {
  TrmSolutionBrowser *self = request->object;
  TrmDocument *document = document_of(self);
  if (!is_current(self) || request->code == self->taken || request->code >= self->gallery->solutions.n)
    return;
  trm_document_commit(document,
                      trm_document_draft_at(document, self->gallery->solutions.at[request->code]->configuration,
                                            trm_gallery_is_best(self->gallery, request->code)),
                      NULL);
  self->taken_revision = trm_document_revision(document);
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
  TrmFigure present = trm_context_figure(self->gallery->context);
  trm_difference_paint_thumbnail(&figure, &present, cr, size, palette, NULL);
}

static void fill_gallery(void *gallery, const TrmControl *control) {
  trm_gallery_fill(gallery, control);
}

static void free_gallery(void *gallery) {
  trm_gallery_free(gallery);
}

typedef struct {
  TrmContext *context;
  TrmPins pins;
  TrmCount count;
} Counting;

static void count_ahead(void *data, const TrmControl *control) {
  Counting *counting = data;
  g_autoptr(TrmCensus) census = trm_census_new(counting->context, &counting->pins, control);
  counting->count = trm_census_count(census);
}

static void free_counting(void *data) {
  g_autofree Counting *counting = data;
  trm_pins_clear(&counting->pins);
  trm_context_unref(counting->context);
}

static void show_count(void *data, void *self) {
  Counting *counting = data;
  g_autofree char *summary = trm_count_describe(counting->count);
  if (counting->count.least > 0)
    trm_publish(self, "summary", summary, NULL);
  free_counting(counting);
}

static void start_counting(TrmSolutionBrowser *self, const TrmContext *context) {
  static const TrmBackgroundCalls calls = {count_ahead, show_count, free_counting};
  Counting counting = {trm_context_ref(context)};
  trm_list_copy(&counting.pins, trm_narrower_get_pins(self->narrower));
  trm_background_start(&self->counting, &calls, g_memdup2(&counting, sizeof counting), self);
  if (!self->gallery || !count_solutions(self))
    trm_publish(self, "page", "gallery", "summary", _("Counting…"), "note", _("Finding the best ones…"), NULL);
}

/* Whether it is a part that has one shape, in however many positions. */
static bool has_one_shape(const TrmGallery *gallery) {
  return gallery->tally.complete && !gallery->tally.continua && !gallery->pins.n && gallery->n_classes == 1 &&
         trm_sketch_keeps_outline(trm_context_sketch(gallery->context));
}

static char *dup_rank(const TrmSolutionBrowser *self) {
  const TrmGallery *gallery = self->gallery;
  if (!count_solutions(self) || self->taken == TRM_NONE)
    return NULL;
  if (has_one_shape(gallery))
    return g_strdup(gallery->solutions.n == 1 ? _("one solution") : _("one solution, up to congruence"));
  g_autofree char *total = trm_gallery_is_counted(gallery) ? trm_count_abbreviate(gallery->count)
                           : gallery->tally.complete       ? g_strdup_printf("%d", gallery->solutions.n)
                                                           : g_strdup_printf(_("%d or more"), gallery->solutions.n);
  return g_strdup_printf(gallery->pins.n ? _("solution %s, narrowed to %s") : _("solution %s of %s"),
                         trm_gallery_name(gallery, self->taken).text, total);
}

static char *dup_note(const TrmSolutionBrowser *self) {
  const TrmGallery *gallery = self->gallery;
  char *reason =
      gallery->has_more ? NULL : trm_obstacle_describe(gallery->tally.obstacle, trm_context_names(gallery->context));
  if (reason)
    return reason;
  if (!count_solutions(self) && gallery->tally.continua)
    return g_strdup(_("The solutions form a continuum, and cannot be listed"));
  if (trm_context_is_loose(gallery->context) && !gallery->has_more)
    return g_strdup(_("What can still move is held as drawn"));
  if (gallery->solutions.n == 1 && !gallery->has_more)
    return g_strdup(gallery->pins.n ? _("The only one with its joints at these places") : "");
  if (self->groups.n == 1 && !gallery->has_more)
    return g_strdup(_("Congruent ones are the same shape, turned or mirrored"));
  if (trm_gallery_is_counted(gallery))
    return g_strdup_printf(gallery->is_ranked ? _("The best %d. Click one to take it, or scroll for more")
                                              : _("Here are %d. Click one to take it, or scroll for more"),
                           gallery->solutions.n);
  if (gallery->has_more)
    return g_strdup(_("Changes are orange. Click one to take it, or scroll on"));
  return self->groups.n == gallery->solutions.n
             ? g_strdup(_("Changes are orange. Click one to take it"))
             : g_strdup_printf(ngettext("%d shape. Changes are orange. Click one to take it",
                                        "%d shapes. Changes are orange. Click one to take it", self->groups.n),
                               self->groups.n);
}

static int find_taken_row(TrmSolutionBrowser *self) {
  g_auto(TrmInts) keys = {0};
  list_solutions(self, &keys);
  for (int row = 0; row < keys.n; row++)
    if (keys.at[row] == self->taken)
      return row;
  return 0;
}

static void show_gallery(void *data, void *owner) {
  TrmSolutionBrowser *self = owner;
  TrmGallery *gallery = data;
  bool is_longer = self->gallery && self->revision == self->filling_revision && gallery->limit > self->gallery->limit;
  trm_background_abandon(&self->counting);
  trm_grouping_update(&self->groups, gallery, self->keeps_order ? self->gallery : NULL);
  self->pictures += self->gallery ? self->gallery->solutions.n : 1;
  trm_gallery_free(self->gallery);
  self->gallery = gallery;
  self->revision = self->filling_revision;
  self->keeps_order = false;
  self->taken = trm_gallery_find(gallery, trm_context_figure(gallery->context).configuration);
  trm_row_list_update(self->rows);
  int count = count_solutions(self);
  g_autofree char *summary =
      trm_gallery_is_counted(gallery) ? trm_count_describe(gallery->count) : trm_gallery_describe(gallery);
  g_autofree char *rank = dup_rank(self), *note = dup_note(self);
  const char *page = count                                                 ? "gallery"
                     : !trm_context_count_variables(gallery->context)      ? "empty"
                     : gallery->tally.complete && !gallery->tally.continua ? "none"
                                                                           : "undecided";
  self->arrivals += !is_longer;
  trm_publish(self, "summary", summary, "note", note, "page", page, "rank", rank, "can-narrow",
              (count > 1 && !has_one_shape(gallery)) || gallery->has_more || gallery->pins.n, "taken-row",
              find_taken_row(self), "arrivals", self->arrivals, NULL);
}

static void start_filling(TrmSolutionBrowser *self, int limit) {
  static const TrmBackgroundCalls calls = {fill_gallery, show_gallery, free_gallery};
  TrmContext *context = trm_document_context(document_of(self));
  TrmGallery *gallery = trm_context_gallery(context, limit, self->keeps_order ? self->gallery : NULL);
  trm_list_copy(&gallery->pins, trm_narrower_get_pins(self->narrower));
  self->filling_revision = trm_document_revision(document_of(self));
  trm_background_start(&self->filling, &calls, gallery, self);
}

/* The narrower publishes a new "state" when the document or the pins change. */
static void follow_state(TrmSolutionBrowser *self) {
  const TrmContext *context = trm_document_context(document_of(self));
  int state = trm_published_int(self->narrower, "state");
  if (self->filling_state == state)
    return;
  trm_background_abandon(&self->filling);
  trm_background_abandon(&self->counting);
  self->keeps_order = self->taken_revision == trm_document_revision(document_of(self));
  trm_publish(self, "rank", NULL, NULL);
  /* The status bar counts the solutions too, where that is cheap and they do not depend on the drawing. */
  if (!context ||
      (!self->is_in_sight && (trm_context_count_variables(context) > LARGEST_COUNTED || trm_context_is_loose(context))))
    return;
  self->filling_state = state;
  if (self->is_in_sight && trm_context_count_variables(context) > LARGEST_QUICK)
    start_counting(self, context);
  start_filling(self, 0);
}

void trm_solution_browser_set_in_sight(TrmSolutionBrowser *self, bool is_in_sight) {
  self->is_in_sight = is_in_sight;
  if (!is_in_sight)
    trm_narrower_set_active(self->narrower, false);
  follow_state(self);
}

void trm_solution_browser_find_more(TrmSolutionBrowser *self) {
  if (!is_current(self) || !self->gallery->has_more || self->filling)
    return;
  self->keeps_order = true;
  start_filling(self, 2 * self->gallery->limit);
}

TrmNarrower *trm_solution_browser_get_narrower(TrmSolutionBrowser *self) {
  return self->narrower;
}

TrmRowList *trm_solution_browser_get_rows(TrmSolutionBrowser *self) {
  return self->rows;
}

TrmSolutionBrowser *trm_solution_browser_new(TrmWorkspace *workspace) {
  static const TrmProperty properties[] = {{"caption", G_TYPE_STRING},   {"doubt", G_TYPE_STRING},
                                           {"taken", G_TYPE_BOOLEAN},    {"picture", G_TYPE_INT},
                                           {"leads", G_TYPE_BOOLEAN},    {"follows", G_TYPE_BOOLEAN},
                                           {"folded", G_TYPE_BOOLEAN},   {"fold", G_TYPE_STRING},
                                           {"fold-help", G_TYPE_STRING}, {0}};
  static const TrmRowKind kind = {"TrmSolutionRow", properties, list_solutions, fill_row, hover_row, activate_row};
  TrmSolutionBrowser *self = g_object_new(TRM_TYPE_SOLUTION_BROWSER, NULL);
  self->workspace = g_object_ref(workspace);
  self->rows = trm_row_list_new(&kind, self);
  trm_publish(self, "page", "empty", NULL);
  self->narrower = trm_narrower_new(workspace);
  trm_follow(self->narrower, "state", G_CALLBACK(follow_state), self);
  return self;
}

static void trm_solution_browser_finalize(GObject *object) {
  TrmSolutionBrowser *self = TRM_SOLUTION_BROWSER(object);
  trm_background_abandon(&self->filling);
  trm_background_abandon(&self->counting);
  trm_gallery_free(self->gallery);
  trm_grouping_clear(&self->groups);
  g_object_unref(self->narrower);
  g_object_unref(self->rows);
  g_object_unref(self->workspace);
  G_OBJECT_CLASS(trm_solution_browser_parent_class)->finalize(object);
}

static void trm_solution_browser_class_init(TrmSolutionBrowserClass *class) {
  static const TrmProperty properties[] = {
      {"page", G_TYPE_STRING},        {"summary", G_TYPE_STRING}, {"note", G_TYPE_STRING},  {"rank", G_TYPE_STRING},
      {"can-narrow", G_TYPE_BOOLEAN}, {"taken-row", G_TYPE_INT},  {"arrivals", G_TYPE_INT}, {0}};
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
