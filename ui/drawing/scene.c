/* The geometry, and the order of the layers. */
#include "drawing/charts.h"
#include "drawing/painter.h"
#include "model/dimension.h"

const TrmPalette trm_light_palette = {
    .paper = {1, 1, 1},
    .ink = {0.14, 0.12, 0.19},
    .loose = {0.11, 0.44, 0.85},
    .dimension = {0.37, 0.36, 0.39},
    .redundant = {0.57, 0.25, 0.67},
    .conflict = {0.75, 0.11, 0.16},
    .selected = {0.90, 0.38, 0},
    .faint = {0.54, 0.54, 0.53},
    .safe = {0.18, 0.76, 0.49},
    .glyph = {0.13, 0.52, 0.56},
};
const TrmPalette trm_dark_palette = {
    .paper = {0.12, 0.12, 0.12},
    .ink = {0.93, 0.93, 0.92},
    .loose = {0.47, 0.68, 0.93},
    .dimension = {0.7, 0.7, 0.69},
    .redundant = {0.86, 0.54, 0.87},
    .conflict = {1, 0.48, 0.39},
    .selected = {1, 0.64, 0.28},
    .faint = {0.56, 0.55, 0.57},
    .safe = {0.15, 0.64, 0.41},
    .glyph = {0.36, 0.72, 0.75},
};

/* Past so many points in view, glyphs and then all annotations would only hide the geometry. */
enum { MOST_WITH_GLYPHS = 250, MOST_ANNOTATED = 800 };

