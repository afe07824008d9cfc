#pragma once
#include "analysis/project.h"
#include "motion/arcs.h"
#include "motion/fence.h"
#include "motion/forks.h"
#include "motion/heading.h"
#include "motion/motion.h"
#include "motion/stays.h"

/* A node that one step along a path may not change by much. */
typedef struct {
  TrmExpr node;
  bool is_angle;
  double last;
} TrmWatch;

/* A place that an edit has passed. */
typedef struct {
  bool is_known;
  double value, *configuration, *branch;
} TrmWaypoint;

/* What a drag of one variable works on. */
typedef struct {
  int variable;
  TrmComponent component;
  TrmProjector *projector;
  TrmHeading *heading;
  bool is_whole;
  /* The variables that may move to keep the radii. Without a free radius there are no stays. */
  TrmComponent followers;
  TrmProjector *following;
  TrmStays *stays;
} TrmNeighbourhood;

/* A sketch that is rigid follows its plan. One with freedom follows its equations, by the least change. */
struct TrmMotion {
  TrmProblem *problem;
  const TrmSystem *system;
  const TrmControl *control;
  double *configuration, *trial;
  double *values; /* registers that start with the system's */
  TRM_LIST(TrmWatch) watches;
  TrmFence fence;
  TrmArcs arcs;
  int culprit;  /* the item that stopped the last step */
  int obstacle; /* the same, if it is a required predicate */
  int turned;   /* the arc that the last step of an edit would have turned inside out, or TRM_NONE */

  int item;                   /* whose value is being changed, or TRM_NONE */
  double value;               /* at the present configuration */
  TrmWaypoint earlier;        /* a step or so back, which gives the velocity */
  TrmWaypoint recent;         /* takes its place, where it takes many steps to get far enough for that */
  double *forecast, *nearest; /* scratch configurations */

  TrmWalker *walker;
  double *branch, *trial_branch;
  TrmForks forks;

  TrmEquations *equations;
  TrmComponents components;
  TrmProjector **projectors;
  double *log_volumes; /* by component, once a value has been changed: of its rows, where it now is */
  double clear_way;    /* the signed change of the value after which one of those would be zero, as they are going */
  TrmStays **stays;    /* by component, once a value has been changed; NULL for one with a fixed shape */
  double *start;       /* the configuration before the first shift */
  const bool *moving;
  int pivot; /* a point that drags do not move to keep a radius, or TRM_NONE */
  TRM_LIST(TrmNeighbourhood *) neighbourhoods;
};

/* Whether any of its roots is found by Newton's method. */
static inline bool trm_motion_iterates(const TrmMotion *motion) {
  return !motion->walker || trm_plan_largest_block(motion->problem->plan);
}

/* From now on it follows its equations. */
void trm_motion_use_equations(TrmMotion *motion);
/* Whether the registers, as they stand, meet the required conditions. If not, it notes the obstacle. */
bool trm_motion_is_allowed(TrmMotion *motion);

/* The steps that follow change the value of @item. */
void trm_motion_take_up(TrmMotion *motion, int item);
/* Solves for @value into the trial configuration. False if there is none, or it takes a smaller step to tell which is
 * meant. With @forced the step cannot get smaller. */
bool trm_motion_try(TrmMotion *motion, double value, bool forced);
/* Makes the trial the present configuration, or else puts the registers back as they were there. */
void trm_motion_accept(TrmMotion *motion, double value);
void trm_motion_retreat(TrmMotion *motion);
