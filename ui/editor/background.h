/* Work on another thread, of which only the latest counts. */
#pragma once
#include "base/control.h"

typedef struct TrmBackground TrmBackground;

typedef struct {
  void (*work)(void *job, const TrmControl *control);
  /* On the main thread, unless the work was abandoned. Takes @job. */
  void (*done)(void *job, void *owner);
  GDestroyNotify free_job;
} TrmBackgroundCalls;

/* Abandons what @slot holds, and keeps the new work there until it is done. */
void trm_background_start(TrmBackground **slot, const TrmBackgroundCalls *calls, void *job, void *owner);
void trm_background_abandon(TrmBackground **slot);
/* Ends the work early, and still delivers what it has. */
void trm_background_hurry(TrmBackground *background);
