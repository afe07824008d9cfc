#include "reduce/chain.h"

#include "reduce/real-roots.h"

#include <arb_mat.h>

typedef struct {
  TrmTower *tower;
  const TrmChain *chain;
  const TrmClauses *clauses;
  TrmPointVisitor *visit;
  void *data;
  bool is_complete, is_over;
} Lifting;

/* The clauses whose last unknown was @defined, or all that have none for TRM_NONE. */
static TrmTruth decide_ready(const Lifting *l, int defined) {
  TrmTruth all = TRM_TRUE;
  TRM_EACH (clause, l->clauses) {
    if (trm_sets_meet(&clause->poly->uses, &l->tower->unknowns) ||
        (defined != TRM_NONE && !trm_set_has(&clause->poly->uses, defined)))
      continue;
    TrmTruth truth = trm_clause_decide(l->tower, *clause);
    if (truth == TRM_FALSE)
      return TRM_FALSE;
    all = truth == TRM_OPEN ? TRM_OPEN : all;
  }
  return all;
}

static void lift(Lifting *l, int level, int defined) {
  TrmTower *tower = l->tower;
  TrmTruth truth = decide_ready(l, defined);
  l->is_complete &= truth != TRM_OPEN;
  if (truth != TRM_TRUE)
    return;
  if (level < 0) {
    l->is_over = !l->visit(l->data);
    return;
  }
  TrmPivot pivot = l->chain->at[level];
  g_auto(TrmRealRoots) roots = {0};
  g_auto(TrmBall) where = trm_ball();
  arb_set(where.at, tower->generators[pivot.unknown].witness);
  l->is_complete &= trm_real_roots_find(tower, pivot.poly, pivot.unknown, &roots);
  for (int i = 0; i < roots.n && !l->is_over && !trm_ring_is_spent(&tower->ring); i++) {
    if (!arb_overlaps(roots.at[i].witness.at, where.at))
      continue;
    trm_tower_define(tower, pivot.unknown, roots.at[i].definition, roots.at[i].witness.at);
    lift(l, level - 1, pivot.unknown);
    trm_tower_undefine(tower, pivot.unknown, where.at);
  }
}

bool trm_chain_visit(TrmTower *tower, const TrmChain *chain, const TrmClauses *clauses, TrmPointVisitor *visit,
                     void *data) {
  Lifting l = {tower, chain, clauses, visit, data, .is_complete = true};
  lift(&l, chain->n - 1, TRM_NONE);
  return l.is_complete && !trm_ring_is_spent(&tower->ring);
}

/* Adds the factors of @a that have unknowns. False when it is zero, and so marks no boundary. */
static bool add_boundary(TrmTower *tower, TrmPolys *boundaries, TrmPoly a) {
  g_auto(TrmPolys) factors = {0};
  a = trm_tower_reduce(tower, a);
  trm_poly_factor(&tower->ring, a, &factors);
  TRM_EACH (factor, &factors) {
    bool is_new = trm_sets_meet(&(*factor)->uses, &tower->unknowns);
    if (!is_new && trm_tower_test(tower, *factor) != TRM_IS_NOT_ZERO)
      return false;
    TRM_EACH (known, boundaries)
      is_new = is_new && !trm_poly_quotient(&tower->ring, *known, *factor);
    if (is_new)
      trm_push(boundaries, *factor);
  }
  return a != tower->ring.zero;
}

/* Moves the boundaries that have @unknown to @taken. */
static void take_with(TrmPolys *boundaries, int unknown, TrmPolys *taken) {
  int kept = 0;
  TRM_EACH (poly, boundaries)
    if (trm_set_has(&(*poly)->uses, unknown))
      trm_push(taken, *poly);
    else
      boundaries->at[kept++] = *poly;
  boundaries->n = kept;
}

