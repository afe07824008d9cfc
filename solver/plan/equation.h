/* Relations as the planner restates them, over its unknowns. */
#pragma once
#include "model/system.h"

/* factor * sign * scalar, where the last two may be missing. */
typedef struct {
  TrmExpr factor;
  int sign, scalar;
} Term;

typedef struct {
  TrmExpr constant;
  int n_terms;
  Term terms[2];
} Form;

/* How far a centre is from a line or another centre, by a distance from edge to edge. It may not be below zero. */
typedef struct {
  Form form;
  int sign; /* that chooses the side of a line, or TRM_NONE */
  int item;
} Reach;

typedef enum {
  ACROSS,  /* cross(axis, q - p) = form */
  CIRCLE,  /* |q - p| = |form| */
  SCALAR,  /* form = 0 */
  BETWEEN, /* both coordinates of a relation */
  GENERAL, /* a relation as it stands */
} EquationType;

typedef struct {
  EquationType type;
  enum { FRESH, LOCUS, USED } state; /* LOCUS: it says on which line from the placed point p the point q lies */
  int p, q, axis;
  Form form;
  const TrmRelation *relation;
  int item;
  bool queued;
  bool is_reach; /* a CIRCLE whose form is the distance itself */
} Equation;

/* What is known of a point across one axis: cross(axis, point - anchor) = offset, by the LOCUS equation source. */
typedef struct {
  int axis, anchor, source;
  TrmExpr offset;
  int next;
} Track;
