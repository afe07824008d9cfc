#include "plan/loci.h"

#include "plan/agenda.h"
#include "plan/construct.h"
#include "plan/forms.h"
#include "plan/tracks.h"

static int track_loci(Planner *pl, int point, Locus loci[2]) {
  int count = 0;
  for (int i = pl->points[point].tracks; i != TRM_NONE && count < 2; i = pl->tracks.at[i].next) {
    const Track *track = &pl->tracks.at[i], *partner = planner_swing_partner(pl, point, track);
    const Equation *source = &pl->equations.at[track->source];
    if (partner || (source->state == LOCUS && source->q == point && axis_is_known(pl, track->axis)))
      loci[count++] = (Locus){!partner,    track->anchor, track->offset,
                              track->axis, source->item,  {track->source, partner ? partner->source : TRM_NONE},
                              TRM_NONE};
  }
  return count;
}

static int circle_loci(Planner *pl, const Frame *frame, int point, Locus *loci, int room) {
  int count = 0;
  EACH_LINKED(pl, e, pl->points[point].equations) {
    const Equation *equation = &pl->equations.at[e];
    int centre = equation->p == point ? equation->q : equation->p;
    if (count == room)
      break;
    if (equation->type == CIRCLE && equation->state == FRESH && is_placed(frame, centre) &&
        planner_unknown_terms(pl, &equation->form) == 0)
      loci[count++] = (Locus){false, centre, TRM_NONE, TRM_NONE, equation->item, {e, TRM_NONE}, TRM_NONE};
  }
  return count;
}

static int cluster_loci(Planner *pl, Frame *frame, int point, Locus *loci, int room) {
  int count = 0;
  EACH_LINKED(pl, member, pl->points[point].memberships) {
    const Cluster *cluster = &pl->clusters.at[pl->members.at[member].cluster];
    if (count < room && cluster->parent == TRM_NONE && is_anchored(cluster, frame))
      loci[count++] = (Locus){false,    pl->members.at[cluster->anchors[is_local(frame)]].point,
                              TRM_NONE, TRM_NONE,
                              TRM_NONE, {TRM_NONE, TRM_NONE},
                              member};
  }
  return count;
}

/* Radii are only worked out for loci that are used. */
static void take_locus(Planner *pl, Frame *frame, Locus *locus) {
  TrmTape *t = pl->tape;
  if (locus->member != TRM_NONE) {
    const Member *member = &pl->members.at[locus->member];
    locus->value = trm_norm(
        t, trm_minus(t, member->at, pl->members.at[pl->clusters.at[member->cluster].anchors[frame->id != WORLD]].at));
  } else if (locus->equations[1] != TRM_NONE) {
    locus->value = trm_norm(t, (TrmExprVec){locus->value, pl->equations.at[locus->equations[1]].form.constant});
  } else if (!locus->is_line) {
    locus->value = planner_radius(pl, &pl->equations.at[locus->equations[0]]);
  }
  trm_plan_flush(pl->plan);
  for (int i = 0; i < 2; i++)
    if (locus->equations[i] != TRM_NONE)
      pl->equations.at[locus->equations[i]].state = USED;
}

static void bearing_from_swing(Planner *pl, int point, const Locus *locus) {
  TrmTape *t = pl->tape;
  TrmExprVec arm =
      planner_swing_arm(pl, &pl->equations.at[locus->equations[0]], &pl->equations.at[locus->equations[1]]);
  TrmStep step = trm_plan_open(pl->plan, TRM_STEP_FORMULA, locus->item);
  trm_conditions_add_divisor(&pl->plan->conditions, locus->value, TRM_ZERO, false, step.subject);
  TrmExprVec unit = trm_over(t, trm_unturn(t, trm_minus(t, world_at(pl, point), world_at(pl, locus->point)), arm),
                             trm_sqr(t, locus->value));
  trm_plan_close(pl->plan, step);
  planner_set_bearing(pl, axis_bearing(pl, locus->axis), unit);
}

static void swing_cluster(Planner *pl, Frame *frame, int swung) {
  TrmTape *t = pl->tape;
  Member to = pl->members.at[swung];
  const Cluster *cluster = &pl->clusters.at[to.cluster];
  int pivot = cluster->anchors[is_local(frame)];
  Member from = pl->members.at[pivot];
  for (int m = cluster->first_member; m < cluster->first_member + cluster->n_members; m++)
    pl->failed |= m != pivot && m != swung && is_placed(frame, pl->members.at[m].point);

  TrmStep step = trm_plan_open(pl->plan, TRM_STEP_FORMULA, point_item(pl, to.point));
  TrmExprVec arm = trm_minus(t, to.at, from.at);
  TrmExpr square = trm_dot(t, arm, arm);
  trm_conditions_add_divisor(&pl->plan->conditions, trm_root(t, square), TRM_ZERO, false, step.subject);
  TrmExprVec heading =
      trm_over(t, trm_unturn(t, trm_minus(t, frame->sites[to.point].at, frame->sites[from.point].at), arm), square);
  TrmStepNote *note = trm_plan_note(pl->plan, &step, "move", 3, TRM_NONE);
  note->own_frame = is_local(frame);
  note->loci[0] = (TrmLocusNote){TRM_LOCUS_POINT, point_item(pl, from.point), TRM_NONE};
  note->loci[1] = (TrmLocusNote){TRM_LOCUS_POINT, point_item(pl, to.point), TRM_NONE};
  for (int i = 0; i < cluster->n_inner; i++)
    trm_plan_note_place(pl->plan, point_item(pl, pl->inner_members.at[cluster->first_inner + i].point));
  for (int m = cluster->first_member; m < cluster->first_member + cluster->n_members; m++)
    if (m != pivot && m != swung)
      trm_plan_note_place(pl->plan, point_item(pl, pl->members.at[m].point));
  trm_plan_close(pl->plan, step);
  planner_move_cluster(pl, frame, to.cluster, pivot, heading);
}

void planner_try_point(Planner *pl, Frame *frame, int point) {
  if (is_placed(frame, point) || pl->points[point].inner)
    return;
  Locus loci[2];
  int count = frame->id == WORLD ? track_loci(pl, point, loci) : 0;
  count += circle_loci(pl, frame, point, loci + count, 2 - count);
  count += cluster_loci(pl, frame, point, loci + count, 2 - count);
  if (count < 2)
    return;
  /* The lists run from the newest equation, and the file's order reads better. */
  for (int i = 1; i >= 0; i--)
    take_locus(pl, frame, &loci[i]);
  planner_intersect(pl, frame, point, &loci[1], &loci[0]);
  for (int i = 0; i < 2; i++) {
    if (loci[i].member != TRM_NONE)
      swing_cluster(pl, frame, loci[i].member);
    if (loci[i].equations[1] != TRM_NONE) {
      pl->failed |= axis_is_known(pl, loci[i].axis);
      bearing_from_swing(pl, point, &loci[i]);
    }
  }
  planner_placed(pl, frame, point);
}
