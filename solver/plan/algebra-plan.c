#include "plan/algebra-plan.h"

#include "base/error.h"
#include "plan/decompose.h"
#include "plan/schedule.h"

typedef struct {
  const TrmAlgebra *algebra;
  TrmPlan *plan;
  TrmExpr *copies; /* by the algebra's node */
  int *seen;       /* likewise: the last walk that reached it */
  int walks;
  TrmInts cone;
  TrmInts *filters; /* by block: the inequalities whose last unknown it has */
  TrmPacer pacer;
} Builder;

/* The nodes that @root reads, in order, stopping at those that are copied already. */
static void walk(Builder *b, TrmExpr root) {
  b->cone.n = 0;
  b->seen[root] = ++b->walks;
  if (b->copies[root] == TRM_NONE)
    trm_push(&b->cone, root);
  for (int i = 0; i < b->cone.n; i++) {
    TrmNode node = b->algebra->tape.nodes.at[b->cone.at[i]];
    for (int k = 0; k < 2 && !trm_op_is_leaf(node.op); k++) {
      TrmExpr operand = k ? node.b : node.a;
      if (b->seen[operand] != b->walks && b->copies[operand] == TRM_NONE)
        trm_push(&b->cone, operand);
      b->seen[operand] = b->walks;
    }
  }
  trm_ints_sort_unique(&b->cone);
}

static TrmExpr copy(Builder *b, TrmExpr root) {
  const TrmTape *from = &b->algebra->tape;
  walk(b, root);
  TRM_EACH (e, &b->cone) {
    TrmNode node = from->nodes.at[*e];
    b->copies[*e] = node.op == TRM_OP_CONSTANT
                        ? trm_constant(&b->plan->tape, *trm_tape_leaf(from, *e))
                        : trm_binary(&b->plan->tape, node.op, b->copies[node.a], b->copies[node.b]);
  }
  return b->copies[root];
}

static bool add_block(Builder *b, const int *rows, const int *columns, int n, const TrmInts *filters) {
  TrmPlan *plan = b->plan;
  TrmStep step = trm_plan_open(plan, TRM_STEP_BLOCK, columns[0]);
  TrmExpr first = plan->tape.nodes.n;
  g_autofree TrmUnknown *unknowns = g_new(TrmUnknown, n);
  g_auto(TrmInts) equations = {0};
  g_auto(TrmInts) variables = {0};
  for (int i = 0; i < n; i++) {
    trm_push(&variables, columns[i]);
    trm_push(&equations, rows[i]);
  }
  trm_ints_sort_unique(&variables);
  trm_ints_sort_unique(&equations);
  for (int i = 0; i < n; i++) {
    const TrmVariable *variable = &b->algebra->variables.at[variables.at[i]];
    b->copies[variable->node] = trm_plan_add_choice(plan, trm_iv_mid(variable->domain));
    unknowns[i] = (TrmUnknown){b->copies[variable->node], variable->domain, 1, .binds = true, .inner = variable->inner};
  }
  TRM_EACH (equation, &equations)
    *equation = copy(b, b->algebra->equations.at[*equation]);
  TRM_EACH (filter, filters)
    trm_push(&equations, copy(b, *filter));
  TrmBlock *block = trm_block_new(&plan->tape, first, unknowns, equations.at, n, filters->n, &b->pacer);
  if (!block)
    return false;
  step.index = trm_push(&plan->blocks, block);
  trm_plan_note(plan, &step, block->linear ? "linear" : "block", n, TRM_NONE);
  TRM_EACH (variable, &variables)
    trm_plan_note_place(plan, *variable);
  trm_plan_close(plan, step);
  return true;
}

static bool decompose(Builder *b, TrmDecomposition *cut) {
  const TrmAlgebra *algebra = b->algebra;
  g_auto(TrmPattern) pattern = {.n_columns = algebra->variables.n};
  g_autofree int *variable_of = trm_ints_filled(algebra->tape.nodes.n, TRM_NONE);
  for (int v = 0; v < algebra->variables.n; v++)
    variable_of[algebra->variables.at[v].node] = v;
  TRM_EACH (equation, &algebra->equations) {
    trm_pattern_start_row(&pattern);
    walk(b, *equation);
    TRM_EACH (e, &b->cone)
      if (variable_of[*e] != TRM_NONE)
        trm_push(&pattern.columns, variable_of[*e]);
  }
  return trm_decompose(&pattern, cut);
}

static void assign_filters(Builder *b, const TrmDecomposition *cut) {
  const TrmAlgebra *algebra = b->algebra;
  g_autofree int *block_of = trm_ints_filled(algebra->tape.nodes.n, TRM_NONE);
  for (int block = 0; block + 1 < cut->starts.n; block++)
    for (int i = cut->starts.at[block]; i < cut->starts.at[block + 1]; i++)
      block_of[algebra->variables.at[cut->columns.at[i]].node] = block;
  TRM_EACH (inequality, &algebra->inequalities) {
    int last = TRM_NONE;
    walk(b, inequality->node);
    TRM_EACH (e, &b->cone)
      last = MAX(last, block_of[*e]);
    if (last != TRM_NONE)
      trm_push(&b->filters[last], inequality->node);
  }
}

TrmPlan *trm_plan_algebra(const TrmAlgebra *algebra, const TrmControl *control, GError **error) {
  TrmTape constants;
  trm_tape_init(&constants);
  g_autoptr(TrmPlan) plan = trm_plan_new(&constants, 1);
  trm_tape_clear(&constants);
  g_autofree TrmExpr *copies = trm_ints_filled(algebra->tape.nodes.n, TRM_NONE);
  g_autofree int *seen = g_new0(int, algebra->tape.nodes.n);
  g_auto(TrmDecomposition) cut = {0};
  g_autofree TrmInts *filters = g_new0(TrmInts, algebra->variables.n + 1);
  Builder b = {algebra, plan, copies, seen, .filters = filters, .pacer = {control}};
  bool square = decompose(&b, &cut);
  if (square)
    assign_filters(&b, &cut);
  bool stopped = false;
  for (int i = 0; square && !stopped && i + 1 < cut.starts.n; i++)
    stopped = !add_block(&b, &cut.rows.at[cut.starts.at[i]], &cut.columns.at[cut.starts.at[i]],
                         cut.starts.at[i + 1] - cut.starts.at[i], &filters[i]);
  for (int i = 0; i < algebra->variables.n; i++)
    trm_list_clear(&filters[i]);
  for (int i = 0; square && !stopped && i < algebra->inequalities.n; i++) {
    const TrmInequality *inequality = &algebra->inequalities.at[i];
    TrmExpr begin = plan->tape.nodes.n;
    TrmCondition *c =
        trm_conditions_add_predicate(&plan->conditions, copy(&b, inequality->node), inequality->strict, TRM_NONE);
    c->begin = begin;
    c->end = plan->tape.nodes.n;
    trm_plan_flush(plan);
  }
  trm_list_clear(&b.cone);
  if (stopped) {
    trm_error_set(error, TRM_ERROR_STOPPED, TRM_CAUSE_OTHER, "stopped before the system was planned");
    return NULL;
  }
  if (!square) {
    trm_fail(error, "the system is not square in its parts: some unknowns have too many equations, and others too few");
    return NULL;
  }
  TRM_EACH (variable, &algebra->variables)
    trm_push(&plan->outputs, copies[variable->node]);
  plan->is_algebra = true;
  trm_plan_schedule(plan, false);
  return g_steal_pointer(&plan);
}
