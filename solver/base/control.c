#include "base/control.h"

#include <math.h>

/* In seconds: thirty years, which still leaves the deadline within 64 bits. */
#define LONGEST_LIMIT 1e9

TrmControl trm_control_within(const TrmControl *outer, double seconds) {
  TrmControl control = {
      .deadline = isinf(seconds) ? 0 : g_get_monotonic_time() + (gint64)(MIN(seconds, LONGEST_LIMIT) * G_USEC_PER_SEC),
      .outer = outer};
  if (outer) {
    control.threads = outer->threads;
    control.progress = outer->progress;
    control.data = outer->data;
  }
  return control;
}

void trm_control_cancel(TrmControl *control) {
  g_atomic_int_set(&control->cancelled, 1);
}

bool trm_control_stopped(const TrmControl *control) {
  for (; control; control = control->outer)
    if (g_atomic_int_get(&control->cancelled) || (control->deadline && g_get_monotonic_time() >= control->deadline) ||
        (control->interrupts && control->interrupts(control->data)))
      return true;
  return false;
}

bool trm_control_has_deadline(const TrmControl *control) {
  for (; control; control = control->outer)
    if (control->deadline)
      return true;
  return false;
}

void trm_control_report(const TrmControl *control, const char *activity, double count) {
  if (control && control->progress)
    control->progress(activity, count, control->data);
}
