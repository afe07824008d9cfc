/* How a figure was reached. One that lies flat, or has a distance of zero, no longer shows which way it was folded, so
 * the next edit starts from a figure that does. */
#pragma once
#include "motion/motion.h"

/* It does not change once it is made. */
typedef struct TrmApproach TrmApproach;

TrmApproach *trm_approach_ref(TrmApproach *approach);
void trm_approach_unref(TrmApproach *approach);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(TrmApproach, trm_approach_unref)

/* A change of @item that starts from @configuration, a solution of @system, or else goes on from @resumed. */
typedef struct {
  const TrmSystem *system;
  const double *configuration;
  const TrmApproach *resumed;
  int item;
} TrmDeparture;

/* To where @motion now is; it is NULL for a change that has no path. Gives NULL where the figure shows it all. */
TrmApproach *trm_approach_new(const TrmDeparture *departure, const TrmMotion *motion);
/* Whether it leads to @configuration of @system. */
bool trm_approach_fits(const TrmApproach *approach, const TrmSystem *system, const double *configuration);

/* The value that @item started from, if nothing else was changed; otherwise NAN. */
double trm_approach_sole_start(const TrmApproach *approach, int item);
/* A motion of @problem's sketch, in which @item is a plain number, that is where the approach began. NULL if that has
 * no solution. */
TrmMotion *trm_approach_rewind(const TrmApproach *approach, const TrmProblem *problem, int item,
                               const TrmControl *control);
/* One that has come from there to @configuration. NULL if it does not get there, or that figure shows as much. */
TrmMotion *trm_approach_replay(const TrmApproach *approach, const TrmProblem *problem, const double *configuration,
                               int item, const TrmControl *control);
