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
  g_free(task->value);
  g_free(task->minus);
  g_free(task->plus);
  g_free(task);
}

char *trm_item_typed_value(const TrmItem *item) {
  const char *minus = item->text[TRM_MINUS] ? item->text[TRM_MINUS] : "0",
             *plus = item->text[TRM_PLUS] ? item->text[TRM_PLUS] : "0";
  if (!g_str_equal(minus, plus))
    return g_strdup_printf("%s +%s -%s", item->text[TRM_VALUE], plus, minus);
  return g_str_equal(plus, "0") ? g_strdup(item->text[TRM_VALUE])
                                : g_strdup_printf("%s ±%s", item->text[TRM_VALUE], plus);
}

void trm_task_set_edit(TrmTask *task, int item, const char *typed) {
  g_autofree char *text = g_strstrip(g_strdup(typed));
  /* Where there are brackets a comma may part two arguments. */
  if (!strchr(text, '('))
    g_strdelimit(text, ",", '.');
  g_auto(GStrv) even = g_regex_split_simple("^(.+?)\\s*(?:±|\\+/?-)\\s*(.+)$", text, 0, 0);
  g_auto(GStrv) uneven = g_regex_split_simple("^(.+?)\\s+\\+([\\d.][^\\s/]*)[\\s/]+[-−]([\\d.]\\S*)$", text, 0, 0);
  GStrv parts = g_strv_length(even) > 2 ? even : g_strv_length(uneven) > 3 ? uneven : NULL;
  task->item = item;
  task->value = g_strdup(parts ? parts[1] : text);
  task->plus = parts ? g_strdup(parts[2]) : NULL;
  task->minus = parts ? g_strdup(parts[parts == even ? 2 : 3]) : NULL;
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

static void set_tolerance(TrmSketch *sketch, int item, const char *minus, const char *plus) {
  trm_item_set_text(trm_item(sketch, item), TRM_MINUS, minus);
  trm_item_set_text(trm_item(sketch, item), TRM_PLUS, plus);
}

static bool edit(TrmTask *task, const TrmControl *control) {
  bool followed = task->solution;
  TrmSketch *edited = trm_edit_value(task->problem, task->solution, task->item, task->value, control, &task->error);
  if (!edited)
    return false;
  set_tolerance(edited, task->item, task->minus, task->plus);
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
  if (task->item != TRM_NONE)
    set_tolerance(sketch, task->item, NULL, NULL);
  if (solve(task, sketch, false, control) && (task->item == TRM_NONE || edit(task, control)))
    task->diagnosis = trm_diagnose(task->problem, task->solution ? task->solution->configuration : NULL, control);
}
