#include "motion/fence.h"

#include "expr/eval.h"

static void add_operand(TrmFence *fence, const TrmCondition *c, TrmExpr node) {
  if (node < c->begin || node >= c->end || fence->tape->nodes.at[node].op == TRM_OP_INPUT)
    trm_push(&fence->operands, node);
}

/* One that starts on its edge may stay there, on whichever side rounding puts it. */
static TrmCondition allow_for_start(TrmCondition c, double value, double noise) {
  value = c.of_magnitude ? fabs(value) : value;
  if (value < c.least + noise)
    c.least = MIN(c.least, value) - (c.strict ? 0 : noise);
  if (value > c.most - noise)
    c.most = MAX(c.most, value) + (c.strict ? 0 : noise);
  return c;
}

void trm_fence_init(TrmFence *fence, const TrmTape *tape, const TrmConditions *conditions, const double *values) {
  *fence = (TrmFence){tape};
  TRM_EACH (c, conditions) {
    if (c->force != TRM_FORCE_REQUIRED)
      continue;
    trm_push(&fence->required, allow_for_start(*c, values[c->node], TRM_NOISE * conditions->size));
    add_operand(fence, c, c->node);
    for (TrmExpr e = c->begin; e < c->end; e++)
      if (!trm_op_is_leaf(tape->nodes.at[e].op)) {
        add_operand(fence, c, tape->nodes.at[e].a);
        add_operand(fence, c, tape->nodes.at[e].b);
      }
  }
  if (!fence->required.n)
    return;
  trm_ints_sort_unique(&fence->operands);
  fence->before = g_new(double, fence->operands.n + 1);
  fence->bounds = trm_tape_new_bounds(tape);
  trm_fence_advance(fence, values);
}

void trm_fence_clear(TrmFence *fence) {
  trm_conditions_clear(&fence->required);
  trm_list_clear(&fence->operands);
  g_free(fence->before);
  g_free(fence->bounds);
  *fence = (TrmFence){0};
}

const TrmCondition *trm_fence_find_broken(const TrmFence *fence, const double *values) {
  return trm_conditions_find_broken(&fence->required, values);
}

bool trm_fence_is_clear_to(TrmFence *fence, const double *values) {
  for (int i = 0; i < fence->operands.n; i++)
    fence->bounds[fence->operands.at[i]] = trm_iv_hull(trm_iv(fence->before[i]), trm_iv(values[fence->operands.at[i]]));
  TRM_EACH (c, &fence->required) {
    trm_tape_enclose(fence->tape, c->begin, c->end, fence->bounds);
    TrmInterval range = c->of_magnitude ? trm_iv_abs(fence->bounds[c->node]) : fence->bounds[c->node];
    if (!trm_condition_is_met(c, range.lo) || !trm_condition_is_met(c, range.hi))
      return false;
  }
  return true;
}

double trm_fence_finest_step(const TrmFence *fence) {
  enum { WORK = 2000000, FEWEST_STEPS = 8, MOST_STEPS = 4096 };
  return fence->required.n ? 1.0 / CLAMP(WORK / fence->tape->nodes.n, FEWEST_STEPS, MOST_STEPS) : 1;
}

void trm_fence_advance(TrmFence *fence, const double *values) {
  for (int i = 0; i < fence->operands.n; i++)
    fence->before[i] = values[fence->operands.at[i]];
}
