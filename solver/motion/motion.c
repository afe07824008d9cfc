#include "motion/motion.h"

#include "analysis/project.h"
#include "base/error.h"
#include "expr/eval.h"
#include "model/scope.h"

/* The most that one step along a path may change a part or a margin, as a share of it; and an angle, in degrees. */
#define LARGEST_CHANGE 0.25
#define LARGEST_TURN 10

typedef struct {
  TrmExpr node;
  bool is_angle;
  double last;
} Watch;

/* What a drag of one variable works on. */
typedef struct {
  int variable;
  TrmComponent component;
  TrmProjector *projector;
  bool is_whole;
} Reach;

/* A sketch that is rigid follows its plan. One with freedom follows its equations, by the least change. */
struct TrmMotion {
  TrmProblem *problem;
  const TrmSystem *system;
  const TrmControl *control;
  double *configuration, *trial;
  double *values; /* registers that start with the system's */
  TRM_LIST(Watch) watches;
  int culprit; /* the item that stopped the last step */

  TrmWalker *walker;
  double *branch;

  TrmEquations *equations;
  TrmComponents components;
  TrmProjector **projectors;
  const bool *moving;
  TRM_LIST(Reach *) reaches;
};

static void watch(TrmMotion *m, TrmExpr node, bool is_angle) {
  if (node >= TRM_FIRST_FREE_NODE)
    trm_push(&m->watches, (Watch){node, is_angle, m->values[node]});
}

static void use_equations(TrmMotion *m) {
  const TrmSystem *system = m->system;
  if (m->equations)
    return;
  m->equations = trm_equations_new(system);
  trm_equations_split(m->equations, NULL, &m->components);
  m->projectors = g_new0(TrmProjector *, m->components.n + 1);
  if (m->values)
    memcpy(m->equations->values.at, m->values, sizeof(double) * system->tape.nodes.n);
  memcpy(trm_equations_at(m->equations), m->configuration, sizeof(double) * system->n_coordinates);
  m->values = m->equations->values.at;
  g_clear_pointer(&m->walker, trm_walker_free);
  while (m->watches.n && !trm_last(&m->watches).is_angle)
    m->watches.n--;
}

static TrmProjector *projector(TrmMotion *m, int c) {
  if (!m->projectors[c])
    m->projectors[c] = trm_projector_new(m->equations, &m->components.at[c], m->control);
  return m->projectors[c];
}

TrmMotion *trm_motion_new(TrmProblem *problem, const TrmSolution *solution, const TrmControl *control) {
  const TrmPlan *plan = problem->plan;
  const TrmSystem *system = problem->system;
  TrmMotion *m = g_new(TrmMotion, 1);
  *m = (TrmMotion){
      .problem = trm_problem_ref(problem),
      .system = system,
      .control = control,
      .configuration = trm_configuration_copy(system, solution->configuration),
      .trial = trm_configuration_copy(system, solution->configuration),
      .branch = memcpy(g_new(double, plan->choices.n + 1), solution->branch, sizeof(double) * plan->choices.n),
  };
  if (trm_structure_is_loose(&problem->structure)) {
    use_equations(m);
  } else {
    m->walker = trm_walker_new(plan, false, control);
    m->walker->lenient = true;
    m->values = m->walker->values;
    trm_walker_follow(m->walker, m->branch);
  }
  TRM_EACH (relation, &system->relations)
    if (relation->type == TRM_RELATION_TURN)
      watch(m, relation->value, true);
  for (int s = 0; m->walker && s < plan->steps.n; s++) {
    const TrmStep *step = &plan->steps.at[s];
    for (int i = 0; i < step->n_margins; i++)
      watch(m, step->margins[i], false);
    watch(m, step->divisor, false);
  }
  return m;
}

void trm_motion_free(TrmMotion *m) {
  if (!m)
    return;
  for (int c = 0; c < m->components.n; c++)
    trm_projector_free(m->projectors[c]);
  TRM_EACH (reach, &m->reaches) {
    trm_projector_free((*reach)->projector);
    trm_component_clear(&(*reach)->component);
    g_free(*reach);
  }
  trm_components_clear(&m->components);
  trm_equations_free(m->equations);
  trm_walker_free(m->walker);
  trm_problem_unref(m->problem);
  void *arrays[] = {m->projectors, m->reaches.at, m->watches.at, m->configuration, m->trial, m->branch, m};
  for (gsize i = 0; i < G_N_ELEMENTS(arrays); i++)
    g_free(arrays[i]);
}

const TrmSystem *trm_motion_system(const TrmMotion *m) {
  return m->system;
}

int trm_motion_obstacle(const TrmMotion *m) {
  return TRM_NONE; /* SHIM */
}

const double *trm_motion_configuration(const TrmMotion *m) {
  return m->configuration;
}

