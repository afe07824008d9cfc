#include "answers/estimate.h"

void trm_estimate_free(TrmEstimate *estimate) {
  if (!estimate)
    return;
  for (int m = 0; m < estimate->n_measures; m++)
    g_free(estimate->measures[m].shares);
  g_free(estimate->measures);
  g_free(estimate->spreads);
  g_free(estimate);
}

/* Steps are powers of two, and bins start at their multiples, so that each old bin lies in just one new one. */
void trm_histogram_cover(TrmHistogram *histogram, TrmInterval range) {
  /* Of the values. Finer bins would only sort their rounding errors. */
  const double finest_step = 0x1p-44, least_step = 0x1p-200;
  double step = histogram->step;
  if (step == 0)
    step = exp2(ceil(log2(MAX(finest_step * trm_iv_mag(range), least_step))));
  while (floor(range.hi / step) - floor(range.lo / step) >= TRM_HISTOGRAM_BINS)
    step *= 2;
  TrmHistogram wider = {floor(range.lo / step) * step, step};
  if (wider.start == histogram->start && step == histogram->step)
    return;
  for (int k = 0; k < TRM_HISTOGRAM_BINS; k++)
    if (histogram->counts[k]) {
      double bin = floor((histogram->start + k * histogram->step) / step) - wider.start / step;
      wider.counts[(int)CLAMP(bin, 0, TRM_HISTOGRAM_BINS - 1)] += histogram->counts[k];
    }
  *histogram = wider;
}

int trm_histogram_count_bins(const TrmHistogram *histogram) {
  int count = TRM_HISTOGRAM_BINS;
  while (count && !histogram->counts[count - 1])
    count--;
  return count;
}
