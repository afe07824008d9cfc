#include "solve/refute.h"

#include "ibb/backtrack.h"
#include "plan/planner.h"

enum { MOST_STEPS = 2000000, MOST_BOXES = 100000, MOST_ROWS = 300, DEEPEST = 24 };

typedef struct {
  TrmWalker *walker;
  TrmInts loose; /* the inputs of the holds that restrict a shape */
  gint64 steps_left;
  double size;
} Refuter;

static bool every_branch_fails(Refuter *r) {
  g_auto(TrmBacktrack) search = {0};
  trm_walker_forget(r->walker);
  trm_backtrack_init(&search, r->walker, true);
  while (!trm_backtrack_is_complete(&search) && r->steps_left-- > 0) {
    TrmOutcome outcome = trm_backtrack_advance(&search);
    if (outcome == TRM_UNDECIDED || outcome == TRM_CONTINUUM)
      return false;
    if (!trm_outcome_goes_on(outcome) && !trm_backtrack_retreat(&search))
      return true;
  }
  return false;
}

static bool refute_ranges(Refuter *r, int depth) {
  if (every_branch_fails(r))
    return true;
  if (depth == DEEPEST || !r->loose.n || r->steps_left <= 0 || trm_control_stopped(r->walker->effort.control))
    return false;
  TrmInterval *range = &r->walker->bounds[r->loose.at[depth % r->loose.n]], whole = *range;
  double cut = trm_iv_mid(whole);
  if (isfinite(whole.lo) != isfinite(whole.hi))
    cut += (isinf(whole.hi) ? 1 : -1) * (r->size + 3 * fabs(cut));
  *range = (TrmInterval){whole.lo, cut};
  bool refuted = refute_ranges(r, depth + 1);
  *range = (TrmInterval){cut, whole.hi};
  refuted = refuted && refute_ranges(r, depth + 1);
  *range = whole;
  return refuted;
}

static bool refute_plan(const TrmPlan *plan, const TrmStructure *structure, const bool *involved,
                        const TrmControl *control) {
  g_autoptr(TrmWalker) walker = trm_walker_new(plan, true, control);
  Refuter r = {.walker = walker, .steps_left = MOST_STEPS, .size = plan->size};
  for (int h = 0; h < structure->holds.n; h++) {
    const TrmHold *hold = &structure->holds.at[h];
    if ((hold->rigid && !hold->stretches) || !involved[hold->variable])
      continue;
    trm_push(&r.loose, plan->holds.at[h]);
    walker->bounds[plan->holds.at[h]] = hold->type == TRM_HOLD_DIRECTION ? (TrmInterval){-180, 180}
                                        : hold->type == TRM_HOLD_RADIUS  ? TRM_NONNEGATIVE
                                                                         : TRM_ENTIRE;
  }
  walker->wide_inputs = r.loose.n > 0;
  walker->lenient = true;
  walker->effort.most_boxes = MOST_BOXES;
  bool refuted = refute_ranges(&r, 0);
  trm_list_clear(&r.loose);
  return refuted;
}

/* The same constraints over only the points that they name, so that nothing else in the sketch can take the blame. */
static TrmSystem isolate(const TrmSystem *system, const bool *involved) {
  TrmSystem part = *system;
  part.predicates.n = part.measures.n = 0;
  part.parts.at = NULL;
  part.parts.n = part.parts.room = 0;
  TRM_EACH (whole, &system->parts) {
    TrmSpan size = whole->size;
    if (size.p == TRM_NONE ? involved[system->n_points + size.q] : involved[size.p] && involved[size.q])
      trm_push(&part.parts, *whole);
  }
  return part;
}

bool trm_refute(TrmEquations *eq, const TrmInts *items, const TrmControl *control) {
  const TrmSystem *system = eq->system;
  g_autofree bool *involved = g_new0(bool, system->n_variables + 1);
  g_auto(TrmInts) rows = {0};
  g_auto(TrmInts) variables = {0};
  g_auto(TrmStructure) structure = {.uses = g_new(TrmUse, system->relations.n + 1),
                                    .start = trm_configuration_copy(system, system->drawing)};
  for (int r = 0; r < system->relations.n; r++) {
    structure.uses[r] = trm_ints_contain(items, system->relations.at[r].item) ? TRM_SOLVED : TRM_IGNORED;
    if (structure.uses[r] == TRM_IGNORED)
      continue;
    trm_push(&rows, r);
    trm_relation_list_variables(system, &system->relations.at[r], &variables);
  }
  TRM_EACH (v, &variables)
    involved[*v] = true;
  if (rows.n > MOST_ROWS)
    return false;
  TrmSystem part = isolate(system, involved);
  trm_holds_add_rigid(&structure.holds, &part, &rows, system->drawing);
  memcpy(trm_equations_at(eq), system->drawing, sizeof(double) * system->n_coordinates);
  g_autoptr(TrmPlan) plan =
      trm_analyse(eq, &structure, control) ? NULL : trm_plan_sketch(&part, &structure, true, control);
  trm_list_clear(&part.parts);
  return plan && refute_plan(plan, &structure, involved, control);
}

bool trm_refute_sketch(const TrmSystem *system, const TrmControl *control) {
  g_autoptr(TrmEquations) equations = trm_equations_new(system);
  g_auto(TrmComponents) components = {0};
  TrmGroups conflicts = {0};
  bool refuted = false;
  trm_equations_split(equations, NULL, &components);
  TRM_EACH (component, &components)
    trm_find_conflicts(equations, component, &conflicts, control);
  TRM_EACH (conflict, &conflicts)
    refuted = refuted || trm_refute(equations, &conflict->items, control);
  trm_groups_clear(&conflicts);
  return refuted;
}
