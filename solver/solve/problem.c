#include "solve/problem.h"

#include "analysis/analyse.h"
#include "model/joints.h"
#include "plan/planner.h"
#include "solve/felt-holds.h"
#include "solve/refute.h"

static void make_plan(TrmProblem *problem, const TrmControl *control) {
  g_clear_pointer(&problem->drawn, trm_solution_free);
  trm_plan_free(problem->plan);
  problem->plan = trm_plan_sketch(problem->system, &problem->structure, problem->closed_forms, control);
  if (!problem->plan)
    return;
  g_autofree double *branch = trm_plan_new_drawn_branch(problem->plan);
  problem->drawn = trm_solution_build(problem->plan, branch, true, control);
  if (problem->drawn)
    problem->drawn->drawn = true;
}

/* A regular solution of all the equations shows that none is redundant and nothing is loose. A formula that was built
 * is regular even where its enclosure is too wide to prove it. */
static bool is_regular(const TrmProblem *problem) {
  return problem->drawn && (trm_solution_is_certified(problem->drawn) || problem->drawn->doubt == TRM_DOUBT_PREDICATE ||
                            (problem->drawn->doubt == TRM_DOUBT_WIDE && !problem->plan->blocks.n));
}

static bool has_surplus(const TrmProblem *problem) {
  return memchr(problem->structure.uses, TRM_CHECKED, problem->system->relations.n);
}

/* Whether the drawn branch ends at a size that the rigid holds may have taken away, as from a line drawn as a dot. */
static bool holds_may_collapse(const TrmProblem *problem, const TrmControl *control) {
  if (!trm_structure_stretches(&problem->structure))
    return false;
  g_autoptr(TrmWalker) walker = trm_walker_new(problem->plan, false, control);
  walker->lenient = true;
  int stop = trm_walker_follow(walker, walker->first);
  const TrmCondition *broken = stop < problem->plan->steps.n ? walker->steps[stop].broken : NULL;
  return broken && broken->kind == TRM_CONDITION_SIZE;
}

static void analyse(TrmProblem *problem, const TrmControl *control) {
  const TrmSystem *system = problem->system;
  g_autoptr(TrmEquations) equations = trm_equations_new(system);
  bool solved = trm_analyse(equations, &problem->structure, control);
  if (has_surplus(problem) || trm_structure_is_loose(&problem->structure))
    make_plan(problem, control);
  /* A small conflict is quicker to prove than all the branches of a large sketch are to search. */
  problem->refuted = !solved && !problem->drawn && trm_refute_sketch(system, control);
  /* A block too far from its drawing may be too large to search, and a solution is at hand. */
  if (solved && !problem->drawn &&
      (!problem->plan || problem->plan->blocks.n || holds_may_collapse(problem, control))) {
    memcpy(problem->structure.start, trm_equations_at(equations), sizeof(double) * system->n_coordinates);
    make_plan(problem, control);
    if (problem->drawn)
      problem->drawn->drawn = false;
  }
}

static void prepare(TrmProblem *problem, const TrmControl *control) {
  trm_structure_init(&problem->structure, problem->system);
  make_plan(problem, control);
  if (!is_regular(problem))
    analyse(problem, control);
}

/* The reference says which joints are smooth, and the drawing stands for it only if its own branch can be built. */
static void prepare_with_smooth_joints(TrmProblem *problem, const TrmControl *control) {
  bool has_joints = trm_system_direct_joints(problem->system);
  prepare(problem, control);
  if (!has_joints || problem->drawn)
    return;
  trm_structure_clear(&problem->structure);
  trm_system_free(problem->system);
  problem->system = trm_system_new(problem->sketch, NULL);
  problem->refuted = false;
  prepare(problem, control);
}

static void find_shape(TrmProblem *problem, const TrmControl *control) {
  if (!problem->drawn)
    problem->found =
        trm_pick(problem->plan, NULL, problem->structure.start, &(TrmPicking){.seed = 1}, control, &(TrmTally){0});
  const TrmSolution *reference = problem->drawn ? problem->drawn : problem->found;
  problem->lacks_shape = !reference;
  if (reference)
    problem->plan->shape = problem->shape = trm_shape_new(problem->system, reference->configuration);
}

static void clear(void *data) {
  TrmProblem *problem = data;
  trm_solution_free(problem->drawn);
  trm_solution_free(problem->found);
  trm_shape_free(problem->shape);
  trm_plan_free(problem->plan);
  trm_structure_clear(&problem->structure);
  if (problem->variations)
    trm_list_clear(problem->variations);
  g_free(problem->variations);
  trm_system_free(problem->system);
  trm_sketch_free(problem->sketch);
}

