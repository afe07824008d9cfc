/* Curves and points. Sizes are in pixels. */
#include "drawing/cairo/painter.h"

static void trace_pieces(TrmPainter *painter, const TrmDrawnCurve *curve) {
  TRM_EACH_IN(piece, &painter->drawing->pieces, curve->pieces)
  trm_trace_piece(painter->cr, painter->view, piece);
}

static void trace(TrmPainter *painter, const TrmDrawnCurve *curve, TrmPen pen) {
  trm_painter_use(painter, pen);
  trace_pieces(painter, curve);
}

void trm_paint_outline(TrmPainter *painter, TrmPen pen) {
  trm_painter_use(painter, pen);
  TRM_EACH (curve, &painter->drawing->curves) {
    if (curve->role == TRM_CURVE_CONSTRUCTION || !trm_rects_meet(curve->bounds, painter->near) ||
        !trm_drawing_goes_on(painter->progress))
      continue;
    if (++painter->n_traced > painter->most_traced)
      trm_painter_flush(painter);
    trace_pieces(painter, curve);
  }
}

static TrmColour colour_of_curve(const TrmPainter *painter, const TrmDrawnCurve *curve) {
  return trm_painter_colour(painter, curve->item,
                            curve->role == TRM_CURVE_CONSTRUCTION ? painter->palette->faint : painter->palette->ink);
}

/* A rod looks like a link, unless it is too short for that. */
static void paint_halo(TrmPainter *painter, const TrmDrawnCurve *curve) {
  enum { SHORTEST_LINK = 22, WIDTH = 9 };
  if (trm_painter_marks(painter, curve->item) & TRM_MARK_SELECTED ||
      (curve->role == TRM_CURVE_ROD && trm_curve_length(&curve->curve) * painter->view->scale > SHORTEST_LINK))
    trace(painter, curve, (TrmPen){colour_of_curve(painter, curve), 0.18, WIDTH});
}

static void paint_curve(TrmPainter *painter, const TrmDrawnCurve *curve) {
  guint8 marks = trm_painter_marks(painter, curve->item);
  bool is_construction = curve->role == TRM_CURVE_CONSTRUCTION;
  TrmDash dash = marks & TRM_MARK_CONFLICT    ? TRM_DASH_CONFLICT
                 : marks & TRM_MARK_REDUNDANT ? TRM_DASH_REDUNDANT
                 : is_construction            ? TRM_DASH_CONSTRUCTION
                                              : TRM_DASH_NONE;
  double width = is_construction ? 1 : marks & TRM_MARK_CONFLICT ? 2.6 : 1.8;
  trace(painter, curve, (TrmPen){colour_of_curve(painter, curve), 1, width, dash});
}

static TrmColour colour_of_point(const TrmPainter *painter, const TrmDrawnPoint *point) {
  bool is_faint = point->is_construction && !(trm_painter_marks(painter, point->item) & TRM_MARK_FADED);
  return trm_painter_colour(painter, point->item, is_faint ? painter->palette->faint : painter->palette->ink);
}

static void paint_ground(TrmPainter *painter, const TrmDrawnPoint *point) {
  static const TrmVec lines[][2] = {{{0, 0}, {-7, 12}},    {{0, 0}, {7, 12}},    {{-11, 12}, {11, 12}},
                                    {{-7, 12}, {-11, 17}}, {{-3, 12}, {-7, 17}}, {{1, 12}, {-3, 17}},
                                    {{5, 12}, {1, 17}},    {{9, 12}, {5, 17}}};
  TrmVec at = trm_view_to_screen(painter->view, point->place);
  if (!point->is_fixed)
    return;
  trm_painter_use(painter, (TrmPen){colour_of_point(painter, point), 1, 1});
  for (gsize i = 0; i < G_N_ELEMENTS(lines); i++) {
    cairo_move_to(painter->cr, at.x + lines[i][0].x, at.y + lines[i][0].y);
    cairo_line_to(painter->cr, at.x + lines[i][1].x, at.y + lines[i][1].y);
  }
}

/* A round end on a line of no length, which is the shortest way to say it in a file. */
static void paint_disc(TrmPainter *painter, const TrmDrawnPoint *point, TrmColour colour, double widening) {
  guint8 marks = trm_painter_marks(painter, point->item);
  double radius = marks & TRM_MARKS_POINTED_AT ? 5 : point->is_construction ? 1.5 : marks & TRM_MARK_LOOSE ? 3.4 : 2.1;
  TrmVec at = trm_view_to_screen(painter->view, point->place);
  trm_painter_use(painter, (TrmPen){colour, 1, 2 * radius + widening});
  cairo_move_to(painter->cr, at.x, at.y);
  cairo_line_to(painter->cr, at.x, at.y);
}

#define RING_WIDTH 1.6

static void paint_dot(TrmPainter *painter, const TrmDrawnPoint *point) {
  paint_disc(painter, point, colour_of_point(painter, point), RING_WIDTH);
}

/* A point that can move is hollow, and one that cannot is solid. */
static void paint_hollow(TrmPainter *painter, const TrmDrawnPoint *point) {
  if (trm_painter_marks(painter, point->item) & TRM_MARK_LOOSE)
    paint_disc(painter, point, painter->palette->paper, -RING_WIDTH);
}

void trm_paint_entities(TrmPainter *painter, guint8 only) {
  static void (*const curve_layers[])(TrmPainter *, const TrmDrawnCurve *) = {paint_halo, paint_curve};
  static void (*const point_layers[])(TrmPainter *, const TrmDrawnPoint *) = {paint_ground, paint_dot, paint_hollow};
  const TrmDrawing *drawing = painter->drawing;
  g_auto(TrmInts) curves = {0};
  g_auto(TrmInts) points = {0};
  TRM_EACH (curve, &drawing->curves)
    if ((!only || trm_painter_marks(painter, curve->item) & only) && trm_rects_meet(curve->bounds, painter->near))
      trm_push(&curves, (int)(curve - drawing->curves.at));
  TRM_EACH (point, &drawing->points)
    if ((!only || trm_painter_marks(painter, point->item) & only) && trm_rect_holds(painter->near, point->place))
      trm_push(&points, (int)(point - drawing->points.at));
  for (gsize layer = 0; layer < G_N_ELEMENTS(curve_layers); layer++)
    for (int i = 0; i < curves.n && trm_drawing_goes_on(painter->progress); i++)
      curve_layers[layer](painter, &drawing->curves.at[curves.at[i]]);
  trm_painter_flush(painter);
  cairo_set_line_cap(painter->cr, CAIRO_LINE_CAP_ROUND);
  for (gsize layer = 0; layer < G_N_ELEMENTS(point_layers); layer++)
    for (int i = 0; i < points.n && trm_drawing_goes_on(painter->progress); i++)
      point_layers[layer](painter, &drawing->points.at[points.at[i]]);
}
