#include "editor/background.h"

#include <gio/gio.h>

/* GTask orders the two threads, but ThreadSanitizer cannot see into GLib. */
#ifdef __SANITIZE_THREAD__
#include <sanitizer/tsan_interface.h>
#define HAND_OVER(background) __tsan_release(background)
#define TAKE_OVER(background) __tsan_acquire(background)
#else
#define HAND_OVER(background)
#define TAKE_OVER(background)
#endif

struct TrmBackground {
  TrmControl control;
  const TrmBackgroundCalls *calls;
  void *job, *owner;
  TrmBackground **slot; /* NULL once abandoned */
};

static void work(GTask *task, void *source, void *data, GCancellable *cancellable) {
  TrmBackground *background = data;
  TAKE_OVER(background);
  background->calls->work(background->job, &background->control);
  HAND_OVER(background);
  g_task_return_boolean(task, TRUE);
}

static void finish(GObject *source, GAsyncResult *result, void *data) {
  g_autofree TrmBackground *background = data;
  TAKE_OVER(background);
  if (!background->slot) {
    background->calls->free_job(background->job);
    return;
  }
  *background->slot = NULL;
  background->calls->done(background->job, background->owner);
}

void trm_background_start(TrmBackground **slot, const TrmBackgroundCalls *calls, void *job, void *owner) {
  trm_background_abandon(slot);
  *slot = g_new(TrmBackground, 1);
  **slot = (TrmBackground){.calls = calls, .job = job, .owner = owner, .slot = slot};
  g_autoptr(GTask) task = g_task_new(NULL, NULL, finish, *slot);
  g_task_set_task_data(task, *slot, NULL);
  HAND_OVER(*slot);
  g_task_run_in_thread(task, work);
}

void trm_background_hurry(TrmBackground *background) {
  if (background)
    trm_control_cancel(&background->control);
}

void trm_background_abandon(TrmBackground **slot) {
  trm_background_hurry(*slot);
  if (*slot)
    (*slot)->slot = NULL;
  *slot = NULL;
}
