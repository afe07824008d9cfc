#include "tolerance/sampler.h"

void trm_sampler_init(TrmSampler *s, const TrmProblem *problem, const TrmSolution *solution, const TrmInts *inputs) {
  const TrmPlan *plan = problem->plan;
  TrmConditions all = {0};
  g_auto(TrmInts) watched = {0};
  *s = (TrmSampler){.kernel = trm_stage_kernel_find(TRM_KERNEL_BEST),
                    .walker = trm_walker_new(plan, false, NULL),
                    .branch = solution->branch};
  s->walker->lenient = true;
  trm_walker_follow(s->walker, solution->branch);
  trm_conditions_list_invariants(&plan->conditions, s->walker->values, solution->met, &all);
  trm_list_copy(&watched, &plan->measures);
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
