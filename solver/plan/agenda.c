#include "plan/agenda.h"

void planner_enqueue(Planner *pl, int equations) {
  EACH_LINKED(pl, e, equations) {
    Equation *equation = &pl->equations.at[e];
    if (equation->state == USED || equation->queued)
      continue;
    equation->queued = true;
    trm_push(&pl->queue, e);
  }
}

void planner_set_scalar(Planner *pl, int scalar, TrmExpr node) {
  pl->scalars.at[scalar].node = node;
  planner_enqueue(pl, pl->scalars.at[scalar].equations);
}

void planner_set_bearing(Planner *pl, int bearing, TrmExprVec unit) {
  pl->bearings.at[bearing].unit = unit;
  pl->bearings.at[bearing].sense_fixed = true;
  planner_enqueue(pl, pl->bearings.at[bearing].equations);
}

void planner_anchor_cluster(Planner *pl, Frame *frame, int member) {
  Cluster *cluster = &pl->clusters.at[pl->members.at[member].cluster];
  /* Two placed members would say the distance between them twice. */
  pl->failed |= is_anchored(cluster, frame);
  cluster->anchors[is_local(frame)] = member;
  cluster->anchor_frames[is_local(frame)] = frame->id;
  for (int i = 0; i < cluster->n_members; i++)
    trm_push(&frame->queue, pl->members.at[cluster->first_member + i].point);
}

static void anchor_clusters(Planner *pl, Frame *frame, int point) {
  EACH_LINKED(pl, member, pl->points[point].memberships)
  if (pl->clusters.at[pl->members.at[member].cluster].parent == TRM_NONE)
    planner_anchor_cluster(pl, frame, member);
  if (is_local(frame))
    trm_push(&pl->grown, point);
}

void planner_placed(Planner *pl, Frame *frame, int point) {
  anchor_clusters(pl, frame, point);
  if (frame->id == WORLD) {
    planner_enqueue(pl, pl->points[point].equations);
    return;
  }
  EACH_LINKED(pl, e, pl->points[point].equations) {
    const Equation *equation = &pl->equations.at[e];
    if (equation->type == CIRCLE && equation->state == FRESH)
      trm_push(&frame->queue, equation->p == point ? equation->q : equation->p);
  }
}

void planner_move_cluster(Planner *pl, Frame *frame, int index, int placed_member, TrmExprVec heading) {
  TrmTape *t = pl->tape;
  Cluster *cluster = &pl->clusters.at[index];
  Member known = pl->members.at[placed_member];
  TrmExprVec from = frame->sites[known.point].at;
  cluster->parent = frame->id;
  cluster->heading = (Heading){heading, TRM_NONE};
  cluster->origin = trm_minus(t, from, trm_turn(t, known.at, heading));
  for (int i = 0; i < cluster->n_members; i++) {
    Member member = pl->members.at[cluster->first_member + i];
    if (is_placed(frame, member.point))
      continue;
    trm_plan_flush(pl->plan);
    set_site(frame, member.point, trm_plus(t, from, trm_turn(t, trm_minus(t, member.at, known.at), heading)));
    planner_placed(pl, frame, member.point);
  }
  trm_plan_flush(pl->plan);
}
