#include "drawing/cairo/painter.h"

static bool are_alike(TrmPen a, TrmPen b) {
  return a.width == b.width && a.alpha == b.alpha && a.dash == b.dash && a.colour.red == b.colour.red &&
         a.colour.green == b.colour.green && a.colour.blue == b.colour.blue;
}

void trm_painter_use(TrmPainter *painter, TrmPen pen) {
  if (painter->n_traced >= painter->most_traced || !are_alike(pen, painter->pen))
    trm_painter_flush(painter);
  painter->pen = pen;
  painter->n_traced++;
}

/* A vector format keeps the path as it is, and flattens it only to learn how large it is. Done finely, that would take
 * most of the time of an export. But a line that is thinner than the tolerance counts as empty, and is left out. */
static void stroke(cairo_t *cr) {
  TrmVec width = {cairo_get_line_width(cr), 0};
  cairo_surface_type_t type = cairo_surface_get_type(cairo_get_target(cr));
  double tolerance = cairo_get_tolerance(cr);
  cairo_user_to_device_distance(cr, &width.x, &width.y);
  if (type == CAIRO_SURFACE_TYPE_PDF || type == CAIRO_SURFACE_TYPE_SVG)
    cairo_set_tolerance(cr, trm_vec_length(width) / 8);
  cairo_stroke(cr);
  cairo_set_tolerance(cr, tolerance);
}

void trm_painter_flush(TrmPainter *painter) {
  /* States differ in dash as well as in colour. */
  static const struct {
    int count;
    double lengths[4];
  } dashes[] = {[TRM_DASH_CONSTRUCTION] = {2, {6, 5}},
                [TRM_DASH_CONFLICT] = {2, {1, 5}},
                [TRM_DASH_REDUNDANT] = {4, {12, 4, 1, 4}}};
  cairo_t *cr = painter->cr;
  TrmPen pen = painter->pen;
  painter->n_traced = 0;
  if (!cairo_has_current_point(cr))
    return;
  trm_set_colour(cr, pen.colour, pen.alpha);
  if (pen.width == 0) {
    cairo_fill(cr);
    return;
  }
  cairo_set_line_width(cr, pen.width);
  cairo_set_dash(cr, dashes[pen.dash].lengths, dashes[pen.dash].count, 0);
  stroke(cr);
}

TrmColour trm_painter_colour(const TrmPainter *painter, int item, TrmColour plain) {
  const TrmPalette *palette = painter->palette;
  guint8 marks = trm_painter_marks(painter, item);
  if (marks & TRM_MARKS_POINTED_AT)
    return palette->selected;
  if (marks & TRM_MARK_FADED)
    return (TrmColour){(palette->faint.red + palette->paper.red) / 2, (palette->faint.green + palette->paper.green) / 2,
                       (palette->faint.blue + palette->paper.blue) / 2};
  return marks & TRM_MARK_CONFLICT    ? palette->conflict
         : marks & TRM_MARK_REDUNDANT ? palette->redundant
         : marks & TRM_MARK_LOOSE     ? palette->loose
                                      : plain;
}
