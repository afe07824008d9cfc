#include "editor/document.h"

#include "formats/file.h"
#include "formats/trammel.h"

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
  document->sketch = sketch;
  document->system = system;
  document->shown = trm_configuration_copy(system, system->drawing);
  document->marks = marks;
  document->revision++;
  return true;
}

TrmDocument *trm_document_open(const char *path, GError **error) {
  g_autofree TrmDocument *document = g_new0(TrmDocument, 1);
  if (!set_sketch(document, path ? trm_sketch_load(path, error) : trm_sketch_new(), error))
    return NULL;
  document->path = g_strdup(path);
  document->saved_text = trm_sketch_to_text(document->sketch);
  trm_history_init(&document->history, document->saved_text);
  return g_steal_pointer(&document);
}

void trm_document_free(TrmDocument *document) {
  if (!document)
    return;
  clear_state(document);
  trm_history_clear(&document->history);
  g_free(document->path);
  g_free(document->saved_text);
  g_free(document);
}

TrmSketch *trm_document_draft(const TrmDocument *document) {
  TrmSketch *draft = trm_sketch_copy(document->sketch);
  trm_system_store(document->system, document->shown, draft);
  return draft;
}

bool trm_document_save(TrmDocument *document, const char *path, GError **error) {
  g_autoptr(TrmSketch) draft = trm_document_draft(document);
  if (!trm_sketch_save(draft, path, error))
    return false;
  char *kept = g_strdup(path);
  g_free(document->path);
  g_free(document->saved_text);
  document->path = kept;
  document->saved_text = g_strdup(document->history.text->str);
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
  TrmSketch *draft = trm_sketch_copy(document->sketch);
  trm_system_store(document->system, configuration, draft);
  draft->pick_drawn = !is_best && document->system->predicates.n;
  trm_document_commit(document, draft, NULL);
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

TrmScene trm_document_scene(const TrmDocument *document) {
  const TrmSolution *solution = trm_document_solution(document);
  return (TrmScene){.system = document->system,
                    .configuration = document->shown,
                    .measures = solution ? solution->measures : NULL,
                    .marks = document->marks};
}

static void append_group(GString *text, const TrmSketch *sketch, const TrmGroup *group) {
  enum { MOST_NAMED = 6 };
  g_auto(GStrv) names = trm_sketch_list_names(sketch);
  for (int i = 0; i < MIN(group->items.n, MOST_NAMED); i++)
    g_string_append_printf(text, "%s%s",
                           i == 0                    ? ""
                           : i == group->items.n - 1 ? " and "
                                                     : ", ",
                           names[group->items.at[i]]);
  if (group->items.n > MOST_NAMED)
    g_string_append_printf(text, " and %d more", group->items.n - MOST_NAMED);
}

char *trm_document_describe(const TrmDocument *document) {
  const TrmTask *solved = document->solved;
  if (!solved || !document->sketch->items.n)
    return g_strdup(solved ? "Empty sketch" : "Solving…");
  const TrmDiagnosis *diagnosis = solved->diagnosis;
  GString *text = g_string_new(NULL);
  if (diagnosis->conflicts.n) {
    append_group(text, document->sketch, &diagnosis->conflicts.at[0]);
    g_string_append(text, diagnosis->conflicts.at[0].items.n > 1 ? " cannot hold together" : " cannot hold");
  } else if (!solved->solution) {
    g_string_append(text, solved->proved_empty ? "No solution meets the required predicates" : "No solution was found");
  } else if (diagnosis->freedom) {
    g_string_append_printf(text, "%d degree%s of freedom", diagnosis->freedom, diagnosis->freedom > 1 ? "s" : "");
  } else {
    g_string_append(text, "Fully constrained");
  }
  if (diagnosis->redundant.n && !diagnosis->conflicts.n) {
    g_string_append(text, " · redundant: ");
    append_group(text, document->sketch, &diagnosis->redundant.at[0]);
  } else if (solved->solution) {
    g_string_append(text, trm_solution_is_certified(solved->solution) ? " · certified" : " · not certified");
  }
  return g_string_free(text, FALSE);
}
