/* The usual stack-up figures, to show beside the proof. None of them is a guarantee. */
#pragma once
#include "tolerance/tolerance.h"

typedef struct {
  int samples;
  guint64 seed;
  /* Otherwise normal about the middle of each range, whose ends are three deviations away. A range of a whole turn is
   * always sampled uniformly. */
  bool uniform;
} TrmSampling;

typedef struct {
  TrmInterval linear, rss; /* from the sensitivities; NaN without them */
  double *shares;          /* by parameter: of the variance */
  /* Over the samples that can be built: */
  double mean, deviation;
  TrmInterval sampled;
} TrmMeasureEstimate;

typedef struct {
  TrmSampling sampling; /* with the number of samples taken */
  double yield;         /* the share that meet every requirement */
  TrmMeasureEstimate *measures;
  int n_measures;
} TrmEstimate;

/* Over the box of @tolerance, which has measures. A side that is unbounded keeps the sketch's own tolerance. */
TrmEstimate *trm_estimate_new(const TrmProblem *problem, const TrmSolution *solution, const TrmTolerance *tolerance,
                              TrmSampling sampling, const TrmControl *control);
void trm_estimate_free(TrmEstimate *estimate);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(TrmEstimate, trm_estimate_free)

/* As many as take a fraction of a second, up to 100,000. */
int trm_estimate_usual_samples(const TrmProblem *problem);
