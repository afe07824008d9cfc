/* Tries the cases one after another, and eliminates over the rationals: first the unknowns of any sign, then the sizes.
 * A constant that is not rational has a column of its own, so that it cancels exactly and is only enclosed at the end.
 */
#include "solve/linear.h"

#include "expr/eval.h"
#include "reduce/exact.h"
#include "reduce/tower.h"

#include <flint/fmpq_mat.h>

/* In entries of the matrices that are reduced: about a tenth of a second. */
enum { MOST_WORK = 500000, PRECISION = 128 };

typedef struct {
  TrmExpr node;
  gint64 over, under; /* under is zero if it is not known to be rational */
  int column;         /* then */
} Factor;

typedef struct {
  const TrmLinearSystem *system;
  const TrmControl *control;
  TrmInterval *bounds;
  TRM_LIST(Factor) factors;
  int *column_of;                              /* by unknown */
  int first_size, first_solid, first_constant; /* columns; the last of all is that of the number 1 */
  TRM_LIST(TrmInterval) constants;
  TRM_LIST(const TrmLinearEquation *) taken;
  TRM_LIST(const TrmLinearClause *) open;
  gint64 work;
} Prover;

static const Factor *find_factor(const Prover *p, TrmExpr node) {
  TRM_EACH (factor, &p->factors)
    if (factor->node == node)
      return factor;
  return NULL;
}

static bool is_never_implicit(void *data, TrmExpr input, TrmImplicit *equations) {
  return false;
}

/* False if an unknown has a coefficient that is not rational. */
static bool read_factors(Prover *p, TrmExact *exact, const TrmLinearClause *clause) {
  for (const TrmLinearEquation *e = clause->cases; e < clause->cases + clause->n_cases; e++)
    for (const TrmLinearTerm *term = e->terms; term < e->terms + TRM_MOST_LINEAR_TERMS && term->sign; term++) {
      if (!find_factor(p, term->factor)) {
        Factor factor = {term->factor};
        if (!trm_exact_fraction(exact, factor.node, &factor.over, &factor.under))
          factor.column = p->first_constant + trm_push(&p->constants, p->bounds[factor.node]);
        trm_push(&p->factors, factor);
      }
      TrmInterval bounds = p->bounds[term->factor];
      if (!find_factor(p, term->factor)->under &&
          (term->unknown != TRM_NONE || !trm_iv_is_bounded(bounds) || trm_iv_is_empty(bounds)))
        return false;
    }
  return true;
}

static void number_columns(Prover *p) {
  int next = 0;
  for (TrmUnknownRange range = TRM_ANY_SIGN; range <= TRM_ABOVE_ZERO; range++) {
    p->first_size = range == TRM_NOT_NEGATIVE ? next : p->first_size;
    p->first_solid = next;
    for (int u = 0; u < p->system->unknowns.n; u++)
      if (p->system->unknowns.at[u] == range)
        p->column_of[u] = next++;
  }
  p->first_constant = next;
}

static void write_row(const Prover *p, fmpq_mat_t matrix, int row) {
  const TrmLinearEquation *e = p->taken.at[row];
  fmpq_t coefficient;
  fmpq_init(coefficient);
  for (const TrmLinearTerm *term = e->terms; term < e->terms + TRM_MOST_LINEAR_TERMS && term->sign; term++) {
    const Factor *factor = find_factor(p, term->factor);
    slong column = !factor->under              ? factor->column
                   : term->unknown == TRM_NONE ? matrix->c - 1
                                               : p->column_of[term->unknown];
    fmpq_set_si(coefficient, term->sign * (factor->under ? factor->over : 1), factor->under ? factor->under : 1);
    fmpq_add(fmpq_mat_entry(matrix, row, column), fmpq_mat_entry(matrix, row, column), coefficient);
  }
  fmpq_clear(coefficient);
}

/* Whether a reduced row says that a constant is zero, or a sum of sizes is less than it can be. */
static bool is_absurd(const Prover *p, const fmpq_mat_t matrix, int row) {
  bool has_sizes = false, has_solid = false;
  for (int c = 0; c < p->first_constant; c++) {
    int sign = fmpq_sgn(fmpq_mat_entry(matrix, row, c));
    if (sign < 0 || (sign && c < p->first_size))
      return false;
    has_sizes |= sign > 0;
    has_solid |= sign > 0 && c >= p->first_solid;
  }
  g_auto(TrmBall) rest = trm_ball(), coefficient = trm_ball(), constant = trm_ball();
  for (int i = 0; i < p->constants.n; i++) {
    const fmpq *entry = fmpq_mat_entry(matrix, row, p->first_constant + i);
    if (fmpq_is_zero(entry))
      continue;
    arb_set_fmpq(coefficient.at, entry, PRECISION);
    trm_ball_set_interval(constant.at, p->constants.at[i]);
    arb_addmul(rest.at, coefficient.at, constant.at, PRECISION);
  }
  return !has_sizes ? arb_is_nonzero(rest.at) : has_solid ? arb_is_nonnegative(rest.at) : arb_is_positive(rest.at);
}

static bool taken_conflict(Prover *p) {
  if (!p->taken.n)
    return false;
  fmpq_mat_t matrix, reduced;
  fmpq_mat_init(matrix, p->taken.n, p->first_constant + p->constants.n);
  fmpq_mat_init(reduced, matrix->r, matrix->c);
  for (int row = 0; row < p->taken.n; row++)
    write_row(p, matrix, row);
  slong rank = fmpq_mat_rref(reduced, matrix);
  bool conflicts = false;
  for (int row = 0; row < rank && !conflicts; row++)
    conflicts = is_absurd(p, reduced, row);
  fmpq_mat_clear(matrix);
  fmpq_mat_clear(reduced);
  return conflicts;
}

static bool every_case_fails(Prover *p, int depth) {
  p->work += (gint64)(p->taken.n + 1) * (p->first_constant + p->constants.n);
  if (p->work > MOST_WORK || trm_control_stopped(p->control))
    return false;
  if (taken_conflict(p))
    return true;
  bool fails = depth < p->open.n;
  for (int i = 0; fails && i < p->open.at[depth]->n_cases; i++) {
    trm_push(&p->taken, &p->open.at[depth]->cases[i]);
    fails = every_case_fails(p, depth + 1);
    p->taken.n--;
  }
  return fails;
}

bool trm_linear_is_infeasible(const TrmLinearSystem *system, const TrmTape *tape, const TrmControl *control) {
  Prover p = {system, control, trm_tape_new_bounds(tape), .column_of = g_new(int, system->unknowns.n + 1)};
  trm_tape_enclose(tape, 0, tape->nodes.n, p.bounds);
  g_autoptr(TrmExact) exact =
      trm_exact_new(&(TrmExactSource){tape, p.bounds, .implicit = is_never_implicit, .control = control});
  number_columns(&p);
  TRM_EACH (clause, &system->clauses) {
    if (!read_factors(&p, exact, clause))
      continue;
    if (clause->n_cases == 1)
      trm_push(&p.taken, &clause->cases[0]);
    else
      trm_push(&p.open, clause);
  }
  trm_push(&p.constants, trm_iv(1));
  bool is_infeasible = every_case_fails(&p, 0);
  void *arrays[] = {p.bounds, p.column_of, p.factors.at, p.constants.at, p.taken.at, p.open.at};
  for (gsize i = 0; i < G_N_ELEMENTS(arrays); i++)
    g_free(arrays[i]);
  return is_infeasible;
}
