#include "ibb/exactly.h"

#include "expr/eval.h"

/* Of an unknown's scale. Newton's method ends this near a root of multiplicity up to three. */
#define NEAR_MULTIPLE_ROOT 1e-5

/* A question that was too hard for a step is likely to be so on its other branches. */
enum { MOST_FAILURES = 2 };

static bool may_ask(const TrmWalker *walker, int s) {
  return walker->proving && !walker->wide_inputs && !walker->plan->is_algebra &&
         walker->effort.variant.strategy == TRM_STRATEGY_AUTO && !walker->effort.variant.filtering &&
         !(walker->failures && walker->failures[s] >= MOST_FAILURES);
}

static void note_failure(TrmWalker *walker, int s) {
  if (!walker->failures)
    walker->failures = g_new0(guint8, walker->plan->steps.n);
  walker->failures[s]++;
}

static gint64 version(void *data, TrmExpr node) {
  const TrmWalker *walker = data;
  return walker->owners[node] ? walker->steps[walker->owners[node]].computed : 0;
}

/* The sizes that are tested straight after the block, and that depend on no other choice than its own inputs do. */
static void list_sizes(const TrmWalker *walker, int block_step, TrmInts *sizes) {
  enum { MOST_STEPS_AHEAD = 400, MOST_SIZES = 60 };
  const TrmPlan *plan = walker->plan;
  int end = MIN(plan->steps.n, block_step + MOST_STEPS_AHEAD);
  g_autofree bool *is_settled = g_new0(bool, end); /* by the block's root and its inputs */
  is_settled[block_step] = true;
  trm_plan_mark_ancestors(plan, block_step, is_settled);
  for (int s = 0; s < end && sizes->n < MOST_SIZES; s++) {
    const TrmStep *step = &plan->steps.at[s];
    if (is_settled[s] || trm_step_branches(step))
      continue;
    is_settled[s] = (s < block_step || step->begin >= plan->steps.at[block_step].begin) &&
                    trm_step_has_marked_parents(plan, step, is_settled);
    if (s > block_step && is_settled[s] && step->type == TRM_STEP_TEST &&
        trm_step_conditions(plan, step)->kind == TRM_CONDITION_SIZE)
      trm_push(sizes, trm_step_conditions(plan, step)->node);
  }
}

TrmImplicit trm_walker_implicit(TrmWalker *walker, const TrmStep *step) {
  const TrmBlock *block = trm_step_block(walker->plan, step);
  TrmBlockState *state = &walker->blocks[step->index];
  if (!state->has_sizes)
    list_sizes(walker, (int)(step - walker->plan->steps.at), &state->sizes);
  state->has_sizes = true;
  return (TrmImplicit){block->n, &walker->plan->choices.at[step->first_choice], block->sources, state->sizes};
}

static bool implicit(void *data, TrmExpr input, TrmImplicit *system) {
  TrmWalker *walker = data;
  const TrmStep *step = &walker->plan->steps.at[walker->owners[input]];
  if (step->type == TRM_STEP_BLOCK)
    *system = trm_walker_implicit(walker, step);
  return step->type == TRM_STEP_BLOCK;
}

TrmExact *trm_walker_new_exact(TrmWalker *walker, const TrmInts *parameters) {
  const TrmPlan *plan = walker->plan;
  if (!walker->owners) {
    walker->owners = g_new0(int, plan->tape.nodes.n);
    for (int s = 0; s < plan->steps.n; s++)
      for (TrmExpr e = plan->steps.at[s].begin; e < plan->steps.at[s].end; e++)
        walker->owners[e] = s;
  }
  return trm_exact_new(
      &(TrmExactSource){&plan->tape, walker->bounds, parameters, version, implicit, walker, walker->effort.control});
}

static TrmExact *exact_of(TrmWalker *walker) {
  if (!walker->exact)
    walker->exact = trm_walker_new_exact(walker, NULL);
  return walker->exact;
}

static bool is_exactly_zero(TrmWalker *walker, int s, TrmExpr node) {
  if (node == TRM_NONE || !trm_iv_contains(walker->bounds[node], 0) || trm_iv_is(walker->bounds[node], 0) ||
      !may_ask(walker, s))
    return false;
  TrmExactAnswer answer = trm_exact_test(exact_of(walker), node);
  if (answer == TRM_EXACT_UNKNOWN)
    note_failure(walker, s);
  walker->steps[s].is_inexact |= answer == TRM_EXACT_NOT_ZERO;
  return answer == TRM_EXACT_ZERO;
}

bool trm_walker_pin_zeros(TrmWalker *walker, int s) {
  const TrmStep *step = &walker->plan->steps.at[s];
  const TrmCondition *conditions = trm_step_conditions(walker->plan, step);
  g_auto(TrmInts) zeros = {0};
  for (int i = 0; i < step->n_conditions; i++) {
    if (is_exactly_zero(walker, s, conditions[i].node))
      trm_push(&zeros, conditions[i].node);
    if (trm_iv_contains(walker->bounds[conditions[i].node], 0) && is_exactly_zero(walker, s, conditions[i].obstruction))
      trm_push(&zeros, conditions[i].obstruction);
  }
  trm_ints_sort_unique(&zeros);
  TRM_EACH (zero, &zeros)
    walker->bounds[*zero] = trm_iv(0);
  for (TrmExpr e = step->begin; e < step->end && zeros.n; e++) {
    TrmInterval before = walker->bounds[e];
    trm_tape_enclose(&walker->plan->tape, e, e + 1, walker->bounds);
    walker->bounds[e] = trm_iv_meet(walker->bounds[e], before);
  }
  return zeros.n;
}

