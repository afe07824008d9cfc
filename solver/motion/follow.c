/* Changes a value in steps that are small enough to stay on the branch. */
#include "motion/private.h"

#include "base/error.h"

/* The most that one step along a path may change a part or a margin, as a fraction of it; and an angle, in degrees. */
#define LARGEST_CHANGE 0.25
#define LARGEST_TURN 10
/* Of the way, or of the value: the branch ends where even such a step fails. Also, of the sketch's size, a change in a
 * margin that is too small to heed. It leaves seven digits of a double to tell a failure from rounding. */
#define SMALLEST_STEP 1e-9
/* Of the way: a first step, which only finds the velocity. It leaves ten digits for that. */
#define PROBING_STEP 1e-6
/* The path ends a hair short, so a limit is shown to fewer digits, and as zero below this fraction of the way. */
#define LIMIT_DIGITS 6
#define ZERO_LIMIT 1e-6
/* Of the way. Where an arc's ends meet, two roots may too, and the last steps fail on those. So an arc that refused a
 * step to this near the end is the cause. */
#define SAME_CAUSE 1e-3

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
  m->turned = trm_arcs_find_turned(&m->arcs, m->configuration, m->trial);
  m->culprit = m->turned == TRM_NONE ? m->culprit : m->turned;
  return m->turned == TRM_NONE;
}

static bool report_end(const TrmMotion *m, int item, double start, double wanted, GError **error) {
  if (!error)
    return false;
  double reached = m->value;
  const TrmSketch *sketch = m->system->sketch;
  g_auto(GStrv) names = trm_sketch_list_names(sketch);
  const TrmKind *kind = m->culprit == TRM_NONE ? NULL : trm_item(sketch, m->culprit)->kind;
  bool is_predicate = m->obstacle != TRM_NONE;
  const char *what = is_predicate               ? ", a required predicate, would fail"
                     : !kind                    ? "the constraints can no longer be met"
                     : m->turned != TRM_NONE    ? " would turn inside out, as its ends meet"
                     : trm_kind_is_point(kind)  ? " can no longer be placed"
                     : trm_kind_is_entity(kind) ? " would collapse or turn over"
                                                : " can no longer hold";
  TrmErrorFields *fields = trm_error_set(
      error, TRM_ERROR_IMPOSSIBLE, is_predicate ? TRM_CAUSE_PREDICATE : TRM_CAUSE_BRANCH_ENDS,
      "%s can only go %s to %s, not to %s: there %s%s", names[item], wanted > start ? "up" : "down",
      trm_digits_rounded(fabs(reached) < ZERO_LIMIT * fabs(wanted - start) ? 0 : reached, LIMIT_DIGITS).text,
      trm_digits_rounded(wanted, 10).text, kind ? names[m->culprit] : "", what);
  *fields = (TrmErrorFields){fields->cause, .item = item, .culprit = m->culprit, .reached = reached};
  return false;
}

bool trm_motion_set_value(TrmMotion *m, int item, double value, GError **error) {
  trm_motion_take_up(m, item);
  double start = m->value, step = value - start;
  double least = SMALLEST_STEP * MIN(fabs(step), MAX(fabs(start), fabs(value)));
  double unfenced = trm_fence_finest_step(&m->fence) * fabs(step);
  double turned_at = NAN;
  int turned = TRM_NONE;
  bool probes = !m->earlier.is_known && PROBING_STEP * fabs(step) > TRM_NOISE * fabs(start);
  step *= probes ? PROBING_STEP : 1;
  for (; m->value != value && !trm_control_stopped(m->control); probes = false) {
    /* A small value needs small steps, even on a long way. */
    bool forced = fabs(step) <= MAX(start * value > 0 ? MIN(least, SMALLEST_STEP * fabs(m->value)) : least,
                                    8 * DBL_EPSILON * fabs(m->value));
    double next = fabs(step) >= fabs(value - m->value) ? value : m->value + step;
    if (trm_motion_try(m, next, forced) && is_continuous(m, forced) && trm_motion_is_allowed(m) &&
        (forced || fabs(step) <= unfenced || trm_fence_is_clear_to(&m->fence, m->values))) {
      trm_motion_accept(m, next);
      step = probes ? value - next : 1.5 * step;
    } else if (forced && !trm_control_stopped(m->control)) {
      if (m->obstacle == TRM_NONE && fabs(turned_at - m->value) < SAME_CAUSE * fabs(value - start))
        m->culprit = m->turned = turned;
      trm_motion_retreat(m);
      return report_end(m, item, start, value, error);
    } else {
      if (m->turned != TRM_NONE) {
        turned = m->turned;
        turned_at = next;
      }
      step = (next - m->value) / 2;
    }
  }
  m->values[m->system->value_of[item]] = m->value;
  if (m->value != value)
    trm_error_set(error, TRM_ERROR_STOPPED, TRM_CAUSE_OTHER, "stopped before the edit was done");
  return m->value == value;
}

/* An arc may shrink to nothing only as the value arrives at zero. One that is closed there must still be able to open.
 */
bool trm_motion_check_way_to_zero(TrmMotion *m, int item, bool starts_at_zero, GError **error) {
  double far = m->values[m->system->value_of[item]];
  double near = (starts_at_zero ? TRM_RESOLUTION : SMALLEST_STEP) * m->system->size;
  if (far <= near || trm_motion_set_value(m, item, near, NULL) || m->turned == TRM_NONE ||
      trm_control_stopped(m->control))
    return true;
  return report_end(m, item, starts_at_zero ? 0 : far, starts_at_zero ? far : 0, error);
}
