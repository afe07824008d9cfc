#include "plan/plan.h"

TrmPlan *trm_plan_new(const TrmTape *values, double size) {
  TrmPlan *plan = g_new0(TrmPlan, 1);
  trm_tape_init_copy(&plan->tape, values);
  plan->size = plan->conditions.size = size;
  trm_plan_flush(plan);
  return plan;
}

void trm_plan_free(TrmPlan *plan) {
  if (!plan)
    return;
  trm_tape_clear(&plan->tape);
  TRM_EACH (block, &plan->blocks)
    trm_block_free(*block);
  trm_list_clear(&plan->steps);
  trm_conditions_clear(&plan->conditions);
  trm_list_clear(&plan->notes);
  trm_list_clear(&plan->blocks);
  trm_list_clear(&plan->turns);
  trm_list_clear(&plan->weights);
  trm_list_clear(&plan->parts);
  TrmInts *lists[] = {&plan->choices, &plan->parents, &plan->places, &plan->outputs, &plan->measures, &plan->holds};
  for (gsize i = 0; i < G_N_ELEMENTS(lists); i++)
    trm_ints_clear(lists[i]);
  g_free(plan);
}

double *trm_plan_new_drawn_branch(const TrmPlan *plan) {
  double *branch = g_new(double, plan->choices.n + 1);
  for (int i = 0; i < plan->choices.n; i++)
    branch[i] = trm_tape_leaf(&plan->tape, plan->choices.at[i])->value;
  return branch;
}

double trm_plan_total_weight(const TrmPlan *plan) {
  double total = 0;
  TRM_EACH (weight, &plan->weights)
    total += *weight;
  return total;
}

int trm_plan_owner(const TrmPlan *plan, TrmExpr node) {
  for (int s = 0; s < plan->steps.n; s++)
    if (node >= plan->steps.at[s].begin && node < plan->steps.at[s].end)
      return s;
  return 0;
}

void trm_plan_mark_ancestors(const TrmPlan *plan, int last, bool *marked) {
  for (int s = last; s >= 0; s--)
    for (int i = 0; marked[s] && i < plan->steps.at[s].n_parents; i++)
      marked[plan->parents.at[plan->steps.at[s].first_parent + i]] = true;
}

bool trm_step_has_marked_parents(const TrmPlan *plan, const TrmStep *step, const bool *marked) {
  for (int i = 0; i < step->n_parents; i++)
    if (!marked[plan->parents.at[step->first_parent + i]])
      return false;
  return true;
}

int trm_plan_largest_block(const TrmPlan *plan) {
  if (!plan->blocks.n)
    return 0;
  int largest = 0;
  TRM_EACH (step, &plan->steps)
    if (!trm_step_is_closed_form(plan, step))
      largest = MAX(largest, plan->notes.at[step->note].n_unknowns);
  return largest;
}

static TrmStep blank_step(const TrmPlan *plan, TrmStepType type, int subject) {
  return (TrmStep){.type = type,
                   .first_choice = plan->choices.n,

                   .clearance = TRM_NONE,
                   .subject = subject,
                   .note = TRM_NONE};
}

/* Gives @step the open nodes, and the open conditions before @end. */
static void close_step(TrmPlan *plan, TrmStep *step, int end) {
  step->begin = plan->closed;
  step->end = plan->closed = plan->tape.nodes.n;
  for (; plan->closed_conditions < end; plan->closed_conditions++) {
    TrmCondition *c = &plan->conditions.at[plan->closed_conditions];
    c->step = plan->steps.n;
    if (!trm_condition_is_searched(c))
      continue;
    if (step->n_conditions++ == 0)
      step->first_condition = plan->closed_conditions;
  }
  trm_push(&plan->steps, *step);
}

void trm_plan_close(TrmPlan *plan, TrmStep step) {
  close_step(plan, &step, plan->conditions.n);
}

static void close_test(TrmPlan *plan, int index) {
  TrmCondition *c = &plan->conditions.at[index];
  bool is_users = trm_condition_is_requirement(c);
  if (is_users && c->predicate == TRM_NONE)
    c->predicate = trm_push(&plan->weights, 0);
  TrmStep step = blank_step(plan, is_users ? TRM_STEP_PREDICATE : TRM_STEP_TEST, c->item);
  step.index = c->predicate;
  close_step(plan, &step, index + 1);
}

void trm_plan_flush(TrmPlan *plan) {
  for (int i = plan->closed_conditions; i < plan->conditions.n; i++)
    if (trm_condition_is_searched(&plan->conditions.at[i]))
      close_test(plan, i);
  if (plan->closed < plan->tape.nodes.n)
    trm_plan_close(plan, blank_step(plan, TRM_STEP_FORMULA, TRM_NONE));
  /* Any that are left are on earlier nodes, and scheduling gives them the steps of those. */
  plan->closed_conditions = plan->conditions.n;
}

TrmStep trm_plan_open(TrmPlan *plan, TrmStepType type, int subject) {
  trm_plan_flush(plan);
  return blank_step(plan, type, subject);
}

TrmExpr trm_plan_add_choice(TrmPlan *plan, double drawn) {
  TrmExpr input = trm_input(&plan->tape, trm_leaf_exact(drawn));
  trm_push(&plan->choices, input);
  return input;
}

TrmExpr trm_plan_half_chord(TrmPlan *plan, TrmExpr radius, TrmExpr offset, int item) {
  TrmExpr near = trm_sub(&plan->tape, radius, offset), far = trm_add(&plan->tape, radius, offset);
  trm_conditions_add_margin(&plan->conditions, near, item);
  trm_conditions_add_margin(&plan->conditions, far, item);
  return trm_root(&plan->tape, trm_mul(&plan->tape, near, far));
}

TrmStepNote *trm_plan_note(TrmPlan *plan, TrmStep *step, const char *kind, int n_unknowns, int place) {
  step->note =
      trm_push(&plan->notes, (TrmStepNote){.kind = kind, .first_place = plan->places.n, .n_unknowns = n_unknowns});
  trm_plan_note_place(plan, place);
  return &trm_last(&plan->notes);
}

void trm_plan_note_place(TrmPlan *plan, int place) {
  if (place == TRM_NONE)
    return;
  trm_push(&plan->places, place);
  trm_last(&plan->notes).n_places++;
}
