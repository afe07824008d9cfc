#include "reduce/clauses.h"

static bool allows(TrmClauseType type, TrmSign sign) {
  return type == TRM_CLAUSE_ZERO       ? sign == TRM_NO_SIGN
         : type == TRM_CLAUSE_NOT_ZERO ? sign != TRM_NO_SIGN
         : type == TRM_CLAUSE_POSITIVE ? sign == TRM_POSITIVE
                                       : sign != TRM_NEGATIVE;
}

TrmTruth trm_clause_decide(TrmTower *tower, TrmClause clause) {
  if (clause.type == TRM_CLAUSE_ZERO || clause.type == TRM_CLAUSE_NOT_ZERO) {
    TrmZeroTest test = trm_tower_test(tower, clause.poly);
    return test == TRM_MAY_BE_ZERO ? TRM_OPEN : (test == TRM_IS_ZERO) == (clause.type == TRM_CLAUSE_ZERO);
  }
  TrmSign sign = trm_tower_sign(tower, clause.poly);
  return sign == TRM_SIGN_UNKNOWN ? TRM_OPEN : allows(clause.type, sign);
}

TrmTruth trm_clauses_simplify(TrmTower *tower, TrmClauses *clauses) {
  int kept = 0;
  for (int i = 0; i < clauses->n; i++) {
    TrmClause clause = clauses->at[i];
    TrmTruth truth = TRM_OPEN;
    if (!clause.is_settled) {
      TrmPoly reduced = trm_tower_reduce(tower, clause.poly);
      clause.is_irreducible &= reduced == clause.poly;
      clause.poly = trm_poly_primitive(&tower->ring, reduced);
      clause.is_settled = true;
      if (trm_sets_meet(&clause.poly->uses, &tower->unknowns)) {
        TrmSign sign = trm_tower_plain_sign(tower, clause.poly);
        truth = sign == TRM_SIGN_UNKNOWN ? TRM_OPEN : allows(clause.type, sign);
      } else if ((truth = trm_clause_decide(tower, clause)) == TRM_OPEN) {
        clause.is_settled = false;
      }
    }
    if (truth == TRM_FALSE)
      return TRM_FALSE;
    if (truth == TRM_OPEN)
      clauses->at[kept++] = clause;
  }
  clauses->n = kept;
  TRM_EACH (clause, clauses)
    if (!clause->is_settled)
      return TRM_OPEN;
  return TRM_TRUE;
}

bool trm_clauses_exclude_zero(TrmTower *tower, const TrmClauses *clauses, TrmPoly a) {
  if (!trm_sets_meet(&a->uses, &tower->unknowns))
    return trm_tower_test(tower, a) == TRM_IS_NOT_ZERO;
  TRM_EACH (clause, clauses)
    if ((clause->type == TRM_CLAUSE_NOT_ZERO || clause->type == TRM_CLAUSE_POSITIVE) &&
        trm_poly_quotient(&tower->ring, clause->poly, a))
      return true;
  return trm_tower_plain_sign(tower, a) != TRM_SIGN_UNKNOWN;
}

static bool is_simpler(TrmTower *tower, TrmPoly a, TrmPoly b) {
  int first = trm_poly_degree_in(&tower->ring, a, &tower->unknowns),
      second = trm_poly_degree_in(&tower->ring, b, &tower->unknowns);
  return first < second || (first == second && trm_poly_length(a) < trm_poly_length(b));
}

bool trm_clauses_interreduce(TrmTower *tower, TrmClauses *clauses) {
  bool changed = false;
  TRM_EACH (by, clauses)
    TRM_EACH (clause, clauses) {
      if (by->type != TRM_CLAUSE_ZERO || clause == by || !trm_sets_meet(&clause->poly->uses, &by->poly->uses))
        continue;
      TrmPoly rest = trm_poly_remainder(&tower->ring, clause->poly, by->poly);
      if (rest == clause->poly || !is_simpler(tower, rest, clause->poly))
        continue;
      *clause = (TrmClause){rest, clause->type};
      changed = true;
    }
  return changed;
}
