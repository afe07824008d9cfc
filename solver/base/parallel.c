#include "base/parallel.h"

#include <pthread.h>

typedef struct {
  void (*work)(void *data);
  void *data;
} Call;

static void *call(void *data) {
  ((Call *)data)->work(((Call *)data)->data);
  return NULL;
}

void trm_run_parallel(int threads, void (*work)(void *data), void *data) {
  g_autofree pthread_t *others = g_new(pthread_t, MAX(threads, 1));
  Call shared = {work, data};
  int started = 0;
  while (started < threads - 1 && pthread_create(&others[started], NULL, call, &shared) == 0)
    started++;
  work(data);
  while (started)
    pthread_join(others[--started], NULL);
}

int trm_control_threads(const TrmControl *control) {
  return control && control->threads ? control->threads : (int)g_get_num_processors();
}
