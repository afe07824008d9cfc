/* A square system with no formula for its roots, on a small tape of its own. */
#pragma once
#include "base/control.h"
#include "expr/tape.h"

typedef struct {
  TrmExpr node; /* an input on the plan's tape */
  TrmInterval domain;
  double scale;      /* a typical magnitude */
  bool binds;        /* the domain is part of the problem, and does not merely follow from it */
  TrmInterval inner; /* of a domain that binds: its bounds rounded inward */
} TrmUnknown;
typedef TRM_LIST(TrmUnknown) TrmUnknowns;

typedef struct {
  int row, column;
  TrmExpr derivative;
} TrmEntry;

/* The tape holds, in order: the unknowns, the parameters, what depends on parameters alone, the equations one after
 * another, and the Jacobian. */
typedef struct {
  int n;
  int n_filters; /* rows after the equations that must not be negative; only HC4 uses them */
  TrmUnknown *unknowns;
  TrmTape tape;
  TrmInts parameters; /* the plan's nodes that the block reads */
  TrmExpr equations_begin, equations_end;
  TrmExpr *residuals;
  TrmExpr *sources;            /* the same on the plan's tape */
  TrmExpr *jacobian_ends;      /* of each row's nodes */
  TrmInts parts;               /* if it is a union of blocks, the unknown and row at which each ends */
  TrmExpr *ends;               /* of each equation's nodes */
  TRM_LIST(TrmEntry) jacobian; /* by rows */
  bool linear;
  bool is_slow_exactly; /* its degree is so high that intervals should have a long try first */
  bool shares_nodes;    /* between equations */
} TrmBlock;

/* The equations, and the filters after them, are nodes of @tape. Every node before @first is a parameter, and none of
 * those reads an unknown. NULL when it is stopped: the Jacobian may grow with the square of the equations. */
TrmBlock *trm_block_new(const TrmTape *tape, TrmExpr first, const TrmUnknown *unknowns, const TrmExpr *equations, int n,
                        int n_filters, TrmPacer *pacer);
void trm_block_free(TrmBlock *block);

static inline TrmExpr trm_block_unknown(int i) {
  return TRM_FIRST_FREE_NODE + i;
}
static inline TrmExpr trm_block_parameter(const TrmBlock *block, int i) {
  return TRM_FIRST_FREE_NODE + block->n + i;
}
