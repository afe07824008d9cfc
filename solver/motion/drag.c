/* Moves points by the least change, as far as the required conditions allow. */
#include "motion/private.h"

/* Of the way to the pointer: a point that ends this near has arrived, as far as the eye can tell. */
#define ARRIVED 1e-3
/* Of its length when the drag began: how short a shift may make a line or a radius that leads into a smooth joint. */
#define SHORTEST_SHIFTED 0.02

void trm_motion_limit(TrmMotion *m, const bool *moving) {
  m->moving = moving;
}

void trm_motion_resize_about(TrmMotion *m, int centre) {
  m->pivot = centre;
}

static bool can_move(const TrmMotion *m, int variable) {
  return !m->system->fixed[variable] && (!m->moving || m->moving[variable]);
}

static bool has_free_radius(const TrmMotion *m, int variable) {
  const TrmEquations *eq = m->equations;
  for (int l = eq->parts_of[variable]; l != TRM_NONE; l = eq->links.at[l].next) {
    int item = m->system->parts.at[eq->links.at[l].value].item;
    if (m->system->value_of[item] == TRM_NONE && !trm_kind_is_straight(trm_item(m->system->sketch, item)->kind))
      return true;
  }
  return false;
}

/* The dragged variable is no follower, so keeping the radii never holds it back. */
static void make_stays(TrmMotion *m, TrmNeighbourhood *near) {
  bool is_needed = false;
  TRM_EACH (v, &near->component.variables)
    if (*v != near->variable && *v != m->pivot) {
      trm_push(&near->followers.variables, *v);
      is_needed = is_needed || has_free_radius(m, *v);
    }
  if (!is_needed)
    return;
  trm_list_copy(&near->followers.rows, &near->component.rows);
  near->following = trm_projector_new_for_drag(m->equations, &near->followers, m->control);
  near->stays = trm_stays_new(m->equations, &m->arcs, &near->followers, near->following, m->control);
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
  near->projector = trm_projector_new_for_drag(m->equations, &near->component, m->control);
  near->heading = trm_heading_new(m->equations, &near->component, near->projector, variable, m->forecast, m->nearest);
  make_stays(m, near);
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

static double distance_left(const TrmMotion *m, int variable, TrmVec target) {
  return trm_vec_distance(trm_variable_place(m->system, trm_equations_at(m->equations), variable), target);
}

/* Whether the point comes to @within of @target. A long pull may squeeze a radius until that holds the point back, and
 * goes on once the radius is restored. */
static bool arrives(TrmMotion *m, const TrmNeighbourhood *near, TrmVec target, double within) {
  enum { MOST_PULLS = 6 };
  double left = INFINITY;
  for (int i = 0; i < MOST_PULLS; i++) {
    double before = left;
    trm_heading_pull(near->heading, target);
    left = distance_left(m, near->variable, target);
    bool is_restored = near->stays && trm_stays_restore_radii(near->stays, m->configuration);
    if (!is_restored || left <= within || left > before - within)
      break;
  }
  m->values = m->equations->values.at;
  return left <= within;
}

/* Moving only what is nearby costs the same in a sketch of any size, and is enough whenever the point gets there. */
static bool pull(TrmMotion *m, Drag *drag, double done, double fraction) {
  TrmVec target = trm_vec_along(drag->from, drag->by, fraction);
  double within = ARRIVED * distance_left(m, drag->variable, target) + TRM_RESOLUTION * m->system->size;
  TrmNeighbourhood *near = find_neighbourhood(m, drag->variable, false);
  if (!arrives(m, near, target, within) && !near->is_whole) {
    trm_component_copy(&near->component, m->system, m->configuration, trm_equations_at(m->equations));
    near = find_neighbourhood(m, drag->variable, true);
    arrives(m, near, target, within);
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

/* A tangent holds as well when a line has turned over, and the joint has become a cusp. */
static bool shift_makes_cusp(const TrmMotion *m, const TrmInts *points) {
  const TrmEquations *eq = m->equations;
  TRM_EACH (p, points)
    for (int l = eq->rows_of[*p]; l != TRM_NONE; l = eq->links.at[l].next) {
      const TrmRelation *r = &eq->rows.at[eq->links.at[l].value].relation;
      if (r->type != TRM_RELATION_TURN || r->item == TRM_NONE ||
          !trm_kind_is(trm_item(m->system->sketch, r->item)->kind, "tangent"))
        continue;
      for (int k = 0; k < 2; k++) {
        TrmSpan span = k ? r->b : r->a;
        TrmVec before = trm_span_vector(m->configuration, span);
        double least = fmin(SHORTEST_SHIFTED * trm_span_size(m->system, m->start, span),
                            trm_vec_length(before) - TRM_NOISE * m->system->size);
        if (trm_vec_dot(trm_vec_unit(before), trm_span_vector(trm_equations_at(eq), span)) < least)
          return true;
      }
    }
  return false;
}

/* With nothing in its way the first attempt goes all the way. False when it was the first that failed. */
static bool advance(TrmMotion *m, Drag *drag, Attempt *attempt) {
  trm_motion_use_equations(m);
  m->item = TRM_NONE;
  double done = 0, step = 1, unfenced = trm_fence_finest_step(&m->fence);
  double least = TRM_RESOLUTION * m->system->size / trm_vec_length(drag->by);
  for (bool is_first = true; done < 1; is_first = false) {
    double fraction = MIN(done + step, 1);
    m->obstacle = TRM_NONE;
    bool holds = attempt(m, drag, done, fraction);
    double *at = trm_equations_at(m->equations);
    bool turns_over = holds && ((drag->points && shift_makes_cusp(m, drag->points)) ||
                                trm_arcs_find_turned(&m->arcs, m->configuration, at) != TRM_NONE);
    bool is_taken = holds && !turns_over && trm_motion_is_allowed(m) &&
                    (step <= unfenced || trm_fence_is_clear_to(&m->fence, m->values));
    trm_component_copy(&(TrmComponent){.variables = *drag->moved}, m->system, is_taken ? at : m->configuration,
                       is_taken ? m->configuration : at);
    if (!holds)
      return !is_first;
    if ((turns_over || m->obstacle != TRM_NONE) && !(step > least))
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
  if (!m->start)
    m->start = trm_configuration_copy(m->system, m->configuration);
  return advance(m, &(Drag){.by = by, .points = points}, shift);
}
