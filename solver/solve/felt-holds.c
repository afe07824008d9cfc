/* A predicate feels the freedom of each connected part that it reads. It does not feel a rigid motion of a part if it
 * speaks only of that part's shape. */
#include "solve/felt-holds.h"

#include "model/names.h"
#include "model/scope.h"

typedef enum { UNREAD, SHAPE_IS_READ, PLACE_IS_READ } Reading;

typedef struct {
  const TrmSystem *system;
  int *sets;         /* of the variables that relations tie together */
  int *pivots;       /* by set: the point that it may turn about, or TRM_NONE */
  Reading *readings; /* by set */
} Parts;

/* Of the functions that read geometry, x(P), y(P) and angle(L) change when the whole is moved. */
static bool names_axes(const TrmItem *item) {
  return g_regex_match_simple("\\b[xy]\\W*\\(|\\bangle\\W*\\([^,]*\\)", item->text[TRM_VALUE], 0, 0);
}

static bool formula_reads_place(const TrmSketch *sketch, const TrmItem *item) {
  bool reads = names_axes(item);
  if (trm_sketch_next_measure(sketch, &(TrmFormulaName){.end = item->text[TRM_VALUE]}) != TRM_NONE)
    TRM_EACH (other, &sketch->items)
      reads |= other->kind->role == TRM_ROLE_MEASURE && names_axes(other);
  return reads;
}

static bool reads_place(const TrmSystem *system, const TrmPredicate *predicate) {
  const TrmItem *item = trm_item(system->sketch, predicate->item);
  if (trm_item_reads_geometry(item))
    return formula_reads_place(system->sketch, item);
  for (int i = 0; i < predicate->n_relations; i++) {
    const TrmRelation *r = &system->predicate_relations.at[predicate->first_relation + i];
    if ((r->type == TRM_RELATION_GAP && !r->merges) || (r->type == TRM_RELATION_TURN && r->a.p == TRM_NONE))
      return true;
  }
  return item->kind->role == TRM_ROLE_PREDICATE && !trm_kind_is(item->kind, "side") &&
         !trm_kind_is(item->kind, "apart");
}

static void note_reading(Parts *parts, const TrmInts *variables, bool of_place) {
  const TrmSystem *system = parts->system;
  TRM_EACH (v, variables) {
    int set = trm_sets_find(parts->sets, *v);
    bool feels_place = of_place;
    TRM_EACH (other, variables)
      feels_place |=
          *other < system->n_points && trm_sets_find(parts->sets, *other) != set && *other != parts->pivots[set];
    parts->readings[set] = MAX(parts->readings[set], feels_place ? PLACE_IS_READ : SHAPE_IS_READ);
  }
}

static void read_predicates(Parts *parts) {
  const TrmSystem *system = parts->system;
  g_auto(TrmInts) variables = {0};
  TrmTape scratch;
  trm_tape_init_copy(&scratch, &system->tape);
  TRM_EACH (predicate, &system->predicates) {
    if (!predicate->required)
      continue;
    variables.n = 0;
    trm_scope_margin(&(TrmScope){.system = system, .tape = &scratch, .mentions = &variables}, predicate);
    trm_ints_sort_unique(&variables);
    note_reading(parts, &variables, reads_place(system, predicate));
  }
  trm_tape_clear(&scratch);
}

/* Where a line runs from one part to another, the branch that a predicate asks of one may leave it with no length. */
static void read_bridges(Parts *parts) {
  const bool *fixed = parts->system->fixed;
  for (bool has_spread = true; has_spread;) {
    has_spread = false;
    TRM_EACH (part, &parts->system->parts) {
      TrmSpan ends = part->size;
      if (ends.p == TRM_NONE)
        continue;
      int p = trm_sets_find(parts->sets, ends.p), q = trm_sets_find(parts->sets, ends.q);
      if (p == q || parts->pivots[p] == ends.q || parts->pivots[q] == ends.p ||
          !((!fixed[ends.p] && parts->readings[p]) || (!fixed[ends.q] && parts->readings[q])))
        continue;
      has_spread |= MIN(parts->readings[p], parts->readings[q]) < PLACE_IS_READ;
      parts->readings[p] = parts->readings[q] = PLACE_IS_READ;
    }
  }
}

static void join_parts(Parts *parts) {
  const TrmSystem *system = parts->system;
  g_auto(TrmInts) variables = {0};
  TRM_EACH (relation, &system->relations) {
    int first = TRM_NONE;
    variables.n = 0;
    trm_relation_list_variables(system, relation, &variables);
    TRM_EACH (v, &variables)
      if (!system->fixed[*v])
        trm_sets_join(parts->sets, first = first == TRM_NONE ? *v : first, *v);
  }
}

void trm_list_felt_holds(const TrmSystem *system, const TrmStructure *structure, TrmInts *holds) {
  g_autofree int *sets = trm_sets_new(system->n_variables);
  g_autofree int *pivots = trm_ints_filled(system->n_variables, TRM_NONE);
  g_autofree Reading *readings = g_new0(Reading, system->n_variables + 1);
  Parts parts = {system, sets, pivots, readings};
  join_parts(&parts);
  TRM_EACH (hold, &structure->holds)
    if (hold->rigid && hold->type == TRM_HOLD_DIRECTION)
      pivots[trm_sets_find(sets, hold->variable)] = hold->from;
  read_predicates(&parts);
  read_bridges(&parts);
  TRM_EACH (hold, &structure->holds)
    if (readings[trm_sets_find(sets, hold->variable)] >= (hold->rigid ? PLACE_IS_READ : SHAPE_IS_READ))
      trm_push(holds, (int)(hold - structure->holds.at));
}
