#include "answers/course.h"

#include <pthread.h>

struct TrmCourse {
  pthread_mutex_t lock;
  TrmProgress progress;
  TrmSpent before; /* by earlier searches */
  double noise;
  int is_stopped; /* atomic */
};

void trm_progress_clear(TrmProgress *progress) {
  trm_list_clear(&progress->gains);
}

TrmCourse *trm_course_new(TrmCourse *earlier) {
  TrmCourse *course = g_atomic_rc_box_new0(TrmCourse);
  pthread_mutex_init(&course->lock, NULL);
  if (earlier)
    course->progress = trm_course_read(earlier);
  return course;
}

TrmCourse *trm_course_ref(TrmCourse *course) {
  return g_atomic_rc_box_acquire(course);
}

static void clear(void *data) {
  TrmCourse *course = data;
  pthread_mutex_destroy(&course->lock);
  trm_progress_clear(&course->progress);
}

void trm_course_unref(TrmCourse *course) {
  g_atomic_rc_box_release_full(course, clear);
}

TrmProgress trm_course_read(TrmCourse *course) {
  pthread_mutex_lock(&course->lock);
  TrmProgress copy = course->progress;
  memset(&copy.gains, 0, sizeof copy.gains);
  TRM_EACH (gain, &course->progress.gains)
    trm_push(&copy.gains, *gain);
  pthread_mutex_unlock(&course->lock);
  return copy;
}

double trm_course_best_weight(TrmCourse *course) {
  pthread_mutex_lock(&course->lock);
  double weight = course->progress.gains.n ? trm_last(&course->progress.gains).weight : -1;
  pthread_mutex_unlock(&course->lock);
  return weight;
}

void trm_course_stop(TrmCourse *course) {
  g_atomic_int_set(&course->is_stopped, true);
}

bool trm_course_is_stopped(TrmCourse *course) {
  return g_atomic_int_get(&course->is_stopped);
}

void trm_course_begin(TrmCourse *course, TrmSearchMethod method, double total, double noise) {
  TrmProgress *progress = &course->progress;
  pthread_mutex_lock(&course->lock);
  progress->only_evolved = (progress->only_evolved || !progress->has_begun) && trm_search_only_evolves(method);
  progress->has_begun = true;
  progress->method = method;
  progress->total = total;
  course->before = progress->spent;
  course->noise = noise;
  pthread_mutex_unlock(&course->lock);
}

/* Threads each know a part of what is spent, so the counts only grow. Gives @spent with that of earlier searches. */
static TrmSpent reach(TrmCourse *course, TrmSpent spent) {
  TrmSpent *most = &course->progress.spent;
  spent.generations += course->before.generations;
  spent.evaluations += course->before.evaluations;
  *most = (TrmSpent){MAX(most->generations, spent.generations), MAX(most->evaluations, spent.evaluations)};
  return spent;
}

void trm_course_spend(TrmCourse *course, TrmSpent spent) {
  pthread_mutex_lock(&course->lock);
  reach(course, spent);
  pthread_mutex_unlock(&course->lock);
}

void trm_course_gain(TrmCourse *course, TrmGain gain) {
  TrmProgress *progress = &course->progress;
  pthread_mutex_lock(&course->lock);
  gain.spent = reach(course, gain.spent);
  if (!progress->gains.n || gain.weight > trm_last(&progress->gains).weight + course->noise)
    trm_push(&progress->gains, gain);
  pthread_mutex_unlock(&course->lock);
}

void trm_course_settle(TrmCourse *course, double weight) {
  TrmProgress *progress = &course->progress;
  pthread_mutex_lock(&course->lock);
  while (progress->gains.n && (weight < 0 || trm_last(&progress->gains).weight > weight + course->noise))
    progress->gains.n--;
  if (progress->gains.n && trm_last(&progress->gains).weight >= weight - course->noise)
    trm_last(&progress->gains).weight = weight;
  pthread_mutex_unlock(&course->lock);
}
