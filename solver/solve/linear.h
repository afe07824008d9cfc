/* Linear equations with rational coefficients, in unknowns of which some are sizes, and so not below zero. */
#pragma once
#include "base/control.h"
#include "expr/tape.h"

typedef enum { TRM_ANY_SIGN, TRM_NOT_NEGATIVE, TRM_ABOVE_ZERO } TrmUnknownRange;

/* sign * factor * unknown. The factor is a node of the tape; with TRM_NONE for the unknown, it stands alone. */
typedef struct {
  int sign;
  TrmExpr factor;
  int unknown;
} TrmLinearTerm;

enum { TRM_MOST_LINEAR_TERMS = 4, TRM_MOST_CASES = 3 };

/* Its terms add up to zero. Those that are left zeroed do not count. */
typedef struct {
  TrmLinearTerm terms[TRM_MOST_LINEAR_TERMS];
} TrmLinearEquation;

/* At least one of its cases holds. */
typedef struct {
  int n_cases;
  TrmLinearEquation cases[TRM_MOST_CASES];
} TrmLinearClause;

typedef struct {
  TRM_LIST(TrmUnknownRange) unknowns;
  TRM_LIST(TrmLinearClause) clauses; /* those that are likelier to be at fault first */
} TrmLinearSystem;

/* True only when it is proved to have no solution. The inputs of @tape have their defaults. Work is bounded. */
bool trm_linear_is_infeasible(const TrmLinearSystem *system, const TrmTape *tape, const TrmControl *control);
