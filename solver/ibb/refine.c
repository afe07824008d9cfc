#include "ibb/refine.h"

#include "reduce/precise.h"

/* Balls cost far more than doubles do, so a search does not do it for branch after branch. */
enum { MOST_NODES = 50000, MOST_UNKNOWNS = 40, MOST_REFINEMENTS = 8 };

static void narrow_root(TrmPrecise *precise, const TrmPlan *plan, const TrmStep *step) {
  const TrmBlock *block = trm_step_block(plan, step);
  g_autofree TrmExpr *jacobian = trm_ints_filled(block->n * block->n, TRM_ZERO);
  TRM_EACH (entry, &block->jacobian)
    if (entry->row < block->n)
      jacobian[entry->row * block->n + entry->column] = entry->derivative;
  trm_precise_narrow_root(precise, &(TrmPreciseSystem){&block->tape, block->n, &plan->choices.at[step->first_choice],
                                                       &block->parameters, block->residuals, jacobian});
}

bool trm_walker_refine(TrmWalker *walker, int end) {
  const TrmPlan *plan = walker->plan;
  if (walker->wide_inputs || walker->out_of_order || plan->is_algebra || plan->tape.nodes.n > MOST_NODES ||
      walker->refinements++ >= MOST_REFINEMENTS)
    return false;
  walker->tightening += 10 * (gint64)end;
  g_autoptr(TrmPrecise) precise = trm_precise_new(&plan->tape, walker->bounds);
  trm_precise_run(precise, 0, plan->steps.at[0].begin);
  for (int s = 0; s < end; s++) {
    const TrmStep *step = &plan->steps.at[s];
    int choices = trm_step_count_choices(plan, step);
    for (int i = 0; i < choices; i++)
      trm_precise_read_input(precise, plan->choices.at[step->first_choice + i]);
    if (step->type == TRM_STEP_BLOCK && trm_control_stopped(walker->effort.control))
      return false;
    if (step->type == TRM_STEP_BLOCK && choices <= MOST_UNKNOWNS && walker->steps[s].outcome == TRM_TAKEN &&
        !trm_walker_root(walker, s)->is_multiple)
      narrow_root(precise, plan, step);
    trm_precise_run(precise, step->begin, step->end);
  }
  return true;
}
