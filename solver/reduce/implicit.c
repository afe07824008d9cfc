#include "reduce/implicit.h"

#include "expr/eval.h"
#include "reduce/eliminate.h"

typedef struct {
  TrmValue value;
  TrmInterval range;
} Term;

/* The nodes from the first unknown on are worked out afresh, since they depend on it or are not yet enclosed. */
typedef struct {
  TrmExact *exact;
  const TrmImplicit *system;
  const TrmInterval *box;
  TrmInts unknowns; /* generators: the system's own, then one for each root or sign that depends on those */
  TrmClauses clauses;
  GHashTable *terms; /* of Term, by node */
  bool may_add_unknowns;
} Statement;

static bool is_own(const TrmExact *exact, const TrmImplicit *system, TrmExpr node) {
  return node >= system->unknowns[0] && !trm_is_constant(exact->source.tape, node);
}

/* In tape order. */
static void list_cone(const TrmExact *exact, const TrmImplicit *system, const TrmExpr *roots, int n_roots, TrmInts *own,
                      TrmInts *operands) {
  g_autoptr(GHashTable) seen = g_hash_table_new(NULL, NULL);
  g_auto(TrmInts) stack = {0};
  for (int i = 0; i < n_roots; i++)
    trm_push(&stack, roots[i]);
  while (stack.n) {
    TrmExpr e = trm_pop(&stack);
    TrmNode node = exact->source.tape->nodes.at[e];
    if (!g_hash_table_add(seen, GINT_TO_POINTER(e)))
      continue;
    trm_push(is_own(exact, system, e) ? own : operands, e);
    if (is_own(exact, system, e) && !trm_op_is_leaf(node.op)) {
      trm_push(&stack, node.a);
      trm_push(&stack, node.b);
    }
  }
  trm_ints_sort_unique(own);
}

void trm_implicit_list_operands(const TrmExact *exact, const TrmImplicit *system, TrmInts *operands) {
  g_auto(TrmInts) own = {0};
  list_cone(exact, system, system->equations, system->n, &own, operands);
  list_cone(exact, system, system->positive.at, system->positive.n, &own, operands);
}

static Term term_of(const Statement *s, TrmExpr node) {
  if (!is_own(s->exact, s->system, node))
    return (Term){s->exact->entries[node].value, s->exact->source.bounds[node]};
  const Term *term = g_hash_table_lookup(s->terms, GINT_TO_POINTER(node));
  return term ? *term : (Term){0};
}

static void set_term(Statement *s, TrmExpr node, Term term) {
  g_hash_table_insert(s->terms, GINT_TO_POINTER(node), g_memdup2(&term, sizeof term));
}

static TrmValue add_unknown(Statement *s, TrmInterval range, TrmExpr node) {
  TrmTower *tower = &s->exact->tower;
  g_auto(TrmBall) where = trm_ball();
  trm_ball_set_interval(where.at, s->box ? range : TRM_ENTIRE);
  trm_push(&s->unknowns, trm_tower_add(tower, TRM_GENERATOR_UNKNOWN, where.at, node));
  return trm_value_of(tower, trm_poly_variable(&tower->ring, trm_last(&s->unknowns)));
}

/* A new unknown that is not negative, and whose square is @square. */
static TrmValue add_root(Statement *s, TrmValue square, TrmInterval range) {
  TrmTower *tower = &s->exact->tower;
  if (!s->may_add_unknowns)
    return TRM_NO_VALUE_KNOWN;
  TrmValue root = add_unknown(s, range, TRM_NONE);
  trm_clauses_add(&s->clauses, trm_value_sub(tower, trm_value_mul(tower, root, root), square).over, TRM_CLAUSE_ZERO);
  trm_clauses_add(&s->clauses, root.over, TRM_CLAUSE_NOT_NEGATIVE);
  return root;
}

/* With parameters, the root is followed only as far as @a - @b keeps the sign that it has. */
static bool keeps_sign(Statement *s, TrmExpr a, TrmExpr b, bool strict) {
  TrmInterval range = trm_iv_sub(term_of(s, a).range, term_of(s, b).range);
  trm_exact_assume(s->exact, (TrmAssumption){a, b, range.lo > 0 ? 1 : -1, strict});
  return !s->exact->is_parameter || trm_iv_mig(range) > 0;
}

