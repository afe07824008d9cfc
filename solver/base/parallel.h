/* Threads are POSIX ones, whose locks ThreadSanitizer can follow and GLib's it cannot. */
#pragma once
#include "base/control.h"

/* Runs @work on this thread and on up to @threads - 1 others, and waits for them all. */
void trm_run_parallel(int threads, void (*work)(void *data), void *data);
int trm_control_threads(const TrmControl *control);
