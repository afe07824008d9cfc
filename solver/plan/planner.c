/* Runs the planner's stages, and ends the plan with its tests and measures. */
#include "plan/planner-private.h"

Site *planner_new_sites(const Planner *pl) {
  Site *sites = g_new(Site, pl->origin + 1);
  for (int p = 0; p <= pl->origin; p++)
    sites[p].frame = TRM_NONE;
  return sites;
}

static guint hash_span(gconstpointer key) {
  return (guint)(GPOINTER_TO_SIZE(key) * 0x9E3779B97F4A7C15U >> 32);
}

/* A rough drawing may be much smaller than its dimensions. */
static double working_size(const TrmSystem *system) {
  double size = system->size;
  TRM_EACH (relation, &system->relations)
    if (relation->type == TRM_RELATION_SIZE || relation->type == TRM_RELATION_GAP)
      size = MAX(size, fabs(system->values[relation->value]));
  return size;
}

static void planner_init(Planner *pl, const TrmSystem *system, const TrmStructure *structure, bool closed_forms) {
  TrmPlan *plan = trm_plan_new(&system->tape, working_size(system));
  *pl = (Planner){
      .system = system,
      .start = structure->start,
      .plan = plan,
      .tape = &plan->tape,
      .closed_forms = closed_forms,
      .origin = system->n_points,
      .same_place = trm_sets_new(system->n_points),
      .points = g_new(Point, system->n_points + 1),
      .circle_scalars = g_new(int, system->n_variables - system->n_points + 1),
      .span_index = g_hash_table_new(hash_span, NULL),
      .coordinates = g_new(TrmExpr, system->n_coordinates + 1),
  };
  pl->world = (Frame){.id = WORLD, .sites = planner_new_sites(pl)};
  for (int p = 0; p <= pl->origin; p++)
    pl->points[p] = (Point){TRM_NONE, TRM_NONE, TRM_NONE, false};
}

static void planner_clear(Planner *pl) {
  void *arrays[] = {pl->same_place,    pl->points,      pl->circle_scalars, pl->coordinates,      pl->spans.at,
                    pl->scalars.at,    pl->signs.at,    pl->bearings.at,    pl->families.at,      pl->equations.at,
                    pl->tracks.at,     pl->clusters.at, pl->members.at,     pl->inner_members.at, pl->links.at,
                    pl->queue.at,      pl->grown.at,    pl->world.sites,    pl->world.queue.at,   pl->local.sites,
                    pl->local.queue.at};
  for (gsize i = 0; i < G_N_ELEMENTS(arrays); i++)
    g_free(arrays[i]);
  g_hash_table_unref(pl->span_index);
}

static void restate(Planner *pl, const TrmStructure *structure) {
  const TrmSystem *system = pl->system;
  g_autofree TrmRelation *held = g_new(TrmRelation, structure->holds.n + 1);
  g_autofree const TrmRelation **relations = g_new(const TrmRelation *, system->relations.n + structure->holds.n + 1);
  int count = 0;
  for (int i = 0; i < system->relations.n; i++)
    if (structure->uses[i] == TRM_SOLVED)
      relations[count++] = &system->relations.at[i];
  for (int i = 0; i < structure->holds.n; i++) {
    const TrmHold *hold = &structure->holds.at[i];
    TrmExpr value = trm_input(pl->tape, trm_leaf_exact(trm_hold_value(hold, system, structure->start)));
    trm_push(&pl->plan->holds, value);
    held[i] = trm_hold_relation(hold, system, value);
    relations[count++] = &held[i];
  }
  planner_restate(pl, relations, count);
}

