#include "drawing/path.h"

/* In pixels: further outside the view than any stroke is wide. */
enum { SPARE = 20 };
/* What is longer than so many pixels is halved, up to so many times. */
enum { LONGEST = 5000, MOST_DEPTH = 48 };

static TrmRect near_view(const TrmView *view) {
  return (TrmRect){{-SPARE, -SPARE}, {view->width + SPARE, view->height + SPARE}};
}

void trm_trace_segment(cairo_t *cr, const TrmView *view, TrmVec from, TrmVec to) {
  from = trm_view_to_screen(view, from);
  to = trm_view_to_screen(view, to);
  TrmRect near = near_view(view);
  if (!(trm_rect_holds(near, from) && trm_rect_holds(near, to)) && !trm_rect_clip(near, &from, &to))
    return;
  cairo_move_to(cr, from.x, from.y);
  cairo_line_to(cr, to.x, to.y);
}

/* An arc in pixels. */
typedef struct {
  cairo_t *cr;
  TrmPiece arc;
  TrmRect near;
  double radius, tolerance;
} Tracer;

/* Places far outside are drawn in. What lies between two of them beyond one edge stays beyond it. */
static TrmVec drawn_in(const Tracer *tracer, TrmVec pixel) {
  enum { FAR = 10000 };
  TrmRect far = trm_rect_grown(tracer->near, FAR);
  return (TrmVec){fmin(fmax(pixel.x, far.low.x), far.high.x), fmin(fmax(pixel.y, far.low.y), far.high.y)};
}

/* As Bézier curves, halved until they are accurate and of a size that cairo can take, or out of sight. */
static void trace_arc(const Tracer *tracer, double start, double sweep, int depth) {
  const TrmPiece *arc = &tracer->arc;
  TrmPiece derivative = {.axis = arc->across, .across = trm_vec_scale(arc->axis, -1)};
  double handle = 4 * tan(sweep / 4) / 3;
  TrmVec from = trm_piece_at_angle(arc, start), to = trm_piece_at_angle(arc, start + sweep);
  TrmVec first = trm_vec_along(from, trm_piece_at_angle(&derivative, start), handle),
         second = trm_vec_along(to, trm_piece_at_angle(&derivative, start + sweep), -handle);
  TrmRect hull = {from, from};
  trm_rect_include(&hull, first);
  trm_rect_include(&hull, second);
  trm_rect_include(&hull, to);
  /* Such a curve is at most 2/27 (sweep / 4)^6 of the radius off, to the leading order. */
  double cube = sweep * sweep * sweep / 64, error = tracer->radius * cube * cube * 2 / 27;
  if (!trm_rects_meet(hull, tracer->near) || depth == MOST_DEPTH) {
    to = drawn_in(tracer, to);
    cairo_line_to(tracer->cr, to.x, to.y);
  } else if (error > tracer->tolerance || tracer->radius * fabs(sweep) > LONGEST) {
    trace_arc(tracer, start, sweep / 2, depth + 1);
    trace_arc(tracer, start + sweep / 2, sweep / 2, depth + 1);
  } else {
    cairo_curve_to(tracer->cr, first.x, first.y, second.x, second.y, to.x, to.y);
  }
}

/* False when none of the arc's ellipse is near the view. */
static bool aim_at_arc(Tracer *tracer, const TrmView *view) {
  /* In pixels. Beyond this radius a double no longer says which pixel a place is in. */
  const double largest = 0x1p50;
  TrmPiece *arc = &tracer->arc;
  arc->centre = trm_view_to_screen(view, arc->centre);
  arc->axis = (TrmVec){arc->axis.x * view->scale, -arc->axis.y * view->scale};
  arc->across = (TrmVec){arc->across.x * view->scale, -arc->across.y * view->scale};
  tracer->radius = fmax(trm_vec_length(arc->axis), trm_vec_length(arc->across));
  if (!(tracer->radius < largest && arc->sweep < 4 * M_PI) ||
      !trm_rect_holds(trm_rect_grown(tracer->near, tracer->radius), arc->centre))
    return false;
  TrmVec pixel = {1, 0};
  cairo_user_to_device_distance(tracer->cr, &pixel.x, &pixel.y);
  tracer->tolerance = cairo_get_tolerance(tracer->cr) / trm_vec_length(pixel);
  return true;
}

