#include "analysis/set-aside.h"

/* Rows of a circuit. Looking through one for triangles takes the cube of its size. */
enum { SMALL_CIRCUIT = 12, LARGEST_LOOKED_THROUGH = 40 };

typedef struct {
  const TrmSystem *system;
  GHashTable *shared; /* by row: whether it is in more than one circuit */
  TrmInts *circuit;   /* the one in hand, in order and without holds */
} Chooser;

static bool is_shared(const Chooser *c, int row) {
  return g_hash_table_lookup(c->shared, GINT_TO_POINTER(row));
}

/* The least of the points that coincidences of the circuit join to @point. */
static int joint_of(const Chooser *c, int point) {
  g_auto(TrmInts) joined = {0};
  trm_push(&joined, point);
  for (int i = 0; i < joined.n; i++) {
    int reached = joined.at[i];
    point = MIN(point, reached);
    TRM_EACH (row, c->circuit) {
      const TrmRelation *r = &c->system->relations.at[*row];
      if (r->merges && (r->a.p == reached || r->a.q == reached))
        trm_ints_add_once(&joined, r->a.p + r->a.q - reached);
    }
  }
  return point;
}

/* The joints of a span whose length is given; otherwise TRM_NO_SPAN. */
static TrmSpan rod_of(const Chooser *c, int row) {
  const TrmRelation *r = &c->system->relations.at[row];
  return r->type == TRM_RELATION_SIZE && r->a.p != TRM_NONE && r->b.q == TRM_NONE
             ? (TrmSpan){joint_of(c, r->a.p), joint_of(c, r->a.q)}
             : TRM_NO_SPAN;
}

static int other_end(TrmSpan rod, int end) {
  return rod.p == end ? rod.q : rod.q == end ? rod.p : TRM_NONE;
}

static bool is_side_of_triangle(TrmSpan base, const TrmSpan *rods, int count) {
  for (int i = 0; i < count && base.p != TRM_NONE; i++) {
    int apex = other_end(rods[i], base.p);
    for (int j = 0; j < count && apex != TRM_NONE; j++)
      if (other_end(rods[j], base.q) == apex)
        return true;
  }
  return false;
}

/* A mirror image, a point in line with another, and a corner of a rigid triangle are regular in any position. Found
 * from other lengths, they are not. So if @row gives one of those, the latest length that does not goes in its place.
 */
static int spare_regular(const Chooser *c, int row) {
  const TrmRelation *relations = c->system->relations.at;
  TrmSpan rods[LARGEST_LOOKED_THROUGH];
  for (int i = 0; i < c->circuit->n; i++)
    rods[i] = rod_of(c, c->circuit->at[i]);
  if (relations[row].type != TRM_RELATION_MIRROR && !relations[row].may_vanish &&
      !is_side_of_triangle(rod_of(c, row), rods, c->circuit->n))
    return row;
  for (int i = c->circuit->n - 1; i >= 0; i--) {
    int other = c->circuit->at[i];
    if (relations[other].type == TRM_RELATION_SIZE && !is_shared(c, other) &&
        !is_side_of_triangle(rods[i], rods, c->circuit->n))
      return other;
  }
  return row;
}

static void take_circuit(Chooser *c, TrmRank *rank, int index) {
  c->circuit->n = 0;
  trm_rank_list_circuit(rank, index, c->circuit);
  trm_ints_sort_unique(c->circuit);
  while (c->circuit->n && trm_last(c->circuit) >= c->system->relations.n)
    c->circuit->n--;
}

/* Only a member of no other circuit can stand in for a dependent row. An arbitrary member of a large circuit may leave
 * a structure that no formula builds; the constraint that was added last leaves what was there before it. */
bool trm_set_aside(TrmRank *rank, const TrmSystem *system, TrmUse *uses, const TrmControl *control) {
  const TrmInts *dependent = trm_rank_dependent_rows(rank);
  g_autoptr(GHashTable) shared = g_hash_table_new(NULL, NULL);
  g_auto(TrmInts) circuit = {0}, latest = {0}, sizes = {0};
  Chooser c = {system, shared, &circuit};
  TrmPacer pacer = {control};
  for (int i = 0; i < dependent->n; i++) {
    take_circuit(&c, rank, i);
    if (trm_pacer_stopped(&pacer, (gint64)circuit.n * (100 + circuit.n / 16)))
      return false;
    TRM_EACH (r, &circuit)
      g_hash_table_insert(shared, GINT_TO_POINTER(*r),
                          GINT_TO_POINTER(g_hash_table_contains(shared, GINT_TO_POINTER(*r))));
    trm_push(&latest, MAX(dependent->at[i], circuit.n > SMALL_CIRCUIT ? trm_last(&circuit) : 0));
    trm_push(&sizes, circuit.n);
  }
  for (int i = 0; i < dependent->n; i++) {
    int row = is_shared(&c, latest.at[i]) ? dependent->at[i] : latest.at[i];
    if (row >= system->relations.n)
      continue;
    if (sizes.at[i] <= LARGEST_LOOKED_THROUGH) {
      take_circuit(&c, rank, i);
      if (trm_pacer_stopped(&pacer, (gint64)circuit.n * circuit.n * circuit.n))
        return false;
      row = spare_regular(&c, row);
    }
    uses[row] = TRM_CHECKED;
  }
  return true;
}
