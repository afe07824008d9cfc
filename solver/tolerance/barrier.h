/* The largest box under linear constraints, by Newton's method on a logarithmic barrier. */
#pragma once
#include "base/control.h"
#include "interval/interval.h"

/* Maximises the sum of log(1 + x[2i] + x[2i + 1]), with each x in its range and rows * x <= limits. */
typedef struct {
  int n_axes, n_rows;
  const TrmInterval *ranges; /* each has zero inside it */
  const double *rows;        /* of 2 * n_axes entries */
  const double *limits;      /* above zero */
} TrmVolumeProgram;

/* Gives that sum. If it is stopped, @x is still inside. */
double trm_volume_maximise(const TrmVolumeProgram *program, double *x, const TrmControl *control);
