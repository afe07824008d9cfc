#include "ibb/solution.h"

#include "expr/eval.h"
#include "ibb/exactly.h"
#include "ibb/refine.h"

/* Of the square of the sketch's size, since a predicate may be an area. An enclosure this narrow that still holds the
 * bound is on the edge, and not merely widened by a long chain of steps. */
#define EDGE_WIDTH 1e-9
/* Of the sketch's size. Tightening is slow, so a solution that is isolated is left as it is once it has eight digits.
 * One that is not is tightened unless it is already within some hundred roundings. */
#define NARROW_ENOUGH 1e-8
#define NARROWEST 1e-13

TrmSolution *trm_solution_new(const TrmPlan *plan) {
  return trm_solution_alloc(plan->outputs.n, plan->choices.n, plan->measures.n, plan->weights.n);
}

static double shortest_part(const TrmPlan *plan, const double *configuration) {
  double least = plan->size * plan->size;
  TRM_EACH (part, &plan->parts) {
    double dx = configuration[part->to] - (part->from == TRM_NONE ? 0 : configuration[part->from]);
    double dy = part->from == TRM_NONE ? 0 : configuration[part->to + 1] - configuration[part->from + 1];
    least = trm_min(least, dx * dx + dy * dy);
  }
  return sqrt(least);
}

/* Whether no unknown is part of a direction. A change in a coordinate or a size moves some point about as far. */
static bool has_only_lengths(const TrmBlock *block) {
  for (int i = 0; i < block->n; i++)
    if (isfinite(block->unknowns[i].domain.hi))
      return false;
  return true;
}

/* How near another solution can come. Each differs from this one in the root of some step. */
static double clearance(const TrmWalker *walker, const double *configuration) {
  const TrmPlan *plan = walker->plan;
  double length = INFINITY, ratio = INFINITY;
  for (int s = 0; s < plan->steps.n; s++) {
    const TrmStep *step = &plan->steps.at[s];
    if (step->type == TRM_STEP_BLOCK && has_only_lengths(trm_step_block(plan, step)))
      length = MIN(length, trm_walker_root(walker, s)->isolation * plan->size);
    else if (step->type == TRM_STEP_BLOCK)
      ratio = MIN(ratio, trm_walker_root(walker, s)->isolation);
    else if (step->type == TRM_STEP_TEST && trm_step_conditions(plan, step)->kind == TRM_CONDITION_SIZE)
      length = MIN(length, walker->bounds[trm_step_conditions(plan, step)->node].lo);
    else if (step->type != TRM_STEP_CHOICE || walker->steps[s].is_double)
      continue;
    else if (step->clearance == TRM_NONE)
      ratio = MIN(ratio, 1);
    else if (step->angular)
      ratio = MIN(ratio, walker->bounds[step->clearance].lo);
    else
      length = MIN(length, walker->bounds[step->clearance].lo);
  }
  return isinf(ratio) ? length : MIN(length, ratio * MIN(length, shortest_part(plan, configuration)));
}

static void read_width(TrmSolution *solution, const TrmWalker *walker) {
  solution->width = 0;
  for (int i = 0; i < walker->plan->outputs.n; i++) {
    TrmInterval bounds = solution->enclosures[i] = walker->bounds[walker->plan->outputs.at[i]];
    solution->width = trm_iv_is_bounded(bounds)
                          ? MAX(solution->width, trm_iv_radius_about(bounds, solution->configuration[i]))
                          : INFINITY;
  }
}

/* The branch, the measures, and the predicates that seem to be met. */
static void read_numbers(TrmSolution *solution, const TrmWalker *numbers) {
  const TrmPlan *plan = numbers->plan;
  trm_walker_get_branch(numbers, solution->branch);
  for (int s = 0; plan->weights.n && s < plan->steps.n; s++) {
    const TrmStep *step = &plan->steps.at[s];
    const TrmCondition *c = trm_step_conditions(plan, step);
    if (step->type == TRM_STEP_PREDICATE)
      solution->met[step->index] = trm_condition_is_met(c, trm_walker_value(numbers, c->node));
  }
  for (int i = 0; i < plan->measures.n; i++) {
    TrmExpr measure = plan->measures.at[i];
    solution->measures[i] = numbers->proving && !trm_iv_is_bounded(numbers->bounds[measure])
                                ? NAN
                                : trm_walker_value(numbers, measure) + 0.0;
  }
}

