#include "drawing/predicates.h"

#include "drawing/path.h"
#include "geometry/nearest.h"

#include <glib/gi18n-lib.h>

/* In pixels. */
enum { DEEPEST_BAND = 20, SHALLOWEST_BAND = 7, ARROW_SPACING = 70, GLOW = 10, POINT_RING = 7, CROSSING_RING = 9 };
enum { BRIDGE_FOOT = 5, SMALLEST_DISC = 3, PICK_RADIUS = 5 };

typedef struct {
  const TrmItem *item;
  const TrmFigure *figure;
  const TrmView *view;
  cairo_t *cr; /* these two only while it is drawn */
  TrmPredicateLook look;
} Mark;

TrmColour trm_met_colour(const TrmPalette *palette) {
  const double inked = 0.3;
  const TrmColour *green = &palette->safe, *ink = &palette->ink;
  return (TrmColour){green->red + inked * (ink->red - green->red), green->green + inked * (ink->green - green->green),
                     green->blue + inked * (ink->blue - green->blue)};
}

int trm_side_end(const TrmItem *side, int end) {
  return side->of[g_str_equal(side->text[TRM_SIDE], "left") ? 1 + end : 2 - end];
}

static double pixels(const Mark *mark, double count) {
  return count / mark->view->scale;
}

static void trace_ring(const Mark *mark, TrmVec place, double radius) {
  cairo_new_sub_path(mark->cr);
  trm_trace_curve(mark->cr, mark->view, trm_curve_circle(place, pixels(mark, radius)));
}

static void stroke(const Mark *mark, double alpha, double width, bool is_dotted) {
  trm_set_colour(mark->cr, mark->look.colour, alpha);
  cairo_set_line_width(mark->cr, width * (mark->look.is_lit ? 1.5 : 1));
  cairo_set_dash(mark->cr, (double[]){1, 4}, is_dotted ? 2 : 0, 0);
  cairo_stroke(mark->cr);
}

static void stroke_rim(const Mark *mark) {
  stroke(mark, 1, 1.5, mark->look.is_unmet);
}

static void fill(const Mark *mark, double alpha) {
  trm_set_colour(mark->cr, mark->look.colour, alpha);
  cairo_fill(mark->cr);
}

static void trace_arrowhead(const Mark *mark, TrmVec tip, TrmVec heading, double size) {
  TrmVec back = trm_vec_along(tip, heading, -pixels(mark, size));
  for (int side = -1; side <= 1; side += 2)
    trm_trace_segment(mark->cr, mark->view, trm_vec_along(back, trm_vec_left(heading), side * pixels(mark, size)), tip);
}

/* Rings the point that the predicate is about, and ties it to @goal when it is not there or is asked about. */
static void draw_subject(const Mark *mark, TrmVec goal) {
  TrmVec place = trm_figure_point(mark->figure, mark->item->of[0]), heading = trm_vec_unit(trm_vec_sub(goal, place));
  trace_ring(mark, place, POINT_RING);
  stroke(mark, 0.9, 1.3, false);
  if (!(mark->look.is_unmet || mark->look.is_lit) || trm_vec_distance(place, goal) < pixels(mark, 2 * POINT_RING))
    return;
  trm_trace_segment(mark->cr, mark->view, trm_vec_along(place, heading, pixels(mark, POINT_RING)), goal);
  stroke(mark, 0.8, 1.2, true);
}

/* The wanted side of a line, as a strip along it. */
typedef struct {
  TrmVec start, along, out; /* the last two are units */
  double length, depth;
} Band;

static Band band_of(const TrmItem *side, const TrmFigure *figure, double scale) {
  TrmVec start = trm_figure_point(figure, trm_side_end(side, 0));
  TrmVec span = trm_vec_sub(trm_figure_point(figure, trm_side_end(side, 1)), start);
  double length = trm_vec_length(span);
  return (Band){start, trm_vec_unit(span), trm_vec_left(trm_vec_unit(span)), length,
                CLAMP(length * scale / 3, SHALLOWEST_BAND, DEEPEST_BAND) / scale};
}

static TrmVec on_band(const Band *band, double along, double out) {
  return trm_vec_along(trm_vec_along(band->start, band->along, along), band->out, out);
}

/* In the band's own terms: along it, and out from it. */
static TrmVec from_band(const Band *band, TrmVec place) {
  TrmVec away = trm_vec_sub(place, band->start);
  return (TrmVec){trm_vec_dot(away, band->along), trm_vec_dot(away, band->out)};
}

