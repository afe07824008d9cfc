/* Gives nodes their values on demand, keeps them for as long as they stand, and bounds the work of each question. */
#include "reduce/emit.h"
#include "reduce/implicit.h"

/* Budgets are in the ring's units, some nanoseconds each. */
enum { WORK_FOR_A_TEST = 4000000, WORK_FOR_A_SYSTEM = 12000000, MOST_STORED_WORDS = 4000000 };
enum { USUAL_GENERATORS = 64, LARGEST_SYSTEM = 40 };

TrmExact *trm_exact_new(const TrmExactSource *source) {
  TrmExact *exact = g_new(TrmExact, 1);
  int n_nodes = source->tape->nodes.n, n_parameters = source->parameters ? source->parameters->n : 0;
  *exact = (TrmExact){*source, .entries = g_new0(TrmExactEntry, n_nodes), .epoch = 1, .memo = trm_memo_new()};
  exact->is_parameter = n_parameters ? g_new0(bool, n_nodes) : NULL;
  for (int i = 0; i < n_parameters; i++)
    exact->is_parameter[source->parameters->at[i]] = true;
  trm_tower_init(&exact->tower, USUAL_GENERATORS + n_parameters, source->control);
  return exact;
}

void trm_exact_free(TrmExact *exact) {
  if (!exact)
    return;
  g_hash_table_unref(exact->memo);
  trm_angles_clear(&exact->angles);
  trm_tower_clear(&exact->tower);
  trm_list_clear(&exact->assumptions);
  g_free(exact->entries);
  g_free(exact->is_parameter);
  g_free(exact);
}

const TrmAssumptions *trm_exact_assumptions(const TrmExact *exact) {
  return &exact->assumptions;
}

bool trm_exact_is_local(const TrmExact *exact) {
  return exact->is_local;
}

static void forget(TrmExact *exact) {
  g_hash_table_remove_all(exact->memo);
  trm_angles_clear(&exact->angles);
  trm_tower_reset(&exact->tower);
  exact->epoch++;
}

static gint64 version_of(const TrmExact *exact, TrmExpr node) {
  const TrmExactSource *source = &exact->source;
  return source->version && !trm_is_constant(source->tape, node) ? source->version(source->data, node) : 0;
}

static bool has_entry(const TrmExact *exact, TrmExpr node) {
  return exact->entries[node].epoch == exact->epoch && exact->entries[node].version == version_of(exact, node);
}

static void set_entry(TrmExact *exact, TrmExpr node, TrmValue value) {
  exact->entries[node] = (TrmExactEntry){value, version_of(exact, node), exact->epoch};
}

/* Gives whether all of them have entries already. */
static bool require(const TrmExact *exact, const TrmExpr *nodes, int count, TrmInts *stack) {
  int before = stack->n;
  for (int i = 0; i < count; i++)
    if (!has_entry(exact, nodes[i]))
      trm_push(stack, nodes[i]);
  return stack->n == before;
}

/* An unknown that is a polynomial in the other generators needs none of its own. */
static void release_linear(TrmExact *exact, const TrmInts *generators) {
  TrmTower *tower = &exact->tower;
  TRM_EACH (g, generators)
    if (tower->generators[*g].is_monic && trm_poly_degree(&tower->ring, tower->generators[*g].definition, *g) == 1) {
      bool is_read = false;
      TRM_EACH (other, &tower->algebraic)
        is_read |= *other != *g && trm_set_has(&tower->generators[*other].definition->uses, *g);
      if (!is_read)
        trm_tower_undefine(tower, *g, NULL);
    }
}

/* With no roots yet. The @operands must have entries. */
static TrmSolved *new_solved(const TrmExact *exact, const TrmImplicit *system, const TrmInts *operands) {
  TrmSolved *solved = g_new0(TrmSolved, 1);
  solved->system = system->unknowns[0];
  TRM_EACH (operand, operands)
    trm_push(&solved->operands, exact->entries[*operand].value);
  return solved;
}

/* Gives the unknowns their entries, if they are a root that was listed with values. */
static bool recall_root(TrmExact *exact, const TrmImplicit *system, const TrmInts *operands) {
  g_autoptr(TrmSolved) wanted = new_solved(exact, system, operands);
  const TrmSolved *solved = g_hash_table_lookup(exact->memo, wanted);
  int found = TRM_NONE, count = 0;
  for (int at = 0; solved && !solved->has_continuum && at < solved->boxes.n; at += system->n) {
    int i = 0;
    while (i < system->n &&
           !trm_iv_is_empty(trm_iv_meet(solved->boxes.at[at + i], exact->source.bounds[system->unknowns[i]])))
      i++;
    found = i == system->n ? at : found;
    count += i == system->n;
  }
  for (int i = 0; i < system->n && count == 1; i++)
    count *= solved->values.at[found + i] != NULL;
  for (int i = 0; i < system->n && count == 1; i++)
    set_entry(exact, system->unknowns[i], trm_value_of(&exact->tower, solved->values.at[found + i]));
  return count == 1;
}

