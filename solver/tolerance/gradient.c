#include "tolerance/gradient.h"

#include "expr/eval.h"
#include "expr/slope.h"
#include "tolerance/multipliers.h"

/* About the most forms that the sweeps of a block make for each of its nodes. */
enum { ROUGH_BLOCK_FORMS = 4, FINE_BLOCK_FORMS = 24 };

/* The plan's tape, or a block's. */
typedef struct {
  const TrmTape *tape;
  TrmAffineRegisters registers;
  TrmAdjoint *adjoints;
  const bool *varies; /* by node; NULL if any may */
  TrmExpr begin;      /* nodes before this are listed when they are reached */
  bool is_fine;
} Sweep;

static bool has_room(const TrmGradient *g, const TrmCell *cell, double forms) {
  return forms * MAX(g->n_symbols, cell->affine.n_symbols) <= TRM_MOST_TERMS_IN_A_STEP;
}

static bool is_zero(const TrmAdjoint *adjoint) {
  return trm_iv_is(adjoint->range, 0);
}

static TrmAdjoint adjoint_of(TrmInterval range) {
  return (TrmAdjoint){trm_affine_of(range), range};
}

static TrmInterval range_of(const TrmAdjoint *adjoint) {
  return trm_iv_meet(adjoint->range, trm_affine_range(&adjoint->form));
}

/* Adds @slope times @adjoint. */
static void accumulate(TrmTermPool *pool, TrmAdjoint *sum, TrmInterval slope, const TrmAdjoint *adjoint) {
  if (!trm_iv_is_bounded(slope) || isinf(adjoint->form.error) || isinf(sum->form.error)) {
    *sum = adjoint_of(TRM_ENTIRE);
    return;
  }
  double middle = trm_iv_mid(slope);
  TrmInterval rest =
      trm_iv_add(trm_iv_add(trm_iv(sum->form.centre), trm_iv_scale(trm_iv(adjoint->form.centre), middle)),
                 trm_iv_mul(trm_iv_sub(slope, trm_iv(middle)), adjoint->range));
  sum->form = trm_affine_combine(pool, 1, &sum->form, middle, &adjoint->form, rest);
  sum->range = trm_iv_add(sum->range, trm_iv_mul(slope, adjoint->range));
}

static void pass_back(TrmGradient *g, const Sweep *s, TrmExpr e, bool second, TrmInterval slope) {
  TrmExpr to = second ? s->tape->nodes.at[e].b : s->tape->nodes.at[e].a;
  TrmAdjoint passed = s->adjoints[e];
  if (to < s->begin)
    trm_ints_add_once(&g->reached, to);
  if (s->is_fine && trm_iv_is_bounded(slope) && isfinite(passed.form.error)) {
    TrmAffine form = trm_affine_slope(s->tape, e, second, slope, &s->registers);
    if (form.n) {
      passed.range = trm_iv_mul(passed.range, trm_iv_meet(slope, trm_affine_range(&form)));
      passed.form = trm_affine_multiply(&g->scratch, &passed.form, &form);
      slope = trm_iv(1);
    }
  }
  accumulate(&g->scratch, &s->adjoints[to], slope, &passed);
}

static void sweep_node(TrmGradient *g, const Sweep *s, TrmExpr e) {
  TrmNode node = s->tape->nodes.at[e];
  const TrmInterval *bounds = s->registers.bounds;
  TrmInterval a = bounds[node.a], b = bounds[node.b];
  /* Only the plan follows its angles across their jumps. */
  bool smooth =
      node.op == TRM_OP_ANGLE && s->registers.near ? trm_iv_is_bounded(bounds[e]) : trm_op_is_smooth(node.op, a, b);
  g->is_continuous &= smooth;
  s->adjoints[e].range = range_of(&s->adjoints[e]);
  for (int second = 0; second <= trm_op_is_binary(node.op); second++) {
    TrmExpr operand = second ? node.b : node.a;
    if (s->varies ? s->varies[operand] : !trm_is_constant(s->tape, operand))
      pass_back(g, s, e, second, smooth ? trm_op_slope(node.op, a, b, second) : TRM_ENTIRE);
  }
}

/* Passes back what the residuals have been given, and leaves only the leaves with any. */
static void sweep_equations(TrmGradient *g, const Sweep *s, const TrmBlock *block) {
  for (TrmExpr e = block->equations_end - 1; e >= 0; e--)
    if (!trm_op_is_leaf(block->tape.nodes.at[e].op) && !is_zero(&s->adjoints[e])) {
      sweep_node(g, s, e);
      s->adjoints[e] = adjoint_of(trm_iv(0));
    }
}

/* The residuals stay zero, so any multiples of them may be added to the function. Those that cancel its derivatives by
 * the unknowns leave the total ones at the parameters. They are estimated as forms, and what is left is enclosed. */
