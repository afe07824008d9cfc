/* Copies expressions to another tape, where equal subexpressions become one node. */
#pragma once
#include "expr/tape.h"

typedef struct {
  TrmTape *to;
  TrmExpr *slots; /* an open-addressed set of the nodes made so far */
  int n_slots, n_used;
} TrmCopier;

void trm_copier_init(TrmCopier *copier, TrmTape *to);
void trm_copier_clear(TrmCopier *copier);
TrmExpr trm_copier_constant(TrmCopier *copier, TrmLeaf leaf);
/* As trm_binary_keeping_domain, for operands on the new tape. */
TrmExpr trm_copier_operation(TrmCopier *copier, TrmOp op, TrmExpr a, TrmExpr b);
