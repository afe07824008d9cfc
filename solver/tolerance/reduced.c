#include "tolerance/reduced.h"

#include "ibb/exactly.h"

/* Each failure costs its whole budget, and one condition that is left already keeps the box from holding. */
enum { MOST_FAILURES = 4 };

struct TrmReducedPlan {
  TrmPlan plan; /* with its own tape, steps, conditions and list of blocks */
  TRM_LIST(TrmBlock *) deflated;
  bool is_local;
};

static bool may_be_zero(const TrmCondition *c, TrmInterval value, double slack) {
  return trm_condition_is_equation(c) || (trm_iv_is(c->bound, 0) && !c->nominal_only && trm_iv_mig(value) <= slack);
}

static bool may_be_degenerate(const TrmPlan *plan, const double *branch) {
  if (plan->blocks.n)
    return true;
  g_autoptr(TrmWalker) numbers = trm_walker_new(plan, false, NULL);
  numbers->lenient = true;
  trm_walker_follow(numbers, branch);
  TRM_EACH (c, &plan->conditions)
    if (may_be_zero(c, trm_iv(numbers->values[c->node]), TRM_RESOLUTION * plan->size))
      return true;
  return false;
}

static TrmReducedPlan *copy_plan(const TrmPlan *plan) {
  TrmReducedPlan *reduced = g_new0(TrmReducedPlan, 1);
  reduced->plan = *plan;
  trm_tape_init_copy(&reduced->plan.tape, &plan->tape);
  trm_list_copy(&reduced->plan.steps, &plan->steps);
  trm_list_copy(&reduced->plan.conditions, &plan->conditions);
  trm_list_copy(&reduced->plan.blocks, &plan->blocks);
  return reduced;
}

void trm_reduced_plan_free(TrmReducedPlan *reduced) {
  if (!reduced)
    return;
  TRM_EACH (block, &reduced->deflated)
    trm_block_free(*block);
  trm_list_clear(&reduced->deflated);
  trm_tape_clear(&reduced->plan.tape);
  trm_list_clear(&reduced->plan.steps);
  trm_list_clear(&reduced->plan.conditions);
  trm_list_clear(&reduced->plan.blocks);
  g_free(reduced);
}

const TrmPlan *trm_reduced_plan_get(const TrmReducedPlan *reduced) {
  return &reduced->plan;
}

bool trm_reduced_plan_is_local(const TrmReducedPlan *reduced) {
  return reduced->is_local;
}

static bool deflate(TrmReducedPlan *reduced, TrmWalker *proof, TrmExact *exact, const TrmStep *step) {
  const TrmBlock *block = trm_step_block(proof->plan, step);
  TrmImplicit system = trm_walker_implicit(proof, step);
  g_autofree TrmExpr *equations = g_new(TrmExpr, block->n);
  TrmTape tape;
  trm_tape_init_copy(&tape, &proof->plan->tape);
  TrmBlock *regular = trm_exact_deflate(exact, &system, &tape, equations)
                          ? trm_block_new(&tape, system.unknowns[0], block->unknowns, equations, block->n, 0,
                                          &(TrmPacer){proof->effort.control})
                          : NULL;
  if (regular) {
    trm_push(&reduced->deflated, regular);
    reduced->plan.blocks.at[step->index] = regular;
    /* The new equations are on no tape that outlives this, and the old ones have the same root. */
    memcpy(regular->sources, block->sources, sizeof(TrmExpr) * block->n);
  }
  trm_tape_clear(&tape);
  return regular;
}

static bool is_zero(const TrmTape *tape, TrmExpr e) {
  return trm_is_constant(tape, e) && trm_iv_is(trm_tape_leaf(tape, e)->bounds, 0);
}

/* So that no slope is taken of a root at zero. The conditions on the other operands stay. */
static void spread_zeros(TrmTape *tape) {
  TRM_EACH (node, &tape->nodes) {
    TrmOp op = node->op;
    bool keeps_zero = op == TRM_OP_MUL || op == TRM_OP_DIV || op == TRM_OP_NEG || op == TRM_OP_SQR ||
                      op == TRM_OP_ABS || op == TRM_OP_ROOT || op == TRM_OP_SQRT;
    if (keeps_zero && (is_zero(tape, node->a) || (op == TRM_OP_MUL && is_zero(tape, node->b))))
      *node = tape->nodes.at[TRM_ZERO];
  }
}

static void add_assumptions(TrmPlan *plan, const TrmAssumptions *assumptions, const int *owners, int item) {
  g_autoptr(GHashTable) stated = g_hash_table_new(NULL, NULL);
  TrmStep last = {TRM_STEP_FORMULA, plan->tape.nodes.n, .clearance = TRM_NONE, .subject = item, .note = TRM_NONE};
  TRM_EACH (a, assumptions) {
    if (a->b == TRM_ZERO && !g_hash_table_add(stated, GINT_TO_POINTER(2 * a->a + a->strict)))
      continue;
    TrmExpr node = trm_sub(&plan->tape, a->a, a->b);
    int step = node >= last.begin ? plan->steps.n : owners[node];
    int subject = step < plan->steps.n ? plan->steps.at[step].subject : TRM_NONE;
    trm_conditions_add_assumption(&plan->conditions, node, a->sign, a->strict, subject == TRM_NONE ? item : subject)
        ->step = step;
  }
  last.end = plan->tape.nodes.n;
  trm_push(&plan->steps, last);
}

TrmReducedPlan *trm_reduced_plan_new(const TrmPlan *plan, const double *branch, const TrmInts *inputs,
                                     const TrmControl *control) {
  if (!may_be_degenerate(plan, branch))
    return NULL;
  g_autoptr(TrmWalker) proof = trm_walker_new(plan, true, control);
  proof->lenient = true;
  if (trm_walker_follow(proof, branch) < plan->steps.n)
    return NULL;
  g_autoptr(TrmExact) exact = trm_walker_new_exact(proof, inputs);
  TrmReducedPlan *reduced = copy_plan(plan);
  int failures = 0, removed = 0, item = TRM_NONE;
  for (int s = 0; s < plan->steps.n && failures < MOST_FAILURES; s++)
    if (plan->steps.at[s].type == TRM_STEP_BLOCK && trm_walker_root(proof, s)->is_multiple)
      *(deflate(reduced, proof, exact, &plan->steps.at[s]) ? &removed : &failures) += 1;
  TRM_EACH (c, &plan->conditions) {
    if (failures >= MOST_FAILURES || !may_be_zero(c, proof->bounds[c->node], 0) || c->node < TRM_FIRST_FREE_NODE ||
        plan->tape.nodes.at[c->node].op == TRM_OP_INPUT)
      continue;
    TrmExactAnswer answer = trm_exact_test(exact, c->node);
    failures += answer == TRM_EXACT_UNKNOWN;
    if (answer != TRM_EXACT_ZERO)
      continue;
    reduced->plan.tape.nodes.at[c->node] = plan->tape.nodes.at[TRM_ZERO];
    item = c->item;
    removed++;
  }
  if (!removed) {
    trm_reduced_plan_free(reduced);
    return NULL;
  }
  spread_zeros(&reduced->plan.tape);
  add_assumptions(&reduced->plan, trm_exact_assumptions(exact), proof->owners, item);
  reduced->is_local = trm_exact_is_local(exact);
  return reduced;
}
