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
  /* If set, it is asked each time that the work looks whether to stop, from any thread. Once true it must stay so. */
  bool (*interrupts)(void *data);
};

/* A control that stops after @seconds, which may be infinite, or when @outer does. */
TrmControl trm_control_within(const TrmControl *outer, double seconds);
void trm_control_cancel(TrmControl *control);
bool trm_control_stopped(const TrmControl *control);
bool trm_control_has_deadline(const TrmControl *control);
void trm_control_report(const TrmControl *control, const char *activity, double count);

/* Asks a control once in so much work, for loops whose turns are too quick to read the clock in each, or too uneven to
 * ask every so many. Work that is over within one interval is never stopped, so small things still get finished. */
typedef struct {
  const TrmControl *control;
  gint64 work; /* since the control last let it go on */
} TrmPacer;

/* In arithmetic operations, roughly: some milliseconds. */
#define TRM_PACER_INTERVAL 2000000

/* Counts @work, done or about to be. With none, it tells whether the work has been stopped already. */
static inline bool trm_pacer_stopped(TrmPacer *pacer, gint64 work) {
  if ((pacer->work += work) < TRM_PACER_INTERVAL)
    return false;
  if (trm_control_stopped(pacer->control))
    return true;
  pacer->work = 0;
  return false;
}
