/* The places that a point takes in the solutions of a sketch, for the near tool to show and snap to. */
#pragma once
#include "context/narrowing.h"

typedef struct {
  int point;           /* an item */
  TrmSketch *sketch;   /* until they have been found */
  TrmContext *context; /* of the places' solutions */
  TrmJoint *joint;     /* never NULL. It is not complete while freedom is held that could give another place */
} TrmPointPlaces;

/* Takes @sketch. */
TrmPointPlaces *trm_point_places_new(TrmSketch *sketch, int point);
/* May run on any thread, and takes a few seconds at most. */
void trm_point_places_find(TrmPointPlaces *self, const TrmControl *control);
void trm_point_places_free(TrmPointPlaces *self);

/* Of the solutions that have the point within @radius of @centre. */
TrmCount trm_point_places_count(const TrmPointPlaces *self, TrmVec centre, double radius);
/* From @place to the nearest other one; infinite when there is none. */
double trm_point_places_gap(const TrmPointPlaces *self, const TrmJointPlace *place);
