#include "ibb/walker.h"

#include "expr/eval.h"
#include "ibb/exactly.h"
#include "ibb/judge.h"
#include "ibb/refine.h"
#include "plan/union.h"

/* Tightening takes time and memory that grow with the square of the plan. */
enum { MOST_TIGHTENED_NODES = 150000 };

TrmWalker *trm_walker_new(const TrmPlan *plan, bool proving, const TrmControl *control) {
  TrmWalker *walker = g_new(TrmWalker, 1);
  *walker = (TrmWalker){
      .plan = plan,
      .proving = proving,
      .values = proving ? NULL : trm_tape_new_values(&plan->tape),
      .bounds = proving ? trm_tape_new_bounds(&plan->tape) : NULL,
      .first = trm_plan_new_drawn_branch(plan),
      .steps = g_new0(TrmStepState, plan->steps.n),
      .blocks = g_new0(TrmBlockState, plan->blocks.n),
      .discs = proving ? g_new(TrmDisc, plan->turns.n) : NULL,
      .effort = {.control = control},
      .local_first = true,
  };
  return walker;
}

void trm_walker_free(TrmWalker *walker) {
  if (!walker)
    return;
  for (int b = 0; b < walker->plan->blocks.n; b++) {
    TrmBlockState *state = &walker->blocks[b];
    trm_pruner_free(state->pruner);
    trm_newton_clear(&state->newton);
    trm_newton_clear(&state->wider);
    trm_roots_clear(&state->roots);
    trm_list_clear(&state->wider_parents);
    trm_list_clear(&state->sizes);
    g_clear_pointer(&state->joined, trm_block_free);
  }
  if (walker->affine)
    trm_affine_plan_clear(walker->affine);
  trm_exact_free(walker->exact);
  void *arrays[] = {walker->owners, walker->failures, walker->affine, walker->values, walker->bounds,
                    walker->first,  walker->steps,    walker->blocks, walker->discs,  walker};
  for (gsize i = 0; i < G_N_ELEMENTS(arrays); i++)
    g_free(arrays[i]);
}

void trm_walker_forget(TrmWalker *walker) {
  for (int s = 0; s < walker->plan->steps.n; s++)
    walker->steps[s].computed = 0;
  g_clear_pointer(&walker->failures, g_free);
}

TrmNewton *trm_walker_newton(TrmWalker *walker, const TrmStep *step) {
  TrmNewton *newton = &walker->blocks[step->index].newton;
  if (!newton->block)
    trm_newton_init(newton, trm_step_block(walker->plan, step), walker->effort.control);
  trm_newton_load(newton, walker->values, walker->bounds);
  return newton;
}

static void tighten_block(TrmWalker *walker, const TrmStep *step, bool certified) {
  const TrmBlock *block = trm_step_block(walker->plan, step);
  g_autofree double *x = g_new(double, block->n);
  g_autofree TrmInterval *box = g_new(TrmInterval, block->n);
  for (int i = 0; i < block->n; i++)
    x[i] = trm_iv_mid(walker->bounds[block->unknowns[i].node]);
  TrmNewton *newton = trm_walker_newton(walker, step);
  /* It is the same root if it lies in the box that holds only one. */
  bool same =
      certified && trm_newton_converge(newton, x) && trm_affine_plan_block(walker->affine, step, newton, x, box);
  double isolation =
      same ? walker->blocks[step->index].roots.roots.at[walker->steps[step - walker->plan->steps.at].root].isolation
           : 0;
  for (int i = 0; i < block->n && same; i++)
    same = trm_iv_within(box[i], trm_iv_add(walker->bounds[block->unknowns[i].node],
                                            trm_iv_around(0, isolation * block->unknowns[i].scale)));
  for (int i = 0; i < block->n; i++) {
    TrmExpr node = block->unknowns[i].node;
    if (same)
      walker->bounds[node] = trm_iv_meet(walker->bounds[node], box[i]);
    else
      trm_affine_plan_vary(walker->affine, node);
  }
}

