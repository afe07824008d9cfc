#include "drawing/difference.h"

#include "drawing/path.h"
#include "drawing/thumbnail.h"

/* Of the sketch's size. Two solutions of one branch agree far better, and a screen shows far less. */
#define UNMOVED 1e-6
/* Of the figure's extent. A smaller difference is hard to make out in a thumbnail of the whole. */
#define SMALL 0.25
/* Of a difference's extent: how much is shown on each side of it, so that what it hangs on is seen. */
#define SURROUNDINGS 0.35

/* In pixels. */
enum { MARGIN = 9, SMALL_ON_CANVAS = 90, LOUPE_WIDTH = 230, LOUPE_HEIGHT = 180, LOUPE_GAP = 14 };
/* More dots would hide the curves, and more curves than this are stroked in several goes. */
enum { MOST_DOTS = 24, MOST_AT_ONCE = 256 };

typedef struct {
  const TrmFigure *figure, *present;
  const TrmControl *control;
  TrmInts same, changed; /* curves */
  TrmInts moved;         /* points */
  TrmRect rect;          /* around what moves, before and after */
} Difference;

static void difference_clear(Difference *d) {
  trm_ints_clear(&d->same);
  trm_ints_clear(&d->changed);
  trm_ints_clear(&d->moved);
}
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Difference, difference_clear)

static void include(TrmRect *rect, const TrmFigure *figure, int item) {
  if (trm_kind_is_point(trm_item(trm_figure_sketch(figure), item)->kind)) {
    trm_rect_include(rect, trm_figure_point(figure, item));
    return;
  }
  TrmCurve curve = trm_figure_curve(figure, item);
  trm_curve_bounds(&curve, &rect->low, &rect->high);
}

TrmRect trm_figure_rect(const TrmFigure *figure) {
  const TrmSketch *sketch = trm_figure_sketch(figure);
  TrmRect rect = TRM_NO_RECT;
  for (int i = 0; i < sketch->items.n; i++)
    if (trm_kind_is_entity(trm_item(sketch, i)->kind) && !trm_item(sketch, i)->construction)
      include(&rect, figure, i);
  return rect;
}

static bool has_moved(const Difference *d, int point) {
  return trm_vec_distance(trm_figure_point(d->figure, point), trm_figure_point(d->present, point)) >
         UNMOVED * trm_figure_size(d->present);
}

static bool has_changed(const Difference *d, int curve) {
  const TrmItem *item = trm_item(trm_figure_sketch(d->figure), curve);
  for (int k = trm_item_arity(item); k--;)
    if (has_moved(d, trm_item_operand(item, k)))
      return true;
  return fabs(trm_figure_curve(d->figure, curve).radius - trm_figure_curve(d->present, curve).radius) >
         UNMOVED * trm_figure_size(d->present);
}

/* A long line whose end moves a little differs only there, so lines do not count for the rectangle. */
static Difference compare(const TrmFigure *figure, const TrmFigure *present, const TrmControl *control) {
  const TrmSketch *sketch = trm_figure_sketch(figure);
  Difference d = {figure, present, control, .rect = TRM_NO_RECT};
  for (int i = 0; i < sketch->items.n; i++) {
    const TrmItem *item = trm_item(sketch, i);
    bool is_point = trm_kind_is_point(item->kind);
    if (!trm_kind_is_entity(item->kind))
      continue;
    bool differs = is_point ? has_moved(&d, i) : has_changed(&d, i);
    if (differs)
      trm_push(is_point ? &d.moved : &d.changed, i);
    else if (!is_point && !item->construction)
      trm_push(&d.same, i);
    if (differs && !trm_kind_fits_any(item->kind, TRM_LINES)) {
      include(&d.rect, figure, i);
      include(&d.rect, present, i);
    }
  }
  return d;
}

static void stroke_curves(const Difference *d, const TrmFigure *figure, const TrmInts *curves, cairo_t *cr,
                          const TrmView *view, double width) {
  cairo_set_line_width(cr, width);
  for (int i = 0; i < curves->n; i++) {
    trm_trace_curve(cr, view, trm_figure_curve(figure, curves->at[i]));
    if (i % MOST_AT_ONCE < MOST_AT_ONCE - 1 && i < curves->n - 1)
      continue;
    cairo_stroke(cr);
    if (trm_control_stopped(d->control))
      return;
  }
}

static void paint_changes(const Difference *d, cairo_t *cr, const TrmView *view, const TrmPalette *palette,
                          double width) {
  trm_set_colour(cr, palette->selected, 1);
  stroke_curves(d, d->figure, &d->changed, cr, view, width);
  for (int i = 0; i < d->moved.n && (d->moved.n <= MOST_DOTS || !d->changed.n); i++)
    trm_trace_curve(cr, view, trm_curve_circle(trm_figure_point(d->figure, d->moved.at[i]), 1.3 * width / view->scale));
  cairo_fill(cr);
}

static void trace_frame(cairo_t *cr, const TrmView *view, TrmRect rect, double pixels) {
  rect = trm_rect_grown(rect, pixels / view->scale);
  TrmVec corners[] = {rect.low, {rect.high.x, rect.low.y}, rect.high, {rect.low.x, rect.high.y}};
  for (int i = 0; i < 4; i++)
    trm_trace_segment(cr, view, corners[i], corners[(i + 1) % 4]);
}

static TrmView view_of(TrmRect rect, TrmVec size, double margin) {
  TrmView view = {.scale = 1, .width = size.x, .height = size.y};
  trm_view_show(&view, rect, margin);
  return view;
}

