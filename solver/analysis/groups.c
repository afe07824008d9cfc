#include "analysis/groups.h"

bool trm_shrink(TrmInts *set, int fixed, bool (*holds)(const TrmInts *set, void *data), void *data,
                const TrmControl *control) {
  g_auto(TrmInts) trial = {0};
  for (int end = set->n, run = 1; end > fixed && !trm_control_stopped(control);) {
    run = MIN(run, end - fixed);
    trial.n = 0;
    for (int i = 0; i < set->n; i++)
      if (i < end - run || i >= end)
        trm_push(&trial, set->at[i]);
    if (holds(&trial, data)) {
      memmove(&set->at[end - run], &set->at[end], sizeof(int) * (set->n - end));
      set->n -= run;
      end -= run;
      run *= 2;
    } else if (run > 1) {
      run /= 2;
    } else {
      end--;
    }
  }
  return !trm_control_stopped(control);
}
