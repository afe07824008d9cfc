/* Moves one solution continuously: by changing a value, or by dragging a point. Nothing is planned again, and nothing
 * flips, collapses or breaks a required condition on the way. */
#pragma once
#include "solve/problem.h"

typedef struct TrmMotion TrmMotion;

TrmMotion *trm_motion_new(TrmProblem *problem, const TrmSolution *solution, const TrmControl *control);
void trm_motion_free(TrmMotion *motion);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(TrmMotion, trm_motion_free)

const TrmSystem *trm_motion_system(const TrmMotion *motion);
const double *trm_motion_configuration(const TrmMotion *motion);
void trm_motion_get_measures(TrmMotion *motion, double *measures);

/* Changes the value of @item, which is a plain number, along the branch. Where the branch ends or a required condition
 * fails first, this stops there and gives a TRM_ERROR_IMPOSSIBLE that says how far the value can go and why. */
bool trm_motion_set_value(TrmMotion *motion, int item, double value, GError **error);
/* For an edit that has no path to follow, since the value of @item is zero at one end. This goes from the other end to
 * near there, and fails as above, but only if an arc turns inside out. With @starts_at_zero, that is backwards. */
bool trm_motion_check_way_to_zero(TrmMotion *motion, int item, bool starts_at_zero, GError **error);
/* Registers that start as the system's values do. */
const double *trm_motion_values(const TrmMotion *motion);

/* Says which variables can move at all, so that drags need not look at the others. @moving is borrowed. */
void trm_motion_limit(TrmMotion *motion, const bool *moving);
/* Says, before any drag, that drags are meant to change a radius about @centre, so it is not moved to keep that. */
void trm_motion_resize_about(TrmMotion *motion, int centre);
/* Brings a point as near to @target as it can come, by the least change that keeps the free radii where they can be
 * kept. For a circle's variable, x is the radius. */
void trm_motion_drag(TrmMotion *motion, int variable, TrmVec target);
/* Moves @points, and nothing else, if that breaks no constraint. */
bool trm_motion_shift(TrmMotion *motion, const TrmInts *points, TrmVec by);
/* The required predicate that held the last drag or shift back, or TRM_NONE. */
int trm_motion_obstacle(const TrmMotion *motion);
