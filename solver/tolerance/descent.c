#include "tolerance/descent.h"

/* Of an axis. The first step stops short of the ends, where a radius of zero would hide what its angle can do. */
#define FIRST_STEP 0.25
/* At a smooth minimum the value is then right to about the square of this. */
#define LAST_STEP 1e-4

typedef struct {
  const TrmDescent *descent;
  TrmInterval *point, *trial;
  double value;
  int points;
} Walk;

/* Gives whether the walk has moved to the trial point. */
static bool visit(Walk *w) {
  const TrmDescent *d = w->descent;
  int n = d->cell->inputs.n;
  trm_discs_pull_in(&d->cell->discs, w->trial);
  for (int i = 0; i < n; i++)
    if (!trm_iv_within(w->trial[i], d->box[i]) || !trm_iv_within(w->trial[i], d->allowed[i]))
      return false;
  w->points++;
  trm_cell_enclose(d->cell, w->trial, d->condition->step);
  TrmInterval value = trm_iv_scale(d->cell->bounds[d->condition->node], d->condition->sign);
  if (trm_iv_is_empty(value) || !(value.hi < w->value))
    return false;
  w->value = value.hi;
  memcpy(w->point, w->trial, sizeof(TrmInterval) * n);
  return true;
}

/* @step is a signed share of the axis. It doubles after a success, and is halved when neither way is down. */
static void step_along(Walk *w, int axis, double *step) {
  const TrmDescent *d = w->descent;
  TrmInterval range = trm_iv_meet(d->box[axis], d->allowed[axis]);
  for (int way = 0; way < 2; way++, *step = -*step) {
    double from = w->point[axis].lo, to = CLAMP(from + *step * trm_iv_width(range), range.lo, range.hi);
    memcpy(w->trial, w->point, sizeof(TrmInterval) * d->cell->inputs.n);
    w->trial[axis] = trm_iv(to);
    if (to != from && visit(w)) {
      *step = CLAMP(2 * *step, -FIRST_STEP, FIRST_STEP);
      return;
    }
  }
  *step /= 2;
}

static bool is_over(const Walk *w) {
  const TrmDescent *d = w->descent;
  return w->points >= d->most_points || (d->stops_at_failure && trm_condition_fails(d->condition, w->value)) ||
         trm_control_stopped(d->cell->control);
}

double trm_descend(const TrmDescent *d, TrmInterval *point) {
  int n = d->cell->inputs.n;
  g_autofree TrmInterval *trial = g_memdup2(point, sizeof(TrmInterval) * n);
  g_autofree double *steps = g_new(double, n + 1);
  Walk w = {d, point, trial, INFINITY};
  for (int i = 0; i < n; i++)
    steps[i] = trm_cell_split_gain(d->cell, i, d->box[i], d->box[i]) > 0 ? FIRST_STEP : 0;
  for (bool goes_on = n && visit(&w); goes_on;) {
    goes_on = false;
    for (int i = 0; i < n && !is_over(&w); i++)
      if (fabs(steps[i]) >= LAST_STEP) {
        step_along(&w, i, &steps[i]);
        goes_on = true;
      }
  }
  return w.value;
}