static bool cancel_unknowns(TrmGradient *g, const Sweep *s, const TrmBlock *block, TrmMultipliers *multipliers) {
  TrmAdjoint *unknowns = &s->adjoints[trm_block_unknown(0)];
  int n = block->n;
  g_autofree TrmAffine *left = g_new(TrmAffine, n);
  g_autofree TrmInterval *ranges = g_new(TrmInterval, 2 * n);
  for (int round = 0; round <= s->is_fine; round++) {
    for (int i = 0; i < n; i++)
      left[i] = unknowns[i].form;
    for (int row = 0; row < n; row++) {
      TrmAdjoint estimate = {.form = trm_multipliers_estimate(multipliers, &g->scratch, row, left)};
      estimate.range = trm_affine_range(&estimate.form);
      accumulate(&g->scratch, &s->adjoints[block->residuals[row]], trm_iv(-1), &estimate);
    }
    sweep_equations(g, s, block);
  }
  for (int i = 0; i < n; i++)
    ranges[i] = range_of(&unknowns[i]);
  if (!trm_multipliers_enclose(multipliers, ranges, ranges + n))
    return false;
  for (int row = 0; row < n; row++) {
    TrmAdjoint rest = adjoint_of(ranges[n + row]);
    accumulate(&g->scratch, &s->adjoints[block->residuals[row]], trm_iv(-1), &rest);
  }
  sweep_equations(g, s, block);
  return true;
}

static void sweep_block(TrmGradient *g, const TrmCell *cell, const TrmStep *step) {
  const TrmBlock *block = trm_step_block(cell->plan, step);
  bool is_felt = false;
  for (int i = 0; i < block->n; i++)
    is_felt |= !is_zero(&g->adjoints[block->unknowns[i].node]);
  if (!is_felt)
    return;
  g_autofree TrmAffine *forms = g_new(TrmAffine, block->tape.nodes.n);
  g_autofree TrmInterval *bounds = g_new(TrmInterval, block->tape.nodes.n);
  g_autofree TrmAdjoint *adjoints = g_new0(TrmAdjoint, block->tape.nodes.n);
  Sweep s = {&block->tape,
             {forms, bounds, &g->scratch, NULL},
             adjoints,
             .is_fine = g->is_fine && has_room(g, cell, (double)FINE_BLOCK_FORMS * block->tape.nodes.n)};
  for (int i = 0; i < block->n; i++)
    adjoints[trm_block_unknown(i)] = g->adjoints[block->unknowns[i].node];
  bool fits = has_room(g, cell, (double)ROUGH_BLOCK_FORMS * block->tape.nodes.n);
  if (fits)
    trm_affine_plan_run_at_root(&cell->affine, block, &s.registers);
  g_auto(TrmMultipliers) multipliers = {0};
  bool is_regular = fits && trm_multipliers_init(&multipliers, trm_walker_newton(cell->numbers, step), bounds) &&
                    cancel_unknowns(g, &s, block, &multipliers);
  for (int i = 0; i < block->parameters.n; i++) {
    trm_ints_add_once(&g->reached, block->parameters.at[i]);
    accumulate(&g->scratch, &g->adjoints[block->parameters.at[i]], is_regular ? trm_iv(1) : TRM_ENTIRE,
               &adjoints[trm_block_parameter(block, i)]);
  }
}

static void sweep_step(TrmGradient *g, const TrmCell *cell, const TrmStep *step) {
  const TrmTape *tape = &cell->plan->tape;
  Sweep s = {tape,        {cell->affine.registers.forms, cell->bounds, &g->scratch, cell->near},
             g->adjoints, cell->varies,
             step->begin, g->is_fine};
  trm_term_pool_reset(&g->scratch);
  g->reached.n = 0;
  for (TrmExpr e = step->end - 1; e >= step->begin; e--) {
    TrmAdjoint *adjoint = &g->adjoints[e];
    if (trm_op_is_leaf(tape->nodes.at[e].op) || is_zero(adjoint))
      continue;
    bool is_shared = cell->affine.escapes[e] || (s.is_fine && trm_op_is_binary(tape->nodes.at[e].op) &&
                                                 adjoint->form.error > TRM_NEGLIGIBLE_ERROR * adjoint->form.spread);
    if (is_shared && g->n_symbols < cell->affine.most_symbols)
      adjoint->form = trm_affine_keep(&g->scratch, &adjoint->form, g->n_symbols++);
    sweep_node(g, &s, e);
  }
  if (step->type == TRM_STEP_BLOCK)
    sweep_block(g, cell, step);
  TRM_EACH (node, &g->reached)
    g->adjoints[*node].form = trm_affine_keep(&g->kept, &g->adjoints[*node].form, TRM_NONE);
}

void trm_gradient_enclose(TrmGradient *g, const TrmCell *cell, const TrmCondition *c) {
  int n_nodes = cell->plan->tape.nodes.n;
  if (!g->adjoints) {
    g->adjoints = g_new(TrmAdjoint, n_nodes);
    g->by_input = g_new(TrmInterval, cell->inputs.n + 1);
  }
  memset(g->adjoints, 0, sizeof(TrmAdjoint) * n_nodes);
  g->is_fine = cell->affine.is_fine;
  trm_term_pool_reset(&g->kept);
  g->n_symbols = g->is_fine ? cell->affine.n_symbols : 0;
  g->is_continuous = true;
  g->adjoints[c->node] = adjoint_of(trm_iv(c->sign));
  for (int s = c->step; s >= 0; s--)
    if (!cell->is_aside[s])
      sweep_step(g, cell, &cell->plan->steps.at[s]);
  for (int i = 0; i < cell->inputs.n; i++)
    g->by_input[i] = range_of(&g->adjoints[cell->inputs.at[i]]);
}

void trm_gradient_clear(TrmGradient *g) {
  g_free(g->adjoints);
  g_free(g->by_input);
  trm_list_clear(&g->reached);
  trm_term_pool_clear(&g->kept);
  trm_term_pool_clear(&g->scratch);
}
