/* Newton's method on a block, in doubles and in intervals. */
#pragma once
#include "base/sparse.h"
#include "plan/block.h"

/* A proof takes time that grows with the square of the unknowns. */
#define TRM_LARGEST_PROVED_BLOCK 2000

/* Of an unknown's scale. Newton's method comes no nearer to a double root than a few times the square root of the
 * rounding error, so in doubles roots this close are one. */
#define TRM_ROOT_BLUR 1e-7

typedef struct {
  const TrmBlock *block;
  double *values;      /* registers of the block's tape */
  TrmInterval *bounds; /* likewise */
  /* The Jacobian, by entry: a double near each enclosure, and a radius that also covers the rounding of products. */
  double *middles, *radii;
  double *inverse; /* of the middles, for a small block */
  cs_dis *order;   /* else their factors */
  cs_din *factors;
  double *scratch;
  TrmInterval *residuals, *trial;
  double *point; /* this and the box are the caller's to use */
  TrmInterval *box;
  TrmPacer pacer; /* once this has stopped, iterations fail and proofs are not found */
} TrmNewton;

void trm_newton_init(TrmNewton *newton, const TrmBlock *block, const TrmControl *control);
/* With the same parameters loaded. */
void trm_newton_init_copy(TrmNewton *newton, const TrmNewton *from);
void trm_newton_clear(TrmNewton *newton);

/* Reads the block's parameters from the plan's registers. Either array may be NULL, and then follows the other. */
void trm_newton_load(TrmNewton *newton, const double *values, const TrmInterval *bounds);

/* Moves @x to a root along Newton's flow, damped so that it stays in the basin it starts in. */
bool trm_newton_converge(TrmNewton *newton, double *x);
/* As that, from @start. Newton cannot move at a multiple root, so a start that already fits is kept. */
bool trm_newton_find_near(TrmNewton *newton, const double *start, double *x);
/* Factors the Jacobian at @x. */
bool trm_newton_linearise(TrmNewton *newton, const double *x);
/* Row @i of the inverse of what was last factored. Valid until the next call. */
const double *trm_newton_inverse_row(TrmNewton *newton, int i);

/* Takes the Jacobian's enclosure from @bounds, which are registers of the block's tape. False if it is not finite. */
bool trm_newton_take_jacobian(TrmNewton *newton, const TrmInterval *bounds);
/* Krawczyk's operator, image = -C residuals + (I - C J) offsets, with the last inverse and enclosure.
 * True when the image is in the interior of @offsets, which proves that they hold exactly one root. */
bool trm_newton_krawczyk(TrmNewton *newton, const TrmInterval *residuals, const TrmInterval *offsets,
                         TrmInterval *image);
/* Widens trial offsets, for the next attempt at that proof. */
void trm_newton_inflate(const TrmNewton *newton, const double *x, const TrmInterval *image, TrmInterval *offsets);

/* Proves that for each value of the parameters @box holds exactly one root, near @x. Gives its isolation
 * radius, within which there is no other, relative to the unknowns' scales; or a negative number when there is no
 * proof. */
double trm_newton_certify(TrmNewton *newton, const double *x, TrmInterval *box);

typedef enum { TRM_NEWTON_EMPTY, TRM_NEWTON_UNIQUE, TRM_NEWTON_UNSURE } TrmNewtonVerdict;

/* One preconditioned Gauss-Seidel sweep, which narrows @box and loses no root. */
TrmNewtonVerdict trm_newton_contract(TrmNewton *newton, TrmInterval *box);
