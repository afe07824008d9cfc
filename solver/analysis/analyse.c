/* The rank at a solution is the truth, unless that solution is a singular one: a flat triangle looks redundant and
 * loose at once. So the freedom it shows is tried out, and where that fails the rank is taken at a generic place. */
#include "analysis/analyse.h"

#include "analysis/set-aside.h"

/* Of the sketch's size. A nudge of a hundredth of a small part misses a double root only by its square, so both of
 * these are below the agreement. Real freedom is followed to within the first; a row that stops it misses by the
 * second. */
#define FOLLOWS_NUDGE 1e-10
#define MISSES_NUDGE 1e-9

bool trm_make_generic(TrmEquations *eq, const TrmComponent *component, bool keeps_dimensions,
                      const TrmControl *control) {
  TrmComponent kept = {.variables = component->variables};
  TRM_EACH (r, &component->rows)
    if (eq->rows.at[*r].relation.item != TRM_NONE && (keeps_dimensions || !eq->rows.at[*r].relation.metric))
      trm_push(&kept.rows, *r);
  trm_equations_shake(eq, component, 0.1, &(TrmRandom){7});
  bool met = trm_project(eq, &kept, 1, control);
  trm_list_clear(&kept.rows);
  return met;
}

TrmRank *trm_regular_rank(TrmEquations *eq, const TrmComponent *component, int surplus, const TrmControl *control) {
  TrmRank *rank = trm_rank_new(eq, component, control);
  if (!rank || surplus == TRM_NONE || trm_rank_dependent_rows(rank)->n <= surplus)
    return rank;
  trm_rank_free(rank);
  trm_make_generic(eq, component, false, control);
  return trm_rank_new(eq, component, control);
}

static double largest_residual(TrmEquations *eq, const TrmInts *rows) {
  double largest = 0;
  TRM_EACH (r, rows)
    largest = fmax(largest, fabs(trm_equations_evaluate(eq, *r)));
  return largest;
}

/* Moves the hold @which, or all for TRM_NONE, and tries to meet the rows of @component that are not @dropped. */
static bool can_really_move(TrmEquations *eq, const TrmComponent *component, const TrmHolds *holds, int which,
                            const TrmInts *dropped, const TrmControl *control) {
  TrmComponent nudged = {.variables = component->variables};
  TrmRandom random = {3};
  TRM_EACH (r, &component->rows)
    if (!dropped || !trm_ints_contain(dropped, *r))
      trm_push(&nudged.rows, *r);
  double allowed = fmax(100 * largest_residual(eq, &nudged.rows), FOLLOWS_NUDGE * eq->system->size);
  TRM_EACH (hold, holds) {
    double unit = hold->type == TRM_HOLD_DIRECTION ? 1 / TRM_DEGREE : trm_equations_local_size(eq, hold->variable);
    double nudge = which == TRM_NONE || which == hold - holds->at ? trm_random_between(&random, 0.005, 0.01) : 0;
    trm_push(&nudged.rows,
             trm_equations_add_hold(eq, hold, trm_hold_value(hold, eq->system, trm_equations_at(eq)) + unit * nudge));
  }
  bool moves = trm_project(eq, &nudged, 0, control) && largest_residual(eq, &nudged.rows) <= allowed;
  trm_list_clear(&nudged.rows);
  return moves;
}

/* A root can be double whatever the dimensions are, as where a circle is made to touch a line by equal lengths. Then
 * each row that seems redundant stops a freedom that seems open. Gives true, with the holds that are real, if so. */
