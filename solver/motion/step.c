/* Solves for the values as they now are, from the present configuration into the trial one.
 *
 * Newton's method finds the nearest root, which past a crossing of two branches need not be the one straight on. So
 * where the path seems to bend, it is also started from a forecast. If that finds another root, the step is refused
 * until it is small enough to tell a crossing from a near miss. */
#include "motion/private.h"

#include "expr/eval.h"

/* Of a step's largest move. A smooth path bends less in one step, and two ways to one root differ less. */
#define SHARP_BEND 0.25
/* The same for a step that is too small to be refused, and so may end just past a crossing. */
#define SLIGHT_BEND 1e-3
/* Of the sketch's size. Branches that come this close cross: it is the root of the margin at which a formula's do. */
#define CROSSING_GAP 1e-4
/* Likewise: Newton's method may leave a double root this far to either side, and the side is worth keeping. */
#define SAME_ROOT (4 * TRM_RESOLUTION)
/* Of the way from the earlier pose: a shorter step is too little to take a velocity from. */
#define LEAST_BASELINE 0.25
/* Of a step: far enough back to show the velocity above the error of a double root, and near enough to be its own. */
#define GLANCE_BACK 1e-3
/* Of the way to where two roots seem about to meet. A step that stops this short lands before a narrow gap, not past
 * it. */
#define CAUTIOUS_APPROACH 0.75
/* The volume of more rows is a product of so many factors that it falls steeply with no roots meeting. */
enum { MOST_WATCHED_ROWS = 200 };
enum { MOST_ITERATIONS = 40 };

static TrmProjector *projector(TrmMotion *m, int c) {
  if (!m->projectors[c])
    m->projectors[c] = trm_projector_new(m->equations, &m->components.at[c], m->control);
  return m->projectors[c];
}

static void copy_configuration(const TrmMotion *m, const double *from, double *to) {
  memcpy(to, from, sizeof(double) * m->system->n_coordinates);
}

static double largest_difference(const TrmMotion *m, const double *a, const double *b) {
  double most = 0;
  for (int i = 0; i < m->system->n_coordinates; i++)
    most = fmax(most, fabs(a[i] - b[i]));
  return most;
}

static void set_value(TrmMotion *m, double value) {
  m->values[m->system->value_of[m->item]] = value;
  if (m->equations)
    trm_tape_run(&m->equations->tape, 0, m->system->tape.nodes.n, m->values);
}

/* Where Newton's method starts. */
typedef enum { FROM_PRESENT, FROM_FORECAST, FROM_TRIAL } Start;

/* The step to @value, as a multiple of the way from the earlier pose. */
static double ahead(const TrmMotion *m, double value) {
  return (value - m->value) / (m->value - m->earlier.value);
}

static bool follow_plan(TrmMotion *m, double value, Start start) {
  const TrmPlan *plan = m->problem->plan;
  if (start == FROM_TRIAL)
    trm_walker_get_branch(m->walker, m->trial_branch);
  else
    memcpy(m->trial_branch, m->branch, sizeof(double) * plan->choices.n);
  for (int s = 0; start == FROM_FORECAST && s < plan->steps.n; s++) {
    const TrmStep *step = &plan->steps.at[s];
    for (int k = 0, i = step->first_choice; step->type == TRM_STEP_BLOCK && k < trm_step_block(plan, step)->n; k++)
      m->trial_branch[i + k] += ahead(m, value) * (m->branch[i + k] - m->earlier.branch[i + k]);
  }
  int stop = trm_forks_follow(&m->forks, m->trial_branch, value);
  m->culprit = stop < plan->steps.n ? plan->steps.at[stop].subject : TRM_NONE;
  if (stop == plan->steps.n)
    trm_walker_get_configuration(m->walker, m->trial);
  return stop == plan->steps.n;
}

