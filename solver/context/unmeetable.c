#include "context/unmeetable.h"

/* The window waits for this. When it runs out, a larger group is blamed than need be. */
enum { PATIENCE_SECONDS = 2 };

typedef enum { MET, NONE_FOUND, PROVED_NONE, STOPPED } Outcome;

/* Solves with no predicates but the @kept ones, less the one at position @skipped. */
static Outcome try_only(const TrmContext *context, const TrmInts *kept, int skipped, const TrmControl *control) {
  if (trm_control_stopped(control))
    return STOPPED;
  TrmSketch *sketch = trm_sketch_copy(trm_context_sketch(context));
  g_autofree bool *to_remove = g_new(bool, sketch->items.n + 1);
  for (int i = 0; i < sketch->items.n; i++)
    to_remove[i] = trm_item(sketch, i)->is_predicate;
  for (int i = 0; i < kept->n; i++)
    to_remove[kept->at[i]] = i == skipped;
  trm_sketch_remove(sketch, to_remove);
  g_autoptr(TrmContext) trial = trm_context_new(sketch, NULL, control, NULL);
  if (!trial)
    return STOPPED;
  if (trm_context_solve(trial, control))
    return MET;
  return trm_context_tally(trial)->complete ? PROVED_NONE : trm_control_stopped(control) ? STOPPED : NONE_FOUND;
}

/* What is proved of all the required predicates is not traded for a guess about fewer. */
static bool is_as_damning(Outcome outcome, bool is_proved) {
  return outcome == PROVED_NONE || (outcome == NONE_FOUND && !is_proved);
}

static void blame_singly(const TrmContext *context, const TrmGroup *all, TrmGroups *groups, const TrmControl *control) {
  for (int i = all->items.n - 1; i >= 0; i--) {
    Outcome outcome = try_only(context, &(TrmInts){&all->items.at[i], 1}, TRM_NONE, control);
    if (!is_as_damning(outcome, all->proved))
      continue;
    TrmGroup alone = {.minimal = true, .proved = outcome == PROVED_NONE};
    trm_push(&alone.items, all->items.at[i]);
    trm_push(groups, alone);
  }
}

static void drop_bystanders(const TrmContext *context, TrmGroup *group, const TrmControl *control) {
  TrmInts *items = &group->items;
  group->minimal = true;
  for (int i = 0; i < items->n && items->n > 1;) {
    Outcome outcome = try_only(context, items, i, control);
    if (is_as_damning(outcome, group->proved)) {
      group->proved = outcome == PROVED_NONE;
      memmove(&items->at[i], &items->at[i + 1], (--items->n - i) * sizeof(int));
    } else {
      group->minimal &= outcome == MET;
      i++;
    }
  }
}

void trm_context_find_unmeetable(const TrmContext *context, TrmGroups *groups, const TrmControl *control) {
  const TrmSketch *sketch = trm_context_sketch(context);
  TrmControl patience = trm_control_within(control, PATIENCE_SECONDS);
  TrmGroup all = {.proved = trm_context_tally(context)->complete};
  for (int i = 0; i < sketch->items.n; i++)
    if (trm_item(sketch, i)->is_predicate && trm_item(sketch, i)->required)
      trm_push(&all.items, i);
  Outcome bare = all.items.n ? try_only(context, &(TrmInts){0}, TRM_NONE, &patience) : PROVED_NONE;
  int known = groups->n;
  if (bare == MET && all.items.n > 1)
    blame_singly(context, &all, groups, &patience);
  if (groups->n > known || bare == PROVED_NONE || bare == NONE_FOUND) {
    trm_list_clear(&all.items);
    return;
  }
  drop_bystanders(context, &all, &patience);
  trm_push(groups, all);
}
