/* The geometry, and the order of the layers. */
#include "render/charts.h"
#include "render/painter.h"

const TrmPalette trm_light_palette = {
    .paper = {1, 1, 1},
    .ink = {0.14, 0.12, 0.19},
    .loose = {0.11, 0.44, 0.85},
    .dimension = {0.37, 0.36, 0.39},
    .redundant = {0.57, 0.25, 0.67},
    .conflict = {0.75, 0.11, 0.16},
    .selected = {0.90, 0.38, 0},
    .faint = {0.6, 0.6, 0.59},
    .safe = {0.18, 0.76, 0.49},
};
const TrmPalette trm_dark_palette = {
    .paper = {0.12, 0.12, 0.12},
    .ink = {0.93, 0.93, 0.92},
    .loose = {0.47, 0.68, 0.93},
    .dimension = {0.7, 0.7, 0.69},
    .redundant = {0.86, 0.54, 0.87},
    .conflict = {1, 0.48, 0.39},
    .selected = {1, 0.64, 0.28},
    .faint = {0.47, 0.46, 0.48},
    .safe = {0.15, 0.64, 0.41},
};

/* Past this many items in view, annotations would only hide the geometry. */
enum { MOST_ANNOTATED = 1500 };

TrmColour painter_colour(const Painter *p, int item, TrmColour plain) {
  guint8 marks = painter_marks(p, item);
  if (marks & (TRM_MARK_SELECTED | TRM_MARK_HOVERED))
    return p->palette->selected;
  return marks & TRM_MARK_CONFLICT    ? p->palette->conflict
         : marks & TRM_MARK_REDUNDANT ? p->palette->redundant
         : marks & TRM_MARK_LOOSE     ? p->palette->loose
                                      : plain;
}

void painter_segment(const Painter *p, TrmVec a, TrmVec b) {
  if (!trm_view_clip(p->view, &a, &b))
    return;
  cairo_move_to(p->cr, a.x, a.y);
  cairo_line_to(p->cr, b.x, b.y);
}

static TrmVec on_screen_circle(TrmVec centre, double radius, double angle) {
  return trm_vec_along(centre, trm_vec_polar(-angle), radius);
}

void painter_arc(const Painter *p, TrmVec centre, double radius, double start, double sweep) {
  if (!trm_view_shows(p->view, centre, radius + 10))
    return;
  if (radius < 1e5) {
    cairo_new_sub_path(p->cr);
    cairo_arc_negative(p->cr, centre.x, centre.y, radius, -start, -start - sweep);
    return;
  }
  /* Too large for cairo's coordinates, and nearly straight across the view. */
  TrmVec toward = trm_vec_sub((TrmVec){p->view->width / 2, p->view->height / 2}, centre);
  double step = (p->view->width + p->view->height) / radius / 16,
         middle = fmod(-trm_vec_angle(toward) - start + 4 * M_PI, 2 * M_PI);
  for (int lap = -1; lap <= 1; lap++)
    for (int i = -16; i < 16; i++) {
      double from = MAX(middle + lap * 2 * M_PI + i * step, 0),
             to = MIN(middle + lap * 2 * M_PI + (i + 1) * step, sweep);
      if (from < to)
        painter_segment(p, on_screen_circle(centre, radius, start + from),
                        on_screen_circle(centre, radius, start + to));
    }
}

void trm_trace_segment(cairo_t *cr, const TrmView *view, TrmVec from, TrmVec to) {
  painter_segment(&(Painter){.cr = cr, .view = view}, trm_view_to_screen(view, from), trm_view_to_screen(view, to));
}

void trm_trace_arc(cairo_t *cr, const TrmView *view, const TrmArc *arc) {
  painter_arc(&(Painter){.cr = cr, .view = view}, trm_view_to_screen(view, arc->centre), arc->radius * view->scale,
              arc->start, arc->sweep);
}

static void trace_curve(Painter *p, int index) {
  if (trm_item(p->sketch, index)->kind->shape == 'L') {
    TrmSpan ends = trm_system_ends(p->system, index);
    painter_segment(p, painter_point(p, ends.p), painter_point(p, ends.q));
    if (p->taken)
      labels_avoid_segment(p, painter_point(p, ends.p), painter_point(p, ends.q));
    return;
  }
  TrmArc arc = trm_arc_of(p->system, p->scene->configuration, index);
  trm_trace_arc(p->cr, p->view, &arc);
  for (int i = 0; i < 24 && p->taken; i++)
    labels_avoid_segment(p, trm_view_to_screen(p->view, trm_arc_point(&arc, i / 24.0)),
                         trm_view_to_screen(p->view, trm_arc_point(&arc, (i + 1) / 24.0)));
}

