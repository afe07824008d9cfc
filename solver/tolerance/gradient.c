#include "tolerance/gradient.h"

#include "expr/eval.h"
#include "expr/slope.h"

static bool is_zero(const TrmAffine *form) {
  return form->centre == 0 && form->error == 0 && form->spread == 0;
}

static void pass_back(TrmGradient *g, const TrmStep *step, TrmExpr from, TrmExpr to, TrmInterval slope) {
  TrmAffine *sum = &g->adjoints[to];
  const TrmAffine *adjoint = &g->adjoints[from];
  if (to < step->begin)
    trm_ints_add_once(&g->reached, to);
  if (!trm_iv_is_bounded(slope) || isinf(adjoint->error) || isinf(sum->error)) {
    *sum = trm_affine_of(TRM_ENTIRE);
    return;
  }
  double middle = trm_iv_mid(slope);
  TrmInterval rest = trm_iv_add(trm_iv_add(trm_iv(sum->centre), trm_iv_scale(trm_iv(adjoint->centre), middle)),
                                trm_iv_mul(trm_iv_sub(slope, trm_iv(middle)), trm_affine_range(adjoint)));
  *sum = trm_affine_combine(&g->scratch, 1, sum, middle, adjoint, rest);
}

static void sweep_node(TrmGradient *g, const TrmCell *cell, const TrmStep *step, TrmExpr e) {
  TrmNode node = cell->plan->tape.nodes.at[e];
  TrmInterval a = cell->bounds[node.a], b = cell->bounds[node.b];
  bool smooth = node.op == TRM_OP_ANGLE ? trm_iv_is_bounded(cell->bounds[e]) : trm_op_is_smooth(node.op, a, b);
  g->is_continuous &= smooth;
  for (int second = 0; second <= trm_op_is_binary(node.op); second++)
    if (cell->varies[second ? node.b : node.a])
      pass_back(g, step, e, second ? node.b : node.a, smooth ? trm_op_slope(node.op, a, b, second) : TRM_ENTIRE);
}

static void sweep_block(TrmGradient *g, const TrmBlock *block) {
  for (int i = 0; i < block->n; i++)
    if (!is_zero(&g->adjoints[block->unknowns[i].node])) {
      TRM_EACH (parameter, &block->parameters)
        g->adjoints[*parameter] = trm_affine_of(TRM_ENTIRE);
      return;
    }
}

static void sweep_step(TrmGradient *g, const TrmCell *cell, const TrmStep *step) {
  trm_term_pool_reset(&g->scratch);
  g->reached.n = 0;
  for (TrmExpr e = step->end - 1; e >= step->begin; e--) {
    TrmAffine *adjoint = &g->adjoints[e];
    if (trm_op_is_leaf(cell->plan->tape.nodes.at[e].op) || is_zero(adjoint))
      continue;
    if (cell->affine.escapes[e] && g->n_symbols < cell->affine.most_symbols)
      *adjoint = trm_affine_keep(&g->scratch, adjoint, g->n_symbols++);
    sweep_node(g, cell, step, e);
  }
  TRM_EACH (node, &g->reached)
    g->adjoints[*node] = trm_affine_keep(&g->kept, &g->adjoints[*node], TRM_NONE);
  if (step->type == TRM_STEP_BLOCK)
    sweep_block(g, trm_step_block(cell->plan, step));
}

void trm_gradient_enclose(TrmGradient *g, const TrmCell *cell, const TrmCondition *c) {
  int n_nodes = cell->plan->tape.nodes.n;
  if (!g->adjoints) {
    g->adjoints = g_new(TrmAffine, n_nodes);
    g->by_input = g_new(TrmInterval, cell->inputs.n + 1);
  }
  memset(g->adjoints, 0, sizeof(TrmAffine) * n_nodes);
  trm_term_pool_reset(&g->kept);
  g->n_symbols = 0;
  g->is_continuous = true;
  g->adjoints[c->node].centre = c->sign;
  for (int s = c->step; s >= 0; s--)
    sweep_step(g, cell, &cell->plan->steps.at[s]);
  for (int i = 0; i < cell->inputs.n; i++)
    g->by_input[i] = trm_affine_range(&g->adjoints[cell->inputs.at[i]]);
}

void trm_gradient_clear(TrmGradient *g) {
  g_free(g->adjoints);
  g_free(g->by_input);
  trm_list_clear(&g->reached);
  trm_term_pool_clear(&g->kept);
  trm_term_pool_clear(&g->scratch);
}
