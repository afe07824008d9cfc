/* Curves as plain geometry. Each kind is one file that fills one TrmCurveClass, so that solving, hit testing, editing
 * and drawing need no switch.
 *
 * A curve is *defined* by some points, and perhaps by a radius of its own. Its *parameter* runs from 0 at its start to
 * 1 at its end, counter-clockwise if it has a centre. Its *carrier* is the whole of which it is a piece: the unbounded
 * line of a segment, the circle of an arc. */
#pragma once
#include "expr/vector.h"
#include "geometry/outline.h"
#include "geometry/similarity.h"

typedef struct TrmCurveClass TrmCurveClass;

/* A value that owns nothing. */
typedef struct {
  const TrmCurveClass *klass;
  TrmVec ends[2]; /* the same place twice when it is closed */
  /* The rest is for a curve with a centre. */
  TrmVec centre;
  TrmVec axis;         /* from the centre to the carrier at angle 0 */
  double radius;       /* from the centre to the carrier a quarter turn later */
  double start, sweep; /* in radians */
} TrmCurve;

/* A curve's definition as expressions. */
typedef struct {
  TrmTape *tape;
  const TrmExprVec *points;
  TrmExpr radius; /* if it owns one */
} TrmCurveTerms;

/* The distance between two of the defining points, by their positions. With TRM_NONE for both, the curve's own radius.
 */
typedef struct {
  int from, to;
} TrmCurveSize;

#define TRM_OWN_RADIUS                                                                                                 \
  { TRM_NONE, TRM_NONE }

struct TrmCurveClass {
  /* What it is, and its unknowns. A centre is the first of the points; the ends of an open curve are the last two. */
  bool is_straight;
  bool is_round; /* its carrier is a circle */
  bool is_closed;
  bool has_centre;
  bool owns_radius; /* as one more unknown */
  /* What must stay above zero. The first is its size: the length of a straight curve, and the radius of any other. */
  TrmCurveSize sizes[2];
  int n_sizes;
  TrmCurve (*define)(const TrmVec points[], double radius);

  /* As expressions, which also give derivatives and enclosures. */
  TrmExprVec (*point_at)(const TrmCurveTerms *curve, TrmExpr parameter);
  TrmExprVec (*tangent_at)(const TrmCurveTerms *curve, TrmExpr parameter); /* the derivative of point_at */
  /* A length that is zero just on the carrier, and changes its sign there. It is the closed form of `on`. A kind that
   * has none would state point_at(t) = P instead, with t as an unknown of the constraint. */
  TrmExpr (*residual)(const TrmCurveTerms *curve, TrmExprVec point);

  /* In numbers. The functions below that call these say what they do. */
  TrmVec (*point)(const TrmCurve *curve, double parameter);
  double (*parameter)(const TrmCurve *curve, TrmVec place);
  TrmVec (*heading)(const TrmCurve *curve, TrmVec place);
  double (*length)(const TrmCurve *curve);
  void (*bounds)(const TrmCurve *curve, TrmVec *low, TrmVec *high);
  void (*flatten)(const TrmCurve *curve, double tolerance, TrmPlaces *places);
  void (*outline)(const TrmCurve *curve, TrmOutline *outline);
  TrmVec (*radius_end)(const TrmCurve *curve, TrmVec near);      /* if it has a radius */
  double (*radius_through)(const TrmCurve *curve, TrmVec place); /* if it owns one */

  /* Its @points, which are any handles, have been moved by @map. Reorders them and changes @radius, so that they define
   * the image of the curve. NULL when the points say it all. */
  void (*transform)(const TrmSimilarity *map, int points[], double *radius);
  /* These two are NULL when the result is of no kind that exists. */
  TrmCurve (*split)(const TrmCurve *curve, double from, double to);
  TrmCurve (*offset)(const TrmCurve *curve, double distance);
  /* As trm_curves_meet, in closed form. False when it has none for @other; may be NULL. */
  bool (*meet)(const TrmCurve *curve, const TrmCurve *other, double tolerance, TrmPlaces *places);
};

extern const TrmCurveClass trm_line_class, trm_circle_class, trm_arc_class, trm_ellipse_class;

TrmCurve trm_curve_line(TrmVec from, TrmVec to);
/* It starts and ends to the right of its centre. */
TrmCurve trm_curve_circle(TrmVec centre, double radius);
TrmCurve trm_curve_arc(TrmVec centre, TrmVec from, TrmVec to);

/* Outside 0 to 1, the parameter goes on along the carrier. */
static inline TrmVec trm_curve_point(const TrmCurve *curve, double parameter) {
  return curve->klass->point(curve, parameter);
}

/* Of the nearest place on the carrier. Past an arc's ends it counts from the nearer one. */
static inline double trm_curve_parameter(const TrmCurve *curve, TrmVec place) {
  return curve->klass->parameter(curve, place);
}

/* The unit direction of travel at the nearest place on the carrier. */
static inline TrmVec trm_curve_heading(const TrmCurve *curve, TrmVec place) {
  return curve->klass->heading(curve, place);
}

static inline double trm_curve_length(const TrmCurve *curve) {
  return curve->klass->length(curve);
}

/* Widens the box from @low to @high just enough to hold the curve. */
static inline void trm_curve_bounds(const TrmCurve *curve, TrmVec *low, TrmVec *high) {
  curve->klass->bounds(curve, low, high);
}

/* Appends the corners of a polyline from the start to the end, within @tolerance of the curve. A tolerance that would
 * take more than some thousand corners is not met. */
static inline void trm_curve_flatten(const TrmCurve *curve, double tolerance, TrmPlaces *places) {
  curve->klass->flatten(curve, tolerance, places);
}

/* Appends its pieces, from the start to the end. */
static inline void trm_curve_outline(const TrmCurve *curve, TrmOutline *outline) {
  curve->klass->outline(curve, outline);
}

/* Of the places on the curve that are `radius` from its centre, the nearest to @near. A dimension points there. */
static inline TrmVec trm_curve_radius_end(const TrmCurve *curve, TrmVec near) {
  return curve->klass->radius_end(curve, near);
}

/* For a curve that owns its radius: the one that brings it to @place, or toward it. */
static inline double trm_curve_radius_through(const TrmCurve *curve, TrmVec place) {
  return curve->klass->radius_through(curve, place);
}

/* The piece between two parameters, which may be of another kind. Only for a class that has `split`. */
static inline TrmCurve trm_curve_split(const TrmCurve *curve, double from, double to) {
  return curve->klass->split(curve, from, to);
}

/* The curve @distance to the left. A radius may come out negative. Only for a class that has `offset`. */
static inline TrmCurve trm_curve_offset(const TrmCurve *curve, double distance) {
  return curve->klass->offset(curve, distance);
}

/* Between its ends. */
TrmVec trm_curve_nearest(const TrmCurve *curve, TrmVec place);
/* On the carrier. */
TrmVec trm_curve_foot(const TrmCurve *curve, TrmVec place);
/* Whether the ray to the right of @place crosses it an odd number of times. That is so for an odd number of a loop's
 * curves just when the place is inside, even if the ray passes through their ends. */
bool trm_curve_crosses_ray(const TrmCurve *curve, TrmVec place);

static inline double trm_curve_distance(const TrmCurve *curve, TrmVec place) {
  return trm_vec_distance(trm_curve_nearest(curve, place), place);
}
