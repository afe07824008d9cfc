/* Rigid parts, built in frames of their own.
 *
 * A cluster with one member placed gives each of the others a circle to lie on, and a second placed member fixes it.
 * So three clusters that share points pairwise are joined by an ordinary cc step (Fudos and Hoffmann). */
#include "plan/planner-private.h"

static bool is_local(const Frame *frame) {
  return frame->id != WORLD;
}
static bool is_anchored(const Cluster *cluster, const Frame *frame) {
  return cluster->anchor_frames[is_local(frame)] == frame->id;
}

static void anchor(Planner *pl, Frame *frame, int member) {
  Cluster *cluster = &pl->clusters.at[pl->members.at[member].cluster];
  /* Two placed members would say the distance between them twice. */
  pl->failed |= is_anchored(cluster, frame);
  cluster->anchors[is_local(frame)] = member;
  cluster->anchor_frames[is_local(frame)] = frame->id;
  for (int i = 0; i < cluster->n_members; i++)
    trm_push(&frame->queue, pl->members.at[cluster->first_member + i].point);
}

void planner_anchor_clusters(Planner *pl, Frame *frame, int point) {
  EACH_LINKED(pl, member, pl->points[point].memberships)
  if (pl->clusters.at[pl->members.at[member].cluster].parent == TRM_NONE)
    anchor(pl, frame, member);
  if (is_local(frame))
    trm_push(&pl->grown, point);
}

int planner_cluster_loci(Planner *pl, Frame *frame, int point, Locus *loci, int room) {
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

/* Places the members that are not yet placed, from one that is. */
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
    planner_set_site(frame, member.point, trm_plus(t, from, trm_turn(t, trm_minus(t, member.at, known.at), heading)));
    planner_placed(pl, frame, member.point);
  }
  trm_plan_flush(pl->plan);
}

void planner_swing_cluster(Planner *pl, Frame *frame, int swung) {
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
  note->loci[0] = (TrmLocusNote){'P', point_item(pl, from.point), TRM_NONE};
  note->loci[1] = (TrmLocusNote){'P', point_item(pl, to.point), TRM_NONE};
  for (int i = 0; i < cluster->n_inner; i++)
    trm_plan_note_place(pl->plan, point_item(pl, pl->inner_members.at[cluster->first_inner + i].point));
  for (int m = cluster->first_member; m < cluster->first_member + cluster->n_members; m++)
    if (m != pivot && m != swung)
      trm_plan_note_place(pl->plan, point_item(pl, pl->members.at[m].point));
  trm_plan_close(pl->plan, step);
  planner_move_cluster(pl, frame, to.cluster, pivot, heading);
}

static bool is_needed_outside(Planner *pl, int point) {
  EACH_LINKED(pl, e, pl->points[point].equations)
  if (pl->equations.at[e].state != USED)
    return true;
  EACH_LINKED(pl, member, pl->points[point].memberships)
  if (pl->clusters.at[pl->members.at[member].cluster].parent == TRM_NONE)
    return true;
  return is_placed(&pl->world, point);
}

static void finish_cluster(Planner *pl, const Equation *seed) {
  Cluster cluster = {.seed = {seed->p, seed->q},
                     .first_member = pl->members.n,
                     .first_inner = pl->inner_members.n,
                     .anchor_frames = {TRM_NONE, TRM_NONE},
                     .parent = TRM_NONE};
  TRM_EACH (point, &pl->grown) {
    Member member = {*point, pl->clusters.n, pl->local.sites[*point].at};
    pl->points[*point].inner = !is_needed_outside(pl, *point);
    if (pl->points[*point].inner)
      trm_push(&pl->inner_members, member);
    else
      trm_push(&pl->members, member);
  }
  cluster.n_members = pl->members.n - cluster.first_member;
  cluster.n_inner = pl->inner_members.n - cluster.first_inner;
  trm_push(&pl->clusters, cluster);
  for (int m = cluster.first_member; m < pl->members.n; m++) {
    int point = pl->members.at[m].point;
    trm_link(&pl->links, &pl->points[point].memberships, m);
    if (is_placed(&pl->world, point))
      anchor(pl, &pl->world, m);
  }
}

static bool is_rod(const Planner *pl, const Equation *equation) {
  return equation->type == CIRCLE && equation->state == FRESH && equation->form.n_terms == 1 &&
         planner_unknown_terms(pl, &equation->form) == 0;
}

static void grow_from(Planner *pl, Equation *seed) {
  Frame *frame = &pl->local;
  int first_step = pl->plan->steps.n;
  TrmExpr length = planner_radius(pl, seed);
  frame->id = pl->clusters.n;
  frame->queue.n = pl->grown.n = 0;
  seed->state = USED;
  planner_set_site(frame, seed->p, TRM_ORIGIN);
  planner_set_site(frame, seed->q, (TrmExprVec){length, TRM_ZERO});
  frame->sites[seed->q].centres[0] = seed->p;
  frame->sites[seed->q].radii[0] = length;
  frame->sites[seed->q].headings[0] = (Heading){TRM_X_AXIS, TRM_NONE};
  planner_placed(pl, frame, seed->p);
  planner_placed(pl, frame, seed->q);
  for (int next = 0; next < frame->queue.n && !pl->failed; next++)
    planner_try_point(pl, frame, frame->queue.at[next]);
  if (pl->plan->steps.n > first_step) {
    finish_cluster(pl, seed);
    return;
  }
  /* Nothing grew, so the rod stays a rod. */
  seed->state = FRESH;
  TRM_EACH (point, &pl->grown) {
    frame->sites[*point].frame = TRM_NONE;
    EACH_LINKED(pl, member, pl->points[*point].memberships)
    pl->clusters.at[pl->members.at[member].cluster].anchor_frames[1] = TRM_NONE;
  }
}

void planner_grow_clusters(Planner *pl) {
  for (int e = 0; e < pl->equations.n && !pl->failed; e++) {
    if (!is_rod(pl, &pl->equations.at[e]) || pl->equations.at[e].p == pl->equations.at[e].q)
      continue;
    if (!pl->local.sites)
      pl->local.sites = planner_new_sites(pl);
    trm_plan_flush(pl->plan);
    grow_from(pl, &pl->equations.at[e]);
    planner_propagate(pl);
  }
}

void planner_place_inner_points(Planner *pl) {
  TrmTape *t = pl->tape;
  /* A cluster is moved into a younger one, so going backwards meets each parent first. */
  for (int c = pl->clusters.n - 1; c >= 0; c--) {
    Cluster *cluster = &pl->clusters.at[c];
    if (cluster->parent != WORLD) {
      const Cluster *parent = &pl->clusters.at[cluster->parent];
      cluster->origin = trm_plus(t, parent->origin, trm_turn(t, cluster->origin, parent->heading.unit));
      cluster->heading = planner_turn(pl, parent->heading, cluster->heading.unit);
    }
    for (int i = 0; i < cluster->n_inner; i++) {
      const Member *member = &pl->inner_members.at[cluster->first_inner + i];
      planner_set_site(&pl->world, member->point,
                       trm_plus(t, cluster->origin, trm_turn(t, member->at, cluster->heading.unit)));
      trm_plan_flush(pl->plan);
    }
  }
}
