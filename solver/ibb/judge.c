#include "ibb/judge.h"

#include "expr/eval.h"

/* A double root's place is only known to about the square root of the noise. */
#define BLUR 1e-6

static TrmOutcome unmet(const TrmWalker *walker, const TrmStep *step) {
  return step->required && !walker->lenient ? TRM_FAILED : TRM_UNMET;
}

TrmOutcome trm_judge_values(TrmWalker *walker, const TrmStep *step, TrmStepState *state) {
  const double *values = walker->values;
  double size = walker->plan->size;
  trm_tape_run(&walker->plan->tape, step->begin, step->end, walker->values);
  double result = values[step->result];
  if (step->type == TRM_STEP_GUARD)
    return result > TRM_NOISE * size ? TRM_TAKEN : TRM_FAILED;
  if (step->type == TRM_STEP_CHECK)
    return fabs(result) <= TRM_AGREEMENT * size ? TRM_TAKEN : TRM_FAILED;
  if (step->type == TRM_STEP_PREDICATE)
    return result > 0 || (result == 0 && !step->strict) ? TRM_TAKEN : unmet(walker, step);
  for (int i = 0; i < step->n_margins; i++)
    if (!(values[step->margins[i]] >= -TRM_NOISE * size)) {
      state->by_margin = true;
      return TRM_FAILED;
    }
  if (step->divisor == TRM_NONE || fabs(values[step->divisor]) > TRM_NOISE * (step->angular ? 1 : size))
    return TRM_TAKEN;
  return fabs(values[step->obstruction]) > BLUR * size ? TRM_FAILED : TRM_CONTINUUM;
}

static TrmDisc disc_around(const TrmInterval *bounds, TrmExprVec vector) {
  TrmVec centre = {trm_iv_mid(bounds[vector.x]), trm_iv_mid(bounds[vector.y])};
  double dx = trm_iv_reach(bounds[vector.x], centre.x), dy = trm_iv_reach(bounds[vector.y], centre.y);
  return (TrmDisc){centre, sqrt(dx * dx + dy * dy) * (1 + 4 * DBL_EPSILON) + 1e-150};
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

static TrmOutcome judge_predicate(const TrmWalker *walker, const TrmStep *step) {
  TrmInterval margin = walker->bounds[step->result];
  if (trm_iv_is_empty(margin) || margin.hi < 0 || (margin.hi == 0 && step->strict))
    return unmet(walker, step);
  bool holds = margin.lo > 0 || (margin.lo == 0 && !step->strict);
  return holds && trm_tape_is_smooth(&walker->plan->tape, step->begin, step->end, walker->bounds) ? TRM_TAKEN
                                                                                                  : TRM_DOUBTFUL;
}

static TrmOutcome judge_formula(const TrmWalker *walker, const TrmStep *step, TrmStepState *state, double tiny) {
  const TrmInterval *bounds = walker->bounds;
  TrmOutcome outcome = TRM_TAKEN;
  for (int i = 0; i < step->n_margins; i++) {
    TrmInterval margin = bounds[step->margins[i]];
    if (margin.hi < 0) {
      state->by_margin = true;
      return TRM_FAILED;
    }
    if (!(margin.lo > 0))
      outcome = trm_iv_width(margin) <= tiny && outcome != TRM_UNDECIDED ? TRM_DOUBTFUL : TRM_UNDECIDED;
  }
  if (step->divisor == TRM_NONE || trm_iv_mig(bounds[step->divisor]) > 0)
    return outcome;
  TrmInterval divisor = bounds[step->divisor], obstruction = bounds[step->obstruction];
  if (trm_iv_mig(obstruction) > 0)
    return trm_iv_is(divisor, 0) ? TRM_FAILED : TRM_UNDECIDED;
  return trm_iv_mag(divisor) * (step->angular ? walker->plan->size : 1) <= tiny && trm_iv_mag(obstruction) <= tiny
             ? TRM_CONTINUUM
             : TRM_UNDECIDED;
}

static TrmOutcome judge(const TrmWalker *walker, const TrmStep *step, TrmStepState *state, bool final) {
  double size = walker->plan->size, tiny = (final ? BLUR : TRM_NOISE) * size;
  TrmInterval result = walker->bounds[step->result];
  switch (step->type) {
  case TRM_STEP_GUARD:
    /* A size that cannot be told from zero counts as zero. */
    if (result.lo > 0)
      return TRM_TAKEN;
    return result.hi <= 0 || (!walker->wide_inputs && result.hi <= tiny) ? TRM_FAILED : TRM_UNDECIDED;
  case TRM_STEP_CHECK:
    if (trm_iv_mig(result) > TRM_AGREEMENT * size)
      return TRM_FAILED;
    return trm_iv_is(result, 0)                                    ? TRM_TAKEN
           : trm_iv_mag(result) <= MAX(tiny, TRM_AGREEMENT * size) ? TRM_DOUBTFUL
                                                                   : TRM_UNDECIDED;
  case TRM_STEP_PREDICATE: {
    TrmOutcome outcome = judge_predicate(walker, step);
    return outcome == TRM_DOUBTFUL && !final && !(trm_iv_width(result) <= tiny * size) ? TRM_UNDECIDED : outcome;
  }
  default:
    return judge_formula(walker, step, state, tiny);
  }
}

TrmOutcome trm_judge_bounds(TrmWalker *walker, const TrmStep *step, TrmStepState *state, bool final) {
  const TrmPlan *plan = walker->plan;
  if (!final)
    trm_tape_enclose(&plan->tape, step->begin, step->end, walker->bounds);
  if (step->type == TRM_STEP_TURN)
    enclose_turn(walker, step);
  TrmOutcome outcome = judge(walker, step, state, final);
  if (walker->wide_inputs)
    return outcome >= TRM_CONTINUUM ? TRM_DOUBTFUL : outcome;
  if (step->type != TRM_STEP_CHOICE || outcome != TRM_DOUBTFUL)
    return outcome;
  /* The two roots cannot be told apart, so this one stands for both. */
  walker->bounds[plan->choices.at[step->first_choice]] = (TrmInterval){-1, 1};
  trm_tape_enclose(&plan->tape, step->begin, step->end, walker->bounds);
  return TRM_DOUBTFUL;
}