static TrmValue operate_on_unknowns(Statement *s, const TrmOperation *o) {
  TrmTower *tower = &s->exact->tower;
  TrmOp op = o->node.op;
  if (op == TRM_OP_DIV && trm_value_has_unknowns(tower, o->b)) {
    if (!s->may_add_unknowns || !keeps_sign(s, o->node.b, TRM_ZERO, true) || o->b.over == tower->ring.zero)
      return TRM_NO_VALUE_KNOWN;
    trm_clauses_add(&s->clauses, o->b.over, TRM_CLAUSE_NOT_ZERO);
    return trm_value_div(tower, o->a, o->b);
  }
  if (op == TRM_OP_SQRT || op == TRM_OP_ROOT || op == TRM_OP_ABS)
    return !keeps_sign(s, o->node.a, TRM_ZERO, op != TRM_OP_ABS)
               ? TRM_NO_VALUE_KNOWN
               : add_root(s, op == TRM_OP_ABS ? trm_value_mul(tower, o->a, o->a) : o->a, o->range);
  if (op != TRM_OP_MIN && op != TRM_OP_MAX)
    return op <= TRM_OP_POW || op == TRM_OP_NEG || op == TRM_OP_SQR ? trm_exact_operate(s->exact, o)
                                                                    : TRM_NO_VALUE_KNOWN;
  TrmValue gap = trm_value_sub(tower, o->a, o->b);
  TrmInterval range = trm_iv_abs(trm_iv_sub(term_of(s, o->node.a).range, term_of(s, o->node.b).range));
  if (!keeps_sign(s, o->node.a, o->node.b, false) || !(gap = add_root(s, trm_value_mul(tower, gap, gap), range)).over)
    return TRM_NO_VALUE_KNOWN;
  gap = trm_value_scale(tower, gap, op == TRM_OP_MAX ? 1 : -1, 1);
  return trm_value_scale(tower, trm_value_add(tower, trm_value_add(tower, o->a, o->b), gap), 1, 2);
}

/* Has no value when it is not algebraic in the unknowns. */
static TrmValue state(Statement *s, TrmExpr root) {
  TrmTower *tower = &s->exact->tower;
  g_auto(TrmInts) own = {0}, operands = {0};
  list_cone(s->exact, s->system, &root, 1, &own, &operands);
  TRM_EACH (e, &own) {
    TrmNode node = s->exact->source.tape->nodes.at[*e];
    if (trm_op_is_leaf(node.op) || term_of(s, *e).value.over)
      continue;
    Term a = term_of(s, node.a), b = term_of(s, node.b);
    if (!a.value.over || !b.value.over)
      return TRM_NO_VALUE_KNOWN;
    TrmOperation o = {*e, node, a.value, b.value, trm_op_bounds(node.op, a.range, b.range)};
    bool is_open = trm_value_has_unknowns(tower, a.value) || trm_value_has_unknowns(tower, b.value);
    set_term(s, *e, (Term){is_open ? operate_on_unknowns(s, &o) : trm_exact_operate(s->exact, &o), o.range});
  }
  return term_of(s, root).value;
}

/* A polynomial with the sign of @e, without the roots and magnitudes that do not change that; or NULL. */
static TrmPoly state_sign(Statement *s, TrmExpr e) {
  TrmRing *ring = &s->exact->tower.ring;
  TrmNode node = s->exact->source.tape->nodes.at[e];
  TrmOp op = is_own(s->exact, s->system, e) ? node.op : TRM_OP_CONSTANT;
  if (op == TRM_OP_ROOT || op == TRM_OP_SIGN)
    return state_sign(s, node.a);
  if (op == TRM_OP_ABS || op == TRM_OP_MUL) {
    TrmPoly a = state_sign(s, node.a), b = op == TRM_OP_ABS ? a : state_sign(s, node.b);
    return a && b ? trm_poly_mul(ring, a, b) : NULL;
  }
  TrmValue value = state(s, e);
  return value.over ? trm_value_like_sign(&s->exact->tower, value) : NULL;
}

/* An angle is zero where its vector points along the x axis. */
static bool state_equation(Statement *s, TrmExpr e) {
  const TrmTape *tape = s->exact->source.tape;
  TrmNode node = tape->nodes.at[e], scaled = node.op == TRM_OP_MUL ? tape->nodes.at[node.a] : (TrmNode){0};
  if (scaled.op == TRM_OP_ATAN2 && is_own(s->exact, s->system, node.a) && trm_is_constant(tape, node.b) &&
      trm_iv_mig(trm_tape_leaf(tape, node.b)->bounds) > 0) {
    TrmValue x = state(s, scaled.b);
    if (!x.over)
      return false;
    trm_clauses_add(&s->clauses, trm_value_like_sign(&s->exact->tower, x), TRM_CLAUSE_POSITIVE);
    trm_exact_assume(s->exact, (TrmAssumption){scaled.b, TRM_ZERO, 1, true});
    e = scaled.a;
  }
  TrmValue value = state(s, e);
  if (value.over)
    trm_clauses_add(&s->clauses, value.over, TRM_CLAUSE_ZERO);
  return value.over;
}

