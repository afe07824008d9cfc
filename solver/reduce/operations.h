/* The nodes of a tape as exact values. */
#pragma once
#include "reduce/angles.h"
#include "reduce/exact.h"

typedef struct {
  TrmValue value;
  gint64 version;
  int epoch; /* of the tower; 0 for a node that has no value yet */
} TrmExactEntry;

struct TrmExact {
  TrmExactSource source;
  TrmTower tower;
  TrmAngles angles;
  TrmExactEntry *entries; /* by node */
  bool *is_parameter;     /* by node; NULL when there are none */
  int epoch;
  GHashTable *memo;
  TrmAssumptions assumptions;
  bool is_local;
};

/* A node with its operands' values. */
typedef struct {
  TrmExpr index;
  TrmNode node;
  TrmValue a, b;
  TrmInterval range;
} TrmOperation;

/* Whether an operation is worked out from its operands. Any other is opaque. */
bool trm_exact_reads_operands(TrmOp op);
/* For operands with no unknowns, and for + - * on any. Gives an opaque value, or none, where there is no better. */
TrmValue trm_exact_operate(TrmExact *exact, const TrmOperation *operation);
/* A constant or an input, as far as its leaf and @range tell; otherwise no value. */
TrmValue trm_exact_read_leaf(TrmExact *exact, TrmExpr node, TrmInterval range);
TrmValue trm_exact_opaque(TrmExact *exact, TrmExpr node, TrmInterval range);
/* Notes that sign * (a - b) was taken to stay positive. */
void trm_exact_assume(TrmExact *exact, TrmAssumption assumption);
