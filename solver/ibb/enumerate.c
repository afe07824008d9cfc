#include "ibb/enumerate.h"

#include "ibb/backtrack.h"

/* A redundant equation further on may cut a continuum down to points, which are then missed. */
static bool has_checks(const TrmPlan *plan) {
  TRM_EACH (step, &plan->steps)
    if (step->type == TRM_STEP_CHECK)
      return true;
  return false;
}

TrmTally trm_enumerate(const TrmPlan *plan, const TrmEnumeration *options, const TrmControl *control) {
  g_autoptr(TrmWalker) walker = trm_walker_new(plan, true, control);
  g_autoptr(TrmSolution) solution = trm_solution_new(plan);
  g_auto(TrmBacktrack) search = {0};
  TrmTally tally = {.complete = true};
  bool wanted = true, running = true;
  walker->forgets = options->backtracking == TRM_BACKTRACKING_BT;
  walker->effort.precision = options->precision;
  trm_backtrack_init(&search, walker, options->backtracking == TRM_BACKTRACKING_GBJ);
  for (guint turn = 1; running; turn++) {
    if (trm_backtrack_is_complete(&search)) {
      /* The search goes on past the limit only to learn whether anything is left. */
      if (!wanted)
        break;
      if (options->found)
        trm_solution_read(solution, walker);
      wanted = (!options->found || options->found(solution, options->data)) & (++tally.count != options->limit);
      trm_backtrack_blame_all(&search);
    } else {
      int s = search.depth;
      TrmOutcome outcome = trm_backtrack_advance(&search);
      if (turn % 1024 == 0 || plan->steps.at[s].type == TRM_STEP_BLOCK) {
        if (trm_control_stopped(control))
          break;
        trm_control_report(control, "solutions", (double)tally.count);
      }
      if (trm_outcome_goes_on(outcome))
        continue;
      tally.continua += outcome == TRM_CONTINUUM;
      if (outcome == TRM_UNDECIDED ||
          (outcome == TRM_CONTINUUM && (plan->steps.at[s].type == TRM_STEP_BLOCK || has_checks(plan))))
        tally.complete = false;
      if (outcome == TRM_CONTINUUM)
        trm_backtrack_blame_all(&search);
    }
    running = trm_backtrack_retreat(&search);
  }
  tally.complete &= !running;
  tally.bisections = walker->effort.bisections;
  tally.block_solves = walker->effort.block_solves;
  return tally;
}