static void clear_exact_roots(TrmExactRoots *roots) {
  trm_list_clear(&roots->boxes);
}
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(TrmExactRoots, clear_exact_roots)

void trm_walker_isolate_root(TrmWalker *walker, int s, TrmRoots *roots) {
  const TrmStep *step = &walker->plan->steps.at[s];
  const TrmBlock *block = trm_step_block(walker->plan, step);
  if (!may_ask(walker, s))
    return;
  TrmImplicit system = trm_walker_implicit(walker, step);
  g_auto(TrmExactRoots) found = {0};
  g_autofree TrmInterval *near = g_new(TrmInterval, block->n);
  for (int i = 0; i < block->n; i++)
    near[i] = trm_iv_around(trm_iv_mid(trm_root_box(roots, 0)[i]), 3 * NEAR_MULTIPLE_ROOT * block->unknowns[i].scale);
  if (!trm_exact_solve(exact_of(walker), &system, near, &found)) {
    /* A continuum near this root does not make the question a hard one on other branches. */
    if (!found.has_continuum)
      note_failure(walker, s);
    return;
  }
  walker->steps[s].is_inexact = found.boxes.n != block->n;
  if (found.boxes.n != block->n ||
      !trm_box_is_within(block, found.boxes.at, trm_root_box(roots, 0), NEAR_MULTIPLE_ROOT))
    return;
  memcpy(trm_root_box(roots, 0), found.boxes.at, sizeof(TrmInterval) * block->n);
  roots->roots.at[0] = (TrmRoot){true, NEAR_MULTIPLE_ROOT, .is_multiple = true};
}

/* A root that is not regular is certified only if no continuum may pass through it. */
static TrmRoot describe_root(TrmNewton *newton, const TrmInterval *box, bool is_isolated) {
  for (int i = 0; i < newton->block->n; i++)
    newton->point[i] = trm_iv_mid(box[i]);
  double isolation = trm_newton_certify(newton, newton->point, newton->box);
  if (isolation > 0 && trm_box_is_within(newton->block, box, newton->box, isolation / 2))
    return (TrmRoot){true, isolation / 2};
  return (TrmRoot){is_isolated, is_isolated ? TRM_RESOLUTION / 4 : 0, .is_multiple = true};
}

/* Roots that are as good as one stand as one, in doubt. */
static void add_root(TrmRoots *roots, const TrmBlock *block, const TrmInterval *box, TrmRoot root) {
  for (int r = 0; r < roots->roots.n; r++)
    if (trm_box_is_within(block, box, trm_root_box(roots, r), TRM_RESOLUTION)) {
      roots->roots.at[r] = (TrmRoot){0};
      for (int i = 0; i < block->n; i++)
        trm_root_box(roots, r)[i] = trm_iv_hull(trm_root_box(roots, r)[i], box[i]);
      return;
    }
  trm_roots_append(roots, box, root);
}

bool trm_walker_solve_exactly(TrmWalker *walker, int s, TrmRoots *roots, int first) {
  const TrmStep *step = &walker->plan->steps.at[s];
  const TrmBlock *block = trm_step_block(walker->plan, step);
  TrmBlockState *state = &walker->blocks[step->index];
  if (!may_ask(walker, s))
    return false;
  TrmImplicit system = trm_walker_implicit(walker, step);
  g_auto(TrmExactRoots) found = {0};
  if (!trm_exact_solve(exact_of(walker), &system, NULL, &found)) {
    note_failure(walker, s);
    return false;
  }
  TrmRoots all = {block->n};
  for (int at = 0; at < found.boxes.n; at += block->n)
    add_root(&all, block, &found.boxes.at[at],
             describe_root(&state->newton, &found.boxes.at[at], !found.has_continuum));
  /* Every isolated root is among these, so the guess is one of them, or on the continuum, or no root. */
  if (found.has_continuum && walker->effort.may_drop_guess && trm_roots_start_with_guess(roots))
    first = 0;
  roots->roots.n = first;
  roots->boxes.n = first * block->n;
  for (int r = 0; r < all.roots.n; r++) {
    const TrmInterval *box = trm_root_box(&all, r);
    /* Callers already stand on the first, which is in doubt only if no one root could be found for it. */
    bool is_first =
        first && trm_box_is_within(block, box, trm_root_box(roots, 0),
                                   roots->roots.at[0].certified ? roots->roots.at[0].isolation : NEAR_MULTIPLE_ROOT);
    for (int i = 0; is_first && !roots->roots.at[0].certified && i < block->n; i++)
      trm_root_box(roots, 0)[i] = trm_iv_hull(trm_root_box(roots, 0)[i], box[i]);
    if (!is_first)
      trm_roots_append(roots, box, all.roots.at[r]);
  }
  trm_roots_clear(&all);
  trm_roots_sort(roots, block, first, &walker->first[step->first_choice]);
  roots->complete = roots->is_exact = true;
  roots->continuum = found.has_continuum;
  return true;
}
