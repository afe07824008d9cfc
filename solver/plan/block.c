#include "plan/block.h"

#include "expr/copy.h"

enum { NONLINEAR = 2 };

typedef struct {
  const TrmTape *from;
  TrmExpr first;
  TrmBlock *block;
  TrmCopier copier;
  TrmExpr *copies; /* by node from first on */
  char *degrees;   /* in the unknowns, likewise */
  GHashTable *earlier_copies;
} Compiler;

static int degree_of(const Compiler *c, TrmExpr e) {
  return e < c->first ? 0 : c->degrees[e - c->first];
}

static int degree(const Compiler *c, TrmNode node) {
  int a = degree_of(c, node.a), b = degree_of(c, node.b);
  if (node.op == TRM_OP_ADD || node.op == TRM_OP_SUB || node.op == TRM_OP_NEG)
    return MAX(a, b);
  if (node.op == TRM_OP_MUL)
    return MIN(a + b, NONLINEAR);
  return node.op == TRM_OP_DIV && b == 0 ? a : a + b ? NONLINEAR : 0;
}

static void declare_parameter(Compiler *c, TrmExpr e) {
  if (e >= c->first || trm_is_constant(c->from, e) || g_hash_table_contains(c->earlier_copies, GINT_TO_POINTER(e)))
    return;
  trm_push(&c->block->parameters, e);
  g_hash_table_insert(c->earlier_copies, GINT_TO_POINTER(e),
                      GINT_TO_POINTER(trm_input(&c->block->tape, trm_leaf_exact(0))));
}

static TrmExpr copy_of(Compiler *c, TrmExpr e) {
  if (e >= c->first && c->copies[e - c->first] != TRM_NONE)
    return c->copies[e - c->first];
  if (trm_is_constant(c->from, e))
    return trm_copier_constant(&c->copier, *trm_tape_leaf(c->from, e));
  return GPOINTER_TO_INT(g_hash_table_lookup(c->earlier_copies, GINT_TO_POINTER(e)));
}

/* Small powers become products, which have a vector form. */
static TrmExpr copy_operation(Compiler *c, TrmOp op, TrmExpr a, TrmExpr b) {
  TrmInterval exponent =
      op == TRM_OP_POW && trm_is_constant(c->copier.to, b) ? trm_tape_leaf(c->copier.to, b)->bounds : TRM_EMPTY;
  if (!trm_iv_is(exponent, 3) && !trm_iv_is(exponent, 4))
    return trm_copier_operation(&c->copier, op, a, b);
  TrmExpr square = trm_copier_operation(&c->copier, TRM_OP_SQR, a, a);
  return trm_copier_operation(&c->copier, TRM_OP_MUL, exponent.lo == 3 ? a : square, square);
}

static void copy_operations(Compiler *c, const TrmInts *nodes, bool of_unknowns) {
  TRM_EACH (e, nodes) {
    TrmNode node = c->from->nodes.at[*e];
    if (trm_op_is_leaf(node.op) || c->copies[*e - c->first] != TRM_NONE || (degree_of(c, *e) > 0) != of_unknowns)
      continue;
    TrmExpr a = copy_of(c, node.a), b = node.b == node.a ? a : copy_of(c, node.b);
    c->copies[*e - c->first] = copy_operation(c, node.op, a, b);
  }
}

/* The operations that @root reads and that are still to be copied, in order. Each is marked, and so listed only once.
 */
static void list_uncopied(const Compiler *c, TrmExpr root, bool *marks, TrmInts *nodes) {
  nodes->n = 0;
  for (int next = -1; next < nodes->n; next++) {
    TrmNode reader = next < 0 ? (TrmNode){.a = root, .b = root} : c->from->nodes.at[nodes->at[next]];
    for (int k = 0; k < 2; k++) {
      TrmExpr e = k ? reader.b : reader.a;
      if (e < c->first || marks[e - c->first] || c->copies[e - c->first] != TRM_NONE ||
          trm_op_is_leaf(c->from->nodes.at[e].op))
        continue;
      marks[e - c->first] = true;
      trm_push(nodes, e);
    }
  }
  trm_ints_sort_unique(nodes);
}

static bool is_shared(const TrmBlock *block, TrmExpr e, int row) {
  return e >= block->equations_begin && e < block->ends[row - 1] && !trm_is_constant(&block->tape, e);
}

