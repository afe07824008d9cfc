/* A square system of equations with no geometry to it, as a Minibex file states it. */
#pragma once
#include "expr/tape.h"

typedef struct {
  char *name;
  TrmExpr node;
  TrmInterval domain, inner; /* its bounds, rounded outward and inward */
} TrmVariable;

/* node >= 0, or > 0 when strict. */
typedef struct {
  TrmExpr node;
  bool strict;
} TrmInequality;

typedef struct {
  TrmTape tape;
  TRM_LIST(TrmVariable) variables;
  TrmInts equations; /* nodes that are zero */
  TRM_LIST(TrmInequality) inequalities;
} TrmAlgebra;

static inline void trm_algebra_free(TrmAlgebra *algebra) {
  if (!algebra)
    return;
  trm_tape_clear(&algebra->tape);
  TRM_EACH (variable, &algebra->variables)
    g_free(variable->name);
  trm_list_clear(&algebra->variables);
  trm_list_clear(&algebra->equations);
  trm_list_clear(&algebra->inequalities);
  g_free(algebra);
}
G_DEFINE_AUTOPTR_CLEANUP_FUNC(TrmAlgebra, trm_algebra_free)