static void evaluate_implicit(TrmExact *exact, const TrmImplicit *system, TrmInts *stack) {
  TrmTower *tower = &exact->tower;
  g_auto(TrmInts) operands = {0}, generators = {0};
  bool is_small = system->n <= LARGEST_SYSTEM;
  if (is_small)
    trm_implicit_list_operands(exact, system, &operands);
  if (!require(exact, operands.at, operands.n, stack) || (is_small && recall_root(exact, system, &operands)))
    return;
  bool is_found = is_small && trm_implicit_adjoin(exact, system, &generators);
  for (int i = 0; i < system->n; i++) {
    TrmExpr node = system->unknowns[i];
    set_entry(exact, node,
              is_found ? trm_value_of(tower, trm_tower_reduce(tower, trm_poly_variable(&tower->ring, generators.at[i])))
              : is_small ? trm_exact_opaque(exact, node, exact->source.bounds[node])
                         : TRM_NO_VALUE_KNOWN);
  }
  if (is_found && !trm_ring_is_spent(&tower->ring))
    release_linear(exact, &generators);
}

/* Gives @e its entry, or else puts what that takes on the stack. */
static void evaluate_node(TrmExact *exact, TrmExpr e, TrmInts *stack) {
  const TrmExactSource *source = &exact->source;
  TrmNode node = source->tape->nodes.at[e];
  TrmInterval range = source->bounds[e];
  TrmImplicit system;
  if (node.op == TRM_OP_INPUT && source->implicit(source->data, e, &system)) {
    evaluate_implicit(exact, &system, stack);
    return;
  }
  if (trm_op_is_leaf(node.op)) {
    TrmInterval stated = trm_tape_leaf(source->tape, e)->bounds;
    bool is_as_stated = (range.lo == stated.lo && range.hi == stated.hi) || range.lo == range.hi;
    bool is_read = is_as_stated && !(exact->is_parameter && exact->is_parameter[e]);
    TrmValue value = is_read ? trm_exact_read_leaf(exact, e, range) : TRM_NO_VALUE_KNOWN;
    if (value.over || !is_read || !trm_tape_origin(source->tape, e, &node)) {
      set_entry(exact, e, value.over ? value : trm_exact_opaque(exact, e, range));
      return;
    }
  }
  bool reads = trm_exact_reads_operands(node.op);
  if (reads && !require(exact, (TrmExpr[]){MAX(node.a, node.b), MIN(node.a, node.b)}, 2, stack))
    return;
  TrmOperation operation = {e, node, exact->entries[node.a].value, exact->entries[node.b].value, range};
  set_entry(exact, e, trm_exact_operate(exact, &operation));
}

static bool evaluate(TrmExact *exact, const TrmExpr *nodes, int count) {
  g_auto(TrmInts) stack = {0};
  require(exact, nodes, count, &stack);
  while (stack.n && trm_ring_spend(&exact->tower.ring, 0))
    if (has_entry(exact, trm_last(&stack)))
      stack.n--;
    else
      evaluate_node(exact, trm_last(&stack), &stack);
  return !trm_ring_is_spent(&exact->tower.ring);
}

/* Asks a question within a budget. What earlier questions left in the tower may crowd it out, so then it is asked once
 * more of an empty one. */
static bool ask(TrmExact *exact, gint64 budget, bool (*question)(TrmExact *exact, void *data), void *data) {
  TrmRing *ring = &exact->tower.ring;
  if (ring->stored > MOST_STORED_WORDS || trm_tower_count_unused(&exact->tower) < USUAL_GENERATORS / 2)
    forget(exact);
  for (bool is_last = false; !is_last;) {
    is_last = trm_tower_count_unused(&exact->tower) == ring->n_variables;
    ring->work = 0;
    ring->budget = budget;
    bool answered = question(exact, data);
    if (!trm_ring_is_spent(ring))
      return answered;
    is_last |= trm_tower_count_unused(&exact->tower) > 0;
    forget(exact);
  }
  return false;
}

typedef struct {
  TrmExpr node;
  TrmZeroTest result;
} Test;

