#include "reduce/eliminate.h"

enum { DEEPEST = 400 };

/* The cases are disjoint, so no solution is met twice. */
typedef struct {
  TrmClauses clauses;
  TrmChain chain;
  int focus; /* an unknown that Euclid's algorithm is in the middle of; or TRM_NONE */
} Case;
typedef TRM_LIST(Case) Cases;

typedef struct {
  TrmTower *tower;
  const TrmInts *unknowns;
  TrmPointVisitor *visit;
  void *data;
  TrmElimination result;
  int depth;
  /* The cases that are solved. Points are visited last, since the continuum of any case may run up to them. */
  Cases points, continua;
} Solver;

static Case copy_case(const Case *from) {
  Case c = {.focus = from->focus};
  trm_list_copy(&c.clauses, &from->clauses);
  trm_list_copy(&c.chain, &from->chain);
  return c;
}

static void clear_case(Case *c) {
  trm_list_clear(&c->clauses);
  trm_list_clear(&c->chain);
}

static void clear_cases(Cases *cases) {
  TRM_EACH (c, cases)
    clear_case(c);
  trm_list_clear(cases);
}

static void solve(Solver *s, Case c);

static bool is_open(const Solver *s, TrmPoly a) {
  return trm_sets_meet(&a->uses, &s->tower->unknowns);
}

/* Gives whether the case has been dealt with. */
static bool split_on_factors(Solver *s, Case *c, int index) {
  g_auto(TrmPolys) all = {0}, factors = {0};
  if (c->clauses.at[index].is_irreducible)
    trm_push(&all, c->clauses.at[index].poly);
  else
    trm_poly_factor(&s->tower->ring, c->clauses.at[index].poly, &all);
  TRM_EACH (factor, &all)
    if (!trm_clauses_exclude_zero(s->tower, &c->clauses, *factor))
      trm_push(&factors, *factor);
  if (factors.n == 1 && is_open(s, factors.at[0])) {
    c->clauses.at[index] = (TrmClause){factors.at[0], TRM_CLAUSE_ZERO, true, true};
    return false;
  }
  for (int i = 0; i < factors.n; i++) {
    Case part = copy_case(c);
    part.clauses.at[index] = (TrmClause){factors.at[i], TRM_CLAUSE_ZERO, true};
    for (int earlier = 0; earlier < i; earlier++)
      trm_clauses_add(&part.clauses, factors.at[earlier], TRM_CLAUSE_NOT_ZERO);
    solve(s, part);
  }
  return true;
}

typedef struct {
  int index, unknown;
  int degree;
  double cost;
} Choice;

static int count_equations_with(const Case *c, int unknown) {
  int count = 0;
  TRM_EACH (clause, &c->clauses)
    count += clause->type == TRM_CLAUSE_ZERO && trm_set_has(&clause->poly->uses, unknown);
  return count;
}

/* Substitutions come first, and among them those that raise no degree. */
static Choice rate(Solver *s, const Case *c, int index, int unknown, int total_degree) {
  TrmRing *ring = &s->tower->ring;
  TrmPoly poly = c->clauses.at[index].poly;
  int degree = trm_poly_degree(ring, poly, unknown), others = count_equations_with(c, unknown) - 1;
  TrmPoly leading = trm_poly_leading(ring, poly, unknown);
  double harm = is_open(s, leading) ? 4 : !trm_poly_is_number(leading);
  return (Choice){index, unknown, degree,
                  1e6 * degree + 1e4 * (total_degree - degree + harm) * MIN(others + 1, 2) +
                      trm_poly_length(poly) * (others + 0.5)};
}

static Choice choose_pivot(Solver *s, const Case *c, bool only_linear) {
  Choice best = {TRM_NONE, .cost = INFINITY};
  for (int i = 0; i < c->clauses.n; i++) {
    TrmPoly poly = c->clauses.at[i].poly;
    if (c->clauses.at[i].type != TRM_CLAUSE_ZERO)
      continue;
    int total_degree = trm_poly_degree_in(&s->tower->ring, poly, &s->tower->unknowns);
    TRM_EACH (unknown, s->unknowns) {
      if (!trm_set_has(&poly->uses, *unknown) ||
          (only_linear ? total_degree > 1 : c->focus != TRM_NONE && *unknown != c->focus))
        continue;
      Choice choice = rate(s, c, i, *unknown, total_degree);
      best = choice.cost < best.cost ? choice : best;
    }
  }
  return best;
}

/* Where its leading coefficient is not zero. */
static void apply_pivot(Solver *s, Case *c, Choice choice) {
  TrmPoly pivot = c->clauses.at[choice.index].poly;
  for (int i = 0; i < c->clauses.n; i++) {
    TrmClause *clause = &c->clauses.at[i];
    TrmPoly rest =
        i == choice.index ? pivot : trm_poly_pseudo_divide(&s->tower->ring, clause->poly, pivot, choice.unknown, NULL);
    if (rest != clause->poly)
      *clause = (TrmClause){rest, clause->type};
  }
  c->focus = count_equations_with(c, choice.unknown) > 1 ? choice.unknown : TRM_NONE;
  if (c->focus != TRM_NONE)
    return;
  trm_push(&c->chain, (TrmPivot){choice.unknown, pivot});
  c->clauses.at[choice.index] = trm_pop(&c->clauses);
}

