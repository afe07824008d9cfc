#include "editor/task.h"

#include "motion/edit.h"

TrmTask *trm_task_new(TrmSketch *sketch, int revision) {
  TrmTask *task = g_new(TrmTask, 1);
  *task = (TrmTask){.sketch = sketch, .revision = revision, .item = TRM_NONE};
  return task;
}

static void clear_results(TrmTask *task) {
  g_clear_pointer(&task->solution, trm_solution_free);
  g_clear_pointer(&task->diagnosis, trm_diagnosis_free);
  g_clear_pointer(&task->problem, trm_problem_unref);
}

void trm_task_free(TrmTask *task) {
  if (!task)
    return;
  clear_results(task);
  trm_sketch_free(task->sketch);
  g_clear_error(&task->error);
  trm_typed_clear(&task->typed);
  g_free(task);
}

void trm_task_set_edit(TrmTask *task, int item, const char *typed) {
  task->item = item;
  task->typed = trm_typed_split(typed);
}

static bool solve(TrmTask *task, TrmSketch *sketch, bool keeps_drawn, const TrmControl *control) {
  TrmTally tally = {0};
  clear_results(task);
  if (!(task->problem = trm_problem_new(sketch, true, control, &task->error)))
    return false;
  task->solution =
      trm_problem_pick(task->problem, &(TrmPicking){.seed = 1, .keeps_drawn = keeps_drawn}, control, &tally);
  task->proved_empty = !task->solution && tally.complete;
  return true;
}

static bool edit(TrmTask *task, const TrmControl *control) {
  bool followed = task->solution;
  TrmSketch *edited =
      trm_edit_value(task->problem, task->solution, task->item, task->typed.value, control, &task->error);
  if (!edited || !trm_typed_apply(&task->typed, edited, task->item, &task->error)) {
    trm_sketch_free(edited);
    return false;
  }
  if (!solve(task, edited, followed, control))
    return false;
  /* So that the file opens on this solution, though its predicates may now prefer another. */
  edited->pick_drawn |= followed && task->solution && !task->solution->optimal;
  return true;
}

void trm_task_run(TrmTask *task, const TrmControl *control) {
  TrmSketch *sketch = g_steal_pointer(&task->sketch);
  /* The window shows an error beside the value, so it needs no file name. */
  g_clear_pointer(&sketch->path, g_free);
  for (TrmAttribute amount = TRM_MINUS; amount <= TRM_PLUS && task->item != TRM_NONE; amount++)
    trm_item_set_text(trm_item(sketch, task->item), amount, NULL);
  if (solve(task, sketch, false, control) && (task->item == TRM_NONE || edit(task, control)))
    task->diagnosis = trm_diagnose(task->problem, task->solution ? task->solution->configuration : NULL, control);
}