/* Adds where the roots of @a in @unknown go to infinity, meet each other, or meet those of the @others. */
static bool project(TrmTower *tower, TrmPoly a, int unknown, const TrmPoly *others, int n_others,
                    TrmPolys *boundaries) {
  TrmRing *ring = &tower->ring;
  bool ok = add_boundary(tower, boundaries, trm_poly_leading(ring, a, unknown));
  if (trm_poly_degree(ring, a, unknown) > 1)
    ok &= add_boundary(tower, boundaries, trm_poly_resultant(ring, a, trm_poly_derivative(ring, a, unknown), unknown));
  for (int i = 0; i < n_others && ok; i++)
    ok = add_boundary(tower, boundaries, trm_poly_resultant(ring, a, others[i], unknown));
  return ok && !trm_ring_is_spent(ring);
}

typedef struct {
  TrmTower *tower;
  const TrmChain *chain;
  const TrmClauses *clauses;
  const TrmInts *free;
  TrmPolys *levels; /* by free unknown: the boundaries whose last it is */
  bool found;
} Sampling;

static bool note_found(void *sampling) {
  ((Sampling *)sampling)->found = true;
  return false;
}

static int by_lower_end(const void *a, const void *b) {
  return (((const TrmInterval *)a)->lo > ((const TrmInterval *)b)->lo) -
         (((const TrmInterval *)a)->lo < ((const TrmInterval *)b)->lo);
}

static bool sample(Sampling *s, int level);

static bool sample_at(Sampling *s, int level, double value) {
  TrmTower *tower = s->tower;
  int unknown = s->free->at[level];
  g_auto(TrmBall) witness = trm_ball(), where = trm_ball();
  fmpq_t exact;
  if (!isfinite(value))
    return false;
  fmpq_init(exact);
  arb_set_d(witness.at, value);
  arf_get_fmpq(exact, arb_midref(witness.at));
  arb_set(where.at, tower->generators[unknown].witness);
  TrmPoly definition =
      trm_poly_sub(&tower->ring, trm_poly_variable(&tower->ring, unknown), trm_poly_rational(&tower->ring, exact));
  fmpq_clear(exact);
  trm_tower_define(tower, unknown, definition, witness.at);
  bool is_sure = sample(s, level + 1);
  trm_tower_undefine(tower, unknown, where.at);
  return is_sure;
}

/* A number with few bits in the middle half of a gap. */
static double between(double lo, double hi) {
  double unit = exp2(floor(log2((hi - lo) / 2)));
  return rint((lo + hi) / 2 / unit) * unit;
}

/* Gives whether every cell was tried, or a point found. */
static bool sample(Sampling *s, int level) {
  if (level == s->free->n)
    return trm_chain_visit(s->tower, s->chain, s->clauses, note_found, s) || s->found;
  g_auto(TrmRealRoots) roots = {0};
  bool is_sure = true;
  TRM_EACH (boundary, &s->levels[level])
    is_sure &= trm_real_roots_find(s->tower, *boundary, s->free->at[level], &roots);
  g_autofree TrmInterval *ends = g_new(TrmInterval, roots.n + 1);
  for (int i = 0; i < roots.n; i++)
    ends[i] = trm_ball_get_interval(roots.at[i].witness.at);
  qsort(ends, roots.n, sizeof *ends, by_lower_end);
  double passed = roots.n ? ends[0].hi : 0;
  if (roots.n)
    is_sure &= sample_at(s, level, floor(ends[0].lo - fabs(ends[0].lo)) - 1);
  /* Ends that doubles cannot tell apart count as one: between them some size is as good as zero. */
  for (int i = 1; i < roots.n && !s->found; passed = MAX(passed, ends[i].hi), i++)
    if (ends[i].lo - passed > 8 * DBL_EPSILON * fabs(passed) + TRM_TINY)
      is_sure &= sample_at(s, level, between(passed, ends[i].lo));
  return s->found || (sample_at(s, level, ceil(passed + fabs(passed)) + 1) && is_sure) || s->found;
}