TrmProblem *trm_problem_ref(TrmProblem *problem) {
  return g_atomic_rc_box_acquire(problem);
}
void trm_problem_unref(TrmProblem *problem) {
  g_atomic_rc_box_release_full(problem, clear);
}

TrmProblem *trm_problem_new(TrmSketch *sketch, bool closed_forms, const TrmControl *control, GError **error) {
  g_autoptr(TrmProblem) problem = g_atomic_rc_box_new0(TrmProblem);
  problem->sketch = sketch;
  problem->closed_forms = closed_forms;
  if (!(problem->system = trm_system_new(sketch, error)))
    return NULL;
  bool keeps_shape = trm_sketch_keeps_outline(sketch);
  (keeps_shape ? prepare_with_smooth_joints : prepare)(problem, control);
  if (keeps_shape && problem->plan && !problem->refuted)
    find_shape(problem, control);
  return g_steal_pointer(&problem);
}

static const TrmVariations *list_variations_once(const TrmProblem *problem, const double *configuration) {
  TrmVariations **listed = (TrmVariations **)&problem->variations;
  if (g_once_init_enter(listed)) {
    TrmVariations *variations = g_new0(TrmVariations, 1);
    trm_variations_list(problem->system, configuration, variations);
    g_once_init_leave(listed, variations);
  }
  return *listed;
}

const TrmVariations *trm_problem_variations(const TrmProblem *problem) {
  return list_variations_once(problem, problem->drawn ? problem->drawn->configuration : problem->system->drawing);
}

void trm_problem_settle_variations(TrmProblem *problem, const double *configuration) {
  if (!problem->sketch->general_tolerance)
    return;
  if (problem->variations)
    trm_variations_list(problem->system, configuration, problem->variations);
  else
    list_variations_once(problem, configuration);
}

/* That nothing fits the holds does not show that nothing fits at all. Where the constraints can be met, it is the
 * required predicates that fail, and only the freedom that they feel could help. */
static bool stays_empty_unheld(const TrmProblem *problem, const TrmControl *control) {
  const TrmStructure *structure = &problem->structure;
  if (!problem->drawn && (trm_structure_is_loose(structure) || trm_structure_stretches(structure)))
    return false;
  /* What is loose might have been moved out of the way. */
  if (problem->shape && structure->holds.n &&
      (trm_structure_is_loose(structure) || problem->shape->profile.contours.n > 1))
    return false;
  g_auto(TrmInts) felt = {0};
  trm_list_felt_holds(problem->system, structure, &felt);
  return !felt.n || trm_refute_predicates(problem->plan, structure, &felt, control);
}

static void settle_emptiness(const TrmProblem *problem, TrmTally *tally, const TrmControl *control) {
  if (tally->count || tally->continua)
    return;
  bool is_empty_as_held = tally->complete;
  tally->complete = (is_empty_as_held && stays_empty_unheld(problem, control)) ||
                    (!problem->drawn && trm_refute_sketch_by_sums(problem->system, control));
  if (tally->complete)
    tally->obstacle = (TrmObstacle){.item = TRM_NONE};
  else if (is_empty_as_held || (!problem->drawn && trm_structure_is_loose(&problem->structure)))
    tally->obstacle = (TrmObstacle){TRM_OBSTACLE_LOOSE, TRM_NONE};
}

TrmSolution *trm_problem_pick(const TrmProblem *problem, const TrmPicking *options, const TrmControl *control,
                              TrmTally *tally) {
  TrmPicking picking = *options;
  picking.keeps_drawn |= problem->sketch->pick_drawn;
  *tally = (TrmTally){.complete = problem->refuted};
  if (problem->refuted || !problem->plan)
    return NULL;
  TrmSolution *solution = trm_pick(problem->plan, problem->drawn ? problem->drawn : problem->found,
                                   problem->structure.start, &picking, control, tally);
  settle_emptiness(problem, tally, control);
  return solution;
}

TrmTally trm_problem_enumerate(const TrmProblem *problem, const TrmEnumeration *options, const TrmControl *control) {
  if (problem->refuted || !problem->plan)
    return (TrmTally){.complete = problem->refuted};
  TrmTally tally = trm_enumerate(problem->plan, options, control);
  tally.complete &= !(problem->lacks_shape && (tally.count || tally.continua));
  /* That one shard is empty says nothing of the sketch. */
  if (options->shards < 2)
    settle_emptiness(problem, &tally, control);
  return tally;
}

TrmSketch *trm_problem_sketch_at(const TrmProblem *problem, const double *configuration) {
  TrmSketch *sketch = trm_sketch_copy(problem->sketch);
  trm_system_store(problem->system, configuration, sketch);
  return sketch;
}
