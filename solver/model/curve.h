/* Lines, circles and arcs as plain geometry. A *share* says how far along one a place is, from 0 to 1. */
#pragma once
#include "model/system.h"

typedef struct {
  char shape;     /* 'L', 'C' or 'A' */
  TrmVec ends[2]; /* a circle starts and ends on the x axis */
  TrmVec centre;
  double radius, start, sweep; /* counter-clockwise, in radians */
} TrmCurve;

static inline TrmCurve trm_curve_line(TrmVec from, TrmVec to) {
  return (TrmCurve){'L', {from, to}};
}

static inline TrmCurve trm_curve_circle(TrmVec centre, double radius) {
  TrmVec end = {centre.x + radius, centre.y};
  return (TrmCurve){'C', {end, end}, centre, radius, 0, 2 * M_PI};
}

TrmCurve trm_curve_arc(TrmVec centre, TrmVec from, TrmVec to);
/* As the sketch draws it. */
TrmCurve trm_curve_of(const TrmSketch *sketch, int item);
TrmCurve trm_curve_in(const TrmSystem *system, const double *configuration, int item);

/* The point at the start (0) or the end (1) of a line or an arc. */
static inline int *trm_curve_end(TrmItem *curve, int end) {
  return &curve->of[(curve->kind->shape == 'A') + end];
}

TrmVec trm_curve_point(const TrmCurve *curve, double share);
/* Of the nearest place on the whole line or circle. Past an arc's ends it counts from the nearer one. */
double trm_curve_share(const TrmCurve *curve, TrmVec place);
/* The unit direction of travel there. */
TrmVec trm_curve_heading(const TrmCurve *curve, TrmVec place);
double trm_curve_length(const TrmCurve *curve);
/* Between its ends. */
TrmVec trm_curve_nearest(const TrmCurve *curve, TrmVec place);

static inline double trm_curve_distance(const TrmCurve *curve, TrmVec place) {
  return trm_vec_distance(trm_curve_nearest(curve, place), place);
}

/* Where the whole lines or circles meet. Those that miss or cross by less than @slack touch, once. */
int trm_curves_meet(const TrmCurve *a, const TrmCurve *b, double slack, TrmVec places[2]);
/* The meeting that is nearest to @near. False, leaving @place alone, when there is none. */
bool trm_curves_meet_near(const TrmCurve *a, const TrmCurve *b, TrmVec near, TrmVec *place);
/* The curve @distance to the left. A radius may come out negative. */
TrmCurve trm_curve_offset(const TrmCurve *curve, double distance);
