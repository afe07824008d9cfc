#include "drawing/view.h"

#include <glib.h>

/* In pixels to the unit. Between them, anything from atoms to planets can fill a window, and no pixel overflows. */
#define LEAST_SCALE 1e-9
#define GREATEST_SCALE 1e12

void trm_view_show(TrmView *view, TrmRect rect, double margin) {
  enum { LEAST_ROOM = 8 };
  TrmVec size = trm_rect_size(rect);
  double scale =
      fmin(fmax(view->width - 2 * margin, LEAST_ROOM) / size.x, fmax(view->height - 2 * margin, LEAST_ROOM) / size.y);
  view->centre = trm_rect_centre(rect);
  view->scale = isfinite(scale) ? scale : view->scale;
}

void trm_view_zoom(TrmView *view, TrmVec pixel, double factor) {
  TrmVec before = trm_view_to_sketch(view, pixel);
  view->scale = CLAMP(view->scale * factor, LEAST_SCALE, GREATEST_SCALE);
  view->centre = trm_vec_add(view->centre, trm_vec_sub(before, trm_view_to_sketch(view, pixel)));
}

double trm_round_up_to_usual(double least) {
  double decade = pow(10, floor(log10(least)));
  return decade * (least <= decade ? 1 : least <= 2 * decade ? 2 : least <= 5 * decade ? 5 : 10);
}

double trm_view_grid(const TrmView *view) {
  return trm_round_up_to_usual(24 / view->scale);
}
