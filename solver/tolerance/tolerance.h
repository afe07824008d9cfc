/* Proofs about a box of parameter values: that it holds, how measures range over it, and how far it can be extended. */
#pragma once
#include "solve/problem.h"

typedef enum { TRM_HOLDS, TRM_VIOLATED, TRM_UNKNOWN } TrmVerdict;

typedef struct {
  TrmInterval range; /* rounded inward */
  bool extended;
  int limited_by[2]; /* items; TRM_NONE where nothing was found to stop it */
  double counterexample;
} TrmParameterRange;

typedef struct {
  TrmInterval range;    /* holds every value; entire if nothing is proved */
  TrmInterval attained; /* values that occur */
  double *sensitivity;  /* by parameter; NaN where it was not worked out */
} TrmMeasureRange;

typedef struct {
  TrmVerdict verdict;
  int culprit;                   /* the item that is violated or undecided, or TRM_NONE */
  TrmParameterRange *parameters; /* as the system's */
  TrmMeasureRange *measures;
  int n_measures;
} TrmTolerance;

/* Checks the sketch's own box. If that holds, widens the parameters in @extend, one after another. */
TrmTolerance *trm_tolerance_new(const TrmProblem *problem, const TrmSolution *solution, const int *extend, int n_extend,
                                bool with_measures, const TrmControl *control);
void trm_tolerance_free(TrmTolerance *tolerance);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(TrmTolerance, trm_tolerance_free)