static bool is_link(const Painter *p, int index) {
  const TrmItem *item = trm_item(p->sketch, index);
  return trm_item_has_value(item) && !item->construction &&
         trm_span_size(p->system, p->scene->configuration, trm_system_size(p->system, index)) * p->view->scale > 22;
}

/* States differ in dash as well as in colour. */
static void set_dash(const Painter *p, int index) {
  static const double construction[] = {6, 5}, conflict[] = {1, 5}, redundant[] = {12, 4, 1, 4};
  guint8 marks = painter_marks(p, index);
  if (marks & TRM_MARK_CONFLICT)
    cairo_set_dash(p->cr, conflict, 2, 0);
  else if (marks & TRM_MARK_REDUNDANT)
    cairo_set_dash(p->cr, redundant, 4, 0);
  else
    cairo_set_dash(p->cr, construction, trm_item(p->sketch, index)->construction ? 2 : 0, 0);
}

static void draw_curve(Painter *p, int index) {
  cairo_t *cr = p->cr;
  bool construction = trm_item(p->sketch, index)->construction, link = is_link(p, index);
  TrmColour colour = painter_colour(p, index, construction ? p->palette->faint : p->palette->ink);
  trace_curve(p, index);
  if (!cairo_has_current_point(cr))
    return;
  if (link || painter_marks(p, index) & TRM_MARK_SELECTED) {
    trm_set_colour(cr, colour, 0.18);
    cairo_set_line_width(cr, 9);
    cairo_stroke_preserve(cr);
  }
  set_dash(p, index);
  trm_set_colour(cr, colour, 1);
  cairo_set_line_width(cr, construction ? 1 : painter_marks(p, index) & TRM_MARK_CONFLICT ? 2.6 : 1.8);
  cairo_stroke(cr);
  cairo_set_dash(cr, NULL, 0, 0);
}

static void draw_ground(const Painter *p, TrmVec at) {
  painter_segment(p, at, trm_vec_add(at, (TrmVec){-7, 12}));
  painter_segment(p, at, trm_vec_add(at, (TrmVec){7, 12}));
  painter_segment(p, trm_vec_add(at, (TrmVec){-11, 12}), trm_vec_add(at, (TrmVec){11, 12}));
  for (int x = -7; x <= 9; x += 4)
    painter_segment(p, trm_vec_add(at, (TrmVec){x, 12}), trm_vec_add(at, (TrmVec){x - 4, 17}));
  cairo_set_line_width(p->cr, 1);
  cairo_stroke(p->cr);
}

/* A point that can move is hollow, and one that cannot is solid. */
static void draw_point(Painter *p, int point) {
  int index = p->system->variable_items.at[point];
  TrmVec at = painter_point(p, point);
  guint8 marks = painter_marks(p, index);
  TrmColour colour = painter_colour(p, index, p->palette->ink);
  if (!trm_view_shows(p->view, at, 20))
    return;
  trm_set_colour(p->cr, colour, 1);
  if (p->system->fixed[point])
    draw_ground(p, at);
  for (int x = -8; x <= 8 && p->system->fixed[point] && p->taken; x += 8)
    labels_avoid_segment(p, at, trm_vec_add(at, (TrmVec){x, 16}));
  painter_arc(p, at,
              marks & (TRM_MARK_SELECTED | TRM_MARK_HOVERED) ? 5
              : marks & TRM_MARK_LOOSE                       ? 3.8
                                                             : 2.6,
              0, 2 * M_PI);
  trm_set_colour(p->cr, marks & TRM_MARK_LOOSE ? p->palette->paper : colour, 1);
  cairo_fill_preserve(p->cr);
  trm_set_colour(p->cr, colour, 1);
  cairo_set_line_width(p->cr, 1.6);
  cairo_stroke(p->cr);
}

static void draw_outline(Painter *p, bool ghost) {
  TRM_EACH (part, &p->system->parts)
    if (!trm_item(p->sketch, part->item)->construction)
      trace_curve(p, part->item);
  trm_set_colour(p->cr, ghost ? p->palette->selected : p->palette->ink, ghost ? 0.6 : 1);
  cairo_set_line_width(p->cr, ghost ? 2 : 1.1);
  cairo_stroke(p->cr);
}

