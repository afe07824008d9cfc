/* The places that a point takes in the solutions of a sketch, for the near tool to show and snap to. */
#pragma once
#include "context/context.h"

typedef struct {
  TrmVec place;
  gint64 count; /* of solutions */
} TrmPointPlace;

typedef struct {
  int point; /* an item */
  TRM_LIST(TrmPointPlace) places;
  bool is_complete;  /* the counts are whole, and no freedom is held that could give another place */
  TrmSketch *sketch; /* until they have been found */
} TrmPointPlaces;

/* Takes @sketch. */
TrmPointPlaces *trm_point_places_new(TrmSketch *sketch, int point);
/* May run on any thread, and takes a few seconds at most. */
void trm_point_places_find(TrmPointPlaces *self, const TrmControl *control);
void trm_point_places_free(TrmPointPlaces *self);

/* The nearest to @place within @radius, other than @except; or NULL. */
const TrmPointPlace *trm_point_places_nearest(const TrmPointPlaces *self, TrmVec place, double radius,
                                              const TrmPointPlace *except);
