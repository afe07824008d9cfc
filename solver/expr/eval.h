/* Runs a tape in doubles and in intervals. Registers are indexed by node. */
#pragma once
#include "expr/tape.h"

double trm_op_value(TrmOp op, double a, double b);
TrmInterval trm_op_bounds(TrmOp op, TrmInterval a, TrmInterval b);
/* Narrows the operands to what can give @result. A unary operation gets the same pointer twice. */
bool trm_op_narrow(TrmOp op, TrmInterval result, TrmInterval *a, TrmInterval *b);
/* Whether the operation is defined and continuous over all of its operands. */
bool trm_op_is_smooth(TrmOp op, TrmInterval a, TrmInterval b);

/* New registers with the constants, and the inputs at their defaults. */
double *trm_tape_new_values(const TrmTape *tape);
TrmInterval *trm_tape_new_bounds(const TrmTape *tape);

/* Evaluates the nodes from @begin up to @end, leaving constants and inputs as they are. */
void trm_tape_run(const TrmTape *tape, TrmExpr begin, TrmExpr end, double *values);
void trm_tape_enclose(const TrmTape *tape, TrmExpr begin, TrmExpr end, TrmInterval *bounds);
/* Whether all those nodes are smooth over the enclosures that trm_tape_enclose left. */
bool trm_tape_is_smooth(const TrmTape *tape, TrmExpr begin, TrmExpr end, const TrmInterval *bounds);

/* The middle of an enclosure across an angle's jump is nowhere near either side of it. If @root reads such an angle,
 * this gives its @value with that angle taken as straight. */
bool trm_tape_straighten(const TrmTape *tape, TrmExpr root, const TrmInterval *bounds, double *value);

/* The backward pass of HC4: narrows operands to what can give their results. False when something becomes empty. */
bool trm_tape_narrow(const TrmTape *tape, TrmExpr begin, TrmExpr end, TrmInterval *bounds);
