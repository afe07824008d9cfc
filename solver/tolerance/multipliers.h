/* Solves the transposed system of a block: the multiples of its equations whose gradients, by its unknowns, add up to a
 * given one. */
#pragma once
#include "expr/affine.h"
#include "ibb/newton.h"

typedef struct {
  TrmNewton *newton;
  double *columns; /* of an approximate inverse of the Jacobian, one after another */
} TrmMultipliers;

/* @bounds are registers of the block's tape. False if the Jacobian is singular or not finite there, or it is stopped.
 */
bool trm_multipliers_init(TrmMultipliers *multipliers, TrmNewton *newton, const TrmInterval *bounds);
void trm_multipliers_clear(TrmMultipliers *multipliers);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(TrmMultipliers, trm_multipliers_clear)

/* Near that of equation @row. It claims nothing, and so has no error. */
TrmAffine trm_multipliers_estimate(TrmMultipliers *multipliers, TrmTermPool *pool, int row, const TrmAffine *gradient);
/* Encloses them all. Success proves that the Jacobian is regular throughout its enclosure. */
bool trm_multipliers_enclose(TrmMultipliers *multipliers, const TrmInterval *gradient, TrmInterval *result);