/* Cut to what the view can hold, because cairo's coordinates overflow. */
static void fill_strip(const Mark *mark, const Band *band, double from, double to, double depth, double alpha) {
  TrmVec middle = from_band(band, mark->view->centre);
  double sight = pixels(mark, mark->view->width + mark->view->height);
  TrmVec low = {MAX(from, middle.x - sight), MAX(0, middle.y - sight)};
  TrmVec high = {MIN(to, middle.x + sight), MIN(depth, middle.y + sight)};
  if (low.x >= high.x || low.y >= high.y)
    return;
  for (int corner = 0; corner < 4; corner++) {
    TrmVec at = trm_view_to_screen(mark->view, on_band(band, corner % 3 ? high.x : low.x, corner < 2 ? low.y : high.y));
    cairo_line_to(mark->cr, at.x, at.y);
  }
  fill(mark, alpha);
}

static void draw_side(const Mark *mark) {
  enum { SHADES = 5, MOST_ARROWS = 4 };
  Band band = band_of(mark->item, mark->figure, mark->view->scale);
  if (mark->look.is_lit) {
    double middle = from_band(&band, mark->view->centre).x,
           sight = pixels(mark, mark->view->width + mark->view->height);
    fill_strip(mark, &band, -INFINITY, INFINITY, INFINITY, 0.09);
    trm_trace_segment(mark->cr, mark->view, on_band(&band, middle - sight, 0), on_band(&band, middle + sight, 0));
    stroke(mark, 0.5, 0.7, false);
  }
  for (int shade = 1; shade <= SHADES; shade++)
    fill_strip(mark, &band, 0, band.length, band.depth * shade / SHADES, 0.07);
  /* Its two points need not have a line between them. */
  trm_trace_segment(mark->cr, mark->view, band.start, on_band(&band, band.length, 0));
  stroke_rim(mark);
  int arrows = (int)CLAMP(band.length / pixels(mark, ARROW_SPACING), 1, MOST_ARROWS);
  for (int i = 0; i < arrows; i++) {
    double along = band.length * (i + 0.5) / arrows;
    trm_trace_segment(mark->cr, mark->view, on_band(&band, along, 0), on_band(&band, along, 0.75 * band.depth));
    trace_arrowhead(mark, on_band(&band, along, 0.75 * band.depth), band.out, 0.2 * band.depth * mark->view->scale);
  }
  stroke(mark, 1, 1.3, false);
  double abreast = from_band(&band, trm_figure_point(mark->figure, mark->item->of[0])).x;
  draw_subject(mark, on_band(&band, CLAMP(abreast, 0, band.length), band.depth));
}

static bool is_side_at(const Mark *mark, TrmVec place) {
  Band band = band_of(mark->item, mark->figure, mark->view->scale);
  TrmVec own = from_band(&band, place);
  return own.x >= 0 && own.x <= band.length && own.y >= 0 && own.y <= band.depth;
}

static bool is_side_met(const Mark *mark) {
  Band band = band_of(mark->item, mark->figure, 1);
  return from_band(&band, trm_figure_point(mark->figure, mark->item->of[0])).y > 0;
}

static void draw_glow(const Mark *mark) {
  const TrmSketch *sketch = trm_figure_sketch(mark->figure);
  for (int k = 0; k < trm_item_arity(mark->item); k++) {
    int operand = trm_item_operand(mark->item, k);
    if (trm_kind_is_curve(trm_item(sketch, operand)->kind))
      trm_trace_curve(mark->cr, mark->view, trm_figure_curve(mark->figure, operand));
    else
      trace_ring(mark, trm_figure_point(mark->figure, operand), GLOW / 4.0);
  }
  stroke(mark, 0.25, GLOW, false);
}

/* Where the two lines of `apart` come nearest. */
static double find_bridge(const Mark *mark, TrmVec ends[2]) {
  TrmCurve first = trm_figure_curve(mark->figure, mark->item->of[0]);
  TrmCurve second = trm_figure_curve(mark->figure, mark->item->of[1]);
  return trm_curves_nearest(&first, &second, ends);
}

static void draw_apart(const Mark *mark) {
  TrmVec ends[2];
  double gap = find_bridge(mark, ends);
  draw_glow(mark);
  if (gap < pixels(mark, 3 * BRIDGE_FOOT)) {
    trace_ring(mark, trm_vec_mix(ends[0], ends[1], 0.5), CROSSING_RING);
    stroke_rim(mark);
    return;
  }
  TrmVec heading = trm_vec_unit(trm_vec_sub(ends[1], ends[0]));
  /* Short of its ends and faint, so that it is not taken for a rod. */
  double inset = MIN(pixels(mark, POINT_RING), gap / 8);
  ends[0] = trm_vec_along(ends[0], heading, inset);
  ends[1] = trm_vec_along(ends[1], heading, -inset);
  trm_trace_segment(mark->cr, mark->view, ends[0], ends[1]);
  stroke(mark, 0.55, 0.9, mark->look.is_unmet);
  trace_arrowhead(mark, ends[0], trm_vec_scale(heading, -1), BRIDGE_FOOT);
  trace_arrowhead(mark, ends[1], heading, BRIDGE_FOOT);
  stroke(mark, 1, 1.3, false);
}

