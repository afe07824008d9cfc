/* The usual stack-up figures, to show beside the proof. None of them is a guarantee. */
#pragma once
#include "answers/tolerance.h"

typedef struct {
  int samples;
  guint64 seed;
  /* Otherwise normal about the middle of each range, whose ends are three deviations away. A range of a whole turn is
   * always sampled uniformly. */
  bool uniform;
} TrmSampling;

typedef struct {
  TrmInterval linear, rss; /* from the sensitivities; NaN without them */
  double *shares;          /* by variation: of the variance */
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

void trm_estimate_free(TrmEstimate *estimate);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(TrmEstimate, trm_estimate_free)
