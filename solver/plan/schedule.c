#include "plan/schedule.h"

typedef struct {
  TrmPlan *plan;
  int *owners;     /* by node; the first step, which no search changes, counts as none */
  int *last_child; /* by step */
} Family;

static inline void add_parent(Family *family, int child, TrmExpr read) {
  int parent = read == TRM_NONE ? 0 : family->owners[read];
  if (parent == 0 || parent == child || family->last_child[parent] == child)
    return;
  family->last_child[parent] = child;
  trm_push(&family->plan->parents, parent);
}

static void add_margin_parents(Family *family, int child, const TrmStep *step) {
  /* Margins come early in a step. Those that do not are given all of its parents. */
  enum { TRACKED = 64 };
  guint64 wanted = 0;
  const TrmCondition *conditions = trm_step_conditions(family->plan, step);
  for (int i = 0; i < step->n_conditions && conditions[i].kind == TRM_CONDITION_MARGIN; i++) {
    int place = conditions[i].node - step->begin;
    if (place < 0)
      add_parent(family, child, conditions[i].node);
    else
      wanted |= place < TRACKED ? G_GUINT64_CONSTANT(1) << place : G_MAXUINT64;
  }
  for (TrmExpr e = wanted == G_MAXUINT64 ? step->end - 1 : MIN(step->end, step->begin + TRACKED) - 1;
       wanted && e >= step->begin; e--) {
    TrmNode node = family->plan->tape.nodes.at[e];
    if (trm_op_is_leaf(node.op) || (e - step->begin < TRACKED && !(wanted >> (e - step->begin) & 1)))
      continue;
    for (int k = 0; k < 2; k++) {
      TrmExpr read = k ? node.b : node.a;
      if (read < step->begin)
        add_parent(family, child, read);
      else if (read - step->begin < TRACKED)
        wanted |= G_GUINT64_CONSTANT(1) << (read - step->begin);
    }
  }
}

static void find_parents(TrmPlan *plan) {
  g_autofree int *owners = g_new(int, plan->tape.nodes.n);
  g_autofree int *last_child = g_new0(int, plan->steps.n);
  Family family = {plan, owners, last_child};
  for (int s = 0, next = 0; s < plan->steps.n; s++) {
    TrmStep *step = &plan->steps.at[s];
    step->first_parent = plan->parents.n;
    add_margin_parents(&family, s, step);
    step->n_margin_parents = plan->parents.n - step->first_parent;
    for (TrmExpr e = step->begin; e < step->end; e++) {
      TrmNode node = plan->tape.nodes.at[e];
      owners[e] = node.op == TRM_OP_CONSTANT ? 0 : s;
      if (trm_op_is_leaf(node.op))
        continue;
      if (node.a < step->begin)
        add_parent(&family, s, node.a);
      if (node.b < step->begin)
        add_parent(&family, s, node.b);
    }
    for (; next < plan->conditions.n && plan->conditions.at[next].step <= s; next++)
      if (plan->conditions.at[next].step == s) {
        add_parent(&family, s, plan->conditions.at[next].node);
        add_parent(&family, s, plan->conditions.at[next].obstruction);
      }
    add_parent(&family, s, step->clearance < step->end ? step->clearance : TRM_NONE);
    if (step->type == TRM_STEP_BLOCK)
      TRM_EACH (parameter, &trm_step_block(plan, step)->parameters)
        add_parent(&family, s, *parameter);
    step->n_parents = plan->parents.n - step->first_parent;
  }
  TRM_EACH (c, &plan->conditions)
    c->step = c->step == TRM_NONE ? owners[c->node] : c->step;
}

/* A formula's divisor is stated after its margins. */
static bool divides(const TrmPlan *plan, const TrmStep *step) {
  return step->n_conditions && trm_step_conditions(plan, step)[step->n_conditions - 1].kind == TRM_CONDITION_DIVISOR;
}

/* Turns @keys, each below @count, into the places that a stable sort would give them. */
static void rank(int *keys, int count) {
  g_autofree int *starts = g_new0(int, count + 1);
  for (int s = 0; s < count; s++)
    starts[keys[s] + 1]++;
  for (int s = 0; s < count; s++)
    starts[s + 1] += starts[s];
  for (int s = 0; s < count; s++)
    keys[s] = starts[keys[s]]++;
}

/* Ranks the steps by the first test that needs them, where a test comes with the last choice that it needs. A step that
 * none needs is its own test. Nothing is put off past a block, since filtering joins those in the order of the tape. */
static int *rank_by_need(const TrmPlan *plan) {
  int count = plan->steps.n, next_block = count;
  g_autofree int *last_choice = g_new0(int, count);
  int *needs = trm_ints_filled(count, count);
  for (int s = 0; s < count; s++) {
    const TrmStep *step = &plan->steps.at[s];
    last_choice[s] = trm_step_branches(step) ? s : 0;
    for (int i = 0; i < step->n_parents; i++)
      last_choice[s] = MAX(last_choice[s], last_choice[plan->parents.at[step->first_parent + i]]);
  }
  for (int s = count - 1; s >= 0; s--) {
    const TrmStep *step = &plan->steps.at[s];
    next_block = step->type == TRM_STEP_BLOCK ? s : next_block;
    if (needs[s] == count || (step->type == TRM_STEP_CHOICE && step->n_conditions))
      needs[s] = last_choice[s];
    needs[s] = MIN(needs[s], next_block);
    for (int i = 0; i < step->n_parents; i++) {
      int *need = &needs[plan->parents.at[step->first_parent + i]];
      *need = MIN(*need, needs[s]);
    }
  }
  rank(needs, count);
  return needs;
}

void trm_plan_schedule(TrmPlan *plan, bool defers) {
  trm_plan_flush(plan);
  find_parents(plan);
  int count = plan->steps.n;
  g_autofree int *places = g_new(int, count);
  g_autofree int *ranks = defers ? rank_by_need(plan) : NULL;
  for (int s = 0; s < count; s++) {
    const TrmStep *step = &plan->steps.at[s];
    /* A division waits, so that the test of a collapsed line ends the branch before its direction is sought. */
    int level = !trm_step_branches(step) && !divides(plan, step) ? 0 : ranks ? ranks[s] : s;
    for (int i = 0; i < step->n_parents; i++)
      level = MAX(level, places[plan->parents.at[step->first_parent + i]]);
    places[s] = level;
  }
  rank(places, count);
  TRM_EACH (parent, &plan->parents)
    *parent = places[*parent];
  TRM_EACH (c, &plan->conditions)
    c->step = places[c->step];
  for (int s = 0; s < count; s++)
    while (places[s] != s) {
      int target = places[s];
      TrmStep displaced = plan->steps.at[target];
      plan->steps.at[target] = plan->steps.at[s];
      plan->steps.at[s] = displaced;
      places[s] = places[target];
      places[target] = target;
    }
}
