#include "ibb/judge.h"

#include "expr/eval.h"
#include "ibb/exactly.h"

/* Absolute. It covers a radius whose square underflows. */
#define LEAST_RADIUS 1e-150

static TrmOutcome outcome_of_breaking(const TrmWalker *walker, const TrmCondition *c) {
  return c->force == TRM_FORCE_NECESSARY || (c->force == TRM_FORCE_REQUIRED && !walker->lenient) ? TRM_FAILED
                                                                                                 : TRM_UNMET;
}

TrmOutcome trm_judge_values(TrmWalker *walker, const TrmStep *step, TrmStepState *state) {
  const TrmPlan *plan = walker->plan;
  trm_tape_run(&plan->tape, step->begin, step->end, walker->values);
  for (int i = 0; i < step->n_conditions; i++) {
    const TrmCondition *c = &plan->conditions.at[step->first_condition + i];
    if (trm_condition_is_met(c, walker->values[c->node]))
      continue;
    state->broken = c;
    return trm_condition_is_degenerate(c, walker->values, plan->size) ? TRM_CONTINUUM : outcome_of_breaking(walker, c);
  }
  return TRM_TAKEN;
}

static TrmDisc disc_around(const TrmInterval *bounds, TrmExprVec vector) {
  TrmVec centre = {trm_iv_mid(bounds[vector.x]), trm_iv_mid(bounds[vector.y])};
  double dx = trm_iv_radius_about(bounds[vector.x], centre.x), dy = trm_iv_radius_about(bounds[vector.y], centre.y);
  return (TrmDisc){centre, sqrt(dx * dx + dy * dy) * (1 + 4 * DBL_EPSILON) + LEAST_RADIUS};
}

/* The true factors are unit vectors, so the errors of their centres add, and multiply once. */
static void enclose_turn(TrmWalker *walker, const TrmStep *step) {
  const TrmTurn *turn = &walker->plan->turns.at[step->index];
  TrmInterval *bounds = walker->bounds;
  TrmDisc from = disc_around(bounds, turn->from), by = disc_around(bounds, turn->by);
  if (turn->from_turn != TRM_NONE && walker->discs[turn->from_turn].radius < from.radius)
    from = walker->discs[turn->from_turn];
  double rounding = 2 * DBL_EPSILON * (1 + from.radius) * (1 + by.radius);
  TrmDisc to = {trm_vec_turn(from.centre, by.centre),
                (from.radius + by.radius + from.radius * by.radius + rounding) * (1 + 4 * DBL_EPSILON)};
  walker->discs[step->index] = to;
  if (!isfinite(to.radius))
    return;
  bounds[turn->to.x] = trm_iv_meet(bounds[turn->to.x], trm_iv_around(to.centre.x, to.radius));
  bounds[turn->to.y] = trm_iv_meet(bounds[turn->to.y], trm_iv_around(to.centre.y, to.radius));
}

static TrmOutcome judge(const TrmWalker *walker, const TrmStep *step, TrmStepState *state, bool final) {
  static const TrmOutcome outcomes[] = {[TRM_MET] = TRM_TAKEN,
                                        [TRM_DOUBLE] = TRM_TAKEN,
                                        [TRM_MARGINAL] = TRM_DOUBTFUL,
                                        [TRM_UNSURE] = TRM_UNDECIDED,
                                        [TRM_DEGENERATE] = TRM_CONTINUUM};
  const TrmPlan *plan = walker->plan;
  state->is_double = false;
  int first = step->first_condition, end = first + step->n_conditions;
  while (first < end && trm_condition_is_plainly_met(&plan->conditions.at[first], walker->bounds))
    first++;
  if (first == end)
    return TRM_TAKEN;
  TrmEnclosures enclosures = {&plan->tape, walker->bounds, plan->size, final, walker->wide_inputs};
  TrmJudgement judgement = trm_conditions_judge(&plan->conditions.at[first], end - first, &enclosures, &state->broken);
  state->is_double = judgement == TRM_DOUBLE;
  return judgement == TRM_BROKEN ? outcome_of_breaking(walker, state->broken) : outcomes[judgement];
}

TrmOutcome trm_judge_bounds(TrmWalker *walker, const TrmStep *step, TrmStepState *state, bool final) {
  const TrmPlan *plan = walker->plan;
  if (!final)
    trm_tape_enclose(&plan->tape, step->begin, step->end, walker->bounds);
  if (step->type == TRM_STEP_TURN)
    enclose_turn(walker, step);
  TrmOutcome outcome = judge(walker, step, state, final);
  /* A redundant equation that agrees lets the branch go on either way, and is looked into with the solution. */
  bool is_open = outcome == TRM_CONTINUUM || (outcome == TRM_UNDECIDED && final) ||
                 (outcome == TRM_DOUBTFUL && !trm_condition_is_equation(trm_step_conditions(plan, step)));
  if (is_open && trm_walker_pin_zeros(walker, (int)(step - plan->steps.at)))
    outcome = judge(walker, step, state, final);
  if (walker->wide_inputs)
    return outcome >= TRM_CONTINUUM ? TRM_DOUBTFUL : outcome;
  if (step->type != TRM_STEP_CHOICE || outcome != TRM_DOUBTFUL)
    return outcome;
  /* The two roots cannot be told apart, so this one stands for both. */
  walker->bounds[plan->choices.at[step->first_choice]] = (TrmInterval){-1, 1};
  trm_tape_enclose(&plan->tape, step->begin, step->end, walker->bounds);
  return TRM_DOUBTFUL;
}
