#include "tolerance/contacts.h"

#include "geometry/gap.h"

/* More than any margin has. */
enum { ROOM = 400, WORK_OF_A_PAIR = 5000 };

struct TrmContacts {
  TrmPlan plan;    /* with its own tape and steps */
  TrmTape without; /* the lengths of the tape's lists before the last step */
  TrmGauge *gauge;
  GTree *known; /* contacts, by their pairs */
  const TrmContact *loaded;
};

static int by_pair(const void *first, const void *second, void *unused) {
  const TrmPair *p = first, *q = second;
  return p->a != q->a ? p->a - q->a : p->b - q->b;
}

/* Registers are made once, so the tape keeps its length. */
static void fill_room(TrmContacts *contacts) {
  TrmTape *tape = &contacts->plan.tape;
  trm_last(&contacts->plan.steps).end = tape->nodes.n;
  g_assert(tape->nodes.n <= contacts->without.nodes.n + ROOM);
  while (tape->nodes.n < contacts->without.nodes.n + ROOM)
    trm_push(&tape->nodes, (TrmNode){TRM_OP_NEG, TRM_ZERO, TRM_ZERO});
}

TrmContacts *trm_contacts_new(const TrmPlan *plan) {
  TrmContacts *contacts = g_new(TrmContacts, 1);
  *contacts =
      (TrmContacts){*plan, plan->tape, trm_gauge_new(plan->shape), g_tree_new_full(by_pair, NULL, NULL, g_free)};
  trm_tape_init_copy(&contacts->plan.tape, &plan->tape);
  trm_list_copy(&contacts->plan.steps, &plan->steps);
  trm_push(&contacts->plan.steps, (TrmStep){TRM_STEP_FORMULA, plan->tape.nodes.n, .clearance = TRM_NONE,
                                            .subject = TRM_NONE, .note = TRM_NONE});
  fill_room(contacts);
  return contacts;
}

void trm_contacts_free(TrmContacts *contacts) {
  if (!contacts)
    return;
  trm_tape_clear(&contacts->plan.tape);
  trm_list_clear(&contacts->plan.steps);
  trm_gauge_free(contacts->gauge);
  g_tree_unref(contacts->known);
  g_free(contacts);
}

const TrmPlan *trm_contacts_plan(const TrmContacts *contacts) {
  return &contacts->plan;
}

/* Gives the node of the pair's margin, which is the same each time; or with a @way, that of its lead. */
static TrmExpr write_step(TrmContacts *contacts, TrmCell *cell, TrmPair pair, const TrmVec *way) {
  TrmPlan *plan = &contacts->plan;
  plan->tape.nodes.n = contacts->without.nodes.n;
  plan->tape.leaves.n = contacts->without.leaves.n;
  plan->tape.origins.n = contacts->without.origins.n;
  TrmExpr node = way ? trm_shape_lead(plan->shape, pair, *way, &plan->tape, plan->outputs.at)
                     : trm_shape_margin(plan->shape, pair, &plan->tape, plan->outputs.at);
  fill_room(contacts);
  trm_cell_renew_last_step(cell);
  contacts->loaded = NULL;
  return node;
}

void trm_contacts_load(TrmContacts *contacts, TrmCell *cell, const TrmCondition *condition) {
  const TrmContact *contact = (const TrmContact *)condition;
  if (condition->kind != TRM_CONDITION_APART || contact == contacts->loaded)
    return;
  write_step(contacts, cell, contact->pair, NULL);
  contacts->loaded = contact;
}

/* The shorter curve takes the blame, as a hole does that reaches an edge. */
static TrmContact describe(const TrmShape *shape, TrmPair pair) {
  int items[] = {trm_shape_item(shape, pair.a), trm_shape_item(shape, pair.b)};
  TrmCurve first = trm_curve_in(shape->system, shape->reference, items[0]),
           second = trm_curve_in(shape->system, shape->reference, items[1]);
  int blamed = trm_curve_length(&second) < trm_curve_length(&first);
  TrmPairType type = trm_shape_type(shape, pair);
  TrmContact contact = {trm_condition_apart(TRM_NONE, shape->system->size, items[blamed]), pair,
                        pair.a == pair.b ? TRM_NONE : items[!blamed], trm_pair_type_has_formula(&type)};
  /* An arc that closes jumps, so the proof ends, though no two curves need have met. */
  if (pair.a == pair.b)
    contact.condition.force = TRM_FORCE_ASSUMED;
  return contact;
}

static bool is_plainly_met(TrmCell *cell, const TrmCondition *c, TrmExpr node) {
  trm_cell_enclose_last_step(cell);
  return !trm_iv_is_empty(cell->bounds[node]) && trm_condition_holds(c, cell->bounds[node].lo);
}

static bool has_lead(TrmContacts *contacts, TrmCell *cell, const TrmContact *contact) {
  TrmCurve a = trm_gauge_curve(contacts->gauge, contact->pair.a), b = trm_gauge_curve(contacts->gauge, contact->pair.b);
  TrmVec way = trm_gap_choose_way(&a, &b);
  return contact->other != TRM_NONE &&
         is_plainly_met(cell, &contact->condition, write_step(contacts, cell, contact->pair, &way));
}

/* Affine forms see that curves move together, which their enclosures alone do not. */
static void glance_at(TrmContacts *contacts, TrmCell *cell, TrmPair pair, TrmContactList *doubtful) {
  TrmContact *known = g_tree_lookup(contacts->known, &pair),
             made = known ? *known : describe(contacts->plan.shape, pair);
  if (made.has_formula) {
    if (has_lead(contacts, cell, &made))
      return;
    made.condition.node = write_step(contacts, cell, pair, NULL);
    made.condition.step = contacts->plan.steps.n - 1;
    if (is_plainly_met(cell, &made.condition, made.condition.node))
      return;
  }
  if (!known) {
    known = g_memdup2(&made, sizeof made);
    g_tree_insert(contacts->known, &known->pair, known);
  }
  trm_push(doubtful, known);
}

bool trm_contacts_find(TrmContacts *contacts, TrmCell *cell, TrmContactList *doubtful) {
  const TrmPlan *plan = &contacts->plan;
  TrmGauge *gauge = contacts->gauge;
  TrmPacer pacer = {cell->control};
  for (int i = 0; i < plan->outputs.n; i++)
    trm_gauge_coordinates(gauge)[i] = cell->bounds[plan->outputs.at[i]];
  for (int curve = 0; curve < plan->shape->profile.curves.n; curve++) {
    trm_gauge_place(gauge, curve);
    const TrmInts *near = trm_gauge_list_near(gauge, curve);
    if (trm_pacer_stopped(&pacer, (gint64)near->n * WORK_OF_A_PAIR))
      return false;
    TRM_EACH (other, near)
      if (*other < curve && trm_gauge_judge(gauge, (TrmPair){*other, curve}) != TRM_KEPT)
        glance_at(contacts, cell, (TrmPair){*other, curve}, doubtful);
    if (trm_gauge_may_close(gauge, curve))
      glance_at(contacts, cell, (TrmPair){curve, curve}, doubtful);
  }
  return true;
}

void trm_contacts_list_pairs(const TrmContacts *contacts, TrmPairs *pairs) {
  for (GTreeNode *node = g_tree_node_first(contacts->known); node; node = g_tree_node_next(node)) {
    const TrmContact *contact = g_tree_node_value(node);
    if (contact->has_formula && contact->other != TRM_NONE)
      trm_push(pairs, contact->pair);
  }
}