bool trm_walker_tighten(TrmWalker *walker, int end) {
  const TrmPlan *plan = walker->plan;
  if (walker->wide_inputs || walker->out_of_order || plan->is_algebra || plan->tape.nodes.n > MOST_TIGHTENED_NODES ||
      trm_control_stopped(walker->effort.control))
    return false;
  if (!walker->affine)
    trm_affine_plan_init(walker->affine = g_new(TrmAffinePlan, 1), plan, walker->bounds);
  trm_affine_plan_restart(walker->affine);
  TrmPacer pacer = {walker->effort.control};
  for (int s = 0; s < end; s++) {
    const TrmStep *step = &plan->steps.at[s];
    if (trm_pacer_stopped(&pacer, (gint64)(step->end - step->begin) * (10 + walker->affine->n_symbols)))
      return false;
    if (step->type == TRM_STEP_BLOCK)
      tighten_block(walker, step, walker->steps[s].outcome == TRM_TAKEN && !trm_walker_root(walker, s)->is_multiple);
    trm_affine_plan_step(walker->affine, step);
    walker->tightening += 2 + walker->affine->n_symbols / 16;
  }
  return true;
}

static bool has_newer_parent(const TrmWalker *walker, int s) {
  const TrmStep *step = &walker->plan->steps.at[s];
  const int *parents = walker->plan->parents.at;
  gint64 computed = walker->steps[s].computed;
  for (int i = 0; i < step->n_parents; i++)
    if (walker->steps[parents[step->first_parent + i]].computed > computed)
      return true;
  if (step->type == TRM_STEP_BLOCK)
    TRM_EACH (parent, &walker->blocks[step->index].wider_parents)
      if (walker->steps[*parent].computed > computed)
        return true;
  return false;
}

static inline bool is_stale(const TrmWalker *walker, int s) {
  return !walker->steps[s].computed || has_newer_parent(walker, s);
}

static void set_choice(TrmWalker *walker, TrmExpr node, TrmInterval value) {
  if (walker->proving)
    walker->bounds[node] = value;
  else
    walker->values[node] = trm_iv_mid(value);
}

static void find_near_root(TrmWalker *walker, int s, TrmRoots *roots) {
  const TrmStep *step = &walker->plan->steps.at[s];
  const double *start = &walker->first[step->first_choice];
  if (walker->proving) {
    if (trm_roots_add_near(roots, trm_walker_newton(walker, step), start) && !roots->roots.at[0].certified &&
        trm_walker_tighten(walker, s)) {
      trm_roots_reset(roots, roots->n);
      trm_roots_add_near(roots, trm_walker_newton(walker, step), start);
    }
    if (roots->roots.n && !roots->roots.at[0].certified)
      trm_walker_isolate_root(walker, s, roots);
    if (roots->roots.n && !roots->roots.at[0].certified && trm_walker_refine(walker, s)) {
      trm_roots_reset(roots, roots->n);
      trm_roots_add_near(roots, trm_walker_newton(walker, step), start);
    }
    return;
  }
  g_autofree double *x = g_new(double, roots->n);
  if (!trm_newton_find_near(trm_walker_newton(walker, step), start, x))
    return;
  trm_push(&roots->roots, (TrmRoot){true, TRM_ROOT_BLUR});
  for (int i = 0; i < roots->n; i++)
    trm_push(&roots->boxes, trm_iv(x[i]));
}

static bool join_later_blocks(TrmWalker *walker, int s, TrmBlockState *state) {
  state->joined = trm_plan_join_later(walker->plan, s, walker->effort.variant.filtering == TRM_FILTERING_IBF_PLUS,
                                      walker->effort.control);
  if (!state->joined)
    return false;
  trm_newton_init(&state->wider, state->joined, walker->effort.control);
  TRM_EACH (parameter, &state->joined->parameters)
    trm_ints_add_once(&state->wider_parents, trm_plan_owner(walker->plan, *parameter));
  return true;
}

typedef struct {
  TrmWalker *walker;
  int step;
} BlockSearch;

