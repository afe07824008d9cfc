#include "plan/state.h"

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

/* The long lists start with what a truss needs, which is more than most sketches do. Room that is never written to
 * takes no pages, whereas a list that outgrows its room is copied to fresh ones. */
static void reserve_lists(Planner *pl) {
  enum { NODES_EACH = 22, LEAVES_EACH = 2, STEPS_EACH = 3, CONDITIONS_EACH = 3 };
  int unknowns = pl->system->n_coordinates;
  trm_list_reserve(&pl->tape->nodes, NODES_EACH * unknowns);
  trm_list_reserve(&pl->tape->leaves, LEAVES_EACH * unknowns);
  trm_list_reserve(&pl->plan->steps, STEPS_EACH * unknowns);
  trm_list_reserve(&pl->plan->conditions, CONDITIONS_EACH * unknowns);
  trm_list_reserve(&pl->plan->notes, unknowns);
  trm_list_reserve(&pl->equations, unknowns);
}

void planner_init(Planner *pl, const TrmSystem *system, const double *start, bool closed_forms) {
  TrmPlan *plan = trm_plan_new(&system->tape, working_size(system));
  *pl = (Planner){
      .system = system,
      .start = start,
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
  reserve_lists(pl);
  pl->world = (Frame){.id = WORLD, .sites = planner_new_sites(pl)};
  for (int p = 0; p <= pl->origin; p++)
    pl->points[p] = (Point){TRM_NONE, TRM_NONE, TRM_NONE, false};
}

void planner_clear(Planner *pl) {
  void *arrays[] = {pl->same_place,     pl->points,      pl->circle_scalars, pl->coordinates,      pl->spans.at,
                    pl->scalars.at,     pl->signs.at,    pl->bearings.at,    pl->families.at,      pl->equations.at,
                    pl->tracks.at,      pl->clusters.at, pl->members.at,     pl->inner_members.at, pl->links.at,
                    pl->queue.at,       pl->grown.at,    pl->world.sites,    pl->world.queue.at,   pl->local.sites,
                    pl->local.queue.at, pl->reaches.at};
  for (gsize i = 0; i < G_N_ELEMENTS(arrays); i++)
    g_free(arrays[i]);
  g_hash_table_unref(pl->span_index);
}

void planner_load_variable(Planner *pl, int variable) {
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
    planner_load_variable(pl, *v);
  return trm_scope_residual(&(TrmScope){.system = pl->system, .tape = pl->tape, .coordinates = pl->coordinates},
                            relation);
}
