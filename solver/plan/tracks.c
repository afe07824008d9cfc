#include "plan/tracks.h"

#include "plan/axes.h"

const Track *planner_find_track(const Planner *pl, int point, int axis) {
  for (int i = pl->points[point].tracks; i != TRM_NONE; i = pl->tracks.at[i].next)
    if (pl->tracks.at[i].axis == axis)
      return &pl->tracks.at[i];
  return NULL;
}

const Track *planner_swing_partner(const Planner *pl, int point, const Track *track) {
  if (track->axis % 2 || axis_is_known(pl, track->axis) || pl->equations.at[track->source].state != LOCUS)
    return NULL;
  const Track *other = planner_find_track(pl, point, track->axis + 1);
  return other && other->anchor == track->anchor && pl->equations.at[other->source].state == LOCUS ? other : NULL;
}

TrmExprVec planner_swing_arm(Planner *pl, const Equation *first, const Equation *second) {
  return planner_offsets_vector(pl, planner_local_axis(pl, first->axis), first->form.constant,
                                planner_local_axis(pl, second->axis), second->form.constant);
}