/* Where the proof leaves it open: on its edge a predicate is met unless it is strict, and elsewhere doubles decide. */
static bool seems_met(const TrmCondition *c, bool in_doubles, const TrmWalker *proof) {
  if (proof && trm_iv_width(proof->bounds[c->node]) < EDGE_WIDTH * proof->plan->size * proof->plan->size)
    return !c->strict;
  return in_doubles;
}

static TrmDoubt doubt_of(const TrmPlan *plan, const TrmStep *step, bool is_inexact) {
  if (!trm_step_is_test(step))
    return TRM_DOUBT_SINGULAR;
  const TrmCondition *c = trm_step_conditions(plan, step);
  if (c->kind == TRM_CONDITION_DOMAIN)
    return TRM_DOUBT_DOMAIN;
  if (c->force == TRM_FORCE_NECESSARY)
    return !trm_condition_is_equation(c) ? TRM_DOUBT_SINGULAR : is_inexact ? TRM_DOUBT_INEXACT : TRM_DOUBT_REDUNDANT;
  return c->force == TRM_FORCE_REQUIRED ? TRM_DOUBT_PREDICATE : TRM_NO_DOUBT;
}

/* Amends the numbers that have been read by the first @proved steps of @proof. */
static void read_steps(TrmSolution *solution, const TrmWalker *proof, int proved) {
  const TrmPlan *plan = proof->plan;
  bool is_stopped = proved < plan->steps.n && trm_control_stopped(proof->effort.control);
  solution->doubt = is_stopped ? TRM_DOUBT_STOPPED : proved < plan->steps.n ? TRM_DOUBT_WIDE : TRM_NO_DOUBT;
  solution->doubted = solution->doubt == TRM_DOUBT_WIDE ? plan->steps.at[proved].subject : TRM_NONE;
  solution->fulfilled = solution->surely_fulfilled = solution->possibly_fulfilled = 0;
  for (int s = 0; s < plan->steps.n; s++) {
    const TrmStep *step = &plan->steps.at[s];
    TrmOutcome outcome = s < proved ? proof->steps[s].outcome : TRM_DOUBTFUL;
    if (step->type == TRM_STEP_PREDICATE) {
      double weight = plan->weights.at[step->index];
      solution->met[step->index] =
          outcome == TRM_TAKEN ||
          (outcome == TRM_DOUBTFUL &&
           seems_met(trm_step_conditions(plan, step), solution->met[step->index], s < proved ? proof : NULL));
      solution->fulfilled += solution->met[step->index] ? weight : 0;
      solution->surely_fulfilled += outcome == TRM_TAKEN ? weight : 0;
      solution->possibly_fulfilled += outcome != TRM_UNMET ? weight : 0;
    }
    TrmDoubt doubt = outcome == TRM_DOUBTFUL ? doubt_of(plan, step, proof->steps[s].is_inexact) : TRM_NO_DOUBT;
    if (doubt > solution->doubt) {
      solution->doubt = doubt;
      solution->doubted = step->subject;
    }
  }
  for (int i = 0; i < plan->measures.n; i++) {
    TrmExpr measure = plan->measures.at[i];
    if (proved == plan->steps.n && trm_iv_width(proof->bounds[measure]) >
                                       TRM_RESOLUTION * trm_iv_mag(proof->bounds[measure]) + TRM_NOISE * plan->size)
      trm_tape_straighten(&plan->tape, measure, proof->bounds, &solution->measures[i]);
  }
}

/* Stops at the first that is not proved, which leaves the solution in doubt anyway. */
static void prove_agreements(TrmWalker *proof) {
  const TrmPlan *plan = proof->plan;
  for (int s = 0; s < plan->steps.n; s++) {
    TrmStepState *state = &proof->steps[s];
    if (state->outcome != TRM_DOUBTFUL || plan->steps.at[s].type != TRM_STEP_TEST ||
        !trm_condition_is_equation(trm_step_conditions(plan, &plan->steps.at[s])))
      continue;
    state->is_inexact |= !trm_iv_contains(proof->bounds[trm_step_conditions(plan, &plan->steps.at[s])->node], 0);
    if (state->is_inexact || !trm_walker_pin_zeros(proof, s))
      return;
    state->outcome = TRM_TAKEN;
  }
}

