/* Moves points by the least change, as far as the required conditions allow. */
#include "motion/private.h"

/* Of the way to the pointer: a point that ends this near has arrived, as far as the eye can tell. */
#define ARRIVED 1e-3

void trm_motion_limit(TrmMotion *m, const bool *moving) {
  m->moving = moving;
}

static bool can_move(const TrmMotion *m, int variable) {
  return !m->system->fixed[variable] && (!m->moving || m->moving[variable]);
}

/* The nearest @most variables that moving @variable may move, and all their rows. */
static TrmNeighbourhood *new_neighbourhood(TrmMotion *m, int variable, int most) {
  const TrmEquations *eq = m->equations;
  TrmNeighbourhood *near = g_new(TrmNeighbourhood, 1);
  *near = (TrmNeighbourhood){.variable = variable, .is_whole = true};
  TrmInts *variables = &near->component.variables;
  g_autofree bool *seen = g_new0(bool, m->system->n_variables);
  seen[variable] = true;
  trm_push(variables, variable);
  for (int i = 0; i < variables->n; i++)
    for (int l = eq->rows_of[variables->at[i]]; l != TRM_NONE; l = eq->links.at[l].next) {
      const TrmRow *row = &eq->rows.at[eq->links.at[l].value];
      trm_push(&near->component.rows, eq->links.at[l].value);
      for (int k = 0; k < row->n_slopes; k++) {
        int other = trm_row_variable(eq, row, k);
        if (seen[other] || !can_move(m, other))
          continue;
        seen[other] = true;
        if ((near->is_whole &= variables->n < most))
          trm_push(variables, other);
      }
    }
  trm_ints_sort_unique(&near->component.rows);
  trm_ints_sort_unique(variables);
  near->projector = trm_projector_new(m->equations, &near->component, m->control);
  return near;
}

static TrmNeighbourhood *find_neighbourhood(TrmMotion *m, int variable, bool whole) {
  enum { NEARBY = 100 };
  TRM_EACH (near, &m->neighbourhoods)
    if ((*near)->variable == variable && ((*near)->is_whole || !whole))
      return *near;
  trm_push(&m->neighbourhoods, new_neighbourhood(m, variable, whole ? G_MAXINT : NEARBY));
  return trm_last(&m->neighbourhoods);
}

typedef struct {
  TrmVec from, by;
  int variable;          /* that is pulled, or else */
  const TrmInts *points; /* that are shifted */
  const TrmInts *moved;  /* by the last attempt */
} Drag;

/* Moves the equations' configuration to @fraction of the way, from @done of it. False if that breaks a constraint. */
typedef bool Attempt(TrmMotion *m, Drag *drag, double done, double fraction);

/* Moving only what is nearby costs the same in a sketch of any size, and is enough whenever the point gets there. */
static bool pull(TrmMotion *m, Drag *drag, double done, double fraction) {
  const TrmSystem *system = m->system;
  double *at = trm_equations_at(m->equations);
  TrmVec target = trm_vec_along(drag->from, drag->by, fraction);
  double distance = trm_vec_distance(trm_variable_place(system, at, drag->variable), target);
  TrmNeighbourhood *near = find_neighbourhood(m, drag->variable, false);
  trm_projector_pull(near->projector, drag->variable, target);
  if (!near->is_whole && trm_vec_distance(trm_variable_place(system, at, drag->variable), target) >
                             ARRIVED * distance + TRM_RESOLUTION * system->size) {
    trm_component_copy(&near->component, system, m->configuration, at);
    near = find_neighbourhood(m, drag->variable, true);
    trm_projector_pull(near->projector, drag->variable, target);
  }
  drag->moved = &near->component.variables;
  return true;
}

static bool shift(TrmMotion *m, Drag *drag, double done, double fraction) {
  TrmEquations *eq = m->equations;
  double *at = trm_equations_at(eq);
  bool holds = true;
  drag->moved = drag->points;
  TRM_EACH (p, drag->points) {
    holds &= can_move(m, *p);
    at[2 * *p] += (fraction - done) * drag->by.x;
    at[2 * *p + 1] += (fraction - done) * drag->by.y;
  }
  TRM_EACH (p, drag->points)
    for (int l = eq->rows_of[*p]; holds && l != TRM_NONE; l = eq->links.at[l].next)
      holds = fabs(trm_equations_evaluate(eq, eq->links.at[l].value)) < TRM_AGREEMENT * m->system->size;
  return holds;
}

/* With no required conditions the first attempt goes all the way. False when it was the first that failed. */
static bool advance(TrmMotion *m, Drag *drag, Attempt *attempt) {
  trm_motion_use_equations(m);
  m->item = TRM_NONE;
  double *at = trm_equations_at(m->equations), done = 0, step = 1, unfenced = trm_fence_finest_step(&m->fence);
  double least = TRM_RESOLUTION * m->system->size / trm_vec_length(drag->by);
  for (bool is_first = true; done < 1; is_first = false) {
    double fraction = MIN(done + step, 1);
    m->obstacle = TRM_NONE;
    bool holds = attempt(m, drag, done, fraction);
    bool is_taken =
        holds && trm_motion_is_allowed(m) && (step <= unfenced || trm_fence_is_clear_to(&m->fence, m->values));
    trm_component_copy(&(TrmComponent){.variables = *drag->moved}, m->system, is_taken ? at : m->configuration,
                       is_taken ? m->configuration : at);
    if (!holds)
      return !is_first;
    if (m->obstacle != TRM_NONE && !(step > least))
      break;
    if (is_taken)
      trm_fence_advance(&m->fence, m->values);
    step = is_taken ? 1.5 * step : (fraction - done) / 2;
    done = is_taken ? fraction : done;
  }
  return true;
}

void trm_motion_drag(TrmMotion *m, int variable, TrmVec target) {
  TrmVec from = trm_variable_place(m->system, m->configuration, variable);
  if (trm_problem_freedom(m->problem) && can_move(m, variable))
    advance(m, &(Drag){from, trm_vec_sub(target, from), variable}, pull);
}

bool trm_motion_shift(TrmMotion *m, const TrmInts *points, TrmVec by) {
  return advance(m, &(Drag){.by = by, .points = points}, shift);
}
