/* Affine forms: centre + sum of terms[i] * e[i] + error * e, for unknown numbers e between -1 and 1.
 * Values that share the e[i] keep their first-order relation, which intervals forget. */
#pragma once
#include "expr/tape.h"

typedef struct {
  double centre, error;
  double spread; /* at least the sum of the terms' magnitudes */
  int n;
  double *terms;
} TrmAffine;

/* Storage for terms, all given back at once. */
typedef struct {
  TRM_LIST(double *) chunks;
  int chunk, used;
} TrmTermPool;

#define TRM_MAX_TERMS 8192

double *trm_term_pool_take(TrmTermPool *pool, int count);
void trm_term_pool_reset(TrmTermPool *pool);
void trm_term_pool_clear(TrmTermPool *pool);

TrmAffine trm_affine_of(TrmInterval range);
TrmInterval trm_affine_range(const TrmAffine *form);
/* A copy in @pool whose error has become term number @symbol, which nothing used before. TRM_NONE only copies. */
TrmAffine trm_affine_keep(TrmTermPool *pool, const TrmAffine *form, int symbol);
/* alpha * (a - its centre) + beta * (b - its centre) + rest */
TrmAffine trm_affine_combine(TrmTermPool *pool, double alpha, const TrmAffine *a, double beta, const TrmAffine *b,
                             TrmInterval rest);
/* A form with no error that is near the sum of @weights times @forms. It encloses nothing. */
TrmAffine trm_affine_mix(TrmTermPool *pool, const double *weights, const TrmAffine *forms, int count);
TrmAffine trm_affine_multiply(TrmTermPool *pool, const TrmAffine *a, const TrmAffine *b);

/* Registers by node. Each value is known both ways, and the bounds must be valid enclosures before a run too. */
typedef struct {
  TrmAffine *forms;
  TrmInterval *bounds;
  TrmTermPool *pool;
  /* If set, an ANGLE node is taken within a right angle of its entry here, and is unbounded where it may not be. */
  const double *near;
} TrmAffineRegisters;

void trm_tape_run_affine(const TrmTape *tape, TrmExpr begin, TrmExpr end, const TrmAffineRegisters *registers);
/* After that, the derivative of node @e by one of its operands. It must be continuous, with its slopes in @range. */
TrmAffine trm_affine_slope(const TrmTape *tape, TrmExpr e, bool by_second, TrmInterval range,
                           const TrmAffineRegisters *registers);
