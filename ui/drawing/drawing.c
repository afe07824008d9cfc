#include "drawing/drawing.h"

TrmRect trm_drawing_geometry_rect(const TrmDrawing *drawing) {
  TrmRect rect = TRM_NO_RECT;
  TRM_EACH (curve, &drawing->curves)
    trm_rect_join(&rect, curve->bounds);
  if (drawing->content > TRM_CONTENT_OUTLINE || !drawing->curves.n)
    TRM_EACH (point, &drawing->points)
      trm_rect_include(&rect, point->place);
  return rect;
}

TrmRect trm_drawing_subject_rect(const TrmDrawing *drawing) {
  TrmRect rect = trm_drawing_geometry_rect(drawing);
  TRM_EACH (place, &drawing->trace_places)
    trm_rect_include(&rect, *place);
  TRM_EACH (label, &drawing->labels)
    if (label->is_by_hand)
      trm_rect_include(&rect, label->place);
  return rect;
}

TrmView trm_drawing_page(const TrmDrawing *drawing) {
  /* In sheet units. The margins about the geometry and about the labels. */
  enum { BARE_MARGIN = 8, GEOMETRY_MARGIN = 70, LABEL_MARGIN = 30 };
  double unit = drawing->unit;
  TrmRect rect = trm_drawing_subject_rect(drawing);
  TrmVec notes = {0, 0};
  rect = trm_rect_grown(trm_rect_is_empty(rect) ? (TrmRect){0} : rect,
                        (drawing->content == TRM_CONTENT_OUTLINE ? BARE_MARGIN : GEOMETRY_MARGIN) * unit);
  TRM_EACH (label, &drawing->labels) {
    if (label->role == TRM_LABEL_NOTE) {
      notes = (TrmVec){fmax(notes.x, label->nudge.x + label->half.x + LABEL_MARGIN), fmax(notes.y, -label->nudge.y)};
    } else if (label->role <= TRM_LABEL_NAME && !label->needs) {
      trm_rect_join(&rect, trm_rect_grown(label->bounds, LABEL_MARGIN * unit));
      trm_rect_join(&rect, trm_rect_grown(trm_label_rect(label, unit), LABEL_MARGIN * unit));
    }
  }
  trm_rect_include(&rect, (TrmVec){rect.low.x + notes.x * unit, rect.high.y + notes.y * unit});
  TrmVec size = trm_rect_size(rect);
  return (TrmView){trm_rect_centre(rect), 1 / unit, ceil(size.x / unit), ceil(size.y / unit)};
}

void trm_drawing_include_labels(const TrmDrawing *drawing, TrmView *view, double margin) {
  /* A view too small for its labels still shows the geometry at this fraction of the size. */
  const double least_scale = 0.4 * view->scale;
  TRM_EACH (label, &drawing->labels) {
    if (label->role != TRM_LABEL_DIMENSION && !label->is_by_hand)
      continue;
    TrmVec away = trm_vec_sub(label->place, view->centre);
    double fitting = fmin((view->width / 2 - margin - label->half.x) / fabs(away.x),
                          (view->height / 2 - margin - label->half.y) / fabs(away.y));
    view->scale = fmin(view->scale, fmax(fitting, least_scale));
  }
}

int trm_drawing_count_points(const TrmDrawing *drawing, TrmRect within) {
  int count = 0;
  TRM_EACH (point, &drawing->points)
    count += trm_rect_holds(within, point->place);
  return count;
}

int trm_drawing_point_at(const TrmDrawing *drawing, TrmVec place, double radius) {
  double least = radius * radius;
  int nearest = TRM_NONE;
  TRM_EACH (point, &drawing->points) {
    TrmVec away = trm_vec_sub(place, point->place);
    if (trm_vec_dot(away, away) < least) {
      least = trm_vec_dot(away, away);
      nearest = point->item;
    }
  }
  return nearest;
}

void trm_drawing_curves_at(const TrmDrawing *drawing, TrmVec place, double radius, TrmInts *positions) {
  TrmRect near = trm_rect_around(place, (TrmVec){radius, radius});
  TRM_EACH (curve, &drawing->curves)
    if (trm_rects_meet(curve->bounds, near) && trm_curve_distance(&curve->curve, place) <= radius)
      trm_push(positions, (int)(curve - drawing->curves.at));
}

TrmRect trm_label_rect_in(const TrmDrawnLabel *label, const TrmView *view) {
  double unit = 1 / view->scale;
  if (label->role != TRM_LABEL_NOTE)
    return trm_label_rect(label, unit);
  return trm_rect_around(trm_view_to_sketch(view, (TrmVec){label->nudge.x, -label->nudge.y}),
                         trm_vec_scale(label->half, unit));
}

int trm_stroke_parts(const TrmStroke *stroke, TrmRect text, double unit, TrmVec parts[2][2]) {
  TrmVec from = trm_vec_along(stroke->piece.ends[0], stroke->nudges[0], unit),
         to = trm_vec_along(stroke->piece.ends[1], stroke->nudges[1], unit);
  double hidden[2];
  int count = 0;
  /* Seen from afar, the gap at one end may be longer than the stroke. */
  if (!(trm_vec_dot(trm_vec_sub(to, from), trm_vec_sub(stroke->piece.ends[1], stroke->piece.ends[0])) > 0))
    return 0;
  if (!trm_rect_cut(text, from, to, hidden))
    hidden[0] = hidden[1] = 1;
  if (hidden[0] > 0) {
    parts[count][0] = from;
    parts[count++][1] = trm_vec_mix(from, to, hidden[0]);
  }
  if (hidden[1] < 1) {
    parts[count][0] = trm_vec_mix(from, to, hidden[1]);
    parts[count++][1] = to;
  }
  return count;
}

void trm_arrowhead_corners(const TrmArrowhead *arrowhead, double unit, TrmVec corners[3]) {
  const double length = 8, half_width = 2.2, least_room = 20;
  TrmVec base = trm_vec_along(arrowhead->tip, arrowhead->heading,
                              (arrowhead->room > least_room * unit ? -length : length) * unit);
  corners[0] = arrowhead->tip;
  corners[1] = trm_vec_along(base, trm_vec_left(arrowhead->heading), half_width * unit);
  corners[2] = trm_vec_along(base, trm_vec_left(arrowhead->heading), -half_width * unit);
}

TrmRect trm_point_symbol_rect(const TrmDrawnPoint *point, double unit) {
  TrmRect symbol = point->is_fixed ? (TrmRect){{-10, -16}, {10, 2}} : (TrmRect){{-2, -2}, {2, 2}};
  return (TrmRect){trm_vec_along(point->place, symbol.low, unit), trm_vec_along(point->place, symbol.high, unit)};
}
