/* Hull consistency out to infinity, by a change of variable. Each node is written as mantissa / t^degree, for some t in
 * (0, small]. What grows without bound then has a bounded mantissa, and its lower-order terms fade with t. */
#pragma once
#include "expr/tape.h"

typedef struct {
  const TrmTape *tape;
  TrmExpr begin;          /* the nodes before it are leaves, or are taken as such */
  double small;           /* the upper bound of t */
  TrmInterval *mantissas; /* by node; those of leaves are the caller's to set */
  int *degrees;           /* likewise */
  /* A logarithm can show that it outgrows a constant, or that a power outgrows it, but not both at once. */
  bool powers_outgrow_logs;
} TrmGraded;

/* As trm_tape_enclose and trm_tape_narrow, to the end of the tape. A node is zero, or positive, when its mantissa is.
 */
void trm_graded_enclose(TrmGraded *graded);
bool trm_graded_narrow(TrmGraded *graded);