static bool test_node(TrmExact *exact, void *data) {
  Test *test = data;
  if (!evaluate(exact, &test->node, 1) || !exact->entries[test->node].value.over)
    return false;
  test->result = trm_tower_test(&exact->tower, exact->entries[test->node].value.over);
  return test->result != TRM_MAY_BE_ZERO;
}

TrmExactAnswer trm_exact_test(TrmExact *exact, TrmExpr node) {
  Test test = {node};
  return !ask(exact, WORK_FOR_A_TEST, test_node, &test) ? TRM_EXACT_UNKNOWN
         : test.result == TRM_IS_ZERO                   ? TRM_EXACT_ZERO
                                                        : TRM_EXACT_NOT_ZERO;
}

static bool evaluate_one(TrmExact *exact, void *node) {
  return evaluate(exact, node, 1);
}

bool trm_exact_fraction(TrmExact *exact, TrmExpr node, gint64 *over, gint64 *under) {
  TrmValue value = ask(exact, WORK_FOR_A_TEST, evaluate_one, &node) ? exact->entries[node].value : TRM_NO_VALUE_KNOWN;
  if (!value.over || !trm_value_is_number(value) || fmpq_height_bits(value.over->terms->content) > FLINT_BITS - 2)
    return false;
  *over = fmpz_get_si(fmpq_numref(value.over->terms->content));
  *under = fmpz_get_si(fmpq_denref(value.over->terms->content));
  return true;
}

typedef struct {
  const TrmImplicit *system;
  const TrmInterval *box;
  TrmExactRoots *roots;
  TrmTape *tape;
  TrmExpr *equations;
} Request;

static bool evaluate_operands(TrmExact *exact, const TrmImplicit *system, TrmInts *operands) {
  trm_implicit_list_operands(exact, system, operands);
  return evaluate(exact, operands->at, operands->n);
}

static bool solve(TrmExact *exact, void *data) {
  const Request *r = data;
  g_auto(TrmInts) operands = {0};
  if (!evaluate_operands(exact, r->system, &operands))
    return false;
  g_autoptr(TrmSolved) fresh = new_solved(exact, r->system, &operands);
  const TrmSolved *solved = r->box ? NULL : g_hash_table_lookup(exact->memo, fresh);
  bool is_complete = solved || trm_implicit_solve(exact, r->system, r->box, fresh);
  r->roots->has_continuum = (solved ? solved : fresh)->has_continuum;
  if (!is_complete)
    return false;
  trm_list_clear(&r->roots->boxes);
  trm_list_copy(&r->roots->boxes, &(solved ? solved : fresh)->boxes);
  if (!solved && !r->box)
    g_hash_table_add(exact->memo, g_steal_pointer(&fresh));
  return true;
}

bool trm_exact_solve(TrmExact *exact, const TrmImplicit *system, const TrmInterval *box, TrmExactRoots *roots) {
  return system->n <= LARGEST_SYSTEM && ask(exact, WORK_FOR_A_SYSTEM, solve, &(Request){system, box, roots});
}

/* The definitions of the unknowns are triangular, and each has a simple root. */
static bool deflate(TrmExact *exact, void *data) {
  const Request *r = data;
  TrmTower *tower = &exact->tower;
  g_auto(TrmInts) operands = {0}, generators = {0};
  bool is_written =
      evaluate_operands(exact, r->system, &operands) && trm_implicit_adjoin(exact, r->system, &generators);
  for (int i = 0; i < r->system->n && is_written; i++) {
    TrmPoly definition = tower->generators[generators.at[i]].definition;
    /* Coefficients of any size would do exactly, but Newton's method judges residuals as lengths. */
    g_auto(TrmBall) slope = trm_ball();
    trm_tower_enclose(tower, trm_poly_derivative(&tower->ring, definition, generators.at[i]), slope.at);
    TrmExpr equation = trm_exact_emit(exact, definition, r->tape);
    double scale = 1 / trm_iv_mid(trm_ball_get_interval(slope.at));
    is_written = equation != TRM_NONE && isnormal(scale);
    r->equations[i] = is_written ? trm_mul(r->tape, equation, trm_number(r->tape, scale)) : TRM_NONE;
  }
  exact->is_local |= is_written;
  return is_written;
}

bool trm_exact_deflate(TrmExact *exact, const TrmImplicit *system, TrmTape *tape, TrmExpr *equations) {
  return system->n <= LARGEST_SYSTEM &&
         ask(exact, WORK_FOR_A_SYSTEM, deflate, &(Request){system, .tape = tape, .equations = equations});
}