TrmColour painter_colour(const Painter *p, int item, TrmColour plain) {
  guint8 marks = painter_marks(p, item);
  if (marks & (TRM_MARK_SELECTED | TRM_MARK_HOVERED))
    return p->palette->selected;
  if (marks & TRM_MARK_FADED)
    return (TrmColour){(p->palette->faint.red + p->palette->paper.red) / 2,
                       (p->palette->faint.green + p->palette->paper.green) / 2,
                       (p->palette->faint.blue + p->palette->paper.blue) / 2};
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

void trm_trace_curve(cairo_t *cr, const TrmView *view, TrmCurve curve) {
  Painter p = {.cr = cr, .view = view};
  if (curve.shape == 'L')
    painter_segment(&p, trm_view_to_screen(view, curve.ends[0]), trm_view_to_screen(view, curve.ends[1]));
  else
    painter_arc(&p, trm_view_to_screen(view, curve.centre), curve.radius * view->scale, curve.start, curve.sweep);
}

static void trace_curve(Painter *p, int index) {
  TrmCurve curve = trm_curve_in(p->system, p->scene->configuration, index);
  trm_trace_curve(p->cr, p->view, curve);
  for (int i = 0, pieces = curve.shape == 'L' ? 1 : 24; i < pieces && p->taken; i++)
    labels_avoid_segment(p, trm_view_to_screen(p->view, trm_curve_point(&curve, (double)i / pieces)),
                         trm_view_to_screen(p->view, trm_curve_point(&curve, (i + 1.0) / pieces)));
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
  bool is_aid = trm_item(p->sketch, index)->construction;
  colour = is_aid && !painter_is_lit(p, index) && !(marks & TRM_MARK_LOOSE) ? p->palette->faint : colour;
  trm_set_colour(p->cr, colour, 1);
  if (p->system->fixed[point])
    draw_ground(p, at);
  for (int x = -8; x <= 8 && p->system->fixed[point] && p->taken; x += 8)
    labels_avoid_segment(p, at, trm_vec_add(at, (TrmVec){x, 16}));
  painter_arc(p, at,
              marks & (TRM_MARK_SELECTED | TRM_MARK_HOVERED) ? 5
              : marks & TRM_MARK_LOOSE && !is_aid            ? 3.4
              : is_aid                                       ? 1.5
                                                             : 2.1,
              0, 2 * M_PI);
  trm_set_colour(p->cr, marks & TRM_MARK_LOOSE ? p->palette->paper : colour, 1);
  cairo_fill_preserve(p->cr);
  trm_set_colour(p->cr, colour, 1);
  cairo_set_line_width(p->cr, 1.6);
  cairo_stroke(p->cr);
}

static void draw_outline(Painter *p, bool ghost) {
  TRM_EACH (part, &p->system->parts)
    if (!p->beyond[part->item] && !trm_item(p->sketch, part->item)->construction)
      trace_curve(p, part->item);
  trm_set_colour(p->cr, ghost ? p->palette->selected : p->palette->ink, ghost ? 0.6 : 1);
  cairo_set_line_width(p->cr, ghost ? 2 : 1.1);
  cairo_stroke(p->cr);
}

static void draw_traces(const Painter *p) {
  TRM_EACH (trace, p->scene->traces)
    for (int i = 1; i < trace->places.n; i++)
      trm_trace_curve(p->cr, p->view, trm_curve_line(trace->places.at[i - 1], trace->places.at[i]));
  trm_set_colour(p->cr, p->palette->safe, 1);
  cairo_set_line_width(p->cr, 2);
  cairo_stroke(p->cr);
}

static guint8 sides_beyond(const TrmView *view, TrmVec at, double reach) {
  return (at.x < -reach) | (at.x > view->width + reach) << 1 | (at.y < -reach) << 2 |
         (at.y > view->height + reach) << 3;
}

/* Fills in `beyond` for the entities, and gives the number of points in view. */
static int cull(Painter *p) {
  enum { LABEL_REACH = 60 };
  const TrmSystem *system = p->system;
  int in_view = 0;
  for (int point = 0; point < system->n_points; point++) {
    p->beyond[system->variable_items.at[point]] = sides_beyond(p->view, painter_point(p, point), LABEL_REACH);
    in_view += trm_view_shows(p->view, painter_point(p, point), 0);
  }
  TRM_EACH (part, &system->parts) {
    const TrmItem *item = trm_item(p->sketch, part->item);
    p->beyond[part->item] =
        item->kind->shape == 'L'
            ? p->beyond[item->of[0]] & p->beyond[item->of[1]]
            : sides_beyond(p->view, painter_point(p, system->variable_of[item->of[0]]),
                           LABEL_REACH + p->view->scale * trm_span_size(system, p->scene->configuration, part->size));
  }
  return in_view;
}

static void draw_entities(Painter *p, bool only_lit) {
  TRM_EACH (part, &p->system->parts)
    if (!p->beyond[part->item] && (!only_lit || painter_is_lit(p, part->item)))
      draw_curve(p, part->item);
  for (int point = 0; point < p->system->n_points; point++) {
    int item = p->system->variable_items.at[point];
    if (!p->beyond[item] && (!only_lit || painter_is_lit(p, item)))
      draw_point(p, point);
  }
}

TrmVec trm_scene_anchor(const TrmScene *scene, const TrmItem *dimension) {
  int points[4], count = trm_dimension_points(scene->system->sketch, dimension, points);
  TrmVec mean = {0, 0};
  for (int i = 0; i < count; i++)
    mean = trm_vec_along(mean, trm_place(scene->configuration, scene->system->variable_of[points[i]]), 1.0 / count);
  return mean;
}

bool trm_scene_box(const TrmScene *scene, TrmVec *low, TrmVec *high) {
  const TrmSketch *sketch = scene->system->sketch;
  if (!(scene->detail >= TRM_DETAIL_THUMBNAIL ? trm_outline_box
                                              : trm_configuration_box)(scene->system, scene->configuration, low, high))
    return false;
  for (int i = 0; scene->traces && i < scene->traces->n; i++)
    TRM_EACH (place, &scene->traces->at[i].places)
      trm_box_include(low, high, *place);
  TRM_EACH (item, &sketch->items) {
    TrmVec place;
    TrmItem shape;
    if (scene->detail < TRM_DETAIL_THUMBNAIL && trm_label_offset(item, &place) &&
        trm_item_as_dimension(sketch, item, &shape))
      trm_box_include(low, high, trm_vec_add(trm_scene_anchor(scene, &shape), place));
  }
  return true;
}

void trm_scene_draw(const TrmScene *scene, cairo_t *cr, const TrmView *view, const TrmPalette *palette) {
  const TrmSystem *system = scene->system;
  g_autofree guint8 *beyond = g_new0(guint8, system->sketch->items.n + 1);
  Painter p = {scene, system, system->sketch, cr, view, palette, .beyond = beyond};
  int in_view = cull(&p);
  if (scene->labels)
    scene->labels->n = 0;
  cairo_save(cr);
  cairo_new_path(cr);
  if (scene->regions)
    trm_regions_draw(cr, view, palette, scene->regions);
  cairo_set_line_cap(cr, in_view > MOST_ANNOTATED ? CAIRO_LINE_CAP_BUTT : CAIRO_LINE_CAP_ROUND);
  if (scene->traces)
    draw_traces(&p);
  if (scene->detail >= TRM_DETAIL_THUMBNAIL || (in_view > MOST_ANNOTATED && scene->detail == TRM_DETAIL_FULL)) {
    draw_outline(&p, scene->detail == TRM_DETAIL_GHOST);
    if (scene->marks)
      draw_entities(&p, true);
  } else {
    labels_begin(&p);
    draw_entities(&p, false);
    draw_annotations(&p, scene->detail == TRM_DETAIL_FULL && in_view <= MOST_WITH_GLYPHS);
    labels_end(&p);
  }
  cairo_restore(cr);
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
