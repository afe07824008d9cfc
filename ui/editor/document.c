#include "editor/document.h"

#include "formats/file.h"
#include "formats/trammel.h"

/* Counted across documents, so that what was found about one is never taken for another. */
static int revisions = 1;

static void clear_state(TrmDocument *document) {
  g_clear_pointer(&document->solved, trm_task_free);
  g_clear_pointer(&document->system, trm_system_free);
  g_clear_pointer(&document->sketch, trm_sketch_free);
  g_clear_pointer(&document->shown, g_free);
  g_clear_pointer(&document->marks, g_free);
}

static bool set_sketch(TrmDocument *document, TrmSketch *sketch, GError **error) {
  TrmSystem *system = sketch ? trm_system_new(sketch, error) : NULL;
  if (!system) {
    trm_sketch_free(sketch);
    return false;
  }
  guint8 *marks = g_new0(guint8, sketch->items.n + 1);
  /* Until the solver reports, things keep their colour and so do not flicker. */
  for (int i = 0; i < sketch->items.n && document->sketch; i++) {
    int before = trm_item(sketch, i)->id ? trm_sketch_find(document->sketch, trm_item(sketch, i)->id) : TRM_NONE;
    if (trm_item(sketch, i)->kind->shape)
      marks[i] = before == TRM_NONE ? TRM_MARK_LOOSE : document->marks[before] & TRM_MARK_LOOSE;
  }
  clear_state(document);
  g_clear_pointer(&sketch->path, g_free);
  TRM_EACH (item, &sketch->items)
    item->line = 0;
  document->sketch = sketch;
  document->system = system;
  document->shown = trm_configuration_copy(system, system->drawing);
  document->marks = marks;
  document->revision = g_atomic_int_add(&revisions, 1);
  return true;
}

/* NULL when the file cannot be read. */
static char *dup_checksum(const char *path) {
  gsize length = 0;
  g_autofree char *bytes = trm_file_read(path, &length, NULL);
  return bytes ? g_compute_checksum_for_data(G_CHECKSUM_SHA1, (guchar *)bytes, length) : NULL;
}

static void note_saved(TrmDocument *document, const char *path) {
  g_autofree char *old_path = document->path;
  g_free(document->saved_text);
  g_free(document->checksum);
  document->path = g_strdup(path);
  document->saved_text = g_strdup(document->history.text->str);
  document->checksum = path ? dup_checksum(path) : NULL;
}

TrmDocument *trm_document_new(TrmSketch *sketch, GError **error) {
  g_autofree TrmDocument *document = g_new0(TrmDocument, 1);
  if (!set_sketch(document, sketch, error))
    return NULL;
  g_autofree char *text = trm_sketch_to_text(document->sketch);
  trm_history_init(&document->history, text);
  note_saved(document, NULL);
  return g_steal_pointer(&document);
}

TrmDocument *trm_document_new_from(TrmSketch *sketch, const char *path, GError **error) {
  TrmDocument *document = trm_document_new(sketch, error);
  if (document && trm_path_is_foreign(path))
    document->origin = g_strdup(path);
  else if (document)
    note_saved(document, path);
  return document;
}

TrmDocument *trm_document_open(const char *path, GError **error) {
  return path ? trm_document_new_from(trm_sketch_load(path, error), path, error)
              : trm_document_new(trm_sketch_new(), error);
}

bool trm_document_is_stale(const TrmDocument *document) {
  g_autofree char *checksum = document->path ? dup_checksum(document->path) : NULL;
  return checksum && g_strcmp0(checksum, document->checksum) != 0;
}

bool trm_document_reload(TrmDocument *document, GError **error) {
  if (!trm_document_commit(document, trm_sketch_load(document->path, error), error))
    return false;
  note_saved(document, document->path);
  return true;
}

void trm_document_free(TrmDocument *document) {
  if (!document)
    return;
  clear_state(document);
  trm_history_clear(&document->history);
  g_free(document->path);
  g_free(document->origin);
  g_free(document->saved_text);
  g_free(document->checksum);
  g_free(document);
}

TrmSketch *trm_document_draft(const TrmDocument *document) {
  return trm_sketch_copy(document->sketch);
}

TrmSketch *trm_document_draft_at(const TrmDocument *document, const double *configuration, bool is_best) {
  TrmSketch *draft = trm_document_draft(document);
  trm_system_store(document->system, configuration, draft);
  draft->pick_drawn = !is_best && document->system->predicates.n;
  return draft;
}

bool trm_document_save(TrmDocument *document, const char *path, GError **error) {
  if (!trm_sketch_save(document->sketch, path, error))
    return false;
  note_saved(document, path);
  return true;
}

