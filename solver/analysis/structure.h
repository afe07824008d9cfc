/* What makes a sketch square: the freedom to hold, and the redundant equations to set aside. */
#pragma once
#include "model/system.h"

typedef enum { TRM_HOLD_X, TRM_HOLD_Y, TRM_HOLD_DIRECTION, TRM_HOLD_RADIUS } TrmHoldType;

typedef struct {
  TrmHoldType type;
  int variable;
  int from;   /* the point that a direction starts at */
  bool rigid; /* it only stops a rigid motion, so holding it loses no shape */
  /* That motion would stretch a line or an arc that no relation speaks of, so the hold may leave that with no size. */
  bool stretches;
} TrmHold;
typedef TRM_LIST(TrmHold) TrmHolds;

typedef enum __attribute__((packed)) {
  TRM_SOLVED,
  TRM_CHECKED, /* it follows from the others, or contradicts them */
  TRM_IGNORED,
} TrmUse;

typedef struct {
  TrmHolds holds;
  TrmUse *uses;  /* by relation */
  double *start; /* the configuration that gives the holds their values and the steps their drawn roots */
} TrmStructure;

/* Holds rigid motion at the drawing and solves every relation, which is right for most finished sketches. */
void trm_structure_init(TrmStructure *structure, const TrmSystem *system);
void trm_structure_clear(TrmStructure *structure);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(TrmStructure, trm_structure_clear)

/* Whether anything but rigid motion is held. */
bool trm_structure_is_loose(const TrmStructure *structure);
/* Whether a rigid hold stretches a part. */
bool trm_structure_stretches(const TrmStructure *structure);

/* Appends the holds that stop the rigid motions of each connected part of the relations in @rows (NULL for all). */
void trm_holds_add_rigid(TrmHolds *holds, const TrmSystem *system, const TrmInts *rows, const double *configuration);

double trm_hold_value(const TrmHold *hold, const TrmSystem *system, const double *configuration);
TrmRelation trm_hold_relation(const TrmHold *hold, const TrmSystem *system, TrmExpr value);
/* Such as "x(A)" or "direction(A, B)". */
char *trm_hold_describe(const TrmHold *hold, const TrmSystem *system);
