#include "answers/estimate.h"

void trm_estimate_free(TrmEstimate *estimate) {
  if (!estimate)
    return;
  for (int m = 0; m < estimate->n_measures; m++)
    g_free(estimate->measures[m].shares);
  g_free(estimate->measures);
  g_free(estimate);
}