static void paint_close_up(const Difference *d, cairo_t *cr, TrmVec size, const TrmPalette *palette) {
  TrmView view = view_of(trm_rect_grown(d->rect, SURROUNDINGS * trm_rect_longer_side(d->rect)), size, 0);
  trm_set_colour(cr, palette->ink, 0.55);
  stroke_curves(d, d->figure, &d->same, cr, &view, 1);
  cairo_set_dash(cr, (double[]){1.5, 3}, 2, 0);
  stroke_curves(d, d->present, &d->changed, cr, &view, 1);
  cairo_set_dash(cr, NULL, 0, 0);
  paint_changes(d, cr, &view, palette, 1.8);
}

/* The whole figure in the top left corner, with a frame where the difference is. */
static void paint_locator(const Difference *d, TrmRect whole, cairo_t *cr, TrmVec size, const TrmPalette *palette) {
  enum { INSET = 3 };
  TrmView view = view_of(whole, trm_vec_scale((TrmVec){size.y, size.y}, 0.33), INSET);
  cairo_translate(cr, INSET, INSET);
  cairo_rectangle(cr, 0.5, 0.5, round(view.width), round(view.height));
  trm_set_colour(cr, palette->paper, 1);
  cairo_fill_preserve(cr);
  trm_set_colour(cr, palette->faint, 0.5);
  cairo_set_line_width(cr, 1);
  cairo_stroke(cr);
  trm_set_colour(cr, palette->ink, 0.55);
  stroke_curves(d, d->figure, &d->same, cr, &view, 0.6);
  trm_set_colour(cr, palette->selected, 1);
  cairo_set_line_width(cr, 1.2);
  trace_frame(cr, &view, d->rect, 1.5);
  cairo_stroke(cr);
}

static void begin(cairo_t *cr) {
  cairo_save(cr);
  cairo_new_path(cr);
  cairo_set_line_cap(cr, CAIRO_LINE_CAP_ROUND);
}

void trm_difference_paint_thumbnail(const TrmFigure *figure, const TrmFigure *present, cairo_t *cr, TrmVec size,
                                    const TrmPalette *palette, const TrmControl *control) {
  g_auto(Difference) d = compare(figure, present, control);
  TrmRect whole = trm_figure_rect(figure);
  if (trm_rect_is_empty(d.rect) || trm_rect_is_empty(whole)) {
    trm_figure_paint_thumbnail(figure, cr, size, palette, control);
    return;
  }
  begin(cr);
  cairo_rectangle(cr, 2, 2, size.x - 4, size.y - 4);
  cairo_clip(cr);
  if (trm_rect_longer_side(d.rect) < SMALL * trm_rect_longer_side(whole)) {
    paint_close_up(&d, cr, size, palette);
    paint_locator(&d, whole, cr, size, palette);
  } else {
    TrmView view = view_of(whole, size, MARGIN);
    trm_set_colour(cr, palette->ink, 0.55);
    stroke_curves(&d, figure, &d.same, cr, &view, 1);
    paint_changes(&d, cr, &view, palette, 1.3);
  }
  cairo_restore(cr);
}

/* Beside the difference, on the side that has more room, and within the view. */
static void paint_loupe(const Difference *d, cairo_t *cr, const TrmView *view, const TrmPalette *palette) {
  TrmVec middle = trm_view_to_screen(view, trm_rect_centre(d->rect));
  double away = SMALL_ON_CANVAS / 2.0 + 2 * LOUPE_GAP;
  double left = middle.x < view->width / 2 ? middle.x + away : middle.x - away - LOUPE_WIDTH;
  cairo_translate(cr, round(CLAMP(left, LOUPE_GAP, view->width - LOUPE_WIDTH - LOUPE_GAP)),
                  round(CLAMP(middle.y - LOUPE_HEIGHT / 2.0, LOUPE_GAP, view->height - LOUPE_HEIGHT - LOUPE_GAP)));
  cairo_rectangle(cr, 0, 0, LOUPE_WIDTH, LOUPE_HEIGHT);
  trm_set_colour(cr, palette->selected, 1);
  cairo_set_line_width(cr, 3);
  cairo_stroke_preserve(cr);
  cairo_clip(cr);
  trm_set_colour(cr, palette->paper, 1);
  cairo_paint(cr);
  paint_close_up(d, cr, (TrmVec){LOUPE_WIDTH, LOUPE_HEIGHT}, palette);
}

void trm_difference_paint_over(const TrmFigure *figure, const TrmFigure *present, cairo_t *cr, const TrmView *view,
                               const TrmPalette *palette) {
  g_auto(Difference) d = compare(figure, present, NULL);
  if (trm_rect_is_empty(d.rect))
    return;
  begin(cr);
  /* What would go fades. */
  trm_set_colour(cr, palette->paper, 0.7);
  stroke_curves(&d, present, &d.changed, cr, view, 5);
  paint_changes(&d, cr, view, palette, 2.2);
  if (trm_rect_longer_side(d.rect) * view->scale < SMALL_ON_CANVAS || !trm_rects_meet(d.rect, trm_view_rect(view, 0))) {
    cairo_set_line_width(cr, 1.5);
    trace_frame(cr, view, d.rect, LOUPE_GAP);
    cairo_stroke(cr);
    paint_loupe(&d, cr, view, palette);
  }
  cairo_restore(cr);
}
