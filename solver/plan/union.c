#include "plan/union.h"
#include "plan/schedule.h"

static TrmBlock *join(const TrmPlan *plan, const TrmInts *steps, TrmExpr first, const TrmControl *control) {
  TrmTape tape;
  TrmUnknowns unknowns = {0};
  g_auto(TrmInts) equations = {0};
  TrmInts parts = {0};
  trm_tape_init_copy(&tape, &plan->tape);
  TRM_EACH (s, steps) {
    const TrmStep *step = &plan->steps.at[*s];
    const TrmBlock *block = step->type == TRM_STEP_BLOCK ? trm_step_block(plan, step) : NULL;
    TrmExpr sign = plan->choices.at[step->first_choice];
    for (int i = 0; i < (block ? block->n : 1); i++) {
      trm_push(&unknowns, block ? block->unknowns[i] : (TrmUnknown){sign, {-1, 1}, 1});
      trm_push(&equations, block ? block->sources[i] : trm_sub(&tape, trm_sqr(&tape, sign), TRM_ONE));
    }
    trm_push(&parts, unknowns.n);
  }
  TRM_EACH (s, steps) {
    const TrmBlock *block =
        plan->steps.at[*s].type == TRM_STEP_BLOCK ? trm_step_block(plan, &plan->steps.at[*s]) : NULL;
    for (int i = 0; block && i < block->n_filters; i++)
      trm_push(&equations, block->sources[block->n + i]);
  }
  TrmBlock *whole = trm_block_new(&tape, first, unknowns.at, equations.at, unknowns.n, equations.n - unknowns.n,
                                  &(TrmPacer){control});
  if (whole)
    whole->parts = parts;
  else
    trm_list_clear(&parts);
  trm_list_clear(&unknowns);
  trm_tape_clear(&tape);
  return whole;
}

TrmBlock *trm_plan_join_later(const TrmPlan *plan, int first, bool friends_only, const TrmControl *control) {
  g_autofree int *sets = trm_sets_new(plan->steps.n);
  g_auto(TrmInts) steps = {0};
  for (int s = first; s < plan->steps.n; s++)
    for (int i = 0; i < plan->steps.at[s].n_parents; i++) {
      int parent = plan->parents.at[plan->steps.at[s].first_parent + i];
      if (parent >= first)
        trm_sets_join(sets, s, parent);
    }
  for (int s = first; s < plan->steps.n; s++)
    if (trm_step_branches(&plan->steps.at[s]) && (!friends_only || trm_sets_find(sets, s) == first))
      trm_push(&steps, s);
  return join(plan, &steps, plan->steps.at[first].begin, control);
}

TrmPlan *trm_plan_flatten(const TrmPlan *plan, const TrmControl *control) {
  g_autoptr(TrmPlan) flat = g_new(TrmPlan, 1);
  g_auto(TrmInts) branching = {0};
  *flat = (TrmPlan){
      .shape = plan->shape, .size = plan->size, .conditions.size = plan->size, .is_algebra = plan->is_algebra};
  trm_tape_init_copy(&flat->tape, &plan->tape);
  trm_list_copy(&flat->choices, &plan->choices);
  trm_list_copy(&flat->outputs, &plan->outputs);
  trm_list_copy(&flat->measures, &plan->measures);
  trm_list_copy(&flat->holds, &plan->holds);
  trm_list_copy(&flat->weights, &plan->weights);
  trm_list_copy(&flat->parts, &plan->parts);
  for (int s = 0; s < plan->steps.n; s++)
    if (trm_step_branches(&plan->steps.at[s]))
      trm_push(&branching, s);

  TrmStep whole = plan->steps.at[0];
  trm_push(&flat->steps, whole);
  whole.begin = whole.end;
  whole.end = flat->closed = plan->tape.nodes.n;
  if (branching.n) {
    TrmBlock *block = join(plan, &branching, whole.begin, control);
    if (!block)
      return NULL;
    whole.type = TRM_STEP_BLOCK;
    whole.index = trm_push(&flat->blocks, block);
    trm_plan_note(flat, &whole, "block", plan->choices.n, TRM_NONE);
    TRM_EACH (place, &plan->places)
      trm_plan_note_place(flat, *place);
  }
  trm_push(&flat->steps, whole);
  TRM_EACH (step, &plan->steps)
    for (int i = 0; trm_step_is_test(step) && i < step->n_conditions; i++) {
      trm_push(&flat->conditions, trm_step_conditions(plan, step)[i]);
      trm_plan_flush(flat);
    }
  trm_plan_schedule(flat, false);
  return g_steal_pointer(&flat);
}