static bool add_jacobian(TrmBlock *block, TrmPacer *pacer) {
  TrmPartials partials = {0};
  bool stopped = false;
  block->jacobian_ends = g_new(TrmExpr, block->n);
  for (int row = 0; row < block->n && !stopped; row++) {
    partials.n = 0;
    trm_tape_differentiate(&block->tape, block->residuals[row], block->equations_begin, &partials);
    TRM_EACH (partial, &partials)
      if (partial->by < trm_block_unknown(block->n) && partial->derivative != TRM_ZERO)
        trm_push(&block->jacobian, (TrmEntry){row, partial->by - trm_block_unknown(0), partial->derivative});
    block->jacobian_ends[row] = block->tape.nodes.n;
    stopped = trm_pacer_stopped(pacer, block->ends[row] - block->equations_begin + (gint64)partials.n * partials.n);
  }
  trm_list_clear(&partials);
  return !stopped;
}

TrmBlock *trm_block_new(const TrmTape *tape, TrmExpr first, const TrmUnknown *unknowns, const TrmExpr *equations, int n,
                        int n_filters, TrmPacer *pacer) {
  int rows = n + n_filters;
  TrmBlock *block = g_new(TrmBlock, 1);
  *block = (TrmBlock){.n = n,
                      .n_filters = n_filters,
                      .unknowns = g_memdup2(unknowns, n * sizeof *unknowns),
                      .residuals = g_new(TrmExpr, rows),
                      .ends = g_new(TrmExpr, rows),
                      .sources = g_memdup2(equations, rows * sizeof *equations),
                      .linear = true};
  int count = tape->nodes.n - first;
  g_autofree TrmExpr *copies = trm_ints_filled(count, TRM_NONE);
  g_autofree char *degrees = g_new0(char, count);
  g_autofree bool *marks = g_new0(bool, count);
  g_autoptr(GHashTable) earlier_copies = g_hash_table_new(NULL, NULL);
  g_auto(TrmInts) cone = {0};
  Compiler c = {tape, first, block, {0}, copies, degrees, earlier_copies};
  trm_tape_init(&block->tape);
  trm_copier_init(&c.copier, &block->tape);

  for (int i = 0; i < n; i++) {
    copies[unknowns[i].node - first] = trm_input(&block->tape, trm_leaf_exact(0));
    degrees[unknowns[i].node - first] = 1;
  }
  trm_tape_cone(tape, equations, rows, first, marks, &cone);
  TRM_EACH (e, &cone) {
    TrmNode node = tape->nodes.at[*e];
    if (trm_op_is_leaf(node.op))
      continue;
    degrees[*e - first] = (char)degree(&c, node);
    declare_parameter(&c, node.a);
    declare_parameter(&c, node.b);
  }
  for (int i = 0; i < rows; i++)
    declare_parameter(&c, equations[i]);
  copy_operations(&c, &cone, false);
  block->equations_begin = block->tape.nodes.n;
  for (int i = 0; i < rows; i++) {
    list_uncopied(&c, equations[i], marks, &cone);
    copy_operations(&c, &cone, true);
    for (TrmExpr e = i ? block->ends[i - 1] : block->tape.nodes.n; e < block->tape.nodes.n; e++) {
      TrmNode node = block->tape.nodes.at[e];
      block->shares_nodes |= !trm_op_is_leaf(node.op) && (is_shared(block, node.a, i) || is_shared(block, node.b, i));
    }
    block->residuals[i] = copy_of(&c, equations[i]);
    block->ends[i] = block->tape.nodes.n;
    block->linear &= i >= n || degree_of(&c, equations[i]) < NONLINEAR;
  }
  block->equations_end = block->tape.nodes.n;
  trm_copier_clear(&c.copier);
  if (!add_jacobian(block, pacer))
    g_clear_pointer(&block, trm_block_free);
  return block;
}

void trm_block_free(TrmBlock *block) {
  trm_tape_clear(&block->tape);
  trm_list_clear(&block->parameters);
  trm_list_clear(&block->jacobian);
  g_free(block->unknowns);
  g_free(block->residuals);
  g_free(block->ends);
  g_free(block->sources);
  g_free(block->jacobian_ends);
  trm_list_clear(&block->parts);
  g_free(block);
}
