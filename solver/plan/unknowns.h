/* What the planner solves for: points, *scalars* (lengths and radii), *bearings* (one unknown direction for all the
 * spans that angles tie together) and signs. */
#pragma once
#include "answers/construction.h"
#include "expr/vector.h"

/* A choice of +1 or -1, made when first needed. Reversing a bearing and all its signs changes nothing, so the first
 * sign needed while the bearing is unknown is simply fixed. */
typedef struct {
  TrmExpr node;
  double drawn;
  int bearing;
  TrmExpr magnitude; /* the distance that it signs, if that may vanish */
  int item;
  int scalar; /* or the signed scalar that it signs, which may be found later and may vanish too */
  TrmSignMeaning meaning;
} Sign;

typedef struct {
  TrmExpr node; /* TRM_NONE while unknown */
  double drawn;
  bool is_signed;
  int item; /* what has this size */
  int equations;
} Scalar;

typedef struct {
  TrmExprVec unit; /* TRM_NOWHERE while unknown */
  TrmVec drawn;
  bool sense_fixed;
  int span; /* its first */
  int equations;
} Bearing;

/* Two directions at a right angle, turned by a known angle from their bearing. Axis 2f is the first of family f, and
 * axis 2f + 1 is to its left. Family 0 is x and y. */
typedef struct {
  int bearing;
  TrmExpr degrees;
  TrmExprVec local, world;
  TrmVec drawn;
} Family;

/* Two points that may not meet. */
typedef struct {
  int p, q;
  int scalar; /* its length, if some relation needs that */
  /* If some relation needs its direction, q - p points along sense * flip * axis. */
  int axis, sense, flip;
  bool directed;
  bool gives_bearing; /* its axis was worked out from its own ends, and their sense */
  int item, length_item;
  int turns;
} Span;

typedef struct {
  int equations, tracks, memberships;
  bool inner; /* placed with its cluster at the very end */
} Point;
