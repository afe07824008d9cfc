#include "solve/refute.h"

#include "expr/eval.h"
#include "ibb/backtrack.h"
#include "model/lower.h"
#include "plan/planner.h"
#include "solve/angle-sums.h"
#include "solve/length-sums.h"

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

/* Each of @holds takes all its values at once. With @lenient, the required predicates do not count. */
static bool refute_plan(const TrmPlan *plan, const TrmStructure *structure, const TrmInts *holds, bool lenient,
                        const TrmControl *control) {
  g_autoptr(TrmWalker) walker = trm_walker_new(plan, true, control);
  Refuter r = {.walker = walker, .steps_left = MOST_STEPS, .size = plan->size};
  TRM_EACH (h, holds) {
    TrmHoldType type = structure->holds.at[*h].type;
    trm_push(&r.loose, plan->holds.at[*h]);
    walker->bounds[plan->holds.at[*h]] = type == TRM_HOLD_DIRECTION ? (TrmInterval){-180, 180}
                                         : type == TRM_HOLD_RADIUS  ? TRM_NONNEGATIVE
                                                                    : TRM_ENTIRE;
  }
  walker->wide_inputs = r.loose.n > 0;
  walker->lenient = lenient;
  walker->effort.most_boxes = MOST_BOXES;
  bool refuted = refute_ranges(&r, 0);
  trm_list_clear(&r.loose);
  return refuted;
}

bool trm_refute_predicates(const TrmPlan *plan, const TrmStructure *structure, const TrmInts *holds,
                           const TrmControl *control) {
  return refute_plan(plan, structure, holds, false, control);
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

/* Plans the relations @rows alone. */
static bool refute_rows(TrmEquations *eq, const TrmInts *rows, const TrmControl *control) {
  const TrmSystem *system = eq->system;
  g_autofree bool *involved = g_new0(bool, system->n_variables + 1);
  g_auto(TrmInts) variables = {0};
  g_auto(TrmStructure) structure = {.uses = g_new(TrmUse, system->relations.n + 1),
                                    .start = trm_configuration_copy(system, system->drawing)};
  memset(structure.uses, TRM_IGNORED, system->relations.n);
  TRM_EACH (r, rows) {
    structure.uses[*r] = TRM_SOLVED;
    trm_relation_list_variables(system, &system->relations.at[*r], &variables);
  }
  TRM_EACH (v, &variables)
    involved[*v] = true;
  TrmSystem part = isolate(system, involved);
  trm_holds_add_rigid(&structure.holds, &part, rows, system->drawing);
  memcpy(trm_equations_at(eq), system->drawing, sizeof(double) * system->n_coordinates);
  g_autoptr(TrmPlan) plan =
      trm_analyse(eq, &structure, control) ? NULL : trm_plan_sketch(&part, &structure, true, control);
  trm_list_clear(&part.parts);
  g_auto(TrmInts) loose = {0};
  TRM_EACH (hold, &structure.holds)
    if ((!hold->rigid || hold->stretches) && involved[hold->variable])
      trm_push(&loose, (int)(hold - structure.holds.at));
  return plan && refute_plan(plan, &structure, &loose, true, control);
}

/* Ranges of sizes cannot refute what holds ever more nearly as the figure shrinks. But if there is a solution at any
 * scale, there is one in which @span is as long as the sketch is large. */
static bool refute_at_one_scale(const TrmSystem *system, const TrmInts *rows, TrmSpan span, const TrmControl *control) {
  TrmSystem scaled = *system;
  g_auto(TrmInts) all = {0};
  trm_list_copy(&all, rows);
  trm_list_copy(&scaled.relations, &system->relations);
  trm_tape_init_copy(&scaled.tape, &system->tape);
  TrmRelation length = trm_relation_size(span, TRM_ZERO, TRM_NO_SPAN, trm_number(&scaled.tape, system->size));
  length.item = system->relations.at[rows->at[0]].item;
  length.metric = true;
  trm_push(&all, scaled.relations.n);
  trm_push(&scaled.relations, length);
  g_autofree double *values = scaled.values = trm_tape_new_values(&scaled.tape);
  trm_tape_run(&scaled.tape, 0, scaled.tape.nodes.n, values);
  TrmEquations *eq = trm_equations_new(&scaled);
  bool refuted = refute_rows(eq, &all, control);
  trm_equations_free(eq);
  trm_tape_clear(&scaled.tape);
  trm_list_clear(&scaled.relations);
  return refuted;
}

static bool refute_sums(const TrmPremises *premises) {
  return trm_angle_sums_conflict(premises) || trm_length_sums_conflict(premises);
}

static void list_rows(const TrmSystem *system, const TrmInts *items, TrmInts *rows) {
  for (int r = 0; r < system->relations.n; r++)
    if (trm_ints_contain(items, system->relations.at[r].item))
      trm_push(rows, r);
}

bool trm_refute(TrmEquations *eq, const TrmInts *items, const TrmControl *control) {
  const TrmSystem *system = eq->system;
  g_auto(TrmInts) rows = {0};
  g_auto(TrmPremises) premises = {0};
  list_rows(system, items, &rows);
  if (rows.n > MOST_ROWS)
    return false;
  trm_premises_init(&premises, system, &rows, control);
  if (refute_sums(&premises))
    return true;
  const TrmKnownSpan *solid = NULL;
  TRM_EACH (known, &premises.spans)
    solid = !solid && known->is_solid ? known : solid;
  return (solid && trm_premises_are_scale_free(&premises) &&
          refute_at_one_scale(system, &rows, solid->span, control)) ||
         refute_rows(eq, &rows, control);
}

typedef struct {
  const TrmSystem *system;
  const TrmControl *control;
} Adder;

static bool do_not_add_up(const TrmInts *items, void *data) {
  const Adder *adder = data;
  g_auto(TrmInts) rows = {0};
  g_auto(TrmPremises) premises = {0};
  list_rows(adder->system, items, &rows);
  trm_premises_init(&premises, adder->system, &rows, adder->control);
  return refute_sums(&premises);
}

bool trm_refute_sums(const TrmSystem *system, const TrmComponent *component, TrmGroups *groups,
                     const TrmControl *control) {
  Adder adder = {system, control};
  g_auto(TrmInts) items = {0};
  if (!component->rows.n || component->rows.n > MOST_ROWS || trm_control_stopped(control))
    return false;
  TRM_EACH (r, &component->rows)
    trm_ints_add_once(&items, system->relations.at[*r].item);
  if (!do_not_add_up(&items, &adder))
    return false;
  if (groups) {
    TrmGroup group = {.minimal = trm_shrink(&items, 0, do_not_add_up, &adder, control)};
    trm_list_copy(&group.items, &items);
    trm_push(groups, group);
  }
  return true;
}

bool trm_refute_sketch_by_sums(const TrmSystem *system, const TrmControl *control) {
  g_autoptr(TrmEquations) equations = trm_equations_new(system);
  g_auto(TrmComponents) components = {0};
  trm_equations_split(equations, NULL, &components);
  TRM_EACH (component, &components)
    if (trm_refute_sums(system, component, NULL, control))
      return true;
  return false;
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