void trm_motion_get_measures(TrmMotion *m, double *measures) {
  const TrmSystem *system = m->system;
  for (int i = 0; i < system->measures.n && m->walker; i++)
    measures[i] = m->values[m->problem->plan->measures.at[i]] + 0.0;
  if (m->walker || !system->measures.n)
    return;
  TrmTape *tape = &m->equations->tape, before = *tape;
  TrmScope scope = {.system = system, .tape = tape, .coordinates = m->equations->coordinates};
  g_autofree TrmExpr *nodes = g_new(TrmExpr, system->measures.n);
  for (int i = 0; i < system->measures.n; i++)
    nodes[i] = trm_scope_formula(&scope, trm_item(system->sketch, system->measures.at[i].item), TRM_FORMULA_VALUE);
  g_autofree double *values = trm_tape_new_values(tape);
  memcpy(values, m->values, sizeof(double) * (m->equations->coordinates[0] + system->n_coordinates));
  trm_tape_run(tape, before.nodes.n, tape->nodes.n, values);
  for (int i = 0; i < system->measures.n; i++)
    measures[i] = values[nodes[i]] + 0.0;
  tape->nodes.n = before.nodes.n;
  tape->leaves.n = before.leaves.n;
}

/* Solves for the values as they now are, from the present configuration into the trial one. */
static bool try_values(TrmMotion *m) {
  const TrmPlan *plan = m->problem->plan;
  gsize bytes = sizeof(double) * m->system->n_coordinates;
  if (m->walker) {
    int stop = trm_walker_follow(m->walker, m->branch);
    if (stop < plan->steps.n)
      m->culprit = plan->steps.at[stop].subject;
    else
      trm_walker_get_configuration(m->walker, m->trial);
    return stop == plan->steps.n;
  }
  bool met = true;
  trm_tape_run(&m->equations->tape, 0, m->system->tape.nodes.n, m->values);
  memcpy(trm_equations_at(m->equations), m->configuration, bytes);
  for (int c = 0; c < m->components.n && met; c++)
    met = trm_projector_run(projector(m, c), 40);
  memcpy(m->trial, trm_equations_at(m->equations), bytes);
  return met;
}

/* Whether the trial is near enough to trust that nothing happened in between. With @forced the step cannot get smaller,
 * and only a jump is refused: a margin may touch zero and come back. */
static bool is_continuous(TrmMotion *m, bool forced) {
  TRM_EACH (w, &m->watches) {
    double now = m->values[w->node], change = fabs(now - w->last), noise = 1e-9 * m->problem->plan->size;
    if (!forced && change > (w->is_angle ? LARGEST_TURN : LARGEST_CHANGE * MAX(fabs(now), fabs(w->last)) + noise))
      return false;
  }
  TRM_EACH (part, &m->system->parts) {
    bool round = part->size.p == TRM_NONE;
    TrmVec before = round ? (TrmVec){trm_span_size(m->system, m->configuration, part->size), 0}
                          : trm_span_vector(m->configuration, part->size);
    TrmVec after =
        round ? (TrmVec){trm_span_size(m->system, m->trial, part->size), 0} : trm_span_vector(m->trial, part->size);
    TrmVec change = trm_vec_sub(after, before);
    if (forced ? trm_vec_dot(before, after) > 0.5 * trm_vec_length(before) * trm_vec_length(after) &&
                     trm_vec_length(after) > 0.5 * trm_vec_length(before)
               : trm_vec_dot(change, change) <= LARGEST_CHANGE * LARGEST_CHANGE * trm_vec_dot(before, before))
      continue;
    m->culprit = part->item;
    return false;
  }
  return true;
}

static void accept(TrmMotion *m) {
  memcpy(m->configuration, m->trial, sizeof(double) * m->system->n_coordinates);
  TRM_EACH (w, &m->watches)
    w->last = m->values[w->node];
  if (m->walker)
    trm_walker_get_branch(m->walker, m->branch);
}

static bool report_end(const TrmMotion *m, int item, double reached, double wanted, GError **error) {
  const TrmSketch *sketch = m->system->sketch;
  g_auto(GStrv) names = trm_sketch_list_names(sketch);
  const TrmKind *kind = m->culprit == TRM_NONE ? NULL : trm_item(sketch, m->culprit)->kind;
  const char *what = !kind                ? "the constraints can no longer be met"
                     : kind->shape == 'P' ? " can no longer be placed"
                     : kind->shape        ? " would collapse or turn over"
                                          : " can no longer hold";
  /* The path ends a hair short, so a round limit is shown round. */
  TrmErrorFields *fields =
      trm_error_set(error, TRM_ERROR_IMPOSSIBLE, TRM_CAUSE_BRANCH_ENDS,
                    "%s can only go %s to %s, not to %s: there %s%s", names[item], wanted > reached ? "up" : "down",
                    trm_digits_rounded(fabs(reached) < 1e-6 * fabs(wanted - reached) ? 0 : reached, 6).text,
                    trm_digits_rounded(wanted, 10).text, kind ? names[m->culprit] : "", what);
  if (fields)
    *fields = (TrmErrorFields){fields->cause, .item = item, .culprit = m->culprit, .reached = reached};
  return false;
}

