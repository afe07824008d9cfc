#include "plan/conclude.h"

#include "plan/axes.h"

static void test_size(Planner *pl, TrmExpr size, int item) {
  trm_conditions_add_size(&pl->plan->conditions, size, item);
  trm_plan_flush(pl->plan);
}

/* Lines are planned without a sense, so spans that an angle or a side directs must be shown to point the right way. */
static void test_sense(Planner *pl, const Span *span, TrmExpr *first_lengths) {
  TrmTape *t = pl->tape;
  TrmExprVec axis = planner_axis(pl, span->axis);
  trm_plan_flush(pl->plan);
  TrmExpr along =
      trm_mul(t, unit_sign(span->flip), trm_dot(t, axis, trm_minus(t, world_at(pl, span->q), world_at(pl, span->p))));
  TrmExpr sense = pl->signs.at[span->sense].node;
  if (sense == TRM_NONE && first_lengths[span->sense] == TRM_NONE)
    first_lengths[span->sense] = along;
  else
    test_size(pl, trm_mul(t, along, sense != TRM_NONE ? sense : trm_unary(t, TRM_OP_SIGN, first_lengths[span->sense])),
              span->item);
  trm_plan_flush(pl->plan);
}

static void test_sizes(Planner *pl) {
  g_autofree TrmExpr *first_lengths = trm_ints_filled(pl->signs.n, TRM_NONE);
  g_autofree int *n_spans = g_new0(int, pl->signs.n);
  trm_plan_flush(pl->plan);
  /* A value of the sketch's own is kept above zero by its kind. */
  TRM_EACH (scalar, &pl->scalars)
    if (!scalar->is_signed && scalar->node >= pl->system->tape.nodes.n)
      test_size(pl, scalar->node, scalar->item);
  TRM_EACH (span, &pl->spans) {
    if (span->directed)
      n_spans[span->sense]++;
    if (span->solid && span->scalar == TRM_NONE)
      test_size(pl, trm_norm(pl->tape, trm_minus(pl->tape, world_at(pl, span->q), world_at(pl, span->p))), span->item);
  }
  TRM_EACH (span, &pl->spans)
    if (span->directed && span->scalar == TRM_NONE &&
        (n_spans[span->sense] > 1 || pl->signs.at[span->sense].node != TRM_NONE))
      test_sense(pl, span, first_lengths);
}

static void flush(void *plan) {
  trm_plan_flush(plan);
}

void planner_conclude(Planner *pl, const TrmStructure *structure) {
  const TrmSystem *system = pl->system;
  TrmScope scope = {.system = system, .tape = pl->tape, .coordinates = pl->coordinates};
  test_sizes(pl);
  for (int v = 0; v < system->n_variables; v++)
    planner_load_variable(pl, v);
  for (int i = 0; i < system->n_coordinates; i++)
    trm_push(&pl->plan->outputs, pl->coordinates[i]);
  for (int c = 2 * system->n_points; c < system->n_coordinates; c++)
    trm_push(&pl->plan->parts, (TrmExtent){TRM_NONE, c});
  TRM_EACH (span, &pl->spans)
    if (span->solid || span->scalar != TRM_NONE)
      trm_push(&pl->plan->parts, (TrmExtent){2 * span->p, 2 * span->q});
  for (int i = 0; i < system->relations.n; i++)
    if (structure->uses[i] == TRM_CHECKED) {
      const TrmRelation *relation = &system->relations.at[i];
      trm_conditions_add_agreement(&pl->plan->conditions, trm_scope_residual(&scope, relation), relation->item);
      trm_plan_flush(pl->plan);
    }
  TRM_EACH (predicate, &system->predicates)
    trm_push(&pl->plan->weights, predicate->weight);
  trm_conditions_state_sketch(&pl->plan->conditions, &scope, &pl->plan->measures, flush, pl->plan);
}
