#include "progress.h"

#include <stdio.h>
#include <unistd.h>

static gint64 next_progress;
static bool progress_shown;

static void show_progress(const char *activity, double count, void *unused) {
  if (g_get_monotonic_time() < next_progress)
    return;
  next_progress = g_get_monotonic_time() + G_USEC_PER_SEC / 4;
  progress_shown = true;
  fprintf(stderr, "\r%.0f %s\033[K", count, activity);
}

void progress_attach(TrmControl *control) {
  control->progress = isatty(STDERR_FILENO) ? show_progress : NULL;
  next_progress = g_get_monotonic_time() + G_USEC_PER_SEC / 2;
}

void progress_clear(void) {
  if (progress_shown)
    fputs("\r\033[K", stderr);
  progress_shown = false;
}