bool trm_motion_set_value(TrmMotion *m, int item, double value, GError **error) {
  double *input = &m->values[m->system->value_of[item]], reached = *input, step = value - reached;
  double least = 1e-9 * MIN(fabs(step), MAX(fabs(reached), fabs(value))), start = reached;
  while (reached != value && !trm_control_stopped(m->control)) {
    /* A small value needs small steps, even on a long way. */
    bool forced = fabs(step) <=
                  MAX(start * value > 0 ? MIN(least, 1e-9 * fabs(reached)) : least, 8 * DBL_EPSILON * fabs(reached));
    *input = fabs(step) >= fabs(value - reached) ? value : reached + step;
    m->culprit = TRM_NONE;
    if (try_values(m) && is_continuous(m, forced)) {
      accept(m);
      reached = *input;
      step *= 1.5;
    } else if (forced) {
      int culprit = m->culprit;
      *input = reached;
      try_values(m);
      m->culprit = culprit;
      return report_end(m, item, reached, value, error);
    } else {
      step = (*input - reached) / 2;
    }
  }
  if (reached != value)
    g_set_error(error, TRM_ERROR, TRM_ERROR_STOPPED, "stopped before the edit was done");
  return reached == value;
}

const double *trm_motion_values(const TrmMotion *m) {
  return m->values;
}

void trm_motion_limit(TrmMotion *m, const bool *moving) {
  m->moving = moving;
}

static bool can_move(const TrmMotion *m, int variable) {
  return !m->system->fixed[variable] && (!m->moving || m->moving[variable]);
}

/* The nearest @most variables that moving @variable may move, and all their rows. */
static Reach *new_reach(TrmMotion *m, int variable, int most) {
  const TrmEquations *eq = m->equations;
  Reach *reach = g_new(Reach, 1);
  *reach = (Reach){.variable = variable, .is_whole = true};
  TrmInts *variables = &reach->component.variables;
  g_autofree bool *seen = g_new0(bool, m->system->n_variables);
  seen[variable] = true;
  trm_push(variables, variable);
  for (int i = 0; i < variables->n; i++)
    for (int l = eq->rows_of[variables->at[i]]; l != TRM_NONE; l = eq->links.at[l].next) {
      const TrmRow *row = &eq->rows.at[eq->links.at[l].value];
      trm_push(&reach->component.rows, eq->links.at[l].value);
      for (int k = 0; k < row->n_slopes; k++) {
        int other = trm_row_variable(eq, row, k);
        if (seen[other] || !can_move(m, other))
          continue;
        seen[other] = true;
        if ((reach->is_whole &= variables->n < most))
          trm_push(variables, other);
      }
    }
  trm_ints_sort_unique(&reach->component.rows);
  trm_ints_sort_unique(variables);
  reach->projector = trm_projector_new(m->equations, &reach->component, m->control);
  return reach;
}

static Reach *find_reach(TrmMotion *m, int variable, bool whole) {
  enum { NEARBY = 100 };
  TRM_EACH (reach, &m->reaches)
    if ((*reach)->variable == variable && ((*reach)->is_whole || !whole))
      return *reach;
  trm_push(&m->reaches, new_reach(m, variable, whole ? G_MAXINT : NEARBY));
  return trm_last(&m->reaches);
}

/* Moving only what is nearby costs the same in a sketch of any size, and is enough whenever the point gets there. */
void trm_motion_drag(TrmMotion *m, int variable, TrmVec target) {
  const TrmSystem *system = m->system;
  if (!trm_problem_freedom(m->problem) || !can_move(m, variable))
    return;
  use_equations(m);
  double *at = trm_equations_at(m->equations);
  double distance = trm_vec_distance(trm_variable_place(system, at, variable), target);
  Reach *reach = find_reach(m, variable, false);
  trm_projector_pull(reach->projector, variable, target);
  if (!reach->is_whole &&
      trm_vec_distance(trm_variable_place(system, at, variable), target) > 1e-3 * distance + 1e-6 * system->size) {
    trm_component_copy(&reach->component, system, m->configuration, at);
    reach = find_reach(m, variable, true);
    trm_projector_pull(reach->projector, variable, target);
  }
  trm_component_copy(&reach->component, system, at, m->configuration);
}

bool trm_motion_shift(TrmMotion *m, const TrmInts *points, TrmVec by) {
  use_equations(m);
  TrmEquations *eq = m->equations;
  double *at = trm_equations_at(eq);
  bool holds = true;
  TRM_EACH (p, points) {
    holds &= can_move(m, *p);
    at[2 * *p] += by.x;
    at[2 * *p + 1] += by.y;
  }
  TRM_EACH (p, points)
    for (int l = eq->rows_of[*p]; holds && l != TRM_NONE; l = eq->links.at[l].next)
      holds = fabs(trm_equations_evaluate(eq, eq->links.at[l].value)) < 1e-8 * m->system->size;
  trm_component_copy(&(TrmComponent){.variables = *points}, m->system, holds ? at : m->configuration,
                     holds ? m->configuration : at);
  return holds;
}