static bool solve_exactly(void *data, TrmRoots *roots, int first) {
  const BlockSearch *search = data;
  return trm_walker_solve_exactly(search->walker, search->step, roots, first);
}

static void search_block(TrmWalker *walker, int s) {
  const TrmStep *step = &walker->plan->steps.at[s];
  TrmBlockState *state = &walker->blocks[step->index];
  TrmNewton *newton = trm_walker_newton(walker, step);
  if (!state->pruner) {
    if (walker->effort.variant.filtering && !newton->block->parts.n && !join_later_blocks(walker, s, state))
      return;
    state->pruner = trm_pruner_new(newton, state->joined ? &state->wider : newton, &walker->effort);
  }
  if (state->joined)
    trm_newton_load(&state->wider, walker->values, walker->bounds);
  state->searched = true;
  trm_pruner_run(state->pruner, &state->roots, &walker->first[step->first_choice], solve_exactly,
                 &(BlockSearch){walker, s});
}

static TrmOutcome take_block(TrmWalker *walker, int s, int root, bool stale, bool may_search) {
  const TrmStep *step = &walker->plan->steps.at[s];
  const TrmBlock *block = trm_step_block(walker->plan, step);
  TrmBlockState *state = &walker->blocks[step->index];
  TrmRoots *roots = &state->roots;
  bool caches = walker->cache && !block->linear;
  if (stale) {
    trm_roots_reset(roots, block->n);
    state->searched = caches && trm_root_cache_find(walker->cache, trm_walker_newton(walker, step), roots);
    if (walker->local_first && !state->searched)
      find_near_root(walker, s, roots);
  }
  /* A doubtful root's box is a guess until the search has gathered all that may be around it. */
  bool is_guess = root < roots->roots.n && !roots->roots.at[root].certified && roots->roots.at[root].isolation == 0;
  if ((root >= roots->roots.n || is_guess) && !state->searched && may_search) {
    search_block(walker, s);
    /* Inputs with the same enclosures may differ exactly. */
    if (caches && !roots->is_exact && !trm_control_stopped(walker->effort.control))
      trm_root_cache_add(walker->cache, &state->newton, roots);
  }
  if (root >= roots->roots.n)
    return root > roots->roots.n ? TRM_EXHAUSTED
           : roots->continuum    ? TRM_CONTINUUM
           : roots->complete     ? TRM_EXHAUSTED
                                 : TRM_UNDECIDED;
  for (int i = 0; i < block->n; i++)
    set_choice(walker, block->unknowns[i].node, trm_root_box(roots, root)[i]);
  if (walker->proving)
    trm_tape_enclose(&walker->plan->tape, step->begin, step->end, walker->bounds);
  else
    trm_tape_run(&walker->plan->tape, step->begin, step->end, walker->values);
  return roots->roots.at[root].certified ? TRM_TAKEN : TRM_DOUBTFUL;
}

static inline TrmOutcome take_formula(TrmWalker *walker, int s, int root) {
  const TrmStep *step = &walker->plan->steps.at[s];
  TrmStepState *state = &walker->steps[s];
  if (step->type == TRM_STEP_CHOICE)
    set_choice(walker, walker->plan->choices.at[step->first_choice],
               trm_iv((walker->first[step->first_choice] < 0) == (root == 0) ? -1 : 1));
  if (!walker->proving)
    return trm_judge_values(walker, step, state);
  TrmOutcome outcome = trm_judge_bounds(walker, step, state, false);
  if (outcome != TRM_UNDECIDED)
    return outcome;
  /* A last judgement is for full precision, which work that was stopped has not reached. */
  if (!trm_walker_tighten(walker, s + 1) && trm_control_stopped(walker->effort.control))
    return TRM_UNDECIDED;
  return trm_judge_bounds(walker, step, state, true);
}

