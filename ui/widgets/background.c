#include "widgets/background.h"

#include <gio/gio.h>

struct TrmBackground {
  TrmControl control;
  const TrmBackgroundCalls *calls;
  void *job, *owner;
  TrmBackground **slot; /* NULL once abandoned */
  int handovers;        /* GTask orders the two threads already, but ThreadSanitizer cannot see into GLib */
};

static void work(GTask *task, void *source, void *data, GCancellable *cancellable) {
  TrmBackground *background = data;
  g_atomic_int_inc(&background->handovers);
  background->calls->work(background->job, &background->control);
  g_atomic_int_inc(&background->handovers);
  g_task_return_boolean(task, TRUE);
}

static void finish(GObject *source, GAsyncResult *result, void *data) {
  g_autofree TrmBackground *background = data;
  g_atomic_int_inc(&background->handovers);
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
  g_atomic_int_inc(&(*slot)->handovers);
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