bool trm_document_is_modified(const TrmDocument *document) {
  return !g_str_equal(document->saved_text, document->history.text->str);
}

bool trm_document_commit(TrmDocument *document, TrmSketch *sketch, GError **error) {
  if (!set_sketch(document, sketch, error))
    return false;
  g_autofree char *text = trm_sketch_to_text(document->sketch);
  trm_history_record(&document->history, text);
  return true;
}

void trm_document_step(TrmDocument *document, int way) {
  if (!trm_history_can_step(&document->history, way))
    return;
  trm_history_step(&document->history, way);
  set_sketch(document, trm_sketch_parse(document->history.text->str, document->history.text->len, NULL, NULL), NULL);
}

void trm_document_take(TrmDocument *document, const double *configuration, bool is_best) {
  trm_document_commit(document, trm_document_draft_at(document, configuration, is_best), NULL);
}

TrmTask *trm_document_new_task(const TrmDocument *document) {
  return trm_task_new(trm_sketch_copy(document->sketch), document->revision);
}

static void mark_groups(guint8 *marks, const TrmGroups *groups, TrmMark mark) {
  TRM_EACH (group, groups)
    TRM_EACH (item, &group->items)
      marks[*item] |= mark;
}

static void update_marks(TrmDocument *document) {
  const TrmSystem *system = document->system;
  const TrmDiagnosis *diagnosis = document->solved->diagnosis;
  const TrmSolution *solution = document->solved->solution;
  guint8 *marks = memset(document->marks, 0, document->sketch->items.n);
  for (int v = 0; v < system->n_variables; v++)
    marks[system->variable_items.at[v]] = diagnosis->moving[v] ? TRM_MARK_LOOSE : 0;
  TRM_EACH (part, &system->parts) {
    const TrmItem *curve = trm_item(document->sketch, part->item);
    for (int k = 0; k < trm_kind_arity(curve->kind); k++)
      marks[part->item] |= marks[curve->of[k]];
  }
  mark_groups(marks, &diagnosis->redundant, TRM_MARK_REDUNDANT);
  mark_groups(marks, &diagnosis->conflicts, TRM_MARK_CONFLICT);
  for (int i = 0; solution && i < system->predicates.n; i++)
    marks[system->predicates.at[i].item] |= solution->met[i] ? 0 : TRM_MARK_CONFLICT;
}

bool trm_document_finish(TrmDocument *document, TrmTask *task, GError **error) {
  g_autoptr(TrmTask) owned = task;
  if (task->revision != document->revision)
    return false;
  if (task->error) {
    g_propagate_error(error, g_steal_pointer(&task->error));
    return false;
  }
  if (task->item != TRM_NONE && !trm_document_commit(document, trm_sketch_copy(task->problem->sketch), error))
    return false;
  trm_task_free(document->solved);
  document->solved = g_steal_pointer(&owned);
  if (task->solution)
    memcpy(document->shown, task->solution->configuration, sizeof(double) * document->system->n_coordinates);
  /* Solving a solution again may change its last digits, which should not change the file. */
  bool has_moved = false;
  for (int i = 0; i < document->system->n_coordinates; i++)
    has_moved |= fabs(document->shown[i] - document->system->drawing[i]) > 1e-11 * document->system->size;
  if (has_moved)
    trm_system_store(document->system, document->shown, document->sketch);
  update_marks(document);
  return true;
}

TrmSnapshot trm_document_snapshot(const TrmDocument *document) {
  return trm_snapshot_copy(&(TrmSnapshot){document->solved->problem, document->solved->solution});
}

TrmSnapshot trm_snapshot_copy(const TrmSnapshot *snapshot) {
  return (TrmSnapshot){trm_problem_ref(snapshot->problem),
                       trm_solution_copy(snapshot->solution, snapshot->problem->plan)};
}

void trm_snapshot_clear(TrmSnapshot *snapshot) {
  g_clear_pointer(&snapshot->solution, trm_solution_free);
  g_clear_pointer(&snapshot->problem, trm_problem_unref);
}

const TrmSketch *trm_document_sketch(const TrmDocument *document) {
  return document->sketch;
}

TrmFigure trm_document_figure(const TrmDocument *document) {
  const TrmSolution *solution = trm_document_solution(document);
  return (TrmFigure){document->system, document->shown, solution ? solution->measures : NULL};
}

TrmScene trm_document_scene(const TrmDocument *document) {
  const TrmSolution *solution = trm_document_solution(document);
  return (TrmScene){.system = document->system,
                    .configuration = document->shown,
                    .measures = solution ? solution->measures : NULL,
                    .marks = document->marks};
}
