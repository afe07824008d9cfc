/* The Jacobian's left null space only suggests a group: in a rectangle, two verticals and two equal widths look
 * dependent without the horizontals that make them so. A group counts once it is dependent at a generic configuration
 * of its own constraints alone. */
#include "analysis/groups.h"

enum { MOST_NEIGHBOURS = 600 };

typedef struct {
  TrmEquations *eq;
  const TrmControl *control;
  double *solution;
  bool *usable; /* by row: independent, and not yet in the set */
  bool keeps_dimensions;
} Judge;

static bool is_dependent(const TrmInts *rows, void *data) {
  Judge *judge = data;
  TrmComponent set = {.rows = *rows};
  trm_component_find_variables(&set, judge->eq);
  bool generic = trm_make_generic(judge->eq, &set, judge->keeps_dimensions, judge->control);
  g_autoptr(TrmRank) rank = generic ? trm_rank_new(judge->eq, &set, judge->control) : NULL;
  trm_component_copy(&set, judge->eq->system, judge->solution, trm_equations_at(judge->eq));
  trm_list_clear(&set.variables);
  return rank && trm_rank_dependent_rows(rank)->n > 0;
}

static bool add_neighbours(Judge *judge, TrmInts *rows, int most) {
  const TrmEquations *eq = judge->eq;
  int before = rows->n;
  for (int i = 0; i < before; i++)
    for (int k = 0; k < eq->rows.at[rows->at[i]].n_slopes; k++)
      for (int l = eq->rows_of[trm_row_variable(eq, &eq->rows.at[rows->at[i]], k)]; l != TRM_NONE && rows->n < most;
           l = eq->links.at[l].next) {
        int r = eq->links.at[l].value;
        if (!judge->usable[r] || (eq->rows.at[r].relation.metric && !judge->keeps_dimensions))
          continue;
        judge->usable[r] = false;
        trm_push(rows, r);
      }
  return rows->n > before;
}

/* Adds to the suggested @rows what else makes them dependent. */
static bool confirm(Judge *judge, TrmInts *rows) {
  int suggested = rows->n;
  bool dependent = false;
  for (int i = 1; i < rows->n; i++)
    judge->usable[rows->at[i]] = false;
  do
    dependent = is_dependent(rows, judge);
  while (!dependent && !trm_control_stopped(judge->control) &&
         add_neighbours(judge, rows, suggested + MOST_NEIGHBOURS));
  for (int i = 1; i < rows->n; i++)
    judge->usable[rows->at[i]] = true;
  if (!dependent)
    rows->n = suggested;
  else if (rows->n > suggested)
    trm_shrink(rows, 1, is_dependent, judge, judge->control);
  return dependent;
}

void trm_find_redundancy(TrmEquations *eq, const TrmComponent *component, int surplus, TrmGroups *groups,
                         const TrmControl *control) {
  if (trm_control_stopped(control))
    return;
  g_autofree double *solution = g_new(double, eq->system->n_coordinates + 1);
  g_autofree bool *usable = g_new0(bool, eq->rows.n);
  Judge judge = {eq, control, solution, usable, false};
  trm_component_copy(component, eq->system, trm_equations_at(eq), solution);
  g_autoptr(TrmRank) rank = trm_regular_rank(eq, component, surplus, control);
  trm_component_copy(component, eq->system, solution, trm_equations_at(eq));
  if (!rank)
    return;
  TRM_EACH (r, &component->rows)
    usable[*r] = true;
  TRM_EACH (r, trm_rank_dependent_rows(rank))
    usable[*r] = false;
  for (int i = 0; i < trm_rank_dependent_rows(rank)->n; i++) {
    TrmGroup group = {0};
    trm_rank_list_circuit(rank, i, &group.items);
    /* Some dependencies need the dimensions as they are, like the third crank of a parallelogram. */
    for (int attempt = 0; attempt < 2 && !trm_control_stopped(control); attempt++) {
      judge.keeps_dimensions = attempt;
      if (confirm(&judge, &group.items))
        break;
    }
    if (trm_control_stopped(control)) {
      trm_list_clear(&group.items);
      return;
    }
    TRM_EACH (r, &group.items)
      *r = eq->rows.at[*r].relation.item;
    trm_ints_sort_unique(&group.items);
    trm_push(groups, group);
  }
}
