#pragma once
#include "analysis/project.h"
#include "motion/fence.h"
#include "motion/motion.h"

/* A node that one step along a path may not change by much. */
typedef struct {
  TrmExpr node;
  bool is_angle;
  double last;
} TrmWatch;

/* What a drag of one variable works on. */
typedef struct {
  int variable;
  TrmComponent component;
  TrmProjector *projector;
  bool is_whole;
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
  int culprit;  /* the item that stopped the last step */
  int obstacle; /* the same, if it is a required predicate */

  TrmWalker *walker;
  double *branch;

  TrmEquations *equations;
  TrmComponents components;
  TrmProjector **projectors;
  const bool *moving;
  TRM_LIST(TrmNeighbourhood *) neighbourhoods;
};

/* From now on it follows its equations. */
void trm_motion_use_equations(TrmMotion *motion);
/* Whether the registers, as they stand, meet the required conditions. If not, it notes the obstacle. */
bool trm_motion_is_allowed(TrmMotion *motion);
