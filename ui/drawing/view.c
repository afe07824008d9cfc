#include "drawing/view.h"

#include "expr/formula.h"

static void include_curve(TrmVec *low, TrmVec *high, TrmCurve curve) {
  trm_box_include(low, high, curve.ends[0]);
  trm_box_include(low, high, curve.ends[1]);
  for (int quarter = -2; quarter <= 6 && curve.shape != 'L'; quarter++) {
    double share = (quarter * M_PI_2 - curve.start) / curve.sweep;
    if (share >= 0 && share <= 1)
      trm_box_include(low, high, trm_curve_point(&curve, share));
  }
}

bool trm_configuration_box(const TrmSystem *system, const double *configuration, TrmVec *low, TrmVec *high) {
  *low = (TrmVec){INFINITY, INFINITY};
  *high = (TrmVec){-INFINITY, -INFINITY};
  for (int p = 0; p < system->n_points; p++)
    trm_box_include(low, high, trm_place(configuration, p));
  TRM_EACH (part, &system->parts)
    if (trm_kind_is_round(trm_item(system->sketch, part->item)->kind))
      include_curve(low, high, trm_curve_in(system, configuration, part->item));
  return low->x <= high->x;
}

bool trm_outline_box(const TrmSystem *system, const double *configuration, TrmVec *low, TrmVec *high) {
  *low = (TrmVec){INFINITY, INFINITY};
  *high = (TrmVec){-INFINITY, -INFINITY};
  TRM_EACH (part, &system->parts)
    if (!trm_item(system->sketch, part->item)->construction)
      include_curve(low, high, trm_curve_in(system, configuration, part->item));
  return low->x <= high->x || trm_configuration_box(system, configuration, low, high);
}

void trm_view_fit(TrmView *view, const TrmSystem *system, const double *configuration, double margin) {
  TrmVec low, high;
  if (!trm_configuration_box(system, configuration, &low, &high))
    low = high = (TrmVec){0, 0};
  view->scale = 0.5 * trm_unit_size(system->sketch->unit);
  trm_view_fit_box(view, low, high, margin);
}

void trm_view_fit_box(TrmView *view, TrmVec low, TrmVec high, double margin) {
  double scale =
      fmin(fmax(view->width - 2 * margin, 8) / (high.x - low.x), fmax(view->height - 2 * margin, 8) / (high.y - low.y));
  view->centre = trm_vec_mix(low, high, 0.5);
  view->scale = isfinite(scale) ? scale : view->scale;
}

void trm_view_zoom(TrmView *view, TrmVec pixel, double factor) {
  TrmVec before = trm_view_to_sketch(view, pixel);
  view->scale = CLAMP(view->scale * factor, 1e-9, 1e12);
  view->centre = trm_vec_add(view->centre, trm_vec_sub(before, trm_view_to_sketch(view, pixel)));
}

double trm_round_up_to_usual(double least) {
  double decade = pow(10, floor(log10(least)));
  return decade * (least <= decade ? 1 : least <= 2 * decade ? 2 : least <= 5 * decade ? 5 : 10);
}

double trm_view_grid(const TrmView *view) {
  return trm_round_up_to_usual(24 / view->scale);
}

bool trm_segment_in_box(TrmVec from, TrmVec to, TrmVec low, TrmVec high, double shares[2]) {
  TrmVec span = trm_vec_sub(to, from);
  const double rates[] = {-span.x, span.x, -span.y, span.y};
  const double room[] = {from.x - low.x, high.x - from.x, from.y - low.y, high.y - from.y};
  shares[0] = 0;
  shares[1] = 1;
  for (int side = 0; side < 4; side++)
    if (rates[side] < 0)
      shares[0] = fmax(shares[0], room[side] / rates[side]);
    else if (rates[side] > 0)
      shares[1] = fmin(shares[1], room[side] / rates[side]);
    else if (room[side] < 0)
      return false;
  return shares[0] <= shares[1];
}

bool trm_view_clip(const TrmView *view, TrmVec *a, TrmVec *b) {
  const double spare = 100;
  if (trm_view_shows(view, *a, spare) && trm_view_shows(view, *b, spare))
    return true;
  TrmVec from = *a, to = *b;
  double shares[2];
  if (!trm_segment_in_box(from, to, (TrmVec){-spare, -spare}, (TrmVec){view->width + spare, view->height + spare},
                          shares))
    return false;
  *a = trm_vec_mix(from, to, shares[0]);
  *b = trm_vec_mix(from, to, shares[1]);
  return true;
}
