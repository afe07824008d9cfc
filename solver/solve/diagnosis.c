#include "solve/diagnosis.h"

#include "pick/bound.h"
#include "solve/refute.h"

/* Any solution at all, whatever the predicates say. */
static double *find_solution(const TrmProblem *problem, const TrmControl *control) {
  const TrmPlan *plan = problem->plan;
  if (problem->drawn)
    return trm_configuration_copy(problem->system, problem->drawn->configuration);
  if (!plan || problem->refuted)
    return NULL;
  g_autoptr(TrmWalker) walker = trm_walker_new(plan, false, control);
  g_autofree double *branch = g_new(double, plan->choices.n + 1);
  TrmBound bound = {.best = {INFINITY}, .most_steps = 5000000, .branch = branch};
  walker->lenient = true;
  walker->effort.most_boxes = 100000;
  trm_bound_jump(&bound, walker);
  g_autoptr(TrmSolution) solution = bound.found ? trm_solution_build(plan, branch, true, control) : NULL;
  return solution ? trm_configuration_copy(problem->system, solution->configuration) : NULL;
}

static void diagnose_component(TrmDiagnosis *diagnosis, const TrmProblem *problem, TrmEquations *eq,
                               TrmComponent *component, bool solved, const TrmControl *control) {
  int surplus = 0, conflicts_before = diagnosis->conflicts.n;
  bool held = false;
  TRM_EACH (r, &component->rows)
    surplus += problem->structure.uses[*r] == TRM_CHECKED;
  TRM_EACH (v, &component->variables)
    held |= diagnosis->moving[*v];
  g_auto(TrmComponent) feasible = {0};
  trm_list_copy(&feasible.rows, &component->rows);
  trm_list_copy(&feasible.variables, &component->variables);
  if (!solved)
    trm_find_conflicts(eq, &feasible, &diagnosis->conflicts, control);
  if (!solved && diagnosis->conflicts.n == conflicts_before)
    trm_refute_sums(problem->system, component, &diagnosis->conflicts, control);
  bool conflicting = diagnosis->conflicts.n > conflicts_before;
  if (surplus)
    trm_find_redundancy(eq, &feasible, conflicting ? TRM_NONE : surplus, &diagnosis->redundant, control);
  if (!held)
    return;
  if (conflicting)
    trm_make_generic(eq, component, false, control);
  g_autoptr(TrmRank) rank = trm_regular_rank(eq, component, surplus, control);
  if (rank)
    trm_rank_mark_moving(rank, diagnosis->moving);
}

TrmDiagnosis *trm_diagnose(const TrmProblem *problem, const double *solution, const TrmControl *control) {
  enum { MOST_PROOFS = 20 };
  const TrmSystem *system = problem->system;
  TrmDiagnosis *diagnosis = g_new(TrmDiagnosis, 1);
  *diagnosis = (TrmDiagnosis){.freedom = trm_problem_freedom(problem), .moving = g_new0(bool, system->n_variables + 1)};
  g_autofree double *found = solution ? NULL : find_solution(problem, control);
  solution = solution ? solution : found;
  if (solution && !diagnosis->freedom && !memchr(problem->structure.uses, TRM_CHECKED, system->relations.n))
    return diagnosis;

  g_autoptr(TrmEquations) eq = trm_equations_new(system);
  g_auto(TrmComponents) components = {0};
  if (solution)
    memcpy(trm_equations_at(eq), solution, sizeof(double) * system->n_coordinates);
  TRM_EACH (hold, &problem->structure.holds)
    diagnosis->moving[hold->variable] = true;
  trm_equations_split(eq, NULL, &components);
  TRM_EACH (component, &components)
    diagnose_component(diagnosis, problem, eq, component, solution, control);
  for (int v = 0; v < system->n_variables; v++)
    if (diagnosis->moving[v])
      trm_push(&diagnosis->loose, system->variable_items.at[v]);
  for (int i = 0; i < MIN(diagnosis->conflicts.n, MOST_PROOFS); i++)
    diagnosis->conflicts.at[i].proved = trm_refute(eq, &diagnosis->conflicts.at[i].items, control);
  return diagnosis;
}
