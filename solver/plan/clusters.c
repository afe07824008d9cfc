#include "plan/clusters.h"

#include "plan/agenda.h"
#include "plan/axes.h"
#include "plan/forms.h"

bool planner_can_seed_cluster(const Planner *pl, const Equation *equation) {
  return equation->type == CIRCLE && equation->state == FRESH && equation->p != equation->q &&
         equation->form.n_terms == 1 && planner_unknown_terms(pl, &equation->form) == 0;
}

void planner_seed_cluster(Planner *pl, Equation *seed) {
  Frame *frame = &pl->local;
  if (!frame->sites)
    frame->sites = planner_new_sites(pl);
  TrmExpr length = planner_radius(pl, seed);
  frame->id = pl->clusters.n;
  frame->queue.n = pl->grown.n = 0;
  seed->state = USED;
  set_site(frame, seed->p, TRM_ORIGIN);
  set_site(frame, seed->q, (TrmExprVec){length, TRM_ZERO});
  frame->sites[seed->q].centres[0] = seed->p;
  frame->sites[seed->q].radii[0] = length;
  frame->sites[seed->q].headings[0] = (Heading){TRM_X_AXIS, TRM_NONE};
  planner_placed(pl, frame, seed->p);
  planner_placed(pl, frame, seed->q);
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

void planner_finish_cluster(Planner *pl, const Equation *seed) {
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
      planner_anchor_cluster(pl, &pl->world, m);
  }
}

void planner_abandon_cluster(Planner *pl, Equation *seed) {
  seed->state = FRESH;
  TRM_EACH (point, &pl->grown) {
    pl->local.sites[*point].frame = TRM_NONE;
    EACH_LINKED(pl, member, pl->points[*point].memberships)
    pl->clusters.at[pl->members.at[member].cluster].anchor_frames[1] = TRM_NONE;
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
      set_site(&pl->world, member->point, trm_plus(t, cluster->origin, trm_turn(t, member->at, cluster->heading.unit)));
      trm_plan_flush(pl->plan);
    }
  }
}
