#include "motion/arcs.h"

#include "model/conditions.h"

/* Of the sketch's size. Ends that are this near are one place: those that a constraint joins come no nearer in a drag.
 */
#define JOINED 1e-9
/* Of the radius. A whole circle is still drawn as one when its end is so far past its start. */
#define OVERRUN 1e-13

void trm_arcs_init(TrmArcs *arcs, const TrmSystem *system, const double *configuration) {
  TRM_EACH (item, &system->curves) {
    if (!trm_kind_is_arc(trm_item(system->sketch, *item)->kind))
      continue;
    int centre = trm_system_point(system, *item);
    TrmSpan ends = trm_system_ends(system, *item);
    TrmArc arc = {*item, {{centre, ends.p}, {centre, ends.q}}, TRM_AGREEMENT * system->size};
    double chord = trm_span_size(system, configuration, ends);
    if (chord <= JOINED * system->size)
      arc.joined = trm_curve_in(system, configuration, *item).sweep > M_PI ? 1 : -1;
    else
      arc.least_chord = fmin(arc.least_chord, chord / 2);
    trm_push(arcs, arc);
  }
}

/* The end, with the start along the x axis. */
static TrmVec end_from_start(const TrmArc *arc, const double *configuration) {
  TrmVec start = trm_vec_unit(trm_span_vector(configuration, arc->spokes[0]));
  TrmVec end = trm_span_vector(configuration, arc->spokes[1]);
  return (TrmVec){trm_vec_dot(start, end), trm_vec_cross(start, end)};
}

static bool may_have_turned(const TrmArc *arc, const double *before, const double *after) {
  TrmVec from = end_from_start(arc, before), to = end_from_start(arc, after);
  if (from.x < 0 && to.x < 0 && trm_vec_dot(from, to) > 0)
    return false;
  if (arc->joined && from.x > 0 && fabs(from.y) <= arc->least_chord)
    return arc->joined * to.y > arc->least_chord;
  /* An arc may grow to a whole circle, but not shrink to nothing, which would be drawn as one. */
  return from.y > OVERRUN * fabs(from.x) ? to.y < arc->least_chord : to.y > OVERRUN * fabs(to.x);
}

int trm_arcs_find_turned(const TrmArcs *arcs, const double *before, const double *after) {
  TRM_EACH (arc, arcs)
    if (may_have_turned(arc, before, after))
      return arc->item;
  return TRM_NONE;
}
