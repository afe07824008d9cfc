#include "analysis/independent.h"

#include "analysis/rank.h"

typedef struct {
  TrmEquations *eq;
  bool *optional, *surplus; /* by item */
  int *n_rows;
  bool lost_pair; /* an item of several rows was marked */
} Sieve;

/* The latest member of any circuit is in no basis that prefers early ones, so each circuit can be judged alone. */
static bool mark_latest(Sieve *sieve, const TrmComponent *component) {
  g_autoptr(TrmRank) rank = trm_rank_new(sieve->eq, component, NULL);
  g_auto(TrmInts) circuit = {0};
  bool marked = false;
  for (int i = 0; i < trm_rank_dependent_rows(rank)->n; i++) {
    int latest = TRM_NONE;
    bool is_broken = false;
    circuit.n = 0;
    trm_rank_list_circuit(rank, i, &circuit);
    TRM_EACH (r, &circuit) {
      int item = sieve->eq->rows.at[*r].relation.item;
      is_broken |= sieve->surplus[item] && sieve->n_rows[item] > 1;
      latest = sieve->optional[item] ? MAX(latest, item) : latest;
    }
    if (latest == TRM_NONE || is_broken)
      continue;
    marked = sieve->surplus[latest] = true;
    sieve->lost_pair |= sieve->n_rows[latest] > 1;
  }
  return marked;
}

static bool sift_once(Sieve *sieve, const TrmComponent *component) {
  TrmComponent rest = {.variables = component->variables};
  bool has_optional = false;
  TRM_EACH (r, &component->rows) {
    int item = sieve->eq->rows.at[*r].relation.item;
    if (!sieve->surplus[item])
      trm_push(&rest.rows, *r);
    has_optional |= !sieve->surplus[item] && sieve->optional[item];
  }
  bool marked = has_optional && mark_latest(sieve, &rest);
  trm_list_clear(&rest.rows);
  return marked;
}

static void sift(Sieve *sieve, const TrmComponent *component) {
  while (sift_once(sieve, component)) {
    /* An item that went for one of its rows took another along, which a single row may now make up for. */
    for (int i = 0; sieve->lost_pair && i < component->rows.n; i++) {
      int item = sieve->eq->rows.at[component->rows.at[i]].relation.item;
      sieve->surplus[item] &= sieve->n_rows[item] > 1;
    }
    sieve->lost_pair = false;
  }
}

void trm_find_surplus(const TrmSketch *sketch, const TrmInts *suggested, bool *surplus) {
  g_autoptr(TrmSystem) system = suggested->n ? trm_system_new(sketch, NULL) : NULL;
  if (!system)
    return;
  g_autoptr(TrmEquations) eq = trm_equations_new(system);
  g_autofree bool *optional = g_new0(bool, sketch->items.n);
  g_autofree int *n_rows = g_new0(int, sketch->items.n);
  g_auto(TrmComponents) components = {0};
  TRM_EACH (item, suggested)
    optional[*item] = true;
  TRM_EACH (relation, &system->relations)
    n_rows[relation->item]++;
  trm_equations_split(eq, NULL, &components);
  TRM_EACH (component, &components)
    sift(&(Sieve){eq, optional, surplus, n_rows}, component);
}

void trm_drop_surplus(TrmSketch *sketch, TrmInts *suggested) {
  g_autofree bool *surplus = g_new0(bool, sketch->items.n + 1);
  trm_find_surplus(sketch, suggested, surplus);
  if (memchr(surplus, true, sketch->items.n))
    trm_sketch_remove(sketch, surplus);
  suggested->n = 0;
}
