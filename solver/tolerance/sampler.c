#include "tolerance/sampler.h"

static void state_pairs(TrmSampler *s, const TrmPlan *plan, const TrmPairs *pairs, TrmInts *watched) {
  trm_tape_init_copy(&s->plan.tape, &plan->tape);
  trm_list_copy(&s->plan.steps, &plan->steps);
  TRM_EACH (pair, pairs) {
    TrmStep step = {TRM_STEP_FORMULA, s->plan.tape.nodes.n};
    TrmExpr margin = trm_shape_margin(plan->shape, *pair, &s->plan.tape, plan->outputs.at);
    step.end = s->plan.tape.nodes.n;
    trm_push(&s->plan.steps, step);
    trm_push(&s->conditions, trm_condition_apart(margin, plan->size, TRM_NONE));
    trm_push(watched, margin);
  }
}

void trm_sampler_init(TrmSampler *s, const TrmProblem *problem, const TrmSolution *solution, const TrmInts *inputs,
                      const TrmPairs *pairs) {
  const TrmPlan *plan = &s->plan;
  TrmConditions all = {0};
  g_auto(TrmInts) watched = {0};
  *s = (TrmSampler){*problem->plan, pairs->n, .kernel = trm_stage_kernel_find(TRM_KERNEL_BEST),
                    .branch = solution->branch};
  trm_list_copy(&watched, &plan->measures);
  if (s->has_pairs)
    state_pairs(s, problem->plan, pairs, &watched);
  s->walker = trm_walker_new(plan, false, NULL);
  s->walker->lenient = true;
  trm_walker_follow(s->walker, solution->branch);
  trm_conditions_list_invariants(&plan->conditions, s->walker->values, solution->met, &all);
  TRM_EACH (c, &all)
    if (c->force != TRM_FORCE_NECESSARY || c->is_half) {
      trm_push(&s->conditions, *c);
      trm_push(&watched, c->node);
    }
  trm_list_clear(&all);
  trm_program_init_sampling(&s->program, plan, solution->branch, inputs, &watched);
  s->slots = g_aligned_alloc0(s->program.n_slots + 1, sizeof(TrmLaneValues), _Alignof(TrmLaneValues));
  for (int i = 0; i < s->program.instructions.n; i++)
    if (s->program.instructions.at[i].op == TRM_OP_ANGLE)
      trm_push(&s->angles, i);
  /* The first run notes the nominal angles. */
  TRM_EACH (input, inputs)
    for (int lane = 0; lane < TRM_POPULATION_LANES; lane++)
      trm_sampler_input(s, *input)[lane] = s->walker->values[*input];
  trm_sampler_run(s);
}

void trm_sampler_clear(TrmSampler *s) {
  trm_program_clear(&s->program);
  trm_walker_free(s->walker);
  trm_list_clear(&s->conditions);
  trm_list_clear(&s->angles);
  trm_list_clear(&s->nominal_angles);
  g_aligned_free(s->slots);
  if (!s->has_pairs)
    return;
  trm_tape_clear(&s->plan.tape);
  trm_list_clear(&s->plan.steps);
}

static void solve_block(TrmSampler *s, const TrmStep *step) {
  const TrmBlock *block = trm_step_block(s->program.plan, step);
  TrmNewton *newton = trm_walker_newton(s->walker, step);
  for (int lane = 0; lane < TRM_POPULATION_LANES; lane++) {
    TRM_EACH (node, &block->parameters)
      s->walker->values[*node] = trm_sampler_value(s, *node, lane);
    trm_newton_load(newton, s->walker->values, NULL);
    memcpy(newton->point, &s->branch[step->first_choice], sizeof(double) * block->n);
    s->built[lane] &= trm_newton_converge(newton, newton->point);
    for (int i = 0; i < block->n; i++)
      trm_sampler_input(s, block->unknowns[i].node)[lane] = newton->point[i];
  }
}

static void unwind(TrmSampler *s, int angle) {
  double *values = s->slots[s->program.instructions.at[s->angles.at[angle]].to].at;
  if (angle == s->nominal_angles.n)
    trm_push(&s->nominal_angles, values[0]);
  for (int lane = 0; lane < TRM_POPULATION_LANES; lane++)
    values[lane] -= 2 * M_PI * rint((values[lane] - s->nominal_angles.at[angle]) / (2 * M_PI));
}

void trm_sampler_run(TrmSampler *s) {
  const TrmPlan *plan = s->program.plan;
  TrmLaneLosses total = {0};
  memset(s->built, true, sizeof s->built);
  for (int i = 0, angle = 0; i < plan->steps.n; i++) {
    TrmStage stage = s->program.stages[i];
    TrmLaneLosses own = {0};
    if (plan->steps.at[i].type == TRM_STEP_BLOCK)
      solve_block(s, &plan->steps.at[i]);
    for (; angle < s->angles.n && s->angles.at[angle] < stage.end; angle++) {
      s->kernel(&s->program, &(TrmStage){stage.begin, s->angles.at[angle] + 1}, s->slots, &own, &total);
      unwind(s, angle);
      stage.begin = s->angles.at[angle] + 1;
    }
    stage.n_tests *= plan->steps.at[i].type != TRM_STEP_PREDICATE;
    s->kernel(&s->program, &stage, s->slots, &own, &total);
  }
  for (int lane = 0; lane < TRM_POPULATION_LANES; lane++)
    s->passed[lane] = s->built[lane] &= total.at[lane] == 0;
  TRM_EACH (c, &s->conditions)
    for (int lane = 0; lane < TRM_POPULATION_LANES; lane++)
      s->passed[lane] &= trm_condition_is_met(c, trm_sampler_value(s, c->node, lane));
}