static void draw_measures(Painter *p) {
  for (int m = 0; m < p->system->measures.n && p->scene->measures; m++) {
    const TrmMeasure *measure = &p->system->measures.at[m];
    double value = p->scene->measures[m];
    g_autofree char *text = g_strdup_printf("%s = (%s)", trm_item(p->sketch, measure->item)->id,
                                            isfinite(value) ? trm_digits_rounded(value, 6).text : "undefined");
    TrmVec half = labels_set_text(p, text);
    bool met = value >= measure->min.value && value <= measure->max.value;
    labels_draw(p, measure->item, (TrmVec){12 + half.x, 20 + 20 * m}, half,
                painter_colour(p, measure->item, met ? p->palette->dimension : p->palette->conflict));
  }
}

static void annotate(Painter *p) {
  const TrmSketch *sketch = p->sketch;
  TrmVec low, high;
  trm_configuration_box(p->system, p->scene->configuration, &low, &high);
  p->middle = trm_view_to_screen(p->view, trm_vec_mix(low, high, 0.5));
  p->extent = trm_vec_scale(trm_vec_sub(high, low), p->view->scale / 2);
  draw_measures(p);
  for (int i = 0; i < sketch->items.n; i++)
    if (trm_item(sketch, i)->kind->look != TRM_LOOK_GLYPH && !trm_item(sketch, i)->wish)
      draw_dimension(p, i);
  for (int point = 0; point < p->system->n_points; point++) {
    TrmVec at = painter_point(p, point);
    int index = p->system->variable_items.at[point];
    if (trm_view_shows(p->view, at, 0))
      labels_draw_near(p, index, trm_item(sketch, index)->id, at, trm_vec_unit(trm_vec_sub(at, p->middle)),
                       painter_colour(p, index, p->palette->faint));
  }
  for (int i = 0; i < sketch->items.n; i++)
    if (trm_item(sketch, i)->kind->glyph || trm_item(sketch, i)->wish)
      draw_glyphs(p, i);
}

void trm_scene_draw(const TrmScene *scene, cairo_t *cr, const TrmView *view, const TrmPalette *palette) {
  const TrmSystem *system = scene->system;
  Painter p = {scene, system, system->sketch, cr, view, palette};
  int in_view = 0;
  for (int point = 0; point < system->n_points; point++)
    in_view += trm_view_shows(view, painter_point(&p, point), 0);
  if (scene->labels)
    scene->labels->n = 0;
  cairo_save(cr);
  cairo_new_path(cr);
  if (scene->regions)
    trm_regions_draw(cr, view, palette, scene->regions);
  cairo_set_line_cap(cr, in_view > MOST_ANNOTATED ? CAIRO_LINE_CAP_BUTT : CAIRO_LINE_CAP_ROUND);
  if (scene->detail != TRM_DETAIL_FULL || in_view > MOST_ANNOTATED) {
    draw_outline(&p, scene->detail == TRM_DETAIL_GHOST);
  } else {
    labels_begin(&p);
    TRM_EACH (part, &system->parts)
      draw_curve(&p, part->item);
    for (int point = 0; point < system->n_points; point++)
      draw_point(&p, point);
    annotate(&p);
    labels_end(&p);
  }
  cairo_restore(cr);
}

void trm_grid_draw(cairo_t *cr, const TrmView *view, const TrmPalette *palette) {
  double spacing = trm_view_grid(view);
  TrmVec low = trm_view_to_sketch(view, (TrmVec){0, view->height}), origin = trm_view_to_screen(view, (TrmVec){0, 0});
  TrmVec first = trm_view_to_screen(view, (TrmVec){floor(low.x / spacing) * spacing, floor(low.y / spacing) * spacing});
  double pitch = spacing * view->scale;
  trm_set_colour(cr, palette->faint, 0.13);
  for (int i = 0; i <= view->width / pitch + 1; i++)
    cairo_rectangle(cr, floor(first.x + i * pitch), 0, 1, view->height);
  for (int i = 0; i <= view->height / pitch + 1; i++)
    cairo_rectangle(cr, 0, floor(first.y - i * pitch), view->width, 1);
  cairo_fill(cr);
  trm_set_colour(cr, palette->faint, 0.35);
  cairo_rectangle(cr, floor(CLAMP(origin.x, -2, view->width + 2)), 0, 1, view->height);
  cairo_rectangle(cr, 0, floor(CLAMP(origin.y, -2, view->height + 2)), view->width, 1);
  cairo_fill(cr);
}
