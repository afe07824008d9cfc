/* The inside of a projector, for project.c and restarts.c. */
#pragma once
#include "analysis/project.h"
#include "base/sparse.h"

/* Iterations, after a step along the solutions. */
enum { TRM_MOST_CORRECTIONS = 12 };

struct TrmProjector {
  TrmEquations *eq;
  const TrmComponent *component;
  TrmPacer pacer;
  TrmInts coordinates;
  TRM_LIST(TrmSpan) spans; /* that must keep a size */
  cs_di *gradients;        /* a column for each row, and then for each coordinate one that damps it */
  bool *is_outside;        /* by entry: its variable is not the component's, and stays where it is */
  cs_dis *order;
  cs_din *factors;
  bool is_free; /* steps may change parts by any amount, and the first may go uphill, which a long chain needs to travel
                   far */
  double *weights, *step, *saved, *work, *gathered, *before;
  double *shortest; /* by span: how short a drag may make it */
  double worst, size;
  /* For one step: */
  const double *soft_weights, *home; /* by soft row, and by the component's coordinates */
  int n_soft;
};

static inline void trm_projector_save(const TrmProjector *p, double *to) {
  for (int i = 0; i < p->coordinates.n; i++)
    to[i] = trm_equations_at(p->eq)[p->coordinates.at[i]];
}

static inline void trm_projector_move(TrmProjector *p, const double *from, double fraction) {
  for (int i = 0; i < p->coordinates.n; i++)
    trm_equations_at(p->eq)[p->coordinates.at[i]] = from[i] + (fraction > 0 ? fraction * p->step[i] : 0);
}

/* Like trm_projector_draw_toward, with @home by the component's coordinates. @held, or TRM_NONE, stays where it is. */
void trm_projector_step_home(TrmProjector *p, const double *home, int held);
