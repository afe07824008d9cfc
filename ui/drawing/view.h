/* The map from a sketch, where y points up, to a surface, where it points down. */
#pragma once
#include "model/curve.h"

typedef struct {
  TrmVec centre; /* the place shown in the middle */
  double scale;  /* pixels to the unit */
  double width, height;
} TrmView;

static inline TrmVec trm_view_to_screen(const TrmView *view, TrmVec place) {
  return (TrmVec){view->width / 2 + (place.x - view->centre.x) * view->scale,
                  view->height / 2 - (place.y - view->centre.y) * view->scale};
}

static inline TrmVec trm_view_to_sketch(const TrmView *view, TrmVec pixel) {
  return (TrmVec){view->centre.x + (pixel.x - view->width / 2) / view->scale,
                  view->centre.y - (pixel.y - view->height / 2) / view->scale};
}

static inline bool trm_view_shows(const TrmView *view, TrmVec pixel, double margin) {
  return pixel.x > -margin && pixel.y > -margin && pixel.x < view->width + margin && pixel.y < view->height + margin;
}

/* The corners of the box around a configuration. False when there is nothing in it. */
bool trm_configuration_box(const TrmSystem *system, const double *configuration, TrmVec *low, TrmVec *high);
/* Around the curves that are not construction, if there are any. */
bool trm_outline_box(const TrmSystem *system, const double *configuration, TrmVec *low, TrmVec *high);

/* Shows the whole configuration, with @margin pixels to spare on each side. */
void trm_view_fit(TrmView *view, const TrmSystem *system, const double *configuration, double margin);
/* A box of no size keeps the scale. */
void trm_view_fit_box(TrmView *view, TrmVec low, TrmVec high, double margin);
/* Keeps the place under @pixel where it is. */
void trm_view_zoom(TrmView *view, TrmVec pixel, double factor);
/* To 1, 2 or 5 times a power of ten. */
double trm_round_up_to_usual(double least);
/* The round spacing of a grid whose lines are some tens of pixels apart. */
double trm_view_grid(const TrmView *view);
/* How far along it the segment enters and leaves the box. False when it misses. */
bool trm_segment_in_box(TrmVec from, TrmVec to, TrmVec low, TrmVec high, double shares[2]);
/* Cuts a segment down to about what the view shows, which cairo's fixed point needs. False when nothing is left. */
bool trm_view_clip(const TrmView *view, TrmVec *a, TrmVec *b);
