#include "analysis/independent.h"

#include "analysis/rank.h"

/* The latest member of any circuit is in no basis that prefers early ones, so each circuit can be judged alone. */
static bool mark_latest(TrmEquations *eq, const TrmComponent *component, const bool *optional, bool *surplus) {
  g_autoptr(TrmRank) rank = trm_rank_new(eq, component);
  g_auto(TrmInts) circuit = {0};
  bool marked = false;
  for (int i = 0; i < trm_rank_dependent_rows(rank)->n; i++) {
    int latest = TRM_NONE;
    bool is_broken = false;
    circuit.n = 0;
    trm_rank_list_circuit(rank, i, &circuit);
    TRM_EACH (r, &circuit) {
      int item = eq->rows.at[*r].relation.item;
      bool has_more_rows = (*r > 0 && eq->rows.at[*r - 1].relation.item == item) ||
                           (*r + 1 < eq->rows.n && eq->rows.at[*r + 1].relation.item == item);
      /* That rule is for single rows. An item of two may have gone for its other one. */
      is_broken |= surplus[item] && has_more_rows;
      latest = optional[item] ? MAX(latest, item) : latest;
    }
    if (latest != TRM_NONE && !is_broken)
      marked = surplus[latest] = true;
  }
  return marked;
}

static bool keep_rows(TrmComponent *component, const TrmEquations *eq, const bool *optional, const bool *surplus) {
  int kept = 0;
  bool has_optional = false;
  TRM_EACH (r, &component->rows) {
    int item = eq->rows.at[*r].relation.item;
    if (surplus[item])
      continue;
    component->rows.at[kept++] = *r;
    has_optional |= optional[item];
  }
  component->rows.n = kept;
  return has_optional;
}

void trm_find_surplus(const TrmSketch *sketch, const TrmInts *suggested, bool *surplus) {
  g_autoptr(TrmSystem) system = suggested->n ? trm_system_new(sketch, NULL) : NULL;
  if (!system)
    return;
  g_autoptr(TrmEquations) eq = trm_equations_new(system);
  g_autofree bool *optional = g_new0(bool, sketch->items.n);
  g_auto(TrmComponents) components = {0};
  TRM_EACH (item, suggested)
    optional[*item] = true;
  trm_equations_split(eq, NULL, &components);
  TRM_EACH (component, &components)
    while (keep_rows(component, eq, optional, surplus) && mark_latest(eq, component, optional, surplus)) {
    }
}

void trm_drop_surplus(TrmSketch *sketch, TrmInts *suggested) {
  g_autofree bool *surplus = g_new0(bool, sketch->items.n + 1);
  trm_find_surplus(sketch, suggested, surplus);
  if (memchr(surplus, true, sketch->items.n))
    trm_sketch_remove(sketch, surplus);
  suggested->n = 0;
}
