/* All the roots of one block, by branch and prune. */
#pragma once
#include "base/control.h"
#include "ibb/newton.h"

typedef struct {
  bool certified; /* its box holds exactly one root; otherwise none or several */
  double alone;   /* as trm_newton_certify gives it */
} TrmRoot;

typedef struct {
  int n; /* unknowns */
  TRM_LIST(TrmRoot) roots;
  TRM_LIST(TrmInterval) boxes;
  bool complete;  /* every root is in one of the boxes */
  bool continuum; /* some roots are not isolated; those are not listed */
} TrmRoots;

typedef struct {
  const TrmControl *control;
  gint64 most_boxes; /* for a small block, and fewer for a large one; 0 for no limit */
  double precision;  /* a box this narrow is not split; 0 for the default */
  gint64 bisections, block_solves;
} TrmEffort;

static inline TrmInterval *trm_root_box(const TrmRoots *roots, int root) {
  return &roots->boxes.at[root * roots->n];
}

void trm_roots_reset(TrmRoots *roots, int n);
void trm_roots_clear(TrmRoots *roots);
/* Adds the root that Newton's method reaches from @start, if it reaches one. */
bool trm_roots_add_near(TrmRoots *roots, TrmNewton *newton, const double *start);
/* Adds those not yet listed, the nearest to @start first. */
void trm_roots_add_all(TrmRoots *roots, TrmNewton *newton, const double *start, TrmEffort *effort);
