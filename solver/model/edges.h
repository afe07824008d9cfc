/* Distances from edge to edge: of a line and a circle, or of two circles. They speak of the carriers, and are below
 * zero where those overlap. Overlapping circles do not show which gap is meant, so a dimension keeps that as its
 * *sense*. */
#pragma once
#include "model/sketch.h"

/* Where the first circle is, as to the second. */
typedef enum { TRM_OUTSIDE, TRM_INSIDE, TRM_AROUND } TrmSense;

/* The values of the attribute, by sense. Ends with NULL. */
extern const char *const trm_sense_names[];

/* The one that gives the greatest distance. */
TrmSense trm_sense_between(const TrmCurve *first, const TrmCurve *second);
/* What @item states, or else what these, its curves, show. */
TrmSense trm_item_sense(const TrmItem *item, const TrmCurve curves[2]);
TrmSense trm_item_drawn_sense(const TrmSketch *sketch, const TrmItem *item);
/* Makes an @item that has a sense state it, so that it no longer depends on the drawing. */
void trm_item_settle_sense(const TrmSketch *sketch, TrmItem *item);

/* From a place on the first curve, `length` along the unit vector `heading` to the second. */
typedef struct {
  TrmVec from, heading;
  double length;
} TrmEdgeGap;

/* The first of @curves may be straight, and @item's sense then does not count. */
TrmEdgeGap trm_edge_gap(const TrmItem *item, const TrmCurve curves[2]);
