/* Branch and bound with backjumping, which keeps the search away from steps that no lost predicate depends on. */
#include "pick/bound.h"

#include "ibb/backtrack.h"

/* A step that adds to the cost of the branch, with the totals up to it. */
typedef struct {
  int step;
  double loss, doubtful; /* the weight that is surely lost, and that may be */
  int changes;
} Charge;

typedef struct {
  TrmBound *bound;
  TrmBacktrack search;
  TRM_LIST(Charge) charges;
  double noise;
} Run;

double trm_weight_noise(const TrmPlan *plan) {
  return trm_plan_total_weight(plan) * (plan->weights.n + 1) * DBL_EPSILON;
}

static bool is_hopeless(const Run *run) {
  const TrmBound *bound = run->bound;
  const Charge *total = &trm_last(&run->charges);
  if (total->loss < bound->best.loss - run->noise)
    return false;
  return !bound->breaks_ties || total->loss > bound->best.loss + run->noise || total->changes > bound->best.changes;
}

static void blame_charges(Run *run) {
  const Charge *charges = run->charges.at;
  bool ties = run->bound->breaks_ties && trm_last(&run->charges).loss <= run->bound->best.loss + run->noise;
  for (int i = 1; i < run->charges.n; i++)
    if (charges[i].loss > charges[i - 1].loss || ties)
      trm_backtrack_blame(&run->search, charges[i].step);
}

static void visit_leaf(Run *run) {
  TrmBound *bound = run->bound;
  const TrmWalker *walker = run->search.walker;
  const Charge *total = &trm_last(&run->charges);
  TrmCost cost = {total->loss + total->doubtful, total->changes,
                  bound->breaks_ties ? trm_walker_movement(walker, bound->drawing) : 0};
  bound->least_loss = MIN(bound->least_loss, total->loss);
  if (trm_cost_is_less(cost, bound->best, run->noise)) {
    bound->best = cost;
    bound->found = true;
    trm_walker_get_branch(walker, bound->branch);
    if (bound->collect)
      bound->collect(bound, bound->data);
  }
  if (bound->never_prunes || !is_hopeless(run))
    trm_backtrack_blame_all(&run->search);
  else
    blame_charges(run);
}

/* Takes one step, and says whether the branch is still worth following. */
static bool go_on(Run *run) {
  const TrmPlan *plan = run->search.walker->plan;
  int s = run->search.depth;
  const TrmStep *step = &plan->steps.at[s];
  TrmOutcome outcome = trm_backtrack_advance(&run->search);
  run->bound->finished &= outcome != TRM_UNDECIDED && outcome != TRM_CONTINUUM;
  if (!trm_outcome_goes_on(outcome))
    return false;
  bool missed = step->type == TRM_STEP_PREDICATE && outcome != TRM_TAKEN,
       changed = run->bound->breaks_ties && run->search.roots[s] > 0;
  if (!missed && !changed)
    return true;
  Charge charge = trm_last(&run->charges);
  charge.step = s;
  charge.changes += changed;
  if (missed)
    *(outcome == TRM_UNMET ? &charge.loss : &charge.doubtful) += plan->weights.at[step->index];
  trm_push(&run->charges, charge);
  if (run->bound->never_prunes || !is_hopeless(run))
    return true;
  blame_charges(run);
  return false;
}

void trm_bound_jump(TrmBound *bound, TrmWalker *walker) {
  Run run = {.bound = bound, .noise = trm_weight_noise(walker->plan)};
  bound->found = bound->cut_short = false;
  bound->finished = true;
  bound->least_loss = bound->best.loss;
  trm_push(&run.charges, (Charge){.step = TRM_NONE});
  trm_backtrack_init(&run.search, walker, true);
  for (gint64 turn = 1;; turn++) {
    if ((bound->most_steps && turn + trm_walker_extra_work(walker) >= bound->most_steps) ||
        (turn % 256 == 0 && trm_control_stopped(walker->effort.control))) {
      bound->finished = false;
      bound->cut_short = true;
      break;
    }
    if (trm_backtrack_is_complete(&run.search))
      visit_leaf(&run);
    else if (go_on(&run))
      continue;
    if (++bound->evaluations % 4096 == 0)
      trm_control_report(walker->effort.control, "branches scored", (double)bound->evaluations);
    if (!trm_backtrack_retreat(&run.search))
      break;
    while (trm_last(&run.charges).step >= run.search.depth)
      run.charges.n--;
  }
  trm_backtrack_clear(&run.search);
  trm_list_clear(&run.charges);
}
