/* Finds a solution near a drawing, which may be far from any. */
#include "analysis/projector.h"

/* Of the sketch's size: a point that has moved this far is out of sight. Of that way: a step back that gains less is
 * not worth changing the figure for. */
#define FAR_AWAY 2
#define LEAST_RETURN 0.02

static double farthest_from(const TrmProjector *p, const double *saved) {
  double most = 0;
  for (int i = 0; i < p->coordinates.n; i++)
    most = fmax(most, fabs(trm_equations_at(p->eq)[p->coordinates.at[i]] - saved[i]));
  return most;
}

static double distance_from(const TrmProjector *p, const double *saved) {
  double sum = 0;
  for (int i = 0; i < p->coordinates.n; i++)
    sum += pow(trm_equations_at(p->eq)[p->coordinates.at[i]] - saved[i], 2);
  return sqrt(sum);
}

/* Two loci that end up as one are all but parallel on the way, and send their point far off. It is then free to come
 * back along the solutions. */
static void come_back(TrmProjector *p, const double *start, double *best) {
  enum { MOST_RETURNS = 60 };
  if (farthest_from(p, start) <= FAR_AWAY * p->size)
    return;
  p->is_free = false;
  for (int i = 0; i < MOST_RETURNS; i++) {
    trm_projector_save(p, best);
    double goal = (1 - LEAST_RETURN) * distance_from(p, start);
    trm_projector_step_home(p, start, TRM_NONE);
    if (!(distance_from(p, start) < goal && trm_projector_run(p, TRM_MOST_CORRECTIONS) &&
          distance_from(p, start) < goal)) {
      trm_projector_move(p, best, 0);
      return;
    }
  }
}

bool trm_project(TrmEquations *eq, const TrmComponent *component, int restarts, const TrmControl *control) {
  int iterations = CLAMP(60000 / (component->rows.n + 1), 25, 300);
  g_autoptr(TrmProjector) p = trm_projector_new(eq, component, control);
  g_autofree double *start = g_new(double, 2 * p->coordinates.n + 1);
  double *best = start + p->coordinates.n, least = INFINITY;
  TrmRandom random = {1};
  trm_projector_save(p, start);
  for (int attempt = 0; attempt == 0 || (attempt <= restarts && !trm_control_stopped(control)); attempt++) {
    trm_projector_move(p, start, 0);
    if (attempt)
      trm_equations_shake(eq, component, MIN(0.02 * pow(5, attempt - 1), 2), &random);
    /* Any solution is better than none, even one that is far away. */
    p->is_free = attempt > 1 && attempt % 2 == 0;
    if (trm_projector_run(p, iterations)) {
      come_back(p, start, best);
      return true;
    }
    if (attempt == 0 || p->worst < least / 2) {
      least = p->worst;
      trm_projector_save(p, best);
    }
  }
  trm_projector_move(p, best, 0);
  return false;
}
