#include "plan/conclude.h"

#include "plan/axes.h"
#include "plan/forms.h"

static void test_size(Planner *pl, TrmExpr size, TrmExpr signed_size, int item) {
  trm_conditions_add_size(&pl->plan->conditions, size, item)->signed_size = signed_size;
  trm_plan_flush(pl->plan);
}

/* The length is taken along the axis, with a sign, so that a change of values cannot turn the span over unseen. Lines
 * are planned without a sense, so spans that an angle or a side directs must also be shown to point the right way. */
static void test_directed_span(Planner *pl, const Span *span, TrmExpr *first_lengths) {
  TrmTape *t = pl->tape;
  TrmExprVec axis = planner_axis(pl, span->axis);
  trm_plan_flush(pl->plan);
  TrmExpr along =
      trm_mul(t, unit_sign(span->flip), trm_dot(t, axis, trm_minus(t, world_at(pl, span->q), world_at(pl, span->p))));
  TrmExpr sense = pl->signs.at[span->sense].node;
  if (sense == TRM_NONE && first_lengths[span->sense] != TRM_NONE)
    sense = trm_unary(t, TRM_OP_SIGN, first_lengths[span->sense]);
  if (sense != TRM_NONE) {
    test_size(pl, trm_mul(t, along, sense), TRM_NONE, span->item);
    return;
  }
  first_lengths[span->sense] = along;
  test_size(pl, trm_abs(t, along), along, span->item);
}

static void test_scalars(Planner *pl) {
  const TrmSystem *system = pl->system;
  /* The value of a length or a radius is kept above zero by its kind. */
  g_autofree bool *is_positive = g_new0(bool, system->tape.nodes.n);
  TRM_EACH (relation, &system->relations)
    is_positive[relation->value] |= relation->type == TRM_RELATION_SIZE && relation->b.q == TRM_NONE;
  TRM_EACH (scalar, &pl->scalars)
    if (!scalar->is_signed && !(scalar->node < system->tape.nodes.n && is_positive[scalar->node]))
      test_size(pl, scalar->node, TRM_NONE, scalar->item);
}

static void test_spans(Planner *pl) {
  g_autofree TrmExpr *first_lengths = trm_ints_filled(pl->signs.n, TRM_NONE);
  TRM_EACH (span, &pl->spans) {
    if (span->scalar != TRM_NONE)
      continue;
    if (span->directed && !span->gives_bearing)
      test_directed_span(pl, span, first_lengths);
    else
      test_size(pl, trm_norm(pl->tape, trm_minus(pl->tape, world_at(pl, span->q), world_at(pl, span->p))), TRM_NONE,
                span->item);
  }
}

/* Where what it signs is zero, both signs give the same figure. The drawn one keeps it, and so passes through. */
static void test_sign(Planner *pl, const Sign *sign, TrmExpr signed_value) {
  TrmTape *t = pl->tape;
  TrmExpr magnitude = trm_abs(t, signed_value);
  TrmExpr twice_if_drawn = trm_add(t, TRM_ONE, trm_mul(t, sign->node, unit_sign(sign->drawn)));
  TrmExpr size = trm_add(t, magnitude, trm_mul(t, twice_if_drawn, trm_number(t, pl->plan->size)));
  pl->plan->steps.at[trm_plan_owner(pl->plan, sign->node)].clearance = magnitude;
  trm_conditions_add_size(&pl->plan->conditions, size, sign->item)->nominal_only = true;
  trm_plan_flush(pl->plan);
}

/* The equation holds for the opposite of a reach as well, which is no solution. */
static void test_reach(Planner *pl, const Reach *reach) {
  TrmExpr length = planner_form_value(pl, &reach->form);
  trm_conditions_add_reach(&pl->plan->conditions, length, reach->item);
  trm_plan_flush(pl->plan);
  if (reach->sign != TRM_NONE)
    test_sign(pl, &pl->signs.at[reach->sign], length);
}

static void test_sizes(Planner *pl) {
  trm_plan_flush(pl->plan);
  test_scalars(pl);
  test_spans(pl);
  TRM_EACH (sign, &pl->signs)
    if (sign->scalar != TRM_NONE)
      test_sign(pl, sign, pl->scalars.at[sign->scalar].node);
  TRM_EACH (reach, &pl->reaches)
    test_reach(pl, reach);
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
    trm_push(&pl->plan->parts, (TrmExtent){2 * span->p, 2 * span->q});
  for (int i = 0; i < system->relations.n; i++)
    if (structure->uses[i] == TRM_CHECKED) {
      const TrmRelation *relation = &system->relations.at[i];
      trm_conditions_add_agreement(&pl->plan->conditions, trm_scope_disagreement(&scope, relation), relation->item);
      trm_plan_flush(pl->plan);
    }
  TRM_EACH (predicate, &system->predicates)
    trm_push(&pl->plan->weights, predicate->weight);
  trm_conditions_state_sketch(&pl->plan->conditions, &scope, &pl->plan->measures, flush, pl->plan);
}
