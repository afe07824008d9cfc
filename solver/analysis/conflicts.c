/* Where the constraints cannot be met, the least-squares compromise strains those that are at fault. The most strained
 * are taken until they fail by themselves, and then shrunk by deletion. */
#include "analysis/groups.h"

enum { MOST_CONFLICTS = 64, MOST_WORK = 1500000 };

typedef struct {
  TrmEquations *eq;
  const TrmControl *control;
  gint64 last_work;
} Judge;

/* A constraint is known by its first row here; its others follow that one. */
static bool is_infeasible(const TrmInts *firsts, void *data) {
  Judge *judge = data;
  TrmEquations *eq = judge->eq;
  const TrmSystem *system = eq->system;
  g_auto(TrmComponent) set = {0};
  if (eq->work > judge->last_work || trm_control_stopped(judge->control))
    return false;
  TRM_EACH (first, firsts)
    for (int r = *first; r < system->relations.n && system->relations.at[r].item == system->relations.at[*first].item;
         r++)
      trm_push(&set.rows, r);
  trm_component_find_variables(&set, eq);
  trm_component_copy(&set, system, system->drawing, trm_equations_at(eq));
  return !trm_project(eq, &set, set.rows.n < 100 ? 12 : 2, judge->control) && !trm_control_stopped(judge->control);
}

typedef struct {
  int first;
  double strain;
} Suspect;

static int more_strained_first(const void *a, const void *b) {
  const Suspect *x = a, *y = b;
  return x->strain != y->strain ? (x->strain < y->strain ? 1 : -1) : x->first - y->first;
}

static void rank_suspects(TrmEquations *eq, const TrmComponent *component, TrmInts *firsts) {
  TRM_LIST(Suspect) suspects = {0};
  TRM_EACH (r, &component->rows) {
    double residual = trm_equations_evaluate(eq, *r), square = DBL_MIN;
    const TrmRow *row = &eq->rows.at[*r];
    for (int i = 0; i < row->n_slopes; i++)
      square += pow(eq->values.at[eq->slopes.at[row->first_slope + i].derivative], 2);
    double strain = isfinite(residual + square) ? fabs(residual) / sqrt(square) : INFINITY;
    if (!suspects.n || eq->rows.at[trm_last(&suspects).first].relation.item != row->relation.item)
      trm_push(&suspects, (Suspect){*r, 0});
    trm_last(&suspects).strain = MAX(trm_last(&suspects).strain, strain);
  }
  if (suspects.n)
    qsort(suspects.at, suspects.n, sizeof(Suspect), more_strained_first);
  TRM_EACH (suspect, &suspects)
    trm_push(firsts, suspect->first);
  trm_list_clear(&suspects);
}

static void remove_item(const TrmEquations *eq, TrmComponent *component, int item) {
  int kept = 0;
  TRM_EACH (r, &component->rows)
    if (eq->rows.at[*r].relation.item != item)
      component->rows.at[kept++] = *r;
  component->rows.n = kept;
}

void trm_find_conflicts(TrmEquations *eq, TrmComponent *component, TrmGroups *groups, const TrmControl *control) {
  Judge judge = {eq, control, trm_control_has_deadline(control) ? G_MAXINT64 : eq->work + MOST_WORK};
  for (int found = 0; found < MOST_CONFLICTS && !trm_control_stopped(control); found++) {
    trm_component_copy(component, eq->system, eq->system->drawing, trm_equations_at(eq));
    if (trm_project(eq, component, component->rows.n < 200 ? 8 : 2, control) || trm_control_stopped(control))
      return;
    TrmGroup group = {0};
    rank_suspects(eq, component, &group.items);
    int all = group.items.n;
    for (group.items.n = MIN(2, all); group.items.n < all && !is_infeasible(&group.items, &judge);)
      group.items.n = MIN(2 * group.items.n, all);
    group.minimal = trm_shrink(&group.items, 0, is_infeasible, &judge, control) && eq->work <= judge.last_work;
    TRM_EACH (r, &group.items)
      *r = eq->rows.at[*r].relation.item;

    if (!group.items.n || (found && !group.minimal)) {
      trm_list_clear(&group.items);
      return;
    }
    remove_item(eq, component, group.items.at[0]);
    trm_ints_sort_unique(&group.items);
    trm_push(groups, group);
    if (!group.minimal)
      return;
  }
}