static bool follow_equations(TrmMotion *m, Start start) {
  const double *starts[] = {[FROM_PRESENT] = m->configuration, [FROM_FORECAST] = m->forecast, [FROM_TRIAL] = m->trial};
  bool met = true;
  copy_configuration(m, starts[start], trm_equations_at(m->equations));
  for (int c = 0; c < m->components.n && met; c++) {
    if (start == FROM_FORECAST)
      trm_projector_draw_toward(projector(m, c), m->configuration);
    met = trm_projector_run(projector(m, c), MOST_ITERATIONS);
  }
  copy_configuration(m, trm_equations_at(m->equations), m->trial);
  return met;
}

static bool solve(TrmMotion *m, double value, Start start) {
  set_value(m, value);
  return m->walker ? follow_plan(m, value, start) : follow_equations(m, start);
}

/* Whether the velocity at the trial is that of the whole step. It is not if the step turned off at a crossing. */
static bool arrives_straight(TrmMotion *m, double value) {
  double stride = largest_difference(m, m->trial, m->configuration);
  if (stride <= CROSSING_GAP * m->system->size)
    return true;
  copy_configuration(m, m->trial, m->nearest);
  if (!solve(m, value - GLANCE_BACK * (value - m->value), FROM_TRIAL))
    return false;
  for (int i = 0; i < m->system->n_coordinates; i++)
    if (fabs((m->nearest[i] - m->trial[i]) / GLANCE_BACK - (m->nearest[i] - m->configuration[i])) > SHARP_BEND * stride)
      return false;
  copy_configuration(m, m->nearest, m->trial);
  return solve(m, value, FROM_TRIAL);
}

/* Whether the trial is another root than the nearest, which misses the forecast by @bend, and is straighter on. */
static bool is_rival(const TrmMotion *m, double bend) {
  return largest_difference(m, m->trial, m->nearest) > SAME_ROOT * m->system->size &&
         largest_difference(m, m->trial, m->forecast) < bend;
}

static bool solve_straight_on(TrmMotion *m, double value, bool forced) {
  bool met = solve(m, value, FROM_PRESENT);
  if (!trm_motion_iterates(m) || !m->earlier.is_known)
    return met;
  for (int i = 0; i < m->system->n_coordinates; i++)
    m->forecast[i] = m->configuration[i] + ahead(m, value) * (m->configuration[i] - m->earlier.configuration[i]);
  double stride = largest_difference(m, m->forecast, m->configuration);
  bool is_small = forced || stride <= CROSSING_GAP * m->system->size;
  double bend = largest_difference(m, m->trial, m->forecast);
  /* Steps that a required predicate has made tiny do not show two roots as two, but it tells them apart. */
  bool is_good = met && (!is_small || trm_motion_is_allowed(m));
  m->obstacle = TRM_NONE;
  if (is_good ? bend > (is_small ? SLIGHT_BEND : SHARP_BEND) * stride : is_small) {
    copy_configuration(m, m->trial, m->nearest);
    if (!solve(m, value, FROM_FORECAST) || (is_good && !is_rival(m, bend)))
      met = solve(m, value, FROM_PRESENT);
    else
      met = is_small || largest_difference(m, m->trial, m->nearest) <= SHARP_BEND * stride;
  }
  return met && (is_small || arrives_straight(m, value));
}

static void restore_stays(TrmMotion *m) {
  for (int c = 0; c < m->components.n; c++)
    if (m->stays[c])
      trm_stays_restore(m->stays[c], m->configuration);
  m->values = m->equations->values.at;
  copy_configuration(m, trm_equations_at(m->equations), m->trial);
}

/* Equations have no margins to show two roots closing in, but the volume of their rows does. */
static void watch_volumes(TrmMotion *m, double step) {
  double steepest = 0;
  for (int c = 0; m->log_volumes && c < m->components.n; c++) {
    const TrmComponent *component = &m->components.at[c];
    if (component->rows.n < 2 || component->rows.n > MOST_WATCHED_ROWS || !component->variables.n)
      continue;
    double before = m->log_volumes[c];
    m->log_volumes[c] = trm_projector_log_volume(projector(m, c));
    steepest = fmax(steepest, expm1(before - m->log_volumes[c]));
  }
  m->clear_way = step != 0 && steepest > 0 ? step / steepest : INFINITY;
}