/* Gives whether no other solution can be within the width. */
static bool read_places(TrmSolution *solution, const TrmWalker *proof, bool keeps_numbers) {
  if (!keeps_numbers)
    trm_walker_get_configuration(proof, solution->configuration);
  read_width(solution, proof);
  return proof->plan->is_algebra || solution->width == 0 ||
         8 * solution->width < clearance(proof, solution->configuration);
}

/* Unless it @keeps_numbers that were computed in doubles, it takes the middles of the enclosures. */
static void read_proof(TrmSolution *solution, TrmWalker *proof, bool keeps_numbers) {
  const TrmPlan *plan = proof->plan;
  prove_agreements(proof);
  bool is_isolated = read_places(solution, proof, keeps_numbers);
  if (solution->width > (is_isolated ? NARROW_ENOUGH : NARROWEST) * plan->size &&
      trm_walker_tighten(proof, plan->steps.n))
    is_isolated = read_places(solution, proof, keeps_numbers);
  if (!is_isolated && solution->width > NARROWEST * plan->size && trm_walker_refine(proof, plan->steps.n)) {
    keeps_numbers = false;
    is_isolated = read_places(solution, proof, keeps_numbers);
  }
  if (!keeps_numbers)
    read_numbers(solution, proof);
  read_steps(solution, proof, plan->steps.n);
  if (solution->doubt == TRM_NO_DOUBT && !is_isolated)
    solution->doubt = solution->width > TRM_RESOLUTION * plan->size ? TRM_DOUBT_WIDE : TRM_DOUBT_SINGULAR;
}

void trm_solution_read(TrmSolution *solution, TrmWalker *walker) {
  read_proof(solution, walker, false);
  solution->optimal = true;
  TRM_EACH (step, &walker->plan->steps)
    solution->optimal &=
        step->type != TRM_STEP_PREDICATE || walker->steps[step - walker->plan->steps.at].outcome == TRM_TAKEN;
}

static bool has_multiple_root(const TrmWalker *proof) {
  for (int s = 0; s < proof->plan->steps.n && proof->exact; s++)
    if (proof->steps[s].is_double ||
        (proof->plan->steps.at[s].type == TRM_STEP_BLOCK && trm_walker_root(proof, s)->is_multiple))
      return true;
  return false;
}

/* Only its numbers are set. The walker is gone before the proof starts, which can then use the same memory. */
static TrmSolution *build_in_doubles(const TrmPlan *plan, const double *branch, bool lenient,
                                     const TrmControl *control) {
  g_autoptr(TrmWalker) numbers = trm_walker_new(plan, false, control);
  numbers->lenient = lenient;
  if (trm_walker_follow(numbers, branch) < plan->steps.n)
    return NULL;
  TrmSolution *solution = trm_solution_new(plan);
  trm_walker_get_configuration(numbers, solution->configuration);
  read_numbers(solution, numbers);
  return solution;
}

TrmSolution *trm_solution_build(const TrmPlan *plan, const double *branch, bool lenient, const TrmControl *control) {
  g_autoptr(TrmSolution) solution = build_in_doubles(plan, branch, lenient, control);
  if (!solution)
    return NULL;
  g_autoptr(TrmWalker) proof = trm_walker_new(plan, true, control);
  proof->lenient = lenient;
  int proved = trm_walker_follow(proof, solution->branch);
  if (proved == plan->steps.n) {
    /* Doubles lose half their digits at a multiple root. */
    read_proof(solution, proof, !has_multiple_root(proof));
  } else if (proof->steps[proved].outcome == TRM_UNDECIDED) {
    read_steps(solution, proof, proved);
    solution->width = INFINITY;
    for (int i = 0; i < plan->outputs.n; i++)
      solution->enclosures[i] = TRM_ENTIRE;
  } else {
    return NULL;
  }
  return g_steal_pointer(&solution);
}
