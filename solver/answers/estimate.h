/* The usual stack-up figures, to show beside the proof. None of them is a guarantee. */
#pragma once
#include "answers/tolerance.h"

typedef struct {
  int samples;
  guint64 seed;
  /* For the values that state no distribution. Otherwise they are normal, but for a range of a whole turn. */
  bool uniform;
} TrmSampling;

/* How the samples of one variation are drawn, before its hard bounds cut them off. */
typedef struct {
  TrmDistribution distribution; /* never the usual one */
  double mean, deviation;       /* the second is 0 for a value that does not vary */
  bool is_whole_turn;
} TrmSpread;

#define TRM_HISTOGRAM_BINS 64

/* Bin k starts at `start + k * step`. The samples span about half of the bins or more, unless they are all alike. */
typedef struct {
  double start, step;
  int counts[TRM_HISTOGRAM_BINS];
} TrmHistogram;

typedef struct {
  TrmInterval linear, rss; /* from the sensitivities; NaN without them */
  double *shares;          /* by variation: of the variance */
  bool is_nonlinear;       /* the sensitivities do not explain the samples, so the first two are no guide */
  bool has_sampled_shares; /* for that reason, each tolerance was sampled alone */
  /* Over the samples that can be built: */
  double mean, deviation;
  TrmInterval sampled;
  double cp, cpk; /* NaN where the measure does not vary, or lacks a limit: the first needs both */
  double outside; /* the share beyond its limits */
  TrmHistogram histogram;
} TrmMeasureEstimate;

typedef struct {
  TrmSampling sampling; /* with the number of samples taken */
  double yield;         /* the share that meet every requirement */
  TrmMeasureEstimate *measures;
  int n_measures;
  int built;          /* samples that can be */
  TrmSpread *spreads; /* by variation */
} TrmEstimate;

void trm_estimate_free(TrmEstimate *estimate);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(TrmEstimate, trm_estimate_free)

/* Moves and merges its bins until they cover @range, which holds all that it has counted. It may start as zeros. */
void trm_histogram_cover(TrmHistogram *histogram, TrmInterval range);
/* Up to the last that is not empty. */
int trm_histogram_count_bins(const TrmHistogram *histogram);
