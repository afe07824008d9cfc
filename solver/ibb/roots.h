/* The roots found of one block. */
#pragma once
#include "ibb/newton.h"

typedef struct {
  bool certified;   /* its box holds exactly one root; otherwise none or several */
  double isolation; /* radius, as trm_newton_certify gives it */
  bool is_multiple; /* it was isolated exactly, and Newton's method cannot follow it */
} TrmRoot;

typedef struct {
  int n; /* unknowns */
  TRM_LIST(TrmRoot) roots;
  TRM_LIST(TrmInterval) boxes;
  bool complete;  /* every root is in one of the boxes, or on a continuum */
  bool continuum; /* some roots are not isolated; those are not listed */
  bool is_exact;
} TrmRoots;

static inline TrmInterval *trm_root_box(const TrmRoots *roots, int root) {
  return &roots->boxes.at[root * roots->n];
}

void trm_roots_reset(TrmRoots *roots, int n);
void trm_roots_clear(TrmRoots *roots);
void trm_roots_assign(TrmRoots *roots, const TrmRoots *from);

void trm_roots_append(TrmRoots *roots, const TrmInterval *box, TrmRoot root);
/* Whether the first root is no more than a place where Newton's method came to rest, without a proof. */
bool trm_roots_start_with_guess(const TrmRoots *roots);
/* Adds the root that Newton's method reaches from @start, if it reaches one. */
bool trm_roots_add_near(TrmRoots *roots, TrmNewton *newton, const double *start);
/* Adds a certified root, unless it is listed already or lies outside a domain that binds. */
void trm_roots_add_proved(TrmRoots *roots, const TrmBlock *block, TrmInterval *box, double isolation);
/* Merges a parasitic box into an uncertified root within @slack of it, and gives that root's width. If there is none,
 * a @final box becomes one. Any other is only merged when it is small beside the root, and else gives -1. */
double trm_roots_add_doubtful(TrmRoots *roots, const TrmBlock *block, const TrmInterval *box, double slack, bool final);
/* Whether a certified root is the only one that @box can hold. */
bool trm_roots_explain(const TrmRoots *roots, const TrmBlock *block, const TrmInterval *box);
/* Orders the roots from @first on by their distance from @start. */
void trm_roots_sort(TrmRoots *roots, const TrmBlock *block, int first, const double *start);
/* The same, after dropping the pieces of a continuum. */
void trm_roots_tidy(TrmRoots *roots, const TrmBlock *block, int first, const double *start);

/* Widths and distances are relative to the unknowns' scales. */
double trm_box_width(const TrmBlock *block, const TrmInterval *box, int first, int end);
bool trm_box_is_within(const TrmBlock *block, const TrmInterval *box, const TrmInterval *other, double slack);
