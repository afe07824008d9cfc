#include "model/conditions.h"

#include "expr/domain.h"
#include "expr/eval.h"

/* sign * node >= bound, or >, which doubles meet exactly as it is written. */
static TrmCondition *add(TrmConditions *list, TrmConditionKind kind, TrmForce force, int item, TrmExpr node, int sign,
                         TrmInterval bound, bool strict) {
  double edge = strict ? trm_next_up(bound.lo) : bound.lo;
  trm_push(list, (TrmCondition){.node = node,
                                .kind = kind,
                                .force = force,
                                .sign = (signed char)sign,
                                .least = sign > 0 ? edge : -INFINITY,
                                .most = sign > 0 ? INFINITY : -edge,
                                .bound = bound,
                                .strict = strict,
                                .obstruction = TRM_NONE,
                                .signed_size = TRM_NONE,
                                .predicate = TRM_NONE,
                                .item = item,
                                .step = TRM_NONE});
  return &trm_last(list);
}

static inline TrmCondition *add_positive(TrmConditions *list, TrmConditionKind kind, TrmExpr node, int item) {
  return add(list, kind, TRM_FORCE_NECESSARY, item, node, 1, trm_iv(0), true);
}

void trm_conditions_add_margin(TrmConditions *list, TrmExpr node, int item) {
  /* A double root is a root, on whichever side of zero rounding puts it. */
  add(list, TRM_CONDITION_MARGIN, TRM_FORCE_NECESSARY, item, node, 1, trm_iv(0), false)->least =
      -TRM_NOISE * list->size;
}

void trm_conditions_add_divisor(TrmConditions *list, TrmExpr node, TrmExpr obstruction, bool angular, int item) {
  TrmCondition *c = add_positive(list, TRM_CONDITION_DIVISOR, node, item);
  c->of_magnitude = true;
  c->least = trm_next_up(TRM_NOISE * (angular ? 1 : list->size));
  c->obstruction = obstruction;
  c->angular = angular;
}

TrmCondition *trm_conditions_add_size(TrmConditions *list, TrmExpr node, int item) {
  TrmCondition *c = add_positive(list, TRM_CONDITION_SIZE, node, item);
  c->least = trm_next_up(TRM_NOISE * list->size);
  return c;
}

void trm_conditions_add_reach(TrmConditions *list, TrmExpr node, int item) {
  add(list, TRM_CONDITION_DOMAIN, TRM_FORCE_NECESSARY, item, node, 1, trm_iv(0), false)->least =
      -TRM_NOISE * list->size;
}

void trm_conditions_add_agreement(TrmConditions *list, TrmExpr residual, int item) {
  add(list, TRM_CONDITION_AGREEMENT, TRM_FORCE_NECESSARY, item, residual, -1, trm_iv(-TRM_AGREEMENT * list->size),
      false)
      ->of_magnitude = true;
}

TrmCondition *trm_conditions_add_predicate(TrmConditions *list, TrmExpr node, bool strict, int item) {
  return add(list, TRM_CONDITION_PREDICATE, TRM_FORCE_REQUIRED, item, node, 1, trm_iv(0), strict);
}

TrmCondition *trm_conditions_add_assumption(TrmConditions *list, TrmExpr node, int sign, bool strict, int item) {
  return add(list, TRM_CONDITION_ASSUMPTION, TRM_FORCE_ASSUMED, item, node, sign, trm_iv(0), strict);
}

TrmCondition trm_condition_apart(TrmExpr margin, double size, int item) {
  g_auto(TrmConditions) list = {0};
  return *add(&list, TRM_CONDITION_APART, TRM_FORCE_REQUIRED, item, margin, 1, trm_iv(TRM_TOUCH * size), true);
}

void trm_conditions_state_sizes(TrmConditions *list, TrmScope *scope) {
  TRM_EACH (part, &scope->system->parts)
    trm_conditions_add_size(list, trm_scope_size(scope, part->size), part->item);
}

static void state_domains(TrmConditions *list, TrmTape *tape, TrmExpr begin, TrmExpr end, TrmForce force, int item) {
  TrmDomainEdge edges[2];
  for (TrmExpr e = begin; e < end; e++)
    for (int i = 0, count = trm_domain_edges(tape, e, edges); i < count; i++)
      add(list, TRM_CONDITION_DOMAIN, force, item, edges[i].node, edges[i].sign ? edges[i].sign : 1,
          trm_iv(edges[i].bound), edges[i].strict)
          ->of_magnitude = !edges[i].sign;
}