static void pivot_on(Solver *s, Case *c, Choice choice) {
  TrmRing *ring = &s->tower->ring;
  TrmPoly poly = c->clauses.at[choice.index].poly, leading = trm_poly_leading(ring, poly, choice.unknown);
  if (!trm_clauses_exclude_zero(s->tower, &c->clauses, leading)) {
    Case vanishing = copy_case(c);
    vanishing.clauses.at[choice.index] = (TrmClause){trm_poly_tail(ring, poly, choice.unknown)};
    trm_clauses_add(&vanishing.clauses, leading, TRM_CLAUSE_ZERO);
    solve(s, vanishing);
    trm_clauses_add(&c->clauses, leading, TRM_CLAUSE_NOT_ZERO);
  }
  apply_pivot(s, c, choice);
}

/* The chain turned back into equations, with one more. */
static Case reopen(const Case *c, TrmPoly equation) {
  Case reopened = {.focus = TRM_NONE};
  trm_list_copy(&reopened.clauses, &c->clauses);
  TRM_EACH (pivot, &c->chain)
    trm_clauses_add(&reopened.clauses, pivot->poly, TRM_CLAUSE_ZERO);
  trm_clauses_add(&reopened.clauses, equation, TRM_CLAUSE_ZERO);
  return reopened;
}

/* A solution at which each pivot has a simple root moves with the free unknowns, and so is on a continuum. The rest,
 * such as the one point of x² + y² = 0, are sought among the multiple roots. */
static void solve_underdetermined(Solver *s, Case *c, const TrmInts *free) {
  TRM_EACH (unknown, s->unknowns)
    if (arb_is_finite(s->tower->generators[*unknown].witness)) {
      s->result = (TrmElimination){.has_continuum = true};
      return;
    }
  for (int i = 0; i < c->clauses.n; i++)
    if (c->clauses.at[i].type == TRM_CLAUSE_NOT_NEGATIVE) {
      Case edge = reopen(c, c->clauses.at[i].poly);
      edge.clauses.at[i] = (TrmClause){s->tower->ring.zero};
      solve(s, edge);
      c->clauses.at[i].type = TRM_CLAUSE_POSITIVE;
    }
  TrmTruth truth = trm_chain_has_continuum(s->tower, &c->chain, &c->clauses, free);
  s->result.is_complete &= truth != TRM_OPEN;
  s->result.has_continuum |= truth == TRM_TRUE;
  if (truth == TRM_TRUE)
    trm_push(&s->continua, copy_case(c));
  TRM_EACH (pivot, &c->chain)
    if (trm_poly_degree(&s->tower->ring, pivot->poly, pivot->unknown) > 1 && s->result.is_complete) {
      TrmPoly slope = trm_poly_derivative(&s->tower->ring, pivot->poly, pivot->unknown);
      solve(s, reopen(c, slope));
      trm_clauses_add(&c->clauses, slope, TRM_CLAUSE_NOT_ZERO);
    }
}

static bool visit_unless_on_continuum(void *data) {
  Solver *s = data;
  TRM_EACH (c, &s->continua)
    if (trm_chain_runs_up_to_point(s->tower, &c->chain, &c->clauses, s->unknowns))
      return true;
  return s->visit(s->data);
}

static void finish(Solver *s, Case *c) {
  g_auto(TrmInts) free = {0};
  TRM_EACH (unknown, s->unknowns) {
    bool has_pivot = false;
    TRM_EACH (pivot, &c->chain)
      has_pivot |= pivot->unknown == *unknown;
    if (!has_pivot)
      trm_push(&free, *unknown);
  }
  if (free.n)
    solve_underdetermined(s, c, &free);
  else
    trm_push(&s->points, copy_case(c));
}

/* Gives whether there is more to do in this case. */
static bool advance(Solver *s, Case *c) {
  TrmTruth truth = trm_clauses_simplify(s->tower, &c->clauses);
  s->result.is_complete &= truth != TRM_OPEN;
  if (truth != TRM_TRUE)
    return false;
  if (c->focus != TRM_NONE && !count_equations_with(c, c->focus))
    c->focus = TRM_NONE;
  Choice choice = choose_pivot(s, c, true);
  if (choice.index == TRM_NONE) {
    if (c->focus == TRM_NONE && trm_clauses_interreduce(s->tower, &c->clauses))
      return true;
    for (int i = 0; i < c->clauses.n; i++)
      if (c->clauses.at[i].type == TRM_CLAUSE_ZERO && split_on_factors(s, c, i))
        return false;
    if (c->focus != TRM_NONE && !count_equations_with(c, c->focus))
      c->focus = TRM_NONE;
    choice = choose_pivot(s, c, false);
  }
  if (choice.index == TRM_NONE)
    finish(s, c);
  else
    pivot_on(s, c, choice);
  return choice.index != TRM_NONE;
}

/* Takes @c. */
static void solve(Solver *s, Case c) {
  s->result.is_complete &= ++s->depth < DEEPEST;
  while (s->result.is_complete && trm_ring_spend(&s->tower->ring, c.clauses.n) && advance(s, &c))
    continue;
  s->depth--;
  clear_case(&c);
}

TrmElimination trm_eliminate(TrmTower *tower, const TrmInts *unknowns, const TrmClauses *clauses,
                             TrmPointVisitor *visit, void *data) {
  Solver s = {tower, unknowns, visit, data, .result.is_complete = true};
  solve(&s, copy_case(&(Case){*clauses, .focus = TRM_NONE}));
  TRM_EACH (c, &s.points)
    s.result.is_complete =
        s.result.is_complete && trm_chain_visit(tower, &c->chain, &c->clauses, visit_unless_on_continuum, &s);
  clear_cases(&s.points);
  clear_cases(&s.continua);
  s.result.is_complete &= !trm_ring_is_spent(&tower->ring);
  return s.result;
}
