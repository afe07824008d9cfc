/* A block has no margin to watch, so cells only show that its root cannot be followed further. That the root is gone is
 * shown at a single point of the box instead: with the signs of the branch, no root of a block that cannot be followed
 * leads to a figure. */
#include "tolerance/study.h"

enum { MOST_CORNERS = 32, MOST_REFUTATIONS = 6, MOST_TAKES_OF_A_STEP = 200, MOST_BOXES = 20000 };

/* Shares all but its tape with the problem's plan. */
static TrmPlan plan_at(const TrmStudy *s, const TrmInterval *point) {
  TrmPlan plan = *s->problem->plan;
  trm_tape_init_copy(&plan.tape, &s->problem->plan->tape);
  for (int i = 0; i < s->n; i++) {
    TrmNode *input = &plan.tape.nodes.at[trm_study_variation(s, i)->input];
    plan.tape.leaves.at[input->a] = trm_leaf_exact(point[i].lo);
    input->b = 0;
  }
  return plan;
}

/* All but the blocks that @failing does not depend on, and what follows from those. */
static TrmInts list_relevant_steps(const TrmPlan *plan, int failing) {
  g_autofree bool *is_relevant = g_new0(bool, plan->steps.n);
  TrmInts steps = {0};
  is_relevant[failing] = true;
  trm_plan_mark_ancestors(plan, failing, is_relevant);
  for (int s = 0; s < plan->steps.n; s++) {
    const TrmStep *step = &plan->steps.at[s];
    is_relevant[s] =
        (is_relevant[s] || step->type != TRM_STEP_BLOCK) && trm_step_has_marked_parents(plan, step, is_relevant);
    if (is_relevant[s])
      trm_push(&steps, s);
  }
  return steps;
}

/* The blocks before step `followed` are known by continuity, and have just one root each in `known`, by choice. */
typedef struct {
  TrmWalker *walker;
  int followed;
  const TrmInterval *known;
} Refutation;

static bool is_on_followed_root(const Refutation *r, int s) {
  const TrmPlan *plan = r->walker->plan;
  const TrmStep *step = &plan->steps.at[s];
  bool is_within = s < r->followed && r->walker->steps[s].outcome == TRM_TAKEN;
  for (int i = step->first_choice; is_within && i < step->first_choice + trm_step_count_choices(plan, step); i++)
    is_within = trm_iv_within(r->walker->bounds[plan->choices.at[i]], r->known[i]);
  return is_within;
}

/* Whether it is proved that no way leads through all of @steps. */
static bool is_dead_end(const Refutation *r, const TrmInts *steps) {
  TrmWalker *walker = r->walker;
  g_autofree int *roots = g_new0(int, steps->n + 1);
  for (int depth = 0, takes = 0; takes < MOST_TAKES_OF_A_STEP * steps->n; takes++) {
    int s = steps->at[depth];
    bool has_no_other = roots[depth] && (walker->plan->steps.at[s].type != TRM_STEP_BLOCK ||
                                         (roots[depth] == 1 && is_on_followed_root(r, s)));
    TrmOutcome outcome = has_no_other ? TRM_EXHAUSTED : trm_walker_take(walker, s, roots[depth]++);
    if (outcome >= TRM_CONTINUUM || (trm_outcome_goes_on(outcome) && depth == steps->n - 1) ||
        trm_control_stopped(walker->effort.control))
      return false;
    if (trm_outcome_goes_on(outcome))
      roots[++depth] = 0;
    else if (outcome == TRM_EXHAUSTED && !depth--)
      return true;
  }
  return false;
}

/* Opens the cell from home to @corner, and gives the first step that is not followed so far. */
static int follow_to(TrmStudy *s, const TrmInterval *corner) {
  g_autofree TrmInterval *box = trm_study_copy_box(s, corner);
  for (int i = 0; i < s->n; i++)
    box[i] = trm_iv_hull(box[i], s->home[i]);
  trm_cell_anchor_at_home(&s->cell);
  return s->cell.is_local ? 0 : trm_cell_open(&s->cell, box);
}

/* Gives the step at which doubles find no figure, or the number of steps. */
static int find_failing_step(const TrmStudy *s, const TrmPlan *plan) {
  g_autoptr(TrmWalker) numbers = trm_walker_new(plan, false, s->control);
  numbers->lenient = true;
  return trm_walker_follow(numbers, s->solution->branch);
}

static bool is_refuted(TrmStudy *s, const TrmPlan *plan, const TrmInterval *corner, int step) {
  g_auto(TrmInts) steps = list_relevant_steps(plan, step);
  g_autoptr(TrmWalker) proof = trm_walker_new(plan, true, s->control);
  memcpy(proof->first, s->solution->branch, sizeof(double) * plan->choices.n);
  proof->lenient = proof->out_of_order = true;
  proof->effort.most_boxes = MOST_BOXES;
  int followed = follow_to(s, corner);
  return is_dead_end(&(Refutation){proof, followed, s->cell.winding.roots}, &steps);
}

bool trm_study_find_vanished_root(TrmStudy *s) {
  g_autoptr(GRand) random = g_rand_new_with_seed(1);
  g_autofree TrmInterval *corner = trm_study_copy_box(s, s->allowed);
  int corners = s->n < 5 ? 1 << s->n : MOST_CORNERS, refutations = 0;
  for (int k = 0; k < corners && refutations < MOST_REFUTATIONS && !trm_control_stopped(s->control); k++) {
    for (int i = 0; i < s->n; i++)
      corner[i] = trm_iv((s->n < 5 ? k >> i & 1 : g_rand_boolean(random)) ? s->allowed[i].hi : s->allowed[i].lo);
    trm_discs_pull_in(&s->cell.discs, corner);
    TrmPlan plan = plan_at(s, corner);
    int step = find_failing_step(s, &plan);
    refutations += step < plan.steps.n;
    bool fails = step < plan.steps.n && is_refuted(s, &plan, corner, step);
    trm_tape_clear(&plan.tape);
    if (fails) {
      s->culprit = plan.steps.at[step].subject;
      s->touched = TRM_NONE;
      s->breach = TRM_BREACH_ASSEMBLY;
      memcpy(s->where, corner, sizeof(TrmInterval) * s->n);
      return true;
    }
  }
  return false;
}