static void state_values(TrmConditions *list, TrmScope *scope) {
  const TrmSystem *system = scope->system;
  state_domains(list, scope->tape, 0, system->tape.nodes.n, TRM_FORCE_NECESSARY, TRM_NONE);
  TRM_EACH (p, &system->parameters)
    if (p->varies == TRM_VARIES_PLAY_X)
      add(list, TRM_CONDITION_RANGE, TRM_FORCE_PRESUMED, p->item, p->scale, 1, trm_iv(0), false);
  TRM_EACH (item, &system->unsure_lengths) {
    TrmExpr value = system->value_of[*item];
    if (system->values[value] == 0)
      trm_conditions_add_agreement(list, value, *item);
    else
      trm_conditions_add_size(list, value, *item);
  }
  for (int i = 0; i < system->sketch->items.n; i++) {
    TrmExpr value = system->value_of[i];
    if (value == TRM_NONE)
      continue;
    const TrmItem *item = trm_item(system->sketch, i);
    TrmValueType type = item->kind->value;
    if (item->is_predicate || (type != TRM_LENGTH && type != TRM_POSITIVE_LENGTH && type != TRM_POSITIVE_NUMBER))
      continue;
    bool may_reach_zero = item->kind->look == TRM_LOOK_OFFSET || system->values[value] == 0;
    add(list, TRM_CONDITION_RANGE, TRM_FORCE_PRESUMED, i, value, 1, trm_iv(0), !may_reach_zero);
    /* Two points at no distance were planned as one, which says nothing about their parting. */
    if (system->values[value] == 0 && item->kind->look == TRM_LOOK_LENGTH)
      add(list, TRM_CONDITION_RANGE, TRM_FORCE_PRESUMED, i, value, -1, trm_iv(0), false);
  }
}

static void state_predicate(TrmConditions *list, TrmScope *scope, int index) {
  const TrmPredicate *predicate = &scope->system->predicates.at[index];
  TrmExpr begin = scope->tape->nodes.n, margin = trm_scope_margin(scope, predicate);
  bool nominal_only =
      !predicate->required && trm_item(scope->system->sketch, predicate->item)->kind->role != TRM_ROLE_PREDICATE;
  int first = list->n;
  TrmExpr end = scope->tape->nodes.n;
  if (!nominal_only)
    state_domains(list, scope->tape, begin, end, TRM_FORCE_ADVISORY, predicate->item);
  TrmCondition *c = trm_conditions_add_predicate(list, margin, predicate->strict, predicate->item);
  c->force = predicate->required ? TRM_FORCE_REQUIRED : TRM_FORCE_PREFERRED;
  c->nominal_only = nominal_only;
  c->begin = begin;
  c->end = end;
  for (int i = first; i < list->n; i++)
    list->at[i].predicate = index;
}

static TrmExpr state_measure(TrmConditions *list, TrmScope *scope, const TrmMeasure *measure) {
  TrmExpr begin = scope->tape->nodes.n;
  TrmExpr node = trm_scope_formula(scope, trm_item(scope->system->sketch, measure->item), TRM_FORMULA_VALUE);
  state_domains(list, scope->tape, begin, scope->tape->nodes.n, TRM_FORCE_PRESUMED, measure->item);
  if (isfinite(measure->min.value))
    add(list, TRM_CONDITION_LIMIT, TRM_FORCE_ADVISORY, measure->item, node, 1, measure->min.bounds, false);
  if (isfinite(measure->max.value))
    add(list, TRM_CONDITION_LIMIT, TRM_FORCE_ADVISORY, measure->item, node, -1, trm_iv_neg(measure->max.bounds), false);
  return node;
}

static void ignore(void *data) {}

void trm_conditions_state_sketch(TrmConditions *list, TrmScope *scope, TrmInts *measures, void (*stated)(void *data),
                                 void *data) {
  stated = stated ? stated : ignore;
  state_values(list, scope);
  stated(data);
  for (int i = 0; i < scope->system->predicates.n; i++) {
    state_predicate(list, scope, i);
    stated(data);
  }
  TRM_EACH (measure, &scope->system->measures) {
    trm_push(measures, state_measure(list, scope, measure));
    stated(data);
  }
}

const TrmCondition *trm_conditions_find_broken(const TrmConditions *list, const double *values) {
  TRM_EACH (c, list)
    if (c->force <= TRM_FORCE_REQUIRED && !trm_condition_is_met(c, values[c->node]))
      return c;
  return NULL;
}

/* The widest enclosure of a length that counts as a point. */
static double point_width(const TrmEnclosures *e) {
  return (e->final ? TRM_RESOLUTION : TRM_NOISE) * e->size;
}

static TrmJudgement judge_divisor(const TrmCondition *c, TrmInterval divisor, const TrmEnclosures *e) {
  if (trm_iv_mig(divisor) > 0)
    return TRM_MET;
  TrmInterval obstruction = e->bounds[c->obstruction];
  if (trm_iv_mig(obstruction) > 0)
    return trm_iv_is(divisor, 0) ? TRM_BROKEN : TRM_UNSURE;
  return trm_iv_mag(divisor) * (c->angular ? e->size : 1) <= point_width(e) && trm_iv_mag(obstruction) <= point_width(e)
             ? TRM_DEGENERATE
             : TRM_UNSURE;
}

