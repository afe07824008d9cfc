/* The map from a sketch, where y points up, to a surface, where it points down. */
#pragma once
#include "drawing/rect.h"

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

/* The part of the sketch that it shows, and @margin pixels more. */
static inline TrmRect trm_view_rect(const TrmView *view, double margin) {
  TrmVec half = {view->width / 2 + margin, view->height / 2 + margin};
  return trm_rect_around(view->centre, trm_vec_scale(half, 1 / view->scale));
}

/* Shows @rect, with @margin pixels to spare on each side. One of no size keeps the scale. */
void trm_view_show(TrmView *view, TrmRect rect, double margin);
/* Keeps the place under @pixel where it is. */
void trm_view_zoom(TrmView *view, TrmVec pixel, double factor);
/* To 1, 2 or 5 times a power of ten. */
double trm_round_up_to_usual(double least);
/* The round spacing of a grid whose lines are some tens of pixels apart. */
double trm_view_grid(const TrmView *view);
