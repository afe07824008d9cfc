#include "pick/flips.h"

#include "ibb/guard.h"

static bool take_range(TrmWalker *walker, int begin, int end) {
  for (int s = begin; s < end; s++)
    if (!trm_outcome_goes_on(trm_walker_take(walker, s, 0)))
      return false;
  return true;
}

static bool keeps_shape(TrmWalker *walker, TrmGuard *guard) {
  for (int s = 0; guard && s < walker->plan->steps.n; s++)
    if (trm_guard_pass(guard, s) != TRM_TAKEN)
      return false;
  return true;
}

static bool visit_flips(TrmWalker *walker, TrmGuard *guard, int step, TrmFlipVisitor *visit, void *data) {
  if (!trm_step_branches(&walker->plan->steps.at[step]) || !take_range(walker, 0, step))
    return true;
  for (int root = 1, count = trm_walker_count_roots(walker, step); root < count; root++)
    if (trm_outcome_goes_on(trm_walker_take(walker, step, root)) &&
        take_range(walker, step + 1, walker->plan->steps.n) && keeps_shape(walker, guard) && !visit(walker, data))
      return false;
  return !trm_control_stopped(walker->effort.control);
}

void trm_flips_visit_all(const TrmPlan *plan, const double *branch, TrmFlipVisitor *visit, void *data,
                         const TrmControl *control) {
  g_autoptr(TrmWalker) walker = trm_walker_new(plan, false, control);
  g_autoptr(TrmGuard) guard = trm_guard_new(walker);
  trm_walker_follow(walker, branch);
  for (int s = plan->steps.n - 1; s >= 0 && visit_flips(walker, guard, s, visit, data); s--)
    continue;
}

typedef struct {
  const TrmSolution *solution;
  int point;
  TrmSolutions *flips;
} Joint;

static bool is_at(const TrmSolution *solution, int point, TrmVec place, double size) {
  return hypot(solution->configuration[2 * point] - place.x, solution->configuration[2 * point + 1] - place.y) <
         TRM_RESOLUTION * size;
}

static bool keep_new_place(const TrmWalker *walker, void *data) {
  const Joint *joint = data;
  const TrmPlan *plan = walker->plan;
  TrmVec place = {walker->values[plan->outputs.at[2 * joint->point]],
                  walker->values[plan->outputs.at[2 * joint->point + 1]]};
  bool known = is_at(joint->solution, joint->point, place, plan->size);
  TRM_EACH (flip, joint->flips)
    known |= is_at(*flip, joint->point, place, plan->size);
  g_autofree double *branch = g_new(double, plan->choices.n + 1);
  trm_walker_get_branch(walker, branch);
  TrmSolution *flip = known ? NULL : trm_solution_build(plan, branch, false, walker->effort.control);
  if (flip)
    trm_push(joint->flips, flip);
  return true;
}

static bool places(const TrmPlan *plan, const TrmStep *step, int item) {
  const TrmStepNote *note = step->note == TRM_NONE ? NULL : &plan->notes.at[step->note];
  return note && trm_ints_contain(&(TrmInts){plan->places.at + note->first_place, note->n_places}, item);
}

void trm_flips_of_point(const TrmPlan *plan, const TrmSolution *solution, int item, int point, TrmSolutions *flips,
                        const TrmControl *control) {
  g_autoptr(TrmWalker) walker = trm_walker_new(plan, false, control);
  g_autoptr(TrmGuard) guard = trm_guard_new(walker);
  g_autofree bool *is_ancestor = g_new0(bool, plan->steps.n);
  Joint joint = {solution, point, flips};
  trm_walker_follow(walker, solution->branch);
  for (int s = 0; s < plan->steps.n; s++)
    if (places(plan, &plan->steps.at[s], item))
      visit_flips(walker, guard, s, keep_new_place, &joint);
  for (int k = 0; k < 2; k++)
    is_ancestor[trm_plan_owner(plan, plan->outputs.at[2 * point + k])] = true;
  trm_plan_mark_ancestors(plan, plan->steps.n - 1, is_ancestor);
  for (int s = plan->steps.n - 1; s >= 0 && !flips->n; s--)
    if (is_ancestor[s] && !places(plan, &plan->steps.at[s], item) &&
        !visit_flips(walker, guard, s, keep_new_place, &joint))
      break;
}
