/* How a caller bounds and watches long work. NULL stands for "no bounds" everywhere. */
#pragma once
#include <glib.h>
#include <stdbool.h>

typedef struct TrmControl TrmControl;
struct TrmControl {
  int cancelled;           /* set by trm_control_cancel, from any thread or a signal handler */
  gint64 deadline;         /* in g_get_monotonic_time's microseconds; 0 for none */
  int threads;             /* 0 for as many as there are processors */
  const TrmControl *outer; /* stopping this one stops the work too */
  void (*progress)(const char *activity, double count, void *data);
  void *data;
};

/* A control that stops after @seconds, which may be infinite, or when @outer does. */
TrmControl trm_control_within(const TrmControl *outer, double seconds);
void trm_control_cancel(TrmControl *control);
bool trm_control_stopped(const TrmControl *control);
bool trm_control_has_deadline(const TrmControl *control);
void trm_control_report(const TrmControl *control, const char *activity, double count);
