/* Changes a value in steps that are small enough to stay on the branch. */
#include "motion/private.h"

#include "base/error.h"
#include "expr/eval.h"

/* The most that one step along a path may change a part or a margin, as a fraction of it; and an angle, in degrees. */
#define LARGEST_CHANGE 0.25
#define LARGEST_TURN 10
/* Of the way, or of the value: the branch ends where even such a step fails. Also, of the sketch's size, a change in a
 * margin that is too small to heed. It leaves seven digits of a double to tell a failure from rounding. */
#define SMALLEST_STEP 1e-9
/* The path ends a hair short, so a limit is shown to fewer digits, and as zero below this fraction of the way. */
#define LIMIT_DIGITS 6
#define ZERO_LIMIT 1e-6

static TrmProjector *projector(TrmMotion *m, int c) {
  if (!m->projectors[c])
    m->projectors[c] = trm_projector_new(m->equations, &m->components.at[c], m->control);
  return m->projectors[c];
}

/* Solves for the values as they now are, from the present configuration into the trial one. */
static bool try_values(TrmMotion *m) {
  const TrmPlan *plan = m->problem->plan;
  gsize bytes = sizeof(double) * m->system->n_coordinates;
  if (m->walker) {
    int stop = trm_walker_follow(m->walker, m->branch);
    if (stop < plan->steps.n)
      m->culprit = plan->steps.at[stop].subject;
    else
      trm_walker_get_configuration(m->walker, m->trial);
    return stop == plan->steps.n;
  }
  bool met = true;
  trm_tape_run(&m->equations->tape, 0, m->system->tape.nodes.n, m->values);
  memcpy(trm_equations_at(m->equations), m->configuration, bytes);
  for (int c = 0; c < m->components.n && met; c++)
    met = trm_projector_run(projector(m, c), 40);
  memcpy(m->trial, trm_equations_at(m->equations), bytes);
  return met;
}

/* Whether the trial is near enough to trust that nothing happened in between. With @forced the step cannot get smaller,
 * and only a jump is refused: a margin may touch zero and come back. */
static bool is_continuous(TrmMotion *m, bool forced) {
  TRM_EACH (w, &m->watches) {
    double now = m->values[w->node], change = fabs(now - w->last), noise = SMALLEST_STEP * m->problem->plan->size;
    if (!forced && change > (w->is_angle ? LARGEST_TURN : LARGEST_CHANGE * MAX(fabs(now), fabs(w->last)) + noise))
      return false;
  }
  TRM_EACH (part, &m->system->parts) {
    bool round = part->size.p == TRM_NONE;
    TrmVec before = round ? (TrmVec){trm_span_size(m->system, m->configuration, part->size), 0}
                          : trm_span_vector(m->configuration, part->size);
    TrmVec after =
        round ? (TrmVec){trm_span_size(m->system, m->trial, part->size), 0} : trm_span_vector(m->trial, part->size);
    TrmVec change = trm_vec_sub(after, before);
    if (forced ? trm_vec_dot(before, after) > 0.5 * trm_vec_length(before) * trm_vec_length(after) &&
                     trm_vec_length(after) > 0.5 * trm_vec_length(before)
               : trm_vec_dot(change, change) <= LARGEST_CHANGE * LARGEST_CHANGE * trm_vec_dot(before, before))
      continue;
    m->culprit = part->item;
    return false;
  }
  return true;
}

static void accept(TrmMotion *m) {
  memcpy(m->configuration, m->trial, sizeof(double) * m->system->n_coordinates);
  TRM_EACH (w, &m->watches)
    w->last = m->values[w->node];
  trm_fence_advance(&m->fence, m->values);
  if (m->walker)
    trm_walker_get_branch(m->walker, m->branch);
}

static bool report_end(const TrmMotion *m, int item, double reached, double wanted, GError **error) {
  if (!error)
    return false;
  const TrmSketch *sketch = m->system->sketch;
  g_auto(GStrv) names = trm_sketch_list_names(sketch);
  const TrmKind *kind = m->culprit == TRM_NONE ? NULL : trm_item(sketch, m->culprit)->kind;
  bool is_predicate = m->obstacle != TRM_NONE;
  const char *what = is_predicate               ? ", a required predicate, would fail"
                     : !kind                    ? "the constraints can no longer be met"
                     : trm_kind_is_point(kind)  ? " can no longer be placed"
                     : trm_kind_is_entity(kind) ? " would collapse or turn over"
                                                : " can no longer hold";
  TrmErrorFields *fields = trm_error_set(
      error, TRM_ERROR_IMPOSSIBLE, is_predicate ? TRM_CAUSE_PREDICATE : TRM_CAUSE_BRANCH_ENDS,
      "%s can only go %s to %s, not to %s: there %s%s", names[item], wanted > reached ? "up" : "down",
      trm_digits_rounded(fabs(reached) < ZERO_LIMIT * fabs(wanted - reached) ? 0 : reached, LIMIT_DIGITS).text,
      trm_digits_rounded(wanted, 10).text, kind ? names[m->culprit] : "", what);
  *fields = (TrmErrorFields){fields->cause, .item = item, .culprit = m->culprit, .reached = reached};
  return false;
}

bool trm_motion_set_value(TrmMotion *m, int item, double value, GError **error) {
  double *input = &m->values[m->system->value_of[item]], start = *input, reached = start, step = value - start;
  double least = SMALLEST_STEP * MIN(fabs(step), MAX(fabs(start), fabs(value)));
  double unfenced = trm_fence_finest_step(&m->fence) * fabs(step);
  while (reached != value && !trm_control_stopped(m->control)) {
    /* A small value needs small steps, even on a long way. */
    bool forced = fabs(step) <= MAX(start * value > 0 ? MIN(least, SMALLEST_STEP * fabs(reached)) : least,
                                    8 * DBL_EPSILON * fabs(reached));
    *input = fabs(step) >= fabs(value - reached) ? value : reached + step;
    m->culprit = m->obstacle = TRM_NONE;
    if (try_values(m) && is_continuous(m, forced) && trm_motion_is_allowed(m) &&
        (forced || fabs(step) <= unfenced || trm_fence_is_clear_to(&m->fence, m->values))) {
      accept(m);
      reached = *input;
      step *= 1.5;
    } else if (forced && !trm_control_stopped(m->control)) {
      int culprit = m->culprit;
      *input = reached;
      try_values(m);
      m->culprit = culprit;
      return report_end(m, item, reached, value, error);
    } else {
      step = (*input - reached) / 2;
    }
  }
  *input = reached;
  if (reached != value)
    trm_error_set(error, TRM_ERROR_STOPPED, TRM_CAUSE_OTHER, "stopped before the edit was done");
  return reached == value;
}
