#include "editor/searcher.h"

#include "drawing/report/search-chart.h"
#include "editor/properties.h"
#include "editor/solving.h"
#include "editor/words.h"

enum { LOOK_MILLISECONDS = 100, WEIGHT_DIGITS = 6 };

struct _TrmSearcher {
  GObject parent;
  TrmWorkspace *workspace;
  int revision;
  TrmCourse *course;    /* of the latest search of that revision; may be NULL */
  TrmProgress progress; /* as it is shown */
  double proved;        /* the weight that is proved to be the most; otherwise below zero */
  guint64 seed;
  bool is_searching;
  bool wants_restart;
  TrmSolving *result; /* that waits for the user to finish a drag or a value */
  guint timer;
  int pictures;
};

G_DEFINE_FINAL_TYPE(TrmSearcher, trm_searcher, G_TYPE_OBJECT)

static TrmDocument *document_of(const TrmSearcher *self) {
  return trm_workspace_get_document(self->workspace);
}

static bool is_running(const TrmSearcher *self) {
  return self->is_searching || self->result || (self->course && !trm_document_context(document_of(self)));
}

static char *describe_state(const TrmSearcher *self, const TrmSolution *solution) {
  const TrmProgress *progress = &self->progress;
  bool runs = is_running(self);
  double weight = solution ? solution->fulfilled : -1;
  if (runs && progress->gains.n)
    weight = MAX(weight, trm_last(&progress->gains).weight);
  if (weight < 0)
    return g_strdup(runs ? _("no solution yet") : _("no solution found"));
  return g_strdup_printf(runs                ? _("weight %s of %s so far")
                         : solution->optimal ? _("weight %s of %s, proved best")
                                             : _("weight %s of %s, not proved best"),
                         trm_digits_rounded(weight, WEIGHT_DIGITS).text,
                         trm_digits_rounded(progress->total, WEIGHT_DIGITS).text);
}

static char *describe_gain(const TrmGain *gain, const char *weight) {
  g_autofree char *generation = trm_effort_describe(gain->spent.generations);
  switch (gain->finder) {
  case TRM_FINDER_DRAWING:
    return g_strdup_printf(_("The drawing has weight %s; nothing beat it."), weight);
  case TRM_FINDER_EARLIER_SEARCH:
    return g_strdup_printf(_("An earlier search reached weight %s."), weight);
  case TRM_FINDER_CHC:
    return g_strdup_printf(_("CHC reached weight %s in generation %s."), weight, generation);
  case TRM_FINDER_GA:
    return g_strdup_printf(_("The GA reached weight %s in generation %s."), weight, generation);
  case TRM_FINDER_BEAM:
    return g_strdup_printf(_("Beam search reached weight %s."), weight);
  case TRM_FINDER_ANNEALING:
    return g_strdup_printf(_("Annealing reached weight %s."), weight);
  default:
    return g_strdup_printf(_("Branch and bound reached weight %s."), weight);
  }
}

/* @solution is the one that is kept, or NULL. */
static char *describe_best(const TrmProgress *progress, const TrmSolution *solution) {
  if (!progress->gains.n)
    return g_strdup(solution ? _("This search found nothing, so the solution stays.") : "");
  const TrmGain *best = &trm_last(&progress->gains);
  TrmDigits weight = trm_digits_rounded(best->weight, WEIGHT_DIGITS);
  g_autofree char *sentence = describe_gain(best, weight.text);
  bool fell_short = solution && solution->fulfilled > best->weight &&
                    !g_str_equal(trm_digits_rounded(solution->fulfilled, WEIGHT_DIGITS).text, weight.text);
  return g_strjoin(" ", sentence, fell_short ? _("The better solution from before stays.") : NULL, NULL);
}

static void show(TrmSearcher *self) {
  const TrmContext *context = trm_document_context(document_of(self));
  const TrmSolution *solution = trm_document_solution(document_of(self));
  TrmProgress progress = self->course ? trm_course_read(self->course) : (TrmProgress){0};
  bool runs = is_running(self);
  trm_publish(self, "method", (int)trm_workspace_get_search_method(self->workspace), "running", runs, NULL);
  /* What was shown stays until there is something new, and so does not flicker. */
  if (runs && !progress.has_begun)
    return;
  trm_progress_clear(&self->progress);
  self->progress = progress;
  self->proved = solution && solution->optimal ? solution->fulfilled : -1;
  bool is_impossible = context && !solution && trm_context_tally(context)->complete;
  g_autofree char *state = describe_state(self, solution), *note = describe_best(&progress, runs ? NULL : solution);
  bool meets_all = solution && !memchr(solution->met, false, solution->n_predicates);
  trm_publish(self, "shown", progress.has_begun && progress.total > 0 && !is_impossible, "contested", !meets_all,
              "can-go-on", !runs && self->proved < 0, "state", state, "note", note, "picture", ++self->pictures, NULL);
}

typedef struct {
  TrmSearcher *searcher;
  TrmSolving *solving;
} Search;

static void run_search(void *data, const TrmControl *control) {
  trm_solving_run(((Search *)data)->solving, control);
}

static void free_search(void *data) {
  g_autofree Search *search = data;
  search->searcher->is_searching = false;
  g_clear_pointer(&search->solving, trm_solving_free);
  g_object_unref(search->searcher);
}

static void hold_result(void *data, void *editor) {
  Search *search = data;
  search->searcher->result = g_steal_pointer(&search->solving);
  free_search(search);
}

static bool can_start(const TrmSearcher *self) {
  return !is_running(self) && self->course && self->revision == trm_document_revision(document_of(self));
}