/* Whether a step to @value could pass a near miss without coming near enough to tell it from a crossing. */
static bool may_leap(const TrmMotion *m, double value) {
  if (m->walker)
    return trm_forks_may_leap(&m->forks, m->branch, value);
  return m->earlier.is_known && (value - m->value) / m->clear_way > CAUTIOUS_APPROACH &&
         fabs(ahead(m, value)) * largest_difference(m, m->configuration, m->earlier.configuration) >
             CROSSING_GAP * m->system->size;
}

bool trm_motion_try(TrmMotion *m, double value, bool forced) {
  m->culprit = m->obstacle = m->turned = TRM_NONE;
  if ((!forced && may_leap(m, value)) || !solve_straight_on(m, value, forced))
    return false;
  if (m->stays && !forced)
    restore_stays(m);
  return true;
}

void trm_motion_retreat(TrmMotion *m) {
  int culprit = m->culprit;
  solve(m, m->value, FROM_PRESENT);
  m->culprit = culprit;
}

static void note_present(const TrmMotion *m, TrmWaypoint *waypoint) {
  waypoint->is_known = true;
  waypoint->value = m->value;
  copy_configuration(m, m->configuration, waypoint->configuration);
  memcpy(waypoint->branch, m->branch, sizeof(double) * m->problem->plan->choices.n);
}

/* Short steps add up to a new baseline, or else the velocity would be that of a place long left behind. */
static void renew_baseline(TrmMotion *m, double value) {
  if (!m->earlier.is_known || fabs(value - m->value) >= LEAST_BASELINE * fabs(m->value - m->earlier.value)) {
    note_present(m, &m->earlier);
    m->recent.is_known = false;
  } else if (!m->recent.is_known) {
    note_present(m, &m->recent);
  } else if (largest_difference(m, m->trial, m->recent.configuration) > CROSSING_GAP * m->system->size) {
    TrmWaypoint spare = m->earlier;
    m->earlier = m->recent;
    m->recent = spare;
    m->recent.is_known = false;
  }
}

void trm_motion_accept(TrmMotion *m, double value) {
  renew_baseline(m, value);
  watch_volumes(m, value - m->value);
  m->value = value;
  m->earlier.is_known = m->earlier.value != value;
  copy_configuration(m, m->trial, m->configuration);
  TRM_EACH (w, &m->watches)
    w->last = m->values[w->node];
  trm_fence_advance(&m->fence, m->values);
  trm_forks_advance(&m->forks, value);
  if (m->walker)
    trm_walker_get_branch(m->walker, m->branch);
}

/* Only where a shape is free is there anything to choose. */
static void make_stays(TrmMotion *m) {
  g_autofree bool *is_held = g_new0(bool, m->system->n_variables + 1);
  TRM_EACH (hold, &m->problem->structure.holds)
    is_held[hold->variable] |= !hold->rigid;
  m->stays = g_new0(TrmStays *, m->components.n + 1);
  for (int c = 0; c < m->components.n; c++)
    TRM_EACH (v, &m->components.at[c].variables)
      if (is_held[*v] && !m->stays[c])
        m->stays[c] = trm_stays_new(m->equations, &m->arcs, &m->components.at[c], projector(m, c), m->control);
}

void trm_motion_take_up(TrmMotion *m, int item) {
  if (m->item == item)
    return;
  m->item = item;
  m->value = m->values[m->system->value_of[item]];
  m->earlier.is_known = false;
  trm_forks_forget(&m->forks);
  trm_forks_advance(&m->forks, m->value);
  if (m->equations && !m->stays) {
    make_stays(m);
    m->log_volumes = g_new0(double, m->components.n + 1);
  }
  watch_volumes(m, 0);
}
