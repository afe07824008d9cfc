#include "widgets/workspace.h"

#include "editor/words.h"
#include "pick/flips.h"
#include "solve/single-out.h"
#include "widgets/background.h"

struct _TrmWorkspace {
  GObject parent;
  TrmEditor *editor;
  TrmBackground *solving, *flipping, *keeping;
  int started_revision;
  double *ghost;
  char *rank;
  bool is_editing;
};

G_DEFINE_FINAL_TYPE(TrmWorkspace, trm_workspace, G_TYPE_OBJECT)

enum { CHANGED, SOLVED, EDIT_FINISHED, TOLD, N_SIGNALS };
static guint signals[N_SIGNALS];

static void run_task(void *task, const TrmControl *control) {
  trm_task_run(task, control);
}
static void free_task(void *task) {
  trm_task_free(task);
}

static void finish_task(void *data, void *owner) {
  TrmWorkspace *self = owner;
  TrmTask *task = data;
  TrmDocument *document = self->editor->document;
  g_autoptr(GError) error = NULL;
  self->is_editing = false;
  bool was_edit = task->item != TRM_NONE, taken = trm_document_finish(document, task, &error);
  /* A refused edit may have displaced the solving of the sketch as it stands. */
  self->started_revision = document->solved ? document->revision : TRM_NONE;
  trm_editor_refresh(self->editor);
  if (taken)
    g_signal_emit(self, signals[SOLVED], 0);
  if (was_edit)
    g_signal_emit(self, signals[EDIT_FINISHED], 0, error ? error->message : NULL);
  trm_workspace_update(self);
}

static const TrmBackgroundCalls solving = {run_task, finish_task, free_task};

/* Work on the solution shown. */
typedef struct {
  TrmSnapshot snapshot;
  int joint;
  TrmSolutions flips;
  TrmSketch *kept;
  bool is_sure;
} Errand;

static Errand *new_errand(const TrmWorkspace *self) {
  Errand *errand = g_new(Errand, 1);
  *errand = (Errand){trm_document_snapshot(self->editor->document), self->editor->flipped};
  return errand;
}

static void free_errand(void *data) {
  Errand *errand = data;
  trm_solutions_clear(&errand->flips);
  trm_sketch_free(errand->kept);
  trm_snapshot_clear(&errand->snapshot);
  g_free(errand);
}

static void find_flips(void *data, const TrmControl *control) {
  Errand *errand = data;
  const TrmProblem *problem = errand->snapshot.problem;
  TrmControl patience = trm_control_within(control, 5);
  trm_flips_of_point(problem->plan, errand->snapshot.solution, errand->joint,
                     problem->system->variable_of[errand->joint], &errand->flips, &patience);
}

static void show_flips(void *data, void *owner) {
  Errand *errand = data;
  TRM_WORKSPACE(owner)->editor->flips = errand->flips;
  errand->flips = (TrmSolutions){0};
  free_errand(errand);
  g_signal_emit(owner, signals[CHANGED], 0);
}

static void update_flips(TrmWorkspace *self) {
  static const TrmBackgroundCalls calls = {find_flips, show_flips, free_errand};
  TrmEditor *editor = self->editor;
  if (editor->flipped == trm_editor_selected_joint(editor))
    return;
  editor->flipped = trm_editor_selected_joint(editor);
  trm_solutions_clear(&editor->flips);
  trm_background_abandon(&self->flipping);
  if (editor->flipped != TRM_NONE)
    trm_background_start(&self->flipping, &calls, new_errand(self), self);
}

static void single_out(void *data, const TrmControl *control) {
  Errand *errand = data;
  errand->kept = trm_single_out(errand->snapshot.problem, errand->snapshot.solution, &errand->is_sure, control);
}

static void take_kept(void *data, void *owner) {
  TrmWorkspace *self = owner;
  Errand *errand = data;
  int added = errand->kept->items.n - errand->snapshot.problem->sketch->items.n;
  g_autofree char *message =
      !errand->is_sure ? g_strdup(_("Kept as drawn. Not every other solution could be ruled out"))
      : added          ? g_strdup_printf(ngettext("Added %d predicate", "Added %d predicates", added), added)
                       : g_strdup(_("This solution is singled out already"));
  trm_editor_commit(self->editor, g_steal_pointer(&errand->kept), NULL);
  free_errand(errand);
  trm_workspace_tell(self, message);
  trm_workspace_update(self);
}

void trm_workspace_keep_solution(TrmWorkspace *self) {
  static const TrmBackgroundCalls calls = {single_out, take_kept, free_errand};
  trm_background_start(&self->keeping, &calls, new_errand(self), self);
}

void trm_workspace_tell(TrmWorkspace *self, const char *message) {
  g_signal_emit(self, signals[TOLD], 0, message);
}

void trm_workspace_hover(TrmWorkspace *self, int item) {
  self->editor->hovered = item;
  g_signal_emit(self, signals[CHANGED], 0);
}