static void start(TrmSearcher *self, bool goes_on) {
  static const TrmBackgroundCalls calls = {run_search, hold_result, free_search};
  g_autoptr(TrmCourse) earlier = self->course;
  self->course = trm_course_new(goes_on ? earlier : NULL);
  self->is_searching = true;
  TrmPicking picking = {trm_workspace_get_search_method(self->workspace), goes_on ? ++self->seed : (self->seed = 1),
                        .generations = goes_on ? G_MAXINT : 0, .course = self->course,
                        .start = goes_on ? trm_document_solution(document_of(self)) : NULL};
  Search search = {g_object_ref(self),
                   trm_solving_new_for_search(document_of(self), &picking, goes_on ? TRM_LONGER_SECONDS : INFINITY)};
  trm_workspace_start_output(self->workspace, &calls, g_memdup2(&search, sizeof search),
                             _("The search for a better solution is not finished."));
}

static void take_result(TrmEditor *editor, const TrmRequest *request) {
  TrmSearcher *self = request->object;
  g_autoptr(TrmSolving) result = g_steal_pointer(&self->result);
  if (result && trm_solving_finish(result, editor, NULL))
    self->revision = trm_document_revision(document_of(self));
}

static void restart(TrmEditor *editor, const TrmRequest *request) {
  TrmSearcher *self = request->object;
  if (self->wants_restart && can_start(self)) {
    self->wants_restart = false;
    start(self, false);
  }
}

static void move_on(TrmSearcher *self) {
  bool is_quiet =
      !trm_workspace_has_pending(self->workspace) && !trm_editor_is_moving(trm_workspace_get_editor(self->workspace));
  if (self->result && is_quiet)
    trm_workspace_request(self->workspace, (TrmRequest){take_result, TRM_AFTER_REQUESTS, .object = self});
  if (self->wants_restart && is_quiet)
    trm_workspace_request(self->workspace, (TrmRequest){restart, TRM_AFTER_REQUESTS, .object = self});
  show(self);
}

/* Quick searches need not wait for the next look. */
static void follow_work(TrmSearcher *self) {
  if (self->result)
    move_on(self);
}

static gboolean look(void *data) {
  g_autoptr(TrmSearcher) self = g_object_ref(data);
  move_on(self);
  if (!is_running(self) && !self->wants_restart)
    self->timer = 0;
  return self->timer != 0;
}

static void keep_looking(TrmSearcher *self) {
  if (!self->timer && (is_running(self) || self->wants_restart))
    self->timer = g_timeout_add(LOOK_MILLISECONDS, look, self);
}

static void follow(TrmSearcher *self) {
  if (self->revision != trm_document_revision(document_of(self))) {
    TrmCourse *course = trm_workspace_get_course(self->workspace);
    self->revision = trm_document_revision(document_of(self));
    trm_searcher_stop(self);
    g_clear_pointer(&self->result, trm_solving_free);
    g_clear_pointer(&self->course, trm_course_unref);
    self->course = course ? trm_course_ref(course) : NULL;
    self->seed = 1;
  }
  keep_looking(self);
  /* Most solving is over before the first look. */
  if (trm_document_context(document_of(self)) || !self->course)
    show(self);
}

void trm_searcher_choose(TrmSearcher *self, TrmSearchMethod method) {
  trm_workspace_set_search_method(self->workspace, method);
  trm_searcher_stop(self);
  self->wants_restart = self->course != NULL;
  trm_workspace_request(self->workspace, (TrmRequest){restart, TRM_AFTER_REQUESTS, .object = self});
  follow(self);
}

static void go_on(TrmEditor *editor, const TrmRequest *request) {
  TrmSearcher *self = request->object;
  if (can_start(self))
    start(self, true);
  keep_looking(self);
  show(self);
}

void trm_searcher_go_on(TrmSearcher *self) {
  trm_workspace_request(self->workspace, (TrmRequest){go_on, .object = self});
}

void trm_searcher_stop(TrmSearcher *self) {
  self->wants_restart = false;
  if (self->course)
    trm_course_stop(self->course);
}

void trm_searcher_draw(TrmSearcher *self, cairo_t *cr, TrmVec size, const TrmPalette *palette) {
  trm_search_chart_draw(&(TrmChartArea){cr, size, palette}, &self->progress, self->proved);
}

TrmSearcher *trm_searcher_new(TrmWorkspace *workspace) {
  TrmSearcher *self = g_object_new(TRM_TYPE_SEARCHER, NULL);
  self->workspace = g_object_ref(workspace);
  trm_follow(document_of(self), "revision solved", G_CALLBACK(follow), self);
  trm_follow(workspace, "busy", G_CALLBACK(follow_work), self);
  return self;
}

static void trm_searcher_finalize(GObject *object) {
  TrmSearcher *self = TRM_SEARCHER(object);
  g_clear_handle_id(&self->timer, g_source_remove);
  g_clear_pointer(&self->result, trm_solving_free);
  g_clear_pointer(&self->course, trm_course_unref);
  trm_progress_clear(&self->progress);
  g_object_unref(self->workspace);
  G_OBJECT_CLASS(trm_searcher_parent_class)->finalize(object);
}

static void trm_searcher_class_init(TrmSearcherClass *class) {
  static const TrmProperty properties[] = {
      {"shown", G_TYPE_BOOLEAN},     {"running", G_TYPE_BOOLEAN}, {"contested", G_TYPE_BOOLEAN},
      {"can-go-on", G_TYPE_BOOLEAN}, {"method", G_TYPE_INT},      {"state", G_TYPE_STRING},
      {"note", G_TYPE_STRING},       {"picture", G_TYPE_INT},     {0}};
  G_OBJECT_CLASS(class)->finalize = trm_searcher_finalize;
  trm_properties_install(class, properties);
}

static void trm_searcher_init(TrmSearcher *self) {}
