#include "pick/runner.h"

#include "expr/eval.h"

/* A block's other roots take a search to find, which is spared where neither a predicate nor the shape depends on it.
 */
static void list_genes(const TrmPlan *plan, TrmInts *genes) {
  g_autofree bool *matters = g_new0(bool, plan->steps.n);
  for (int s = 0; s < plan->steps.n; s++)
    matters[s] = plan->steps.at[s].type == TRM_STEP_PREDICATE || !plan->weights.n || plan->shape;
  trm_plan_mark_ancestors(plan, plan->steps.n - 1, matters);
  for (int s = 0; s < plan->steps.n; s++)
    if (plan->steps.at[s].type == TRM_STEP_CHOICE || (matters[s] && !trm_step_is_closed_form(plan, &plan->steps.at[s])))
      trm_push(genes, s);
}

void trm_runner_init(TrmRunner *runner, const TrmPlan *plan, bool recycles, const TrmEffort *effort) {
  *runner = (TrmRunner){.kernel = trm_stage_kernel_find(effort->variant.kernel),
                        .walker = trm_walker_new(plan, false, NULL),
                        .wraps = !recycles};
  trm_program_init(&runner->program, plan, recycles);
  list_genes(plan, &runner->genes);
  runner->walker->effort = *effort;
  runner->walker->cache = plan->blocks.n ? trm_root_cache_new() : NULL;
  if (plan->blocks.n)
    trm_tape_run(&plan->tape, 0, plan->tape.nodes.n, runner->walker->values);
}

void trm_runner_clear(TrmRunner *runner) {
  trm_sieve_free(runner->sieve);
  g_clear_pointer(&runner->walker->cache, trm_root_cache_free);
  trm_walker_free(runner->walker);
  trm_program_clear(&runner->program);
  trm_list_clear(&runner->genes);
}

void trm_runner_centre(TrmRunner *runner, const double *branch) {
  TrmWalker *walker = runner->walker;
  gsize size = sizeof(double) * walker->plan->choices.n;
  if (memcmp(walker->first, branch, size) == 0)
    return;
  memcpy(walker->first, branch, size);
  trm_walker_forget(walker);
  g_clear_pointer(&runner->sieve, trm_sieve_free);
  /* The roots in it are numbered from the old centre. */
  if (walker->cache) {
    trm_root_cache_free(walker->cache);
    walker->cache = trm_root_cache_new();
  }
}

static bool take_block_in_lane(TrmRunner *runner, int s, TrmGene *root, TrmLaneValues *slots, int lane) {
  TrmWalker *walker = runner->walker;
  const TrmBlock *block = trm_step_block(walker->plan, &walker->plan->steps.at[s]);
  const int *slot_of = runner->program.slot_of;
  bool found = true;
  TRM_EACH (node, &block->parameters) {
    double value = slot_of[*node] == TRM_NONE ? walker->values[*node] : slots[slot_of[*node]].at[lane];
    if (value != walker->values[*node])
      walker->steps[s].computed = 0;
    found &= isfinite(walker->values[*node] = value);
  }
  if (found && *root && runner->wraps)
    *root %= MAX(trm_walker_count_roots(walker, s), 1);
  found = found && trm_outcome_goes_on(trm_walker_take(walker, s, *root));
  for (int i = 0; i < block->n; i++)
    slots[slot_of[block->unknowns[i].node]].at[lane] = found ? walker->values[block->unknowns[i].node] : NAN;
  runner->stages_run += block->n * block->n;
  return found;
}

void trm_runner_take(TrmRunner *runner, int s, TrmGene *roots, TrmLaneValues *slots, TrmLaneLosses *own,
                     TrmLaneLosses *total) {
  const TrmPlan *plan = runner->program.plan;
  const TrmStep *step = &plan->steps.at[s];
  if (step->type == TRM_STEP_CHOICE) {
    double *signs = slots[runner->program.slot_of[plan->choices.at[step->first_choice]]].at;
    double centre = runner->walker->first[step->first_choice] < 0 ? -1 : 1;
    for (int l = 0; l < TRM_POPULATION_LANES; l++)
      signs[l] = centre * (1 - 2 * roots[l]);
  }
  for (int l = 0; l < TRM_POPULATION_LANES && step->type == TRM_STEP_BLOCK; l++) {
    gint64 loss = take_block_in_lane(runner, s, &roots[l], slots, l) ? 0 : TRM_DEFECT;
    total->at[l] += loss - own->at[l];
    own->at[l] = loss;
  }
  runner->stages_run++;
  runner->kernel(&runner->program, &runner->program.stages[s], slots, own, total);
}

gint64 trm_runner_shape_loss(TrmRunner *runner, const TrmGene *genes, int n_genes) {
  if (!trm_runner_keeps_shape(runner))
    return 0;
  if (!runner->sieve)
    runner->sieve = trm_sieve_new(runner->walker, &runner->genes);
  return TRM_DEFECT * trm_sieve_count_losses(runner->sieve, genes, n_genes, &runner->stages_run);
}

gint64 trm_runner_work(const TrmRunner *runner) {
  return runner->stages_run + trm_walker_extra_work(runner->walker);
}

bool trm_runner_get_branch(const TrmRunner *runner, const TrmGene *genes, double *branch) {
  const TrmPlan *plan = runner->program.plan;
  g_autoptr(TrmWalker) walker = trm_walker_new(plan, false, NULL);
  walker->effort = runner->walker->effort;
  walker->cache = runner->walker->cache;
  memcpy(walker->first, runner->walker->first, sizeof(double) * plan->choices.n);
  for (int s = 0, gene = 0; s < plan->steps.n; s++) {
    int root = gene < runner->genes.n && runner->genes.at[gene] == s ? genes[gene++] : 0;
    if (!trm_outcome_goes_on(trm_walker_take(walker, s, root)))
      return false;
  }
  trm_walker_get_branch(walker, branch);
  return true;
}
