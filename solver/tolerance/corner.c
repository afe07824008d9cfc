/* Limits are closed, and a fit often meets one exactly. No enclosure shows that, so the corner is worked out exactly.
 */
#include "tolerance/corner.h"

#include "expr/eval.h"
#include "ibb/exactly.h"
#include "model/values.h"

/* An end that is as the sketch states it stands for that exact number. Any other is a double. */
static bool set_end(const TrmStudy *s, TrmTape *tape, int axis, TrmInterval part, int end) {
  const TrmVariation *variation = trm_study_variation(s, axis);
  double reached = end ? part.hi : part.lo;
  TrmLeaf leaf = trm_leaf_exact(reached);
  int origin = 0;
  bool is_stated =
      !trm_varying_is_play(variation->varies) &&
      (end ? reached == s->box[axis].hi && reached == variation->outer.hi && s->allowed[axis].hi == variation->inner.hi
           : reached == s->box[axis].lo && reached == variation->outer.lo &&
                 s->allowed[axis].lo == variation->inner.lo);
  if (is_stated) {
    g_autofree char *text = trm_variation_end(variation, s->problem->system, end);
    TrmExpr exact = trm_values_parse(s->problem->system, tape, text, NULL);
    if (exact == TRM_NONE || !trm_is_constant(tape, exact) || !trm_iv_within(trm_tape_leaf(tape, exact)->bounds, part))
      return false;
    leaf = *trm_tape_leaf(tape, exact);
    origin = tape->nodes.at[exact].b;
  }
  *trm_tape_leaf(tape, variation->input) = leaf;
  tape->nodes.at[variation->input].b = origin;
  return isfinite(reached);
}

static TrmExpr state_excess(const TrmStudy *s, TrmTape *tape, const TrmCondition *c) {
  if (c->kind != TRM_CONDITION_LIMIT)
    return trm_iv_is(c->bound, 0) ? c->node : TRM_NONE;
  const char *limit = trm_item(s->problem->sketch, c->item)->text[c->sign > 0 ? TRM_MIN : TRM_MAX];
  return trm_sub(tape, c->node, trm_values_parse(s->problem->system, tape, limit, NULL));
}

/* On the roots that the cell follows. */
static bool walk_to(const TrmStudy *s, TrmWalker *proof, int last) {
  const TrmPlan *plan = proof->plan;
  memcpy(proof->first, s->solution->branch, sizeof(double) * plan->choices.n);
  proof->lenient = true;
  for (int i = 0; i <= last; i++) {
    const TrmStep *step = &plan->steps.at[i];
    TrmOutcome outcome = trm_walker_take_first(proof, i);
    if (!trm_outcome_goes_on(outcome) || (trm_step_branches(step) && outcome != TRM_TAKEN))
      return false;
    for (int k = 0; step->type == TRM_STEP_BLOCK && k < trm_step_count_choices(plan, step); k++)
      if (!trm_iv_within(proof->bounds[plan->choices.at[step->first_choice + k]],
                         s->cell.winding.roots[step->first_choice + k]))
        return false;
  }
  return true;
}

static bool is_on_limit(const TrmStudy *s, TrmPlan *plan, const TrmCondition *c) {
  TrmExpr first = plan->tape.nodes.n, excess = state_excess(s, &plan->tape, c);
  if (excess == TRM_NONE)
    return false;
  g_autoptr(TrmWalker) proof = trm_walker_new(plan, true, s->control);
  if (!walk_to(s, proof, c->step))
    return false;
  trm_tape_enclose(&plan->tape, first, plan->tape.nodes.n, proof->bounds);
  if (trm_iv_is(proof->bounds[excess], 0) || !trm_iv_contains(proof->bounds[excess], 0))
    return trm_iv_is(proof->bounds[excess], 0);
  g_autoptr(TrmExact) exact = trm_walker_new_exact(proof, NULL);
  return trm_exact_test(exact, excess) == TRM_EXACT_ZERO;
}

bool trm_study_meets_at_corner(void *study, const TrmCondition *c, const TrmInterval *box, const TrmInterval *slopes) {
  const TrmStudy *s = study;
  TrmPlan plan = *s->problem->plan;
  if (c->strict || c->node >= plan.tape.nodes.n || c->step >= plan.steps.n)
    return false;
  trm_tape_init_copy(&plan.tape, &s->problem->plan->tape);
  bool is_known = true;
  for (int i = 0; i < s->n && is_known; i++)
    is_known = set_end(s, &plan.tape, i, box[i], slopes[i].lo < 0);
  bool meets = is_known && is_on_limit(s, &plan, c);
  trm_tape_clear(&plan.tape);
  return meets;
}
