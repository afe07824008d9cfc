#include "tolerance/requirements.h"

#include "ibb/judge.h"

static void require(TrmRequirements *list, int step, int item, TrmExpr node, double sign, TrmInterval bound,
                    bool strict) {
  trm_push(list, (TrmRequirement){node, sign, bound, strict, step, item});
}

static void require_positive(TrmRequirements *list, int step, int item, TrmExpr node, double sign) {
  require(list, step, item, node, sign, trm_iv(0), true);
}

/* Roots, logarithms and divisions in the user's own formulas. */
static void require_defined(TrmRequirements *list, const TrmPlan *plan, int s, int item, const double *values) {
  for (TrmExpr e = plan->steps.at[s].begin; e < plan->steps.at[s].end; e++) {
    TrmNode node = plan->tape.nodes.at[e];
    const TrmLeaf *exponent =
        node.op == TRM_OP_POW && trm_is_constant(&plan->tape, node.b) ? trm_tape_leaf(&plan->tape, node.b) : NULL;
    bool whole = exponent && trm_iv_is(exponent->bounds, rint(exponent->value));
    if (node.op == TRM_OP_DIV)
      require_positive(list, s, item, node.b, values[node.b] < 0 ? -1 : 1);
    if (node.op == TRM_OP_POW && whole && exponent->value < 0)
      require_positive(list, s, item, node.a, values[node.a] < 0 ? -1 : 1);
    if (node.op == TRM_OP_SQRT || node.op == TRM_OP_LOG || (node.op == TRM_OP_POW && !whole))
      require(list, s, item, node.a, 1, trm_iv(0),
              node.op == TRM_OP_LOG || (node.op == TRM_OP_POW && !(exponent && exponent->bounds.lo > 0)));
    for (int sign = -1; sign <= 1 && (node.op == TRM_OP_ASIN || node.op == TRM_OP_ACOS); sign += 2)
      require(list, s, item, node.a, sign, trm_iv(-1), false);
  }
}

static void require_values(TrmRequirements *list, const TrmSystem *system) {
  for (int i = 0; i < system->sketch->items.n; i++) {
    TrmValueType type = trm_item(system->sketch, i)->kind->value;
    if (trm_item(system->sketch, i)->is_predicate ||
        (type != TRM_LENGTH && type != TRM_POSITIVE_LENGTH && type != TRM_POSITIVE_NUMBER))
      continue;
    TrmExpr value = system->value_of[i];
    require(list, 0, i, value, 1, trm_iv(0), system->values[value] > 0);
    /* Two points at no distance were planned as one, which says nothing about their parting. */
    if (system->values[value] == 0 && trm_item(system->sketch, i)->kind->look == TRM_LOOK_LENGTH)
      require(list, 0, i, value, -1, trm_iv(0), false);
  }
}

static void mark_requirements(TrmRequirements *list, int first) {
  for (int i = first; i < list->n; i++)
    list->at[i].is_requirement = true;
}

static void require_step(TrmRequirements *list, const TrmProblem *problem, const TrmSolution *solution, int s,
                         const double *values) {
  const TrmStep *step = &problem->plan->steps.at[s];
  for (int i = 0; i < step->n_margins; i++)
    require_positive(list, s, step->subject, step->margins[i], 1);
  if (step->divisor != TRM_NONE)
    require_positive(list, s, step->subject, step->divisor, values[step->divisor] < 0 ? -1 : 1);
  if (step->type == TRM_STEP_GUARD)
    require_positive(list, s, step->subject, step->result, 1);
  for (int sign = -1; sign <= 1 && step->type == TRM_STEP_CHECK; sign += 2)
    require(list, s, step->subject, step->result, sign, trm_iv(-TRM_AGREEMENT * problem->plan->size), false);
  if (step->type == TRM_STEP_PREDICATE && solution->met[step->index] &&
      (step->required || trm_item(problem->sketch, step->subject)->kind->role == TRM_ROLE_PREDICATE)) {
    int first = list->n;
    require_defined(list, problem->plan, s, step->subject, values);
    require(list, s, step->subject, step->result, 1, trm_iv(0), step->strict);
    mark_requirements(list, first);
  }
}

static int by_step(const void *a, const void *b, void *unused) {
  return ((const TrmRequirement *)a)->step - ((const TrmRequirement *)b)->step;
}

void trm_requirements_list(const TrmProblem *problem, const TrmSolution *solution, const double *values,
                           TrmRequirements *list) {
  const TrmPlan *plan = problem->plan;
  require_defined(list, plan, 0, TRM_NONE, values);
  require_values(list, problem->system);
  for (int s = 0; s < plan->steps.n; s++)
    require_step(list, problem, solution, s, values);
  for (int m = 0; m < plan->measures.n; m++) {
    const TrmMeasure *measure = &problem->system->measures.at[m];
    TrmExpr node = plan->measures.at[m];
    int s = trm_plan_owner(plan, node);
    if (s > 0 && plan->steps.at[s].type == TRM_STEP_FORMULA && plan->steps.at[s].note == TRM_NONE)
      require_defined(list, plan, s, measure->item, values);
    int first = list->n;
    if (isfinite(measure->min.value))
      require(list, s, measure->item, node, 1, measure->min.bounds, false);
    if (isfinite(measure->max.value))
      require(list, s, measure->item, node, -1, trm_iv_neg(measure->max.bounds), false);
    mark_requirements(list, first);
  }
  if (list->n)
    g_qsort_with_data(list->at, list->n, sizeof(TrmRequirement), by_step, NULL);
}