static bool is_double_root(TrmEquations *eq, const TrmComponent *component, const TrmRank *rank, const double *solution,
                           TrmHolds *real, const TrmControl *control) {
  enum { MOST_TRIED = 32 };
  const TrmInts *dependent = trm_rank_dependent_rows(rank);
  const TrmHolds *holds = trm_rank_holds(rank);
  int before = real->n;
  if (!dependent->n || dependent->n > holds->n || holds->n > MOST_TRIED)
    return false;
  trm_component_copy(component, eq->system, solution, trm_equations_at(eq));
  bool is_double = can_really_move(eq, component, holds, TRM_NONE, dependent, control);
  TRM_EACH (r, dependent)
    is_double &= fabs(trm_equations_evaluate(eq, *r)) > MISSES_NUDGE * eq->system->size;
  for (int h = 0; is_double && h < holds->n; h++) {
    trm_component_copy(component, eq->system, solution, trm_equations_at(eq));
    if (can_really_move(eq, component, holds, h, NULL, control))
      trm_push(real, holds->at[h]);
  }
  is_double &= holds->n - (real->n - before) == dependent->n;
  real->n = is_double ? real->n : before;
  return is_double;
}

static bool is_enough(const TrmRank *rank) {
  return !trm_rank_dependent_rows(rank)->n || !trm_rank_holds(rank)->n;
}

static bool analyse_component(TrmEquations *eq, TrmComponent *component, const TrmHolds *rigid, TrmStructure *structure,
                              double *found, const TrmControl *control) {
  const TrmSystem *system = eq->system;
  bool solved = trm_project(eq, component, component->rows.n < 200 ? 8 : 2, control);
  trm_component_copy(component, system, trm_equations_at(eq), found);
  TRM_EACH (hold, rigid)
    trm_push(&component->rows, trm_equations_add_hold(eq, hold, trm_hold_value(hold, system, found)));

  bool is_double = false;
  g_autoptr(TrmRank) rank = solved ? trm_rank_new(eq, component, control) : NULL;
  if (!rank && trm_control_stopped(control))
    return false;
  if (!rank || !(is_enough(rank) || can_really_move(eq, component, trm_rank_holds(rank), TRM_NONE, NULL, control))) {
    trm_component_copy(component, system, solved ? found : system->drawing, trm_equations_at(eq));
    trm_make_generic(eq, component, false, control);
    trm_rank_free(rank);
    rank = trm_rank_new(eq, component, control);
    is_double = solved && rank && is_double_root(eq, component, rank, found, &structure->holds, control);
  }
  trm_component_copy(component, system, found, trm_equations_at(eq));
  /* A search that was stopped proves neither that the freedom is real nor that it is not. */
  if (!rank || trm_control_stopped(control))
    return false;
  if (!is_double) {
    if (!trm_set_aside(rank, system, structure->uses, control))
      return false;
    TRM_EACH (hold, trm_rank_holds(rank))
      trm_push(&structure->holds, *hold);
  }
  if (trm_rank_holds(rank)->n && solved)
    trm_component_copy(component, system, found, structure->start);
  return solved;
}

bool trm_analyse(TrmEquations *eq, TrmStructure *structure, const TrmControl *control) {
  const TrmSystem *system = eq->system;
  g_auto(TrmComponents) components = {0};
  g_autofree double *found = trm_configuration_copy(system, system->drawing);
  g_autofree int *holds_of = trm_ints_filled(system->n_variables, TRM_NONE);
  TrmLinks links = {0};
  TrmHolds rigid = {0};
  bool solved = true;
  for (int h = 0; h < structure->holds.n; h++)
    trm_link(&links, &holds_of[structure->holds.at[h].variable], h);
  trm_equations_split(eq, structure->uses, &components);
  TRM_EACH (component, &components) {
    if (!solved && trm_control_stopped(control))
      break;
    rigid.n = 0;
    TRM_EACH (v, &component->variables)
      for (int l = holds_of[*v]; l != TRM_NONE; l = links.at[l].next)
        trm_push(&rigid, structure->holds.at[links.at[l].value]);
    solved &= analyse_component(eq, component, &rigid, structure, found, control);
  }
  trm_list_clear(&links);
  trm_list_clear(&rigid);
  return solved;
}
