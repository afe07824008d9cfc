/* The planner's working state, which every rule reads and adds to. */
#pragma once
#include "base/control.h"
#include "plan/equation.h"
#include "plan/frame.h"
#include "plan/plan.h"
#include "plan/unknowns.h"

typedef struct {
  const TrmSystem *system;
  const double *start;
  TrmPlan *plan;
  TrmTape *tape;
  TrmPacer pacer;
  bool closed_forms;
  bool failed;     /* the system is not square, or the work was stopped */
  int origin;      /* a placed point after the sketch's own */
  int *same_place; /* sets of coincident points; the first of each stands for it */
  Point *points;
  int *circle_scalars;
  GHashTable *span_index;
  TRM_LIST(Span) spans;
  TRM_LIST(Scalar) scalars;
  TRM_LIST(Sign) signs;
  TRM_LIST(Bearing) bearings;
  TRM_LIST(Family) families;
  TRM_LIST(Equation) equations;
  TRM_LIST(Reach) reaches;
  TRM_LIST(Track) tracks;
  TRM_LIST(Cluster) clusters;
  TRM_LIST(Member) members, inner_members;
  TrmLinks links;
  TrmInts queue; /* of equations */
  Frame world, local;
  TrmInts grown;        /* the points of the local frame */
  TrmExpr *coordinates; /* scratch for a TrmScope */
} Planner;

/* The plan is the caller's to keep or free. @start gives the steps their drawn roots. */
void planner_init(Planner *pl, const TrmSystem *system, const double *start, bool closed_forms);
void planner_clear(Planner *pl);
Site *planner_new_sites(const Planner *pl);
/* Sets the variable's entries of `coordinates`. */
void planner_load_variable(Planner *pl, int variable);
TrmExpr planner_residual(Planner *pl, const TrmRelation *relation);

#define EACH_LINKED(planner, entry, head)                                                                              \
  for (int link_ = (head), entry = 0; link_ != TRM_NONE && (entry = (planner)->links.at[link_].value, true);           \
       link_ = (planner)->links.at[link_].next)

static inline int point_of(Planner *pl, int point) {
  return point == TRM_NONE ? pl->origin : trm_sets_find(pl->same_place, point);
}
static inline TrmExprVec world_at(const Planner *pl, int point) {
  return pl->world.sites[point].at;
}
static inline TrmVec drawn_at(const Planner *pl, int point) {
  return point == pl->origin ? (TrmVec){0, 0} : trm_place(pl->start, point);
}
static inline TrmVec drawn_from(const Planner *pl, int p, int q) {
  return trm_vec_sub(drawn_at(pl, q), drawn_at(pl, p));
}
static inline int point_item(const Planner *pl, int point) {
  return point == pl->origin ? TRM_NONE : pl->system->variable_items.at[point];
}
static inline int axis_bearing(const Planner *pl, int axis) {
  return pl->families.at[axis / 2].bearing;
}
static inline bool axis_is_known(const Planner *pl, int axis) {
  return pl->bearings.at[axis_bearing(pl, axis)].unit.x != TRM_NONE;
}
static inline TrmVec drawn_axis(const Planner *pl, int axis) {
  return axis % 2 ? trm_vec_left(pl->families.at[axis / 2].drawn) : pl->families.at[axis / 2].drawn;
}
static inline double sign_of(double x) {
  return x < 0 ? -1 : 1;
}
static inline TrmExpr unit_sign(double x) {
  return x < 0 ? TRM_MINUS_ONE : TRM_ONE;
}
