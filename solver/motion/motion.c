#include "motion/private.h"

#include "expr/eval.h"

static void watch(TrmMotion *m, TrmExpr node, bool is_angle) {
  if (node >= TRM_FIRST_FREE_NODE)
    trm_push(&m->watches, (TrmWatch){node, is_angle, m->values[node]});
}

/* A walker has done so with its steps. */
static void evaluate_conditions(TrmMotion *m) {
  if (m->equations)
    trm_tape_run(&m->equations->tape, m->equations->conditions_begin, m->equations->sizes_begin, m->values);
}

void trm_motion_use_equations(TrmMotion *m) {
  const TrmSystem *system = m->system;
  if (m->equations)
    return;
  m->equations = trm_equations_new(system);
  if (system->predicates.n || system->measures.n)
    trm_equations_state_conditions(m->equations);
  trm_equations_split(m->equations, NULL, &m->components);
  m->projectors = g_new0(TrmProjector *, m->components.n + 1);
  if (m->values)
    memcpy(m->equations->values.at, m->values, sizeof(double) * system->tape.nodes.n);
  memcpy(trm_equations_at(m->equations), m->configuration, sizeof(double) * system->n_coordinates);
  m->values = m->equations->values.at;
  trm_forks_clear(&m->forks);
  g_clear_pointer(&m->walker, trm_walker_free);
  while (m->watches.n && !trm_last(&m->watches).is_angle)
    m->watches.n--;
  evaluate_conditions(m);
  trm_fence_clear(&m->fence);
  trm_fence_init(&m->fence, &m->equations->tape, &m->equations->conditions, m->values);
}

bool trm_motion_is_allowed(TrmMotion *m) {
  if (!m->fence.required.n)
    return true;
  evaluate_conditions(m);
  const TrmCondition *broken = trm_fence_find_broken(&m->fence, m->values);
  if (broken)
    m->culprit = m->obstacle = broken->item;
  return !broken;
}

static TrmWaypoint new_waypoint(const TrmProblem *problem) {
  return (TrmWaypoint){.configuration = g_new(double, problem->system->n_coordinates + 1),
                       .branch = g_new(double, problem->plan->choices.n + 1)};
}

TrmMotion *trm_motion_new(TrmProblem *problem, const TrmSolution *solution, const TrmControl *control) {
  const TrmPlan *plan = problem->plan;
  const TrmSystem *system = problem->system;
  TrmMotion *m = g_new(TrmMotion, 1);
  *m = (TrmMotion){
      .problem = trm_problem_ref(problem),
      .system = system,
      .control = control,
      .obstacle = TRM_NONE,
      .turned = TRM_NONE,
      .item = TRM_NONE,
      .pivot = TRM_NONE,
      .earlier = new_waypoint(problem),
      .recent = new_waypoint(problem),
      .forecast = g_new(double, system->n_coordinates + 1),
      .nearest = g_new(double, system->n_coordinates + 1),
      .trial_branch = g_new(double, plan->choices.n + 1),
      .configuration = trm_configuration_copy(system, solution->configuration),
      .trial = trm_configuration_copy(system, solution->configuration),
      .branch = memcpy(g_new(double, plan->choices.n + 1), solution->branch, sizeof(double) * plan->choices.n),
  };
  trm_arcs_init(&m->arcs, system, m->configuration);
  if (trm_structure_is_loose(&problem->structure)) {
    trm_motion_use_equations(m);
  } else {
    m->walker = trm_walker_new(plan, false, control);
    m->walker->lenient = true;
    m->values = m->walker->values;
    trm_walker_follow(m->walker, m->branch);
    trm_forks_init(&m->forks, m->walker);
    trm_fence_init(&m->fence, &plan->tape, &plan->conditions, m->values);
  }
  TRM_EACH (relation, &system->relations)
    if (relation->type == TRM_RELATION_TURN)
      watch(m, relation->value, true);
  TRM_EACH (c, &plan->conditions)
    if (m->walker && (c->kind == TRM_CONDITION_MARGIN || c->kind == TRM_CONDITION_DIVISOR))
      watch(m, c->node, false);
  return m;
}

void trm_motion_free(TrmMotion *m) {
  if (!m)
    return;
  for (int c = 0; c < m->components.n; c++) {
    trm_stays_free(m->stays ? m->stays[c] : NULL);
    trm_projector_free(m->projectors[c]);
  }
  trm_forks_clear(&m->forks);
  TRM_EACH (near, &m->neighbourhoods) {
    trm_heading_free((*near)->heading);
    trm_projector_free((*near)->projector);
    trm_component_clear(&(*near)->component);
    trm_stays_free((*near)->stays);
    trm_projector_free((*near)->following);
    trm_component_clear(&(*near)->followers);
    g_free(*near);
  }
  trm_fence_clear(&m->fence);
  trm_list_clear(&m->arcs);
  trm_components_clear(&m->components);
  trm_equations_free(m->equations);
  trm_walker_free(m->walker);
  trm_problem_unref(m->problem);
  void *arrays[] = {m->projectors,
                    m->neighbourhoods.at,
                    m->watches.at,
                    m->configuration,
                    m->trial,
                    m->start,
                    m->branch,
                    m->stays,
                    m->log_volumes,
                    m->earlier.configuration,
                    m->earlier.branch,
                    m->recent.configuration,
                    m->recent.branch,
                    m->forecast,
                    m->nearest,
                    m->trial_branch,
                    m};
  for (gsize i = 0; i < G_N_ELEMENTS(arrays); i++)
    g_free(arrays[i]);
}

const TrmSystem *trm_motion_system(const TrmMotion *m) {
  return m->system;
}

int trm_motion_obstacle(const TrmMotion *m) {
  return m->obstacle;
}

const double *trm_motion_configuration(const TrmMotion *m) {
  return m->configuration;
}

void trm_motion_get_measures(TrmMotion *m, double *measures) {
  const TrmInts *nodes = m->walker ? &m->problem->plan->measures : &m->equations->measures;
  if (nodes->n)
    evaluate_conditions(m);
  for (int i = 0; i < nodes->n; i++)
    measures[i] = m->values[nodes->at[i]] + 0.0;
}

const double *trm_motion_values(const TrmMotion *m) {
  return m->values;
}