static void place_fixed(Planner *pl) {
  const TrmSystem *system = pl->system;
  planner_set_site(&pl->world, pl->origin, TRM_ORIGIN);
  for (int v = 0; v < system->n_variables; v++) {
    if (!system->fixed[v])
      continue;
    const TrmItem *item = trm_item(system->sketch, system->variable_items.at[v]);
    if (v < system->n_points) {
      pl->failed |= is_placed(&pl->world, point_of(pl, v));
      planner_set_site(&pl->world, point_of(pl, v),
                       (TrmExprVec){trm_constant(pl->tape, trm_leaf_decimal(item->x)),
                                    trm_constant(pl->tape, trm_leaf_decimal(item->y))});
    } else {
      Scalar *radius = &pl->scalars.at[pl->circle_scalars[v - system->n_points]];
      pl->failed |= radius->node != TRM_NONE;
      radius->node = trm_constant(pl->tape, trm_leaf_decimal(item->radius));
    }
  }
}

static void load_variable(Planner *pl, int variable) {
  TrmExpr *at = &pl->coordinates[trm_first_coordinate(pl->system, variable)];
  if (variable >= pl->system->n_points) {
    at[0] = pl->scalars.at[pl->circle_scalars[variable - pl->system->n_points]].node;
    return;
  }
  at[0] = world_at(pl, point_of(pl, variable)).x;
  at[1] = world_at(pl, point_of(pl, variable)).y;
}

TrmExpr planner_residual(Planner *pl, const TrmRelation *relation) {
  g_auto(TrmInts) variables = {0};
  trm_relation_list_variables(pl->system, relation, &variables);
  TRM_EACH (v, &variables)
    load_variable(pl, *v);
  return trm_scope_residual(&(TrmScope){.system = pl->system, .tape = pl->tape, .coordinates = pl->coordinates},
                            relation);
}

static void test_size(Planner *pl, TrmExpr size, int item) {
  trm_conditions_add_size(&pl->plan->conditions, size, item);
  trm_plan_flush(pl->plan);
}

/* Lines are planned without a sense, so spans that an angle or a side directs must be shown to point the right way. */
static void guard_sense(Planner *pl, const Span *span, TrmExpr *first_lengths) {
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

static void add_guards(Planner *pl) {
  g_autofree TrmExpr *first_lengths = trm_ints_filled(pl->signs.n, TRM_NONE);
  g_autofree int *sharers = g_new0(int, pl->signs.n);
  trm_plan_flush(pl->plan);
  /* A value of the sketch's own is kept above zero by its kind. */
  TRM_EACH (scalar, &pl->scalars)
    if (!scalar->is_signed && scalar->node >= pl->system->tape.nodes.n)
      test_size(pl, scalar->node, scalar->item);
  TRM_EACH (span, &pl->spans) {
    if (span->directed)
      sharers[span->sense]++;
    if (span->solid && span->scalar == TRM_NONE)
      test_size(pl, trm_norm(pl->tape, trm_minus(pl->tape, world_at(pl, span->q), world_at(pl, span->p))), span->item);
  }
  TRM_EACH (span, &pl->spans)
    if (span->directed && span->scalar == TRM_NONE &&
        (sharers[span->sense] > 1 || pl->signs.at[span->sense].node != TRM_NONE))
      guard_sense(pl, span, first_lengths);
}

static void flush(void *plan) {
  trm_plan_flush(plan);
}

static void finish(Planner *pl, const TrmStructure *structure) {
  const TrmSystem *system = pl->system;
  TrmScope scope = {.system = system, .tape = pl->tape, .coordinates = pl->coordinates};
  planner_place_inner_points(pl);
  add_guards(pl);
  for (int v = 0; v < system->n_variables; v++)
    load_variable(pl, v);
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

TrmPlan *trm_plan_sketch(const TrmSystem *system, const TrmStructure *structure, bool closed_forms) {
  Planner pl;
  planner_init(&pl, system, structure, closed_forms);
  restate(&pl, structure);
  if (!pl.failed)
    place_fixed(&pl);
  planner_propagate(&pl);
  if (closed_forms)
    planner_grow_clusters(&pl);
  planner_solve_rest(&pl);
  TRM_EACH (equation, &pl.equations)
    pl.failed |= equation->state != USED;
  if (!pl.failed)
    finish(&pl, structure);
  planner_clear(&pl);
  if (pl.failed)
    g_clear_pointer(&pl.plan, trm_plan_free);
  else
    trm_plan_schedule(pl.plan);
  return pl.plan;
}
