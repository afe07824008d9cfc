#include "pick/pick.h"

#include "pick/bound.h"
#include "pick/evolve.h"

/* Without a time limit, these keep a hopeless proof to seconds. They count steps, so results are reproducible. */
enum { QUICK_STEPS = 200000, PROOF_STEPS = 50000000, MOST_BOXES = 300000 };

typedef struct {
  const TrmPlan *plan;
  const TrmControl *control;
  TrmTally *tally;
  TrmWalker *numbers;
  TrmSolution *best;
  double total, noise;
  double least_loss; /* proved of every solution */
  double *branch;
  const double *drawing;
} Picker;

static double best_loss(const Picker *p) {
  return p->best ? p->total - p->best->fulfilled : INFINITY;
}
static bool is_settled(const Picker *p) {
  return p->best && best_loss(p) <= p->least_loss + p->noise;
}

/* Certifies the branch that a search left, and takes it unless it proves worse. */
static void consider(Picker *p) {
  TrmSolution *solution = trm_solution_build(p->plan, p->branch, false, p->control);
  if (!solution || (p->best && solution->fulfilled < p->best->fulfilled - p->noise)) {
    trm_solution_free(solution);
    return;
  }
  trm_solution_free(p->best);
  p->best = solution;
}

static TrmWalker *new_walker(const Picker *p, bool proving) {
  TrmWalker *walker = trm_walker_new(p->plan, proving, p->control);
  walker->effort.most_boxes = trm_control_has_deadline(p->control) ? 0 : MOST_BOXES;
  return walker;
}

static void count_effort(Picker *p, const TrmWalker *walker) {
  p->tally->bisections += walker->effort.bisections;
  p->tally->block_solves += walker->effort.block_solves;
}

static void search(Picker *p, TrmWalker *walker, TrmBound bound) {
  bound.branch = p->branch;
  bound.drawing = p->drawing;
  trm_bound_run(&bound, walker);
  p->tally->evaluations += bound.evaluations;
  if (walker->proving && bound.finished)
    p->least_loss = bound.least_loss;
  if (bound.found)
    consider(p);
}

static void prove(Picker *p, bool never_prunes) {
  g_autoptr(TrmWalker) proof = new_walker(p, true);
  bool unlimited = never_prunes || trm_control_has_deadline(p->control);
  search(p, proof,
         (TrmBound){.best = {best_loss(p)}, .never_prunes = never_prunes, .most_steps = unlimited ? 0 : PROOF_STEPS});
  count_effort(p, proof);
}

static void evolve(Picker *p, const TrmPicking *options) {
  TrmEvolution evolution = {options->method == TRM_SEARCH_GA, options->seed, options->population, options->generations};
  if (trm_evolve(p->numbers, &evolution, p->branch, &p->tally->evaluations))
    consider(p);
}

static void search_well(Picker *p, const TrmPicking *options) {
  gint64 quick = QUICK_STEPS + 50 * (gint64)p->plan->steps.n;
  /* Often all predicates can be met, and then nothing is left to prove. */
  if (options->method == TRM_SEARCH_AUTO)
    search(p, p->numbers, (TrmBound){.best = {2 * p->noise + DBL_MIN}, .most_steps = quick});
  if (options->method == TRM_SEARCH_AUTO && !is_settled(p) && p->total > 0)
    evolve(p, options);
  if (!is_settled(p) || options->method == TRM_SEARCH_EXHAUSTIVE)
    prove(p, options->method == TRM_SEARCH_EXHAUSTIVE);
  if (p->best && !p->best->drawn) {
    int changes = 0;
    for (int i = 0; i < p->plan->choices.n; i++)
      changes += p->best->branch[i] != p->numbers->first[i];
    search(p, p->numbers,
           (TrmBound){.best = {best_loss(p), changes, INFINITY}, .breaks_ties = true, .most_steps = quick});
  }
}

static bool meets_required(const TrmPlan *plan, const TrmSolution *solution) {
  TRM_EACH (step, &plan->steps)
    if (step->type == TRM_STEP_PREDICATE && step->required && !solution->met[step->index])
      return false;
  return true;
}

static bool has_one_branch(const TrmPlan *plan) {
  TRM_EACH (step, &plan->steps)
    if (step->type == TRM_STEP_CHOICE || !trm_step_is_closed_form(plan, step))
      return false;
  return true;
}

TrmSolution *trm_pick(const TrmPlan *plan, const TrmSolution *drawn, const double *drawing, const TrmPicking *options,
                      const TrmControl *control, TrmTally *tally) {
  Picker p = {.plan = plan, .control = control, .tally = tally, .noise = trm_weight_noise(plan), .drawing = drawing};
  bool alone = options->method == TRM_SEARCH_CHC || options->method == TRM_SEARCH_GA;
  *tally = (TrmTally){.evaluations = !alone};
  TRM_EACH (weight, &plan->weights)
    p.total += *weight;
  if (drawn && meets_required(plan, drawn))
    p.best = trm_solution_copy(drawn, plan);
  if (!p.best || !(options->keeps_drawn || is_settled(&p))) {
    g_autoptr(TrmWalker) numbers = p.numbers = new_walker(&p, false);
    g_autofree double *branch = p.branch = g_new(double, plan->choices.n + 1);
    if (alone)
      evolve(&p, options);
    else
      search_well(&p, options);
    count_effort(&p, numbers);
  }
  tally->count = p.best != NULL;
  tally->complete = p.best ? has_one_branch(plan) && trm_solution_is_certified(p.best) : isinf(p.least_loss);
  if (p.best)
    p.best->optimal = p.total - p.best->surely_fulfilled <= p.least_loss + p.noise;
  return p.best;
}