TrmTruth trm_chain_has_continuum(TrmTower *tower, const TrmChain *chain, const TrmClauses *clauses,
                                 const TrmInts *free) {
  g_auto(TrmPolys) boundaries = {0};
  g_autofree TrmPolys *levels = g_new0(TrmPolys, free->n + 1);
  Sampling s = {tower, chain, clauses, free, levels};
  bool is_sure = true;
  TRM_EACH (clause, clauses)
    is_sure &= add_boundary(tower, &boundaries, clause->poly);
  TRM_EACH (pivot, chain) {
    g_auto(TrmPolys) taken = {0};
    take_with(&boundaries, pivot->unknown, &taken);
    is_sure &= project(tower, pivot->poly, pivot->unknown, taken.at, taken.n, &boundaries);
  }
  for (int level = free->n - 1; level >= 0; level--) {
    take_with(&boundaries, free->at[level], &levels[level]);
    for (int i = 0; i < levels[level].n && level > 0; i++)
      is_sure &= project(tower, levels[level].at[i], free->at[level], levels[level].at, i, &boundaries);
  }
  is_sure &= sample(&s, 0);
  for (int level = 0; level < free->n; level++)
    trm_list_clear(&levels[level]);
  return s.found ? TRM_TRUE : is_sure ? TRM_FALSE : TRM_OPEN;
}

/* Whether the gradients of the pivots, and of @extra unless it is NULL, are independent at the point. */
static bool are_independent(TrmTower *tower, const TrmChain *chain, TrmPoly extra, const TrmInts *unknowns) {
  int rows = chain->n + (extra != NULL);
  arb_mat_t jacobian, transpose, gram;
  g_auto(TrmBall) determinant = trm_ball();
  arb_mat_init(jacobian, rows, unknowns->n);
  arb_mat_init(transpose, unknowns->n, rows);
  arb_mat_init(gram, rows, rows);
  for (int i = 0; i < rows; i++)
    for (int j = 0; j < unknowns->n; j++)
      trm_tower_enclose(tower,
                        trm_poly_derivative(&tower->ring, i < chain->n ? chain->at[i].poly : extra, unknowns->at[j]),
                        arb_mat_entry(jacobian, i, j));
  arb_mat_transpose(transpose, jacobian);
  arb_mat_mul(gram, jacobian, transpose, TRM_WITNESS_PRECISION);
  arb_mat_det(determinant.at, gram, TRM_WITNESS_PRECISION);
  arb_mat_clear(jacobian);
  arb_mat_clear(transpose);
  arb_mat_clear(gram);
  return arb_is_positive(determinant.at);
}

/* Whether @a is not zero on a dense part of the chain's points near this one. */
static bool is_seldom_zero(TrmTower *tower, const TrmChain *chain, TrmPoly a, const TrmInts *unknowns) {
  if (trm_tower_plain_sign(tower, a) != TRM_SIGN_UNKNOWN)
    return true;
  g_auto(TrmPolys) factors = {0};
  trm_poly_factor(&tower->ring, a, &factors);
  TRM_EACH (factor, &factors)
    if (trm_tower_plain_sign(tower, *factor) == TRM_SIGN_UNKNOWN && !are_independent(tower, chain, *factor, unknowns))
      return false;
  return factors.n && !trm_ring_is_spent(&tower->ring);
}

/* Where its gradients are independent the chain is a manifold, and finitely many dense open parts of one meet. */
bool trm_chain_runs_up_to_point(TrmTower *tower, const TrmChain *chain, const TrmClauses *clauses,
                                const TrmInts *unknowns) {
  TRM_EACH (pivot, chain)
    if (trm_tower_test(tower, pivot->poly) != TRM_IS_ZERO)
      return false;
  TRM_EACH (clause, clauses)
    if (clause->type == TRM_CLAUSE_NOT_ZERO
            ? !is_seldom_zero(tower, chain, clause->poly, unknowns)
            : trm_clause_decide(tower, *clause) != TRM_TRUE || clause->type != TRM_CLAUSE_POSITIVE)
      return false;
  return are_independent(tower, chain, NULL, unknowns);
}