void trm_workspace_update(TrmWorkspace *self) {
  TrmDocument *document = self->editor->document;
  trm_editor_refresh(self->editor);
  if (self->started_revision != document->revision) {
    self->started_revision = document->revision;
    self->is_editing = false;
    g_clear_pointer(&self->ghost, g_free);
    g_clear_pointer(&self->rank, g_free);
    trm_background_abandon(&self->keeping);
    trm_background_start(&self->solving, &solving, trm_document_new_task(document), self);
    g_signal_emit(self, signals[SOLVED], 0);
  }
  update_flips(self);
  if (self->editor->notice)
    trm_workspace_tell(self, g_steal_pointer(&self->editor->notice));
  g_signal_emit(self, signals[CHANGED], 0);
}

void trm_workspace_edit_value(TrmWorkspace *self, int item, const char *typed) {
  TrmDocument *document = self->editor->document;
  TrmTask *task = trm_task_new(trm_document_draft(document), document->revision);
  trm_task_set_edit(task, item, typed);
  self->is_editing = true;
  trm_background_start(&self->solving, &solving, task, self);
  g_signal_emit(self, signals[CHANGED], 0);
}

bool trm_workspace_is_editing(TrmWorkspace *self) {
  return self->is_editing;
}

void trm_workspace_set_document(TrmWorkspace *self, TrmDocument *document) {
  g_autoptr(TrmDocument) old = self->editor->document;
  self->editor->document = document;
  trm_editor_set_tool(self->editor, "select");
  trm_workspace_update(self);
}

void trm_workspace_close(TrmWorkspace *self) {
  trm_background_abandon(&self->solving);
  trm_background_abandon(&self->flipping);
  trm_background_abandon(&self->keeping);
  /* This drops the handlers and the weak pointers. */
  g_object_run_dispose(G_OBJECT(self));
}

void trm_workspace_set_rank(TrmWorkspace *self, const char *rank) {
  g_free(self->rank);
  self->rank = g_strdup(rank);
  g_signal_emit(self, signals[CHANGED], 0);
}

const char *trm_workspace_get_rank(TrmWorkspace *self) {
  return self->rank;
}

bool trm_workspace_is_busy(TrmWorkspace *self) {
  return self->solving || self->keeping;
}
void trm_workspace_stop(TrmWorkspace *self) {
  trm_background_hurry(self->solving);
  trm_background_hurry(self->keeping);
}
TrmEditor *trm_workspace_get_editor(TrmWorkspace *self) {
  return self->editor;
}
TrmDocument *trm_workspace_get_document(TrmWorkspace *self) {
  return self->editor->document;
}
const double *trm_workspace_get_ghost(TrmWorkspace *self) {
  return self->ghost;
}

void trm_workspace_set_ghost(TrmWorkspace *self, const double *configuration) {
  g_free(self->ghost);
  self->ghost = configuration ? trm_configuration_copy(self->editor->document->system, configuration) : NULL;
  g_signal_emit(self, signals[CHANGED], 0);
}

const TrmPalette *trm_current_palette(void) {
  return adw_style_manager_get_dark(adw_style_manager_get_default()) ? &trm_dark_palette : &trm_light_palette;
}

void trm_workspace_set_regions(TrmWorkspace *self, const TrmPatches *regions) {
  self->editor->regions = regions;
  g_signal_emit(self, signals[CHANGED], 0);
}

static void trm_workspace_finalize(GObject *object) {
  TrmWorkspace *self = TRM_WORKSPACE(object);
  trm_background_abandon(&self->solving);
  trm_background_abandon(&self->flipping);
  trm_background_abandon(&self->keeping);
  trm_editor_free(self->editor);
  g_free(self->ghost);
  g_free(self->rank);
  G_OBJECT_CLASS(trm_workspace_parent_class)->finalize(object);
}

static void trm_workspace_class_init(TrmWorkspaceClass *class) {
  G_OBJECT_CLASS(class)->finalize = trm_workspace_finalize;
  signals[CHANGED] =
      g_signal_new("changed", TRM_TYPE_WORKSPACE, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE, 0);
  signals[SOLVED] = g_signal_new("solved", TRM_TYPE_WORKSPACE, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE, 0);
  signals[TOLD] =
      g_signal_new("told", TRM_TYPE_WORKSPACE, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE, 1, G_TYPE_STRING);
  signals[EDIT_FINISHED] = g_signal_new("edit-finished", TRM_TYPE_WORKSPACE, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                                        G_TYPE_NONE, 1, G_TYPE_STRING);
}

static void trm_workspace_init(TrmWorkspace *self) {
  self->started_revision = TRM_NONE;
}

TrmWorkspace *trm_workspace_new(TrmDocument *document) {
  TrmWorkspace *self = g_object_new(TRM_TYPE_WORKSPACE, NULL);
  self->editor = trm_editor_new(document);
  return self;
}
