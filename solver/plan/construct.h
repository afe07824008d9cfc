/* The ruler-and-compass formulas: a point from two lines or circles. */
#pragma once
#include "plan/state.h"

typedef struct {
  bool is_line;
  int point;     /* the anchor or centre */
  TrmExpr value; /* the offset or radius */
  int axis, item;
  /* What using it uses up: equations, or the freedom of a cluster. */
  int equations[2], member;
} Locus;

/* Adds the step, and sets the point's site. */
void planner_intersect(Planner *pl, Frame *frame, int point, const Locus *a, const Locus *b);