static void trace_quarters(const Tracer *tracer, double start, double sweep) {
  for (int i = 0, quarters = (int)ceil(fabs(sweep) / M_PI_2); i < quarters; i++)
    trace_arc(tracer, start + i * sweep / quarters, sweep / quarters, 0);
}

void trm_trace_piece(cairo_t *cr, const TrmView *view, const TrmPiece *piece) {
  if (piece->type == TRM_PIECE_SEGMENT) {
    trm_trace_segment(cr, view, piece->ends[0], piece->ends[1]);
    return;
  }
  Tracer tracer = {cr, *piece, near_view(view)};
  if (!aim_at_arc(&tracer, view))
    return;
  TrmVec from = drawn_in(&tracer, trm_piece_at_angle(&tracer.arc, piece->start));
  cairo_move_to(cr, from.x, from.y);
  trace_quarters(&tracer, piece->start, piece->sweep);
  if (trm_piece_is_closed(piece))
    cairo_close_path(cr);
}

static void go_to(const Tracer *tracer, TrmVec pixel) {
  pixel = trm_rect_holds(tracer->near, pixel) ? pixel : drawn_in(tracer, pixel);
  cairo_line_to(tracer->cr, pixel.x, pixel.y);
}

/* Halved until it is of a size that cairo can take, or out of sight. */
static void trace_straight(const Tracer *tracer, TrmVec from, TrmVec to, int depth) {
  TrmRect hull = {from, from};
  trm_rect_include(&hull, to);
  if (!trm_rects_meet(hull, tracer->near) || depth == MOST_DEPTH || !(trm_rect_longer_side(hull) > LONGEST)) {
    go_to(tracer, to);
    return;
  }
  trace_straight(tracer, from, trm_vec_mix(from, to, 0.5), depth + 1);
  trace_straight(tracer, trm_vec_mix(from, to, 0.5), to, depth + 1);
}

void trm_trace_rim(cairo_t *cr, const TrmView *view, const TrmPiece *piece, bool is_reversed) {
  Tracer tracer = {cr, *piece, near_view(view)};
  TrmVec from = trm_view_to_screen(view, piece->ends[is_reversed]),
         to = trm_view_to_screen(view, piece->ends[!is_reversed]);
  go_to(&tracer, from);
  if (piece->type == TRM_PIECE_SEGMENT || !aim_at_arc(&tracer, view))
    trace_straight(&tracer, from, to, 0);
  else
    trace_quarters(&tracer, piece->start + (is_reversed ? piece->sweep : 0),
                   is_reversed ? -piece->sweep : piece->sweep);
}

void trm_trace_curve(cairo_t *cr, const TrmView *view, TrmCurve curve) {
  g_auto(TrmOutline) outline = {0};
  trm_curve_outline(&curve, &outline);
  TRM_EACH (piece, &outline)
    trm_trace_piece(cr, view, piece);
}

void trm_grid_draw(cairo_t *cr, const TrmView *view, const TrmPalette *palette, bool with_lines) {
  double spacing = trm_view_grid(view);
  TrmVec low = trm_view_to_sketch(view, (TrmVec){0, view->height}), origin = trm_view_to_screen(view, (TrmVec){0, 0});
  TrmVec first = trm_view_to_screen(view, (TrmVec){floor(low.x / spacing) * spacing, floor(low.y / spacing) * spacing});
  double pitch = spacing * view->scale;
  trm_set_colour(cr, palette->faint, 0.13);
  for (int i = 0; with_lines && i <= view->width / pitch + 1; i++)
    cairo_rectangle(cr, floor(first.x + i * pitch), 0, 1, view->height);
  for (int i = 0; with_lines && i <= view->height / pitch + 1; i++)
    cairo_rectangle(cr, 0, floor(first.y - i * pitch), view->width, 1);
  cairo_fill(cr);
  trm_set_colour(cr, palette->faint, 0.35);
  cairo_rectangle(cr, floor(CLAMP(origin.x, -2, view->width + 2)), 0, 1, view->height);
  cairo_rectangle(cr, 0, floor(CLAMP(origin.y, -2, view->height + 2)), view->width, 1);
  cairo_fill(cr);
}