static TrmOutcome take(TrmWalker *walker, int s, int root, bool may_search) {
  const TrmStep *step = &walker->plan->steps.at[s];
  TrmStepState *state = &walker->steps[s];
  if (step->type != TRM_STEP_BLOCK && root > (step->type == TRM_STEP_CHOICE))
    return TRM_EXHAUSTED;
  bool stale = is_stale(walker, s) || (walker->forgets && root == 0);
  if (!stale && state->root == root)
    return state->outcome;
  /* Enclosures may have been tightened since, so only the first root's own outcome tells whether it stood for both. */
  bool is_covered = !stale && step->type == TRM_STEP_CHOICE && state->root == 0 &&
                    (state->outcome == TRM_DOUBTFUL || (state->outcome == TRM_TAKEN && state->is_double)) &&
                    !walker->wide_inputs;
  *state = (TrmStepState){.computed = ++walker->clock, .root = root};
  if (is_covered)
    return state->outcome = TRM_EXHAUSTED;
  if (step->type == TRM_STEP_BLOCK && walker->wide_inputs) {
    const TrmBlock *block = trm_step_block(walker->plan, step);
    for (int i = 0; i < block->n; i++)
      set_choice(walker, block->unknowns[i].node, block->unknowns[i].domain);
    trm_tape_enclose(&walker->plan->tape, step->begin, step->end, walker->bounds);
    return state->outcome = root ? TRM_EXHAUSTED : TRM_DOUBTFUL;
  }
  return state->outcome = step->type == TRM_STEP_BLOCK ? take_block(walker, s, root, stale, may_search)
                                                       : take_formula(walker, s, root);
}

TrmOutcome trm_walker_take(TrmWalker *walker, int step, int root) {
  return take(walker, step, root, true);
}

TrmOutcome trm_walker_take_first(TrmWalker *walker, int step) {
  TrmStepState *state = &walker->steps[step];
  if (state->computed || walker->plan->steps.at[step].type == TRM_STEP_BLOCK)
    return take(walker, step, 0, false);
  /* Following a branch comes here for nearly every step, and has nothing to reuse. */
  *state = (TrmStepState){.computed = ++walker->clock};
  return state->outcome = take_formula(walker, step, 0);
}

int trm_walker_count_roots(TrmWalker *walker, int s) {
  const TrmStep *step = &walker->plan->steps.at[s];
  if (step->type != TRM_STEP_BLOCK)
    return step->type == TRM_STEP_CHOICE ? 2 : 1;
  if (is_stale(walker, s) || !walker->blocks[step->index].searched)
    take(walker, s, G_MAXINT, true);
  return walker->blocks[step->index].roots.roots.n;
}

int trm_walker_follow(TrmWalker *walker, const double *branch) {
  memmove(walker->first, branch, sizeof(double) * walker->plan->choices.n);
  trm_walker_forget(walker);
  int s = 0;
  while (s < walker->plan->steps.n && trm_outcome_goes_on(trm_walker_take_first(walker, s)))
    s++;
  return s;
}

void trm_walker_get_branch(const TrmWalker *walker, double *branch) {
  for (int i = 0; i < walker->plan->choices.n; i++)
    branch[i] = trm_walker_value(walker, walker->plan->choices.at[i]);
}

void trm_walker_get_configuration(const TrmWalker *walker, double *configuration) {
  for (int i = 0; i < walker->plan->outputs.n; i++)
    configuration[i] = trm_walker_value(walker, walker->plan->outputs.at[i]) + 0.0;
}

double trm_walker_loss(const TrmWalker *walker) {
  const TrmPlan *plan = walker->plan;
  double loss = 0;
  for (int s = 0; s < plan->steps.n; s++)
    loss += walker->steps[s].outcome == TRM_UNMET ? plan->weights.at[plan->steps.at[s].index] : 0;
  return loss;
}

double trm_walker_movement(const TrmWalker *walker, const double *configuration) {
  double sum = 0;
  for (int i = 0; i < walker->plan->outputs.n; i++)
    sum += pow(trm_walker_value(walker, walker->plan->outputs.at[i]) - configuration[i], 2);
  return sum;
}