/* Only an exact zero proves that the equation holds. */
static TrmJudgement judge_agreement(const TrmCondition *c, TrmInterval residual, const TrmEnclosures *e) {
  if (trm_iv_mig(residual) > c->most)
    return TRM_BROKEN;
  if (trm_iv_is(residual, 0))
    return TRM_MET;
  return trm_iv_mag(residual) <= MAX(point_width(e), c->most) ? TRM_MARGINAL : TRM_UNSURE;
}

static TrmJudgement judge_inequality(const TrmCondition *c, TrmInterval value, const TrmEnclosures *e) {
  if (trm_iv_is_empty(value))
    return TRM_BROKEN;
  value = c->of_magnitude ? trm_iv_abs(value) : value;
  value = c->sign < 0 ? trm_iv_neg(value) : value;
  if (trm_condition_fails(c, value.hi))
    return TRM_BROKEN;
  if (trm_condition_holds(c, value.lo) && trm_tape_is_smooth(e->tape, c->begin, c->end, e->bounds))
    return TRM_MET;
  /* It may be an area, as that of `side` is. */
  return e->final || trm_iv_width(value) <= point_width(e) * e->size ? TRM_MARGINAL : TRM_UNSURE;
}

static TrmJudgement judge(const TrmCondition *c, const TrmEnclosures *e) {
  TrmInterval value = e->bounds[c->node];
  switch (c->kind) {
  case TRM_CONDITION_MARGIN:
    if (value.hi < 0)
      return TRM_BROKEN;
    if (trm_iv_is(value, 0))
      return TRM_DOUBLE;
    return value.lo > 0 ? TRM_MET : trm_iv_width(value) <= point_width(e) ? TRM_MARGINAL : TRM_UNSURE;
  case TRM_CONDITION_DIVISOR:
    return judge_divisor(c, value, e);
  case TRM_CONDITION_SIZE:
    /* A size that cannot be told from zero counts as zero. */
    if (value.lo > 0)
      return TRM_MET;
    return value.hi <= (e->wide_inputs ? 0 : point_width(e)) ? TRM_BROKEN : TRM_UNSURE;
  case TRM_CONDITION_AGREEMENT:
    return judge_agreement(c, value, e);
  default:
    return judge_inequality(c, value, e);
  }
}

TrmJudgement trm_conditions_judge(const TrmCondition *conditions, int count, const TrmEnclosures *enclosures,
                                  const TrmCondition **culprit) {
  TrmJudgement worst = TRM_MET;
  for (const TrmCondition *c = conditions; c < conditions + count; c++) {
    TrmJudgement judgement = judge(c, enclosures);
    if (judgement >= TRM_BROKEN) {
      *culprit = c;
      return judgement;
    }
    worst = MAX(worst, judgement);
  }
  return worst;
}

/* The half of a condition on a magnitude that bounds sign * node. */
static TrmCondition half_of(TrmCondition c, int sign) {
  double edge = c.sign > 0 ? c.least : -c.most;
  c.node = c.signed_size == TRM_NONE ? c.node : c.signed_size;
  c.of_magnitude = false;
  c.is_half = true;
  c.sign = (signed char)sign;
  c.least = sign > 0 ? edge : -INFINITY;
  c.most = sign > 0 ? INFINITY : -edge;
  return c;
}

static int by_step(const void *a, const void *b, void *unused) {
  return ((const TrmCondition *)a)->step - ((const TrmCondition *)b)->step;
}

void trm_conditions_list_invariants(const TrmConditions *list, const double *values, const bool *met,
                                    TrmConditions *invariants) {
  invariants->size = list->size;
  TRM_EACH (c, list) {
    if (c->nominal_only || (c->predicate != TRM_NONE && !met[c->predicate]))
      continue;
    if (c->signed_size != TRM_NONE)
      trm_push(invariants, half_of(*c, values[c->signed_size] < 0 ? -1 : 1));
    else if (!c->of_magnitude)
      trm_push(invariants, *c);
    else if (c->sign > 0)
      trm_push(invariants, half_of(*c, values[c->node] < 0 ? -1 : 1));
    else
      for (int sign = -1; sign <= 1; sign += 2)
        trm_push(invariants, half_of(*c, sign));
  }
  /* The sort is stable, so a formula's domain still comes before its value. */
  if (invariants->n)
    g_qsort_with_data(invariants->at, invariants->n, sizeof(TrmCondition), by_step, NULL);
}
