#include "widgets/workspace.h"

#include "widgets/background.h"

struct _TrmWorkspace {
  GObject parent;
  TrmEditor *editor;
  TrmBackground *solving;
  int started_revision;
  double *ghost;
};

G_DEFINE_FINAL_TYPE(TrmWorkspace, trm_workspace, G_TYPE_OBJECT)

enum { CHANGED, SOLVED, EDIT_FINISHED, N_SIGNALS };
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
  bool was_edit = task->item != TRM_NONE, taken = trm_document_finish(document, task, &error);
  /* A refused edit may have displaced the solving of the sketch as it stands. */
  self->started_revision = document->solved ? document->revision : TRM_NONE;
  if (taken)
    g_signal_emit(self, signals[SOLVED], 0);
  if (was_edit)
    g_signal_emit(self, signals[EDIT_FINISHED], 0, error ? error->message : NULL);
  trm_workspace_update(self);
}

static const TrmBackgroundCalls solving = {run_task, finish_task, free_task};

void trm_workspace_update(TrmWorkspace *self) {
  TrmDocument *document = self->editor->document;
  trm_editor_refresh(self->editor);
  if (self->started_revision != document->revision) {
    self->started_revision = document->revision;
    g_clear_pointer(&self->ghost, g_free);
    trm_background_start(&self->solving, &solving, trm_document_new_task(document), self);
    g_signal_emit(self, signals[SOLVED], 0);
  }
  g_signal_emit(self, signals[CHANGED], 0);
}

void trm_workspace_edit_value(TrmWorkspace *self, int item, const char *typed) {
  TrmDocument *document = self->editor->document;
  TrmTask *task = trm_task_new(trm_document_draft(document), document->revision);
  trm_task_set_edit(task, item, typed);
  trm_background_start(&self->solving, &solving, task, self);
  g_signal_emit(self, signals[CHANGED], 0);
}

bool trm_workspace_is_busy(TrmWorkspace *self) {
  return self->solving;
}
void trm_workspace_stop(TrmWorkspace *self) {
  trm_background_hurry(self->solving);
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

void trm_positions_reset(GtkStringList *positions, int count) {
  g_autofree const char **blanks = g_new0(const char *, count + 1);
  for (int i = 0; i < count; i++)
    blanks[i] = "";
  gtk_string_list_splice(positions, 0, g_list_model_get_n_items(G_LIST_MODEL(positions)), blanks);
}

static void trm_workspace_finalize(GObject *object) {
  TrmWorkspace *self = TRM_WORKSPACE(object);
  trm_background_abandon(&self->solving);
  trm_editor_free(self->editor);
  g_free(self->ghost);
  G_OBJECT_CLASS(trm_workspace_parent_class)->finalize(object);
}

static void trm_workspace_class_init(TrmWorkspaceClass *class) {
  G_OBJECT_CLASS(class)->finalize = trm_workspace_finalize;
  signals[CHANGED] =
      g_signal_new("changed", TRM_TYPE_WORKSPACE, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE, 0);
  signals[SOLVED] = g_signal_new("solved", TRM_TYPE_WORKSPACE, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE, 0);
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
