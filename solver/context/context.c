#include "context/private.h"

#include "context/drawn.h"
#include "plan/algebra-plan.h"
#include "solve/diagnosis.h"

static void clear(void *data) {
  TrmContext *context = data;
  g_clear_pointer(&context->problem, trm_problem_unref);
  g_clear_pointer(&context->approach, trm_approach_unref);
  trm_plan_free(context->algebra_plan);
  trm_algebra_free(context->algebra);
  trm_solution_free(context->solution);
  g_strfreev(context->names);
}

TrmContext *trm_context_ref(const TrmContext *context) {
  return g_atomic_rc_box_acquire((TrmContext *)context);
}
void trm_context_unref(TrmContext *context) {
  g_atomic_rc_box_release_full(context, clear);
}

TrmContext *trm_context_new(TrmSketch *sketch, const TrmContextOptions *options, const TrmControl *control,
                            GError **error) {
  g_autoptr(TrmContext) context = g_atomic_rc_box_new0(TrmContext);
  context->options = options ? *options : (TrmContextOptions){.picking.seed = 1};
  context->problem = trm_problem_new(sketch, context->options.strategy == TRM_STRATEGY_AUTO, control, error);
  return context->problem ? g_steal_pointer(&context) : NULL;
}

TrmContext *trm_context_new_for_algebra(TrmAlgebra *algebra, const TrmControl *control, GError **error) {
  g_autoptr(TrmContext) context = g_atomic_rc_box_new0(TrmContext);
  context->algebra = algebra;
  context->algebra_plan = trm_plan_algebra(algebra, control, error);
  return context->algebra_plan ? g_steal_pointer(&context) : NULL;
}

const TrmSketch *trm_context_sketch(const TrmContext *context) {
  return context->problem ? context->problem->sketch : NULL;
}

static GStrv list_names(const TrmContext *context) {
  if (context->problem)
    return trm_sketch_list_names(context->problem->sketch);
  GStrv names = g_new0(char *, context->algebra->variables.n + 1);
  for (int v = 0; v < context->algebra->variables.n; v++)
    names[v] = g_strdup(context->algebra->variables.at[v].name);
  return names;
}

const char *const *trm_context_names(const TrmContext *context) {
  GStrv *names = &((TrmContext *)context)->names;
  if (!g_atomic_pointer_get(names)) {
    GStrv made = list_names(context);
    if (!g_atomic_pointer_compare_and_exchange(names, NULL, made))
      g_strfreev(made);
  }
  return (const char *const *)g_atomic_pointer_get(names);
}

int trm_context_freedom(const TrmContext *context) {
  return context->problem ? trm_problem_freedom(context->problem) : 0;
}

bool trm_context_is_loose(const TrmContext *context) {
  return context->problem && trm_structure_is_loose(&context->problem->structure);
}

GStrv trm_context_describe_holds(const TrmContext *context) {
  GStrv texts = g_new0(char *, trm_context_freedom(context) + 1);
  for (int i = 0; i < trm_context_freedom(context); i++)
    texts[i] = trm_hold_describe(&context->problem->structure.holds.at[i], context->problem->system);
  return texts;
}

int trm_context_count_variables(const TrmContext *context) {
  return context->problem ? context->problem->system->n_variables : context->algebra->variables.n;
}

bool trm_context_drawn_exists(const TrmContext *context) {
  return context->problem->drawn;
}

TrmInterval trm_context_measure_limits(const TrmContext *context, int item) {
  const TrmSystem *system = context->problem->system;
  const TrmMeasure *measure = &system->measures.at[trm_system_find_measure(system, item)];
  return (TrmInterval){measure->min.value, measure->max.value};
}

/* No incomplete search goes without a reason. */
static void explain_tally(TrmTally *tally, const TrmControl *control) {
  if (tally->complete)
    tally->obstacle = (TrmObstacle){TRM_NO_OBSTACLE, TRM_NONE};
  else if (trm_control_stopped(control))
    tally->obstacle = (TrmObstacle){TRM_OBSTACLE_STOPPED, TRM_NONE};
  else if (!tally->obstacle.kind)
    tally->obstacle = (TrmObstacle){TRM_OBSTACLE_EFFORT, TRM_NONE};
}

bool trm_context_solve(TrmContext *context, const TrmControl *control) {
  return trm_context_search(context, &context->options.picking, control);
}

bool trm_context_search(TrmContext *context, const TrmPicking *picking, const TrmControl *control) {
  if (!context->is_solved) {
    TrmPicking options = *picking;
    options.keeps_drawn |= context->options.picking.keeps_drawn;
    trm_solution_free(context->solution);
    context->solution = trm_problem_pick(context->problem, &options, control, &context->tally);
    if (context->solution && !context->solution->drawn)
      trm_problem_settle_variations(context->problem, context->solution->configuration);
    if (!context->solution || (!context->solution->optimal && trm_control_stopped(control)))
      explain_tally(&context->tally, control);
    context->is_solved = !trm_control_stopped(control);
  }
  return context->solution;
}

const TrmSolution *trm_context_solution(const TrmContext *context) {
  return context->solution;
}

