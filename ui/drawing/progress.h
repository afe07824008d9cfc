/* How the loops of the layout and of the writers heed a control. */
#pragma once
#include "base/control.h"
#include "base/error.h"

typedef struct {
  const TrmControl *control; /* may be NULL */
  const char *activity;
  int count;
  bool is_stopped;
} TrmDrawingProgress;

/* Counts one small piece of work, and says whether to do it. */
static inline bool trm_drawing_goes_on(TrmDrawingProgress *progress) {
  enum { PIECES_BETWEEN_LOOKS = 64 };
  if (progress->control && !progress->is_stopped && progress->count++ % PIECES_BETWEEN_LOOKS == 0) {
    trm_control_report(progress->control, progress->activity, progress->count - 1);
    progress->is_stopped = trm_control_stopped(progress->control);
  }
  return !progress->is_stopped;
}

/* Sets a TRM_ERROR_STOPPED, and gives false. */
static inline bool trm_drawing_fail_stopped(GError **error) {
  trm_error_set(error, TRM_ERROR_STOPPED, TRM_CAUSE_OTHER, "stopped before the drawing was done; nothing was written");
  return false;
}
