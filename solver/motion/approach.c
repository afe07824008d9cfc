#include "motion/approach.h"

#include "analysis/rank.h"
#include "expr/formula.h"
#include "motion/private.h"

/* Of the sketch's size. A flat joint's place is only known to the root of what its constraints may miss by. */
#define SAME_FIGURE 1e-4
/* Each is made again by the next edit, so this bounds its cost. */
enum { MOST_CHANGES = 8 };

typedef struct {
  int item;
  double from;
} Change;

struct TrmApproach {
  int n_items, n_coordinates;
  double *start, *end; /* configurations; the end is NULL where there was no path */
  int n_changes;
  Change changes[MOST_CHANGES];
  bool has_vanished; /* a distance has become zero */
};

static void clear(void *data) {
  TrmApproach *approach = data;
  g_free(approach->start);
  g_free(approach->end);
}

TrmApproach *trm_approach_ref(TrmApproach *approach) {
  return g_atomic_rc_box_acquire(approach);
}
void trm_approach_unref(TrmApproach *approach) {
  g_atomic_rc_box_release_full(approach, clear);
}

static double value_in(const TrmSystem *system, int item) {
  return system->values[system->value_of[item]];
}

static bool has_vanished(const TrmMotion *m) {
  TRM_EACH (r, &m->system->relations)
    if (r->type == TRM_RELATION_OFFSET && r->b.q == TRM_NONE && m->values[r->value] == 0 &&
        m->system->values[r->value] != 0)
      return true;
  return false;
}

static bool changes_item(const TrmApproach *approach, int item) {
  for (int i = 0; i < approach->n_changes; i++)
    if (approach->changes[i].item == item)
      return true;
  return false;
}

TrmApproach *trm_approach_new(const TrmDeparture *departure, const TrmMotion *motion) {
  const TrmSystem *system = departure->system;
  TrmApproach next = {system->sketch->items.n, system->n_coordinates};
  next = departure->resumed ? *departure->resumed : next;
  next.has_vanished = !motion || has_vanished(motion);
  if (!next.has_vanished && !trm_motion_iterates(motion) && !trm_forks_any_closed(&motion->forks))
    return NULL;
  if (!changes_item(&next, departure->item)) {
    if (next.n_changes == MOST_CHANGES)
      return NULL;
    next.changes[next.n_changes++] = (Change){departure->item, value_in(system, departure->item)};
  }
  next.start = trm_configuration_copy(system, departure->resumed ? next.start : departure->configuration);
  next.end = motion ? trm_configuration_copy(system, motion->configuration) : NULL;
  return g_atomic_rc_box_dup(sizeof next, &next);
}

static bool is_same_figure(const TrmSystem *system, const double *a, const double *b) {
  for (int i = 0; i < system->n_coordinates; i++)
    if (!(fabs(a[i] - b[i]) <= SAME_FIGURE * system->size))
      return false;
  return true;
}

bool trm_approach_fits(const TrmApproach *approach, const TrmSystem *system, const double *configuration) {
  if (!approach->end || approach->n_items != system->sketch->items.n ||
      approach->n_coordinates != system->n_coordinates)
    return false;
  for (int i = 0; i < approach->n_changes; i++)
    if (system->value_of[approach->changes[i].item] == TRM_NONE)
      return false;
  return is_same_figure(system, approach->end, configuration);
}

double trm_approach_sole_start(const TrmApproach *approach, int item) {
  return approach->n_changes == 1 && approach->changes[0].item == item ? approach->changes[0].from : NAN;
}

TrmMotion *trm_approach_rewind(const TrmApproach *approach, const TrmProblem *problem, int item,
                               const TrmControl *control) {
  TrmSketch *sketch = trm_problem_sketch_at(problem, approach->start);
  trm_item_set_text(trm_item(sketch, item), TRM_VALUE, trm_digits(value_in(problem->system, item)).text);
  for (int i = 0; i < approach->n_changes; i++)
    trm_item_set_text(trm_item(sketch, approach->changes[i].item), TRM_VALUE,
                      trm_digits(approach->changes[i].from).text);
  g_autoptr(TrmProblem) earlier = trm_problem_new(sketch, problem->closed_forms, control, NULL);
  return earlier && earlier->drawn ? trm_motion_new(earlier, earlier->drawn, control) : NULL;
}

static int count_dependent_rows(TrmEquations *eq, const TrmComponents *components, const double *configuration,
                                const TrmControl *control) {
  int count = 0;
  memcpy(trm_equations_at(eq), configuration, sizeof(double) * eq->system->n_coordinates);
  TRM_EACH (component, components) {
    g_autoptr(TrmRank) rank = trm_rank_new(eq, component, control);
    count += rank ? trm_rank_dependent_rows(rank)->n : 0;
  }
  return count;
}

/* Wherever two roots have met, the equations have lost rank. */
static bool has_flattened(const TrmApproach *approach, const TrmSystem *system, const double *configuration,
                          const TrmControl *control) {
  g_autoptr(TrmEquations) eq = trm_equations_new(system);
  g_auto(TrmComponents) components = {0};
  trm_equations_split(eq, NULL, &components);
  int now = count_dependent_rows(eq, &components, configuration, control);
  return now && now > count_dependent_rows(eq, &components, approach->start, control);
}

TrmMotion *trm_approach_replay(const TrmApproach *approach, const TrmProblem *problem, const double *configuration,
                               int item, const TrmControl *control) {
  const TrmSystem *system = problem->system;
  /* A value that has become an expression must go on following what it names. */
  for (const Change *change = approach->changes; change < approach->changes + approach->n_changes; change++)
    if (change->item != item && !trm_formula_is_plain(trm_item(problem->sketch, change->item)->text[TRM_VALUE]))
      return NULL;
  if (!approach->has_vanished && !has_flattened(approach, system, configuration, control))
    return NULL;
  g_autoptr(TrmMotion) motion = trm_approach_rewind(approach, problem, item, control);
  bool arrives = motion;
  for (int i = 0; i < approach->n_changes && arrives; i++)
    arrives =
        trm_motion_set_value(motion, approach->changes[i].item, value_in(system, approach->changes[i].item), NULL);
  return arrives && is_same_figure(system, motion->configuration, configuration) ? g_steal_pointer(&motion) : NULL;
}