const TrmTally *trm_context_tally(const TrmContext *context) {
  return &context->tally;
}

const TrmSolution *trm_context_require_solution(TrmContext *context, const TrmControl *control, GError **error) {
  if (!trm_context_solve(context, control) && error)
    trm_context_explain_no_solution(context, &context->tally, control, error);
  return context->solution;
}

TrmFigure trm_context_figure_of(const TrmContext *context, const TrmSolution *solution) {
  return (TrmFigure){context->problem->system, solution->configuration, solution->measures};
}

TrmFigure trm_context_figure(const TrmContext *context) {
  const TrmSystem *system = context->problem->system;
  return context->solution ? trm_context_figure_of(context, context->solution) : (TrmFigure){system, system->drawing};
}

TrmSketch *trm_context_draft(const TrmContext *context) {
  TrmFigure figure = trm_context_figure(context);
  TrmSketch *draft = trm_sketch_copy(context->problem->sketch);
  trm_figure_store(&figure, draft);
  /* After an edit the predicates may prefer another solution than the one that followed it. */
  draft->pick_drawn |= context->options.picking.keeps_drawn && context->solution && !context->solution->optimal;
  return draft;
}

typedef struct {
  const TrmContext *context;
  const TrmEnumeration *options;
  TrmCongruence *classes;
  bool is_full;
} Sorting;

static bool sort_solution(const TrmSolution *solution, void *data) {
  Sorting *sorting = data;
  TrmFigure figure = trm_context_figure_of(sorting->context, solution);
  sorting->is_full = sorting->is_full || trm_figure_classify(&figure, sorting->classes) == TRM_NONE;
  return !sorting->options->found || sorting->options->found(solution, sorting->options->data);
}

static TrmTally list_distinct(const TrmContext *context, const TrmEnumeration *options, const TrmControl *control) {
  TrmFigure figure = trm_context_figure(context);
  g_autoptr(TrmCongruence) classes = trm_figure_new_classes(&figure);
  Sorting sorting = {context, options, classes};
  TrmEnumeration sorted = *options;
  sorted.only_places |= !options->found;
  sorted.found = sort_solution;
  sorted.data = &sorting;
  TrmTally tally = trm_problem_enumerate(context->problem, &sorted, control);
  tally.distinct = sorting.is_full ? TRM_NONE : trm_congruence_count(classes);
  return tally;
}

TrmTally trm_context_list(const TrmContext *context, const TrmEnumeration *options, const TrmControl *control) {
  TrmTally tally = !context->problem          ? trm_enumerate(context->algebra_plan, options, control)
                   : options->counts_distinct ? list_distinct(context, options, control)
                                              : trm_problem_enumerate(context->problem, options, control);
  explain_tally(&tally, control);
  return tally;
}

TrmDiagnosis *trm_context_diagnose(const TrmContext *context, const TrmControl *control) {
  return trm_diagnose(context->problem, context->solution ? context->solution->configuration : NULL, control);
}

static bool has_required_predicate(const TrmContext *context) {
  TRM_EACH (predicate, &context->problem->system->predicates)
    if (predicate->required)
      return true;
  return false;
}

void trm_context_explain_no_solution(const TrmContext *context, const TrmTally *tally, const TrmControl *control,
                                     GError **error) {
  bool proved = tally->complete;
  TrmError code = proved ? TRM_ERROR_IMPOSSIBLE : TRM_ERROR_STOPPED;
  if (!proved && trm_control_stopped(control)) {
    trm_error_set(error, code, TRM_CAUSE_NO_SOLUTION, "stopped before a solution was found");
    return;
  }
  g_autoptr(TrmDiagnosis) diagnosis = context->problem ? trm_diagnose(context->problem, NULL, control) : NULL;
  const TrmGroup *conflict = diagnosis && diagnosis->conflicts.n ? diagnosis->conflicts.at : NULL;
  if (conflict && conflict->minimal) {
    g_autoptr(GString) culprits = g_string_new(NULL);
    TRM_EACH (item, &conflict->items)
      g_string_append_printf(culprits, "%s%s", culprits->len ? ", " : "", trm_context_names(context)[*item]);
    const char *together = conflict->items.n > 1 ? " together" : "";
    if (proved)
      trm_error_set(error, code, TRM_CAUSE_CONFLICT, "there is no solution: %s cannot hold%s", culprits->str, together);
    else
      trm_error_set(error, code, TRM_CAUSE_CONFLICT,
                    "no solution was found, and it is undecided whether there is one: no way was found to meet %s%s",
                    culprits->str, together);
  } else if (context->problem && has_required_predicate(context)) {
    trm_error_set(error, code, TRM_CAUSE_PREDICATE,
                  proved ? "there is no solution that meets the required predicates"
                         : "no solution was found that meets the required predicates");
  } else {
    trm_error_set(error, code, TRM_CAUSE_NO_SOLUTION,
                  proved ? "there is no solution" : "no solution was found, and it is undecided whether there is one");
  }
}

bool trm_kernel_is_available(TrmKernelChoice kernel) {
  return trm_kernel_find(kernel);
}