static bool is_apart_at(const Mark *mark, TrmVec place) {
  TrmVec ends[2];
  if (find_bridge(mark, ends) < pixels(mark, 3 * BRIDGE_FOOT))
    return trm_vec_distance(ends[0], place) <= pixels(mark, CROSSING_RING + PICK_RADIUS);
  TrmCurve bridge = trm_curve_line(ends[0], ends[1]);
  return trm_curve_distance(&bridge, place) <= pixels(mark, PICK_RADIUS);
}

static bool is_apart_met(const Mark *mark) {
  TrmVec ends[2];
  return find_bridge(mark, ends) > 0;
}

static TrmCurve rim_of(const Mark *mark) {
  return trm_curve_circle(trm_item_place(mark->item), MAX(mark->item->radius.value, pixels(mark, SMALLEST_DISC)));
}

static void draw_near(const Mark *mark) {
  TrmCurve rim = rim_of(mark);
  TrmVec place = trm_figure_point(mark->figure, mark->item->of[0]);
  trm_trace_curve(mark->cr, mark->view, rim);
  fill(mark, mark->look.is_lit ? 0.22 : 0.12);
  trm_trace_curve(mark->cr, mark->view, rim);
  stroke_rim(mark);
  if (trm_vec_distance(place, rim.centre) > rim.radius)
    draw_subject(mark, trm_curve_foot(&rim, place));
}

static bool is_near_at(const Mark *mark, TrmVec place) {
  TrmCurve rim = rim_of(mark);
  /* The inside of a large disc is left for selecting by a box. */
  return trm_curve_distance(&rim, place) <= pixels(mark, PICK_RADIUS) ||
         (rim.radius <= pixels(mark, ARROW_SPACING) && trm_vec_distance(place, rim.centre) <= rim.radius);
}

static bool is_near_met(const Mark *mark) {
  return trm_vec_distance(trm_figure_point(mark->figure, mark->item->of[0]), trm_item_place(mark->item)) <=
         mark->item->radius.value;
}

typedef struct {
  const char *element;
  void (*draw)(const Mark *mark);
  bool (*is_at)(const Mark *mark, TrmVec place);
  bool (*is_met)(const Mark *mark);
} Shape;

/* NULL for a kind that only glows. */
static const Shape *shape_of(const TrmItem *predicate) {
  static const Shape shapes[] = {{"side", draw_side, is_side_at, is_side_met},
                                 {"apart", draw_apart, is_apart_at, is_apart_met},
                                 {"near", draw_near, is_near_at, is_near_met}};
  for (size_t i = 0; i < G_N_ELEMENTS(shapes); i++)
    if (trm_kind_is(predicate->kind, shapes[i].element))
      return &shapes[i];
  return NULL;
}

void trm_predicate_draw(const TrmItem *predicate, const TrmFigure *figure, TrmPredicateLook look, cairo_t *cr,
                        const TrmView *view) {
  const Shape *shape = shape_of(predicate);
  cairo_save(cr);
  cairo_new_path(cr);
  cairo_set_line_cap(cr, CAIRO_LINE_CAP_ROUND);
  (shape ? shape->draw : draw_glow)(&(Mark){predicate, figure, view, cr, look});
  cairo_restore(cr);
}

bool trm_predicate_is_at(const TrmItem *predicate, const TrmFigure *figure, const TrmView *view, TrmVec pixel) {
  const Shape *shape = shape_of(predicate);
  return shape && shape->is_at(&(Mark){predicate, figure, view}, trm_view_to_sketch(view, pixel));
}

bool trm_predicate_looks_met(const TrmItem *predicate, const TrmFigure *figure, bool otherwise) {
  const Shape *shape = shape_of(predicate);
  return shape ? shape->is_met(&(Mark){predicate, figure}) : otherwise;
}

char *trm_predicate_caption(const TrmSketch *sketch, const TrmItem *predicate) {
  const char *value = predicate->text[TRM_VALUE];
  if (!trm_item_arity(predicate))
    return g_strdup(value);
  const char *first = trm_operand(sketch, predicate, 0)->id;
  if (trm_kind_is(predicate->kind, "side"))
    return g_strdup_printf(predicate->required ? _("%s must be this side of %s–%s") : _("%s this side of %s–%s"), first,
                           trm_operand(sketch, predicate, 1)->id, trm_operand(sketch, predicate, 2)->id);
  if (trm_kind_is(predicate->kind, "near"))
    return g_strdup_printf(predicate->required ? _("%s must be in here") : _("%s in here"), first);
  if (trm_kind_is(predicate->kind, "apart"))
    return g_strdup(predicate->required ? _("must not cross") : _("no crossing"));
  return g_strconcat(predicate->kind->element, value ? " = " : NULL, value, NULL);
}
