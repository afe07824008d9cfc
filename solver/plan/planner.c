/* The planner's driver. It alone calls the rules, the cheapest first: formulas for whatever known things determine,
 * then rigid clusters, then blocks. Every equation is used exactly once; one that is left over, or an unknown that is,
 * shows that the system is not square. */
#include "plan/planner.h"

#include "model/profile.h"
#include "plan/block-step.h"
#include "plan/blocks.h"
#include "plan/clusters.h"
#include "plan/conclude.h"
#include "plan/directions.h"
#include "plan/lengths.h"
#include "plan/loci.h"
#include "plan/offsets.h"
#include "plan/restate.h"
#include "plan/schedule.h"
#include "plan/tangent-circle.h"

enum { WORK_OF_A_RULE = 1000 };

static bool goes_on(Planner *pl) {
  pl->failed |= trm_pacer_stopped(&pl->pacer, WORK_OF_A_RULE);
  return !pl->failed;
}

static void restate(Planner *pl, const TrmStructure *structure) {
  const TrmSystem *system = pl->system;
  g_autofree TrmRelation *held = g_new(TrmRelation, structure->holds.n + 1);
  g_autofree const TrmRelation **relations = g_new(const TrmRelation *, system->relations.n + structure->holds.n + 1);
  int count = 0;
  for (int i = 0; i < system->relations.n; i++)
    if (structure->uses[i] == TRM_SOLVED)
      relations[count++] = &system->relations.at[i];
  for (int i = 0; i < structure->holds.n; i++) {
    const TrmHold *hold = &structure->holds.at[i];
    TrmExpr value = trm_input(pl->tape, trm_leaf_exact(trm_hold_value(hold, system, structure->start)));
    trm_push(&pl->plan->holds, value);
    held[i] = trm_hold_relation(hold, system, value);
    relations[count++] = &held[i];
  }
  planner_declare(pl, relations, count);
  TrmRelations turns = {0};
  planner_align_spans(pl, relations, count, &turns);
  planner_tie_directions(pl, relations, count);
  if (!pl->failed) {
    planner_restate(pl, relations, count);
    planner_place_fixed(pl);
  }
  trm_list_clear(&turns);
}

static void apply_equation(Planner *pl, int index) {
  Equation *equation = &pl->equations.at[index];
  equation->queued = false;
  if (equation->state == USED || (!pl->closed_forms && equation->type != SCALAR))
    return;
  if (equation->type == ACROSS)
    planner_apply_offset(pl, index);
  else if (equation->type == CIRCLE)
    planner_apply_distance(pl, equation);
  else if (equation->type == BETWEEN)
    planner_apply_fraction(pl, equation);
  else if (equation->type == SCALAR)
    planner_apply_sum(pl, equation);
}

/* Equations go first, so that offsets spread from the oldest anchors before new points are placed. */
static void propagate(Planner *pl) {
  int next_equation = 0, next_point = 0;
  while (goes_on(pl)) {
    if (next_equation < pl->queue.n)
      apply_equation(pl, pl->queue.at[next_equation++]);
    else if (next_point < pl->world.queue.n)
      planner_try_point(pl, &pl->world, pl->world.queue.at[next_point++]);
    else
      break;
  }
  pl->queue.n = pl->world.queue.n = 0;
}

static void grow_cluster(Planner *pl, Equation *seed) {
  trm_plan_flush(pl->plan);
  int steps_before = pl->plan->steps.n;
  planner_seed_cluster(pl, seed);
  for (int next = 0; next < pl->local.queue.n && goes_on(pl); next++)
    planner_try_point(pl, &pl->local, pl->local.queue.at[next]);
  if (pl->plan->steps.n > steps_before)
    planner_finish_cluster(pl, seed);
  else
    planner_abandon_cluster(pl, seed);
}

static void grow_clusters(Planner *pl) {
  for (int e = 0; e < pl->equations.n && !pl->failed; e++)
    if (planner_can_seed_cluster(pl, &pl->equations.at[e])) {
      grow_cluster(pl, &pl->equations.at[e]);
      propagate(pl);
    }
}

static void solve_blocks(Planner *pl) {
  g_autoptr(Cutter) cutter = cutter_new(pl);
  for (const Pieces *unknowns, *rows; cutter_next(cutter, &unknowns, &rows);) {
    if (!pl->closed_forms || !planner_tangent_circle(pl, unknowns, rows))
      planner_add_block(pl, unknowns, rows);
    propagate(pl);
  }
}

TrmPlan *trm_plan_sketch(const TrmSystem *system, const TrmStructure *structure, bool closed_forms,
                         const TrmControl *control) {
  Planner pl;
  planner_init(&pl, system, structure->start, closed_forms);
  pl.pacer.control = control;
  restate(&pl, structure);
  propagate(&pl);
  if (closed_forms)
    grow_clusters(&pl);
  solve_blocks(&pl);
  TRM_EACH (equation, &pl.equations)
    pl.failed |= equation->state != USED;
  if (!pl.failed) {
    planner_place_inner_points(&pl);
    planner_conclude(&pl, structure);
  }
  planner_clear(&pl);
  if (pl.failed)
    g_clear_pointer(&pl.plan, trm_plan_free);
  else
    trm_plan_schedule(pl.plan, closed_forms && trm_sketch_keeps_outline(system->sketch));
  return pl.plan;
}
