/* Polynomial equations and inequalities in the unknowns of a tower. */
#pragma once
#include "reduce/tower.h"

typedef enum { TRM_CLAUSE_ZERO, TRM_CLAUSE_NOT_ZERO, TRM_CLAUSE_POSITIVE, TRM_CLAUSE_NOT_NEGATIVE } TrmClauseType;

typedef struct {
  TrmPoly poly;
  TrmClauseType type;
  bool is_irreducible;
  bool is_settled; /* simplifying would find nothing new */
} TrmClause;
typedef TRM_LIST(TrmClause) TrmClauses;

static inline void trm_clauses_clear(TrmClauses *clauses) {
  trm_list_clear(clauses);
}
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(TrmClauses, trm_clauses_clear)

static inline void trm_clauses_add(TrmClauses *clauses, TrmPoly poly, TrmClauseType type) {
  trm_push(clauses, (TrmClause){poly, type});
}

typedef enum { TRM_FALSE, TRM_TRUE, TRM_OPEN } TrmTruth;

/* Of a clause with no unknowns. */
TrmTruth trm_clause_decide(TrmTower *tower, TrmClause clause);
/* Drops the clauses that surely hold. TRM_FALSE when one surely does not, and TRM_OPEN when one that has no unknowns
 * cannot be decided. */
TrmTruth trm_clauses_simplify(TrmTower *tower, TrmClauses *clauses);
/* Whether they imply, plainly, that @a is not zero. */
bool trm_clauses_exclude_zero(TrmTower *tower, const TrmClauses *clauses, TrmPoly a);
/* Makes some equation simpler by subtracting multiples of another, as the difference of two circles is a line. */
bool trm_clauses_interreduce(TrmTower *tower, TrmClauses *clauses);