static bool begin(Statement *s, TrmExact *exact, const TrmImplicit *system, const TrmInterval *box) {
  *s = (Statement){exact, system, box, .terms = g_hash_table_new_full(NULL, NULL, NULL, g_free),
                   .may_add_unknowns = true};
  for (int i = 0; i < system->n; i++) {
    TrmInterval range = box ? box[i] : TRM_ENTIRE;
    set_term(s, system->unknowns[i], (Term){add_unknown(s, range, system->unknowns[i]), range});
  }
  for (int i = 0; i < system->n; i++)
    if (trm_ring_is_spent(&exact->tower.ring) || !state_equation(s, system->equations[i]))
      return false;
  s->may_add_unknowns = false;
  return !trm_ring_is_spent(&exact->tower.ring);
}

static void end(Statement *s) {
  TRM_EACH (g, &s->unknowns)
    if (s->exact->tower.generators[*g].kind == TRM_GENERATOR_UNKNOWN)
      trm_tower_undefine(&s->exact->tower, *g, NULL);
  trm_list_clear(&s->unknowns);
  trm_list_clear(&s->clauses);
  g_hash_table_unref(s->terms);
}
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Statement, end)

typedef struct {
  const Statement *statement;
  TrmSolved *roots;
  TrmVariableSet own;
} Listing;

static bool list_root(void *data) {
  const Listing *listing = data;
  const Statement *s = listing->statement;
  TrmTower *tower = &s->exact->tower;
  g_auto(TrmBall) value = trm_ball();
  for (int i = 0; i < s->system->n; i++) {
    /* Reducing first gives a rational root, such as zero, with no error but its own rounding. */
    TrmPoly reduced = trm_tower_reduce(tower, trm_poly_variable(&tower->ring, s->unknowns.at[i]));
    arb_set(value.at, tower->generators[s->unknowns.at[i]].witness);
    if (trm_poly_is_number(reduced))
      trm_tower_enclose(tower, reduced, value.at);
    trm_push(&listing->roots->boxes, trm_ball_get_interval(value.at));
    trm_push(&listing->roots->values, trm_sets_meet(&reduced->uses, &listing->own) ? NULL : reduced);
  }
  return true;
}

bool trm_implicit_solve(TrmExact *exact, const TrmImplicit *system, const TrmInterval *box, TrmSolved *roots) {
  g_auto(Statement) s;
  if (!begin(&s, exact, system, box))
    return false;
  for (int i = 0; i < system->positive.n && !box; i++) {
    TrmPoly sign = state_sign(&s, system->positive.at[i]);
    if (sign)
      trm_clauses_add(&s.clauses, sign, TRM_CLAUSE_POSITIVE);
  }
  TrmElimination result =
      trm_eliminate(&exact->tower, &s.unknowns, &s.clauses, list_root, &(Listing){&s, roots, exact->tower.unknowns});
  roots->has_continuum = result.has_continuum;
  return result.is_complete;
}

typedef struct {
  int generator;
  TrmPoly definition;
  TrmBall witness;
} Definition;

typedef struct {
  const Statement *statement;
  TRM_LIST(Definition) definitions; /* of the first root, in the order of the tower */
  int count;
} Adjoining;

static bool keep_definitions(void *data) {
  Adjoining *a = data;
  const TrmTower *tower = &a->statement->exact->tower;
  for (int i = tower->algebraic.n - a->statement->unknowns.n; i < tower->algebraic.n && i >= 0 && !a->count; i++) {
    const TrmGenerator *generator = &tower->generators[tower->algebraic.at[i]];
    trm_push(&a->definitions, (Definition){tower->algebraic.at[i], generator->definition, trm_ball()});
    arb_set(trm_last(&a->definitions).witness.at, generator->witness);
  }
  a->count++;
  return true;
}

bool trm_implicit_adjoin(TrmExact *exact, const TrmImplicit *system, TrmInts *generators) {
  g_autofree TrmInterval *box = g_new(TrmInterval, system->n);
  for (int i = 0; i < system->n; i++)
    box[i] = exact->source.bounds[system->unknowns[i]];
  g_auto(Statement) s;
  if (!begin(&s, exact, system, box))
    return false;
  Adjoining a = {&s};
  bool is_found =
      trm_eliminate(&exact->tower, &s.unknowns, &s.clauses, keep_definitions, &a).is_complete && a.count == 1;
  TRM_EACH (d, &a.definitions) {
    if (is_found)
      trm_tower_define(&exact->tower, d->generator, d->definition, d->witness.at);
    trm_ball_clear(&d->witness);
  }
  trm_list_clear(&a.definitions);
  trm_list_copy(generators, &s.unknowns);
  return is_found;
}
