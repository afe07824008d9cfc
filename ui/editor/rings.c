#include "editor/rings.h"

#include "drawing/difference.h"
#include "drawing/path.h"
#include "drawing/text.h"

/* In pixels. */
enum { RADIUS = 14, LEAST_GAP = 2 * RADIUS + 2, AMPLE_GAP = 4 * RADIUS, MARGIN = 60, TEXT_SIZE = 12, HALF_A_SIGN = 4 };

/* A long count makes a ring a pill, which is this much longer at each end. */
static double stretch_of(const TrmJoint *joint) {
  double stretch = 0;
  TRM_EACH (place, &joint->places) {
    g_autofree char *text = trm_count_abbreviate(place->count);
    stretch = MAX(stretch, HALF_A_SIGN * (g_utf8_strlen(text, -1) - 3.0));
  }
  return stretch;
}

/* From one ring to a pixel or another ring, leaving out their straight parts. */
static TrmVec beyond(TrmVec from, TrmVec to, double stretch) {
  TrmVec away = trm_vec_sub(to, from);
  return (TrmVec){away.x - CLAMP(away.x, -stretch, stretch), away.y};
}

/* The pixel of each ring. Those that would overlap push each other aside. */
static TrmVec *lay_out(const TrmJoint *joint, const TrmView *view, double stretch) {
  enum { MOST_ROUNDS = 40 };
  TrmVec *rings = g_new(TrmVec, joint->places.n);
  for (int i = 0; i < joint->places.n; i++)
    rings[i] = trm_view_to_screen(view, joint->places.at[i].pin.place);
  bool overlaps = true;
  for (int round = 0; round < MOST_ROUNDS && overlaps; round++) {
    overlaps = false;
    for (int a = 0; a < joint->places.n; a++)
      for (int b = 0; b < a; b++) {
        double lack = LEAST_GAP - trm_vec_length(beyond(rings[a], rings[b], 2 * stretch));
        if (lack < 1)
          continue;
        TrmVec away = trm_vec_sub(rings[b], rings[a]);
        away = trm_vec_length(away) > 0 ? trm_vec_unit(away) : (TrmVec){0, 1};
        rings[a] = trm_vec_along(rings[a], away, -lack / 2);
        rings[b] = trm_vec_along(rings[b], away, lack / 2);
        overlaps = true;
      }
  }
  return rings;
}

int trm_rings_find(const TrmJoint *joint, const TrmView *view, TrmVec pixel) {
  double nearest = RADIUS + 3, stretch = stretch_of(joint);
  g_autofree TrmVec *rings = lay_out(joint, view, stretch);
  int found = TRM_NONE;
  for (int i = 0; i < joint->places.n; i++) {
    double away = trm_vec_length(beyond(rings[i], pixel, stretch));
    found = away < nearest ? i : found;
    nearest = MIN(nearest, away);
  }
  return found;
}

static void draw_ring(const TrmJointPlace *place, TrmVec at, double stretch, bool is_filled, TrmColour colour,
                      cairo_t *cr, const TrmPalette *palette) {
  g_autofree char *text = trm_count_abbreviate(place->count);
  g_autoptr(PangoLayout) layout = trm_text_layout_new(cr, TEXT_SIZE, true);
  int width = 0, height = 0;
  pango_layout_set_text(layout, text, -1);
  pango_layout_get_pixel_size(layout, &width, &height);
  cairo_new_path(cr);
  cairo_arc(cr, at.x + stretch, at.y, RADIUS - 1, -G_PI_2, G_PI_2);
  cairo_arc(cr, at.x - stretch, at.y, RADIUS - 1, G_PI_2, -G_PI_2);
  cairo_close_path(cr);
  trm_set_colour(cr, is_filled ? colour : palette->paper, is_filled ? 1 : 0.92);
  cairo_fill_preserve(cr);
  trm_set_colour(cr, colour, 1);
  cairo_set_line_width(cr, 2);
  cairo_stroke(cr);
  trm_set_colour(cr, is_filled ? palette->paper : colour, 1);
  cairo_move_to(cr, round(at.x - width / 2.0), round(at.y - height / 2.0));
  pango_cairo_show_layout(cr, layout);
  cairo_new_path(cr);
}

/* A ring that was pushed aside has a line to its place. */
static void draw_places(const TrmJoint *joint, int hovered, const TrmFigure *present, cairo_t *cr, const TrmView *view,
                        const TrmPalette *palette) {
  double stretch = stretch_of(joint);
  g_autofree TrmVec *rings = lay_out(joint, view, stretch);
  cairo_set_line_width(cr, 1.5);
  for (int i = 0; i < joint->places.n; i++) {
    trm_trace_segment(cr, view, joint->places.at[i].pin.place, trm_view_to_sketch(view, rings[i]));
    trm_trace_curve(cr, view, trm_curve_circle(joint->places.at[i].pin.place, 1.5 / view->scale));
  }
  cairo_stroke(cr);
  for (int i = 0; i < joint->places.n; i++)
    if (trm_rect_holds(trm_view_rect(view, MARGIN), joint->places.at[i].pin.place))
      draw_ring(&joint->places.at[i], rings[i], stretch,
                i == hovered || trm_figure_meets_pin(present, &joint->places.at[i].pin),
                i == hovered ? palette->selected : palette->loose, cr, palette);
}

void trm_rings_draw(const TrmJoint *joint, int hovered, const TrmPins *pins, const TrmFigure *present, cairo_t *cr,
                    const TrmView *view, const TrmPalette *palette) {
  const TrmSolution *previewed = hovered == TRM_NONE ? NULL : joint->places.at[hovered].best;
  if (previewed)
    trm_difference_paint_over(&(TrmFigure){present->system, previewed->configuration}, present, cr, view, palette);
  TRM_EACH (pin, pins)
    trm_trace_curve(cr, view, trm_curve_circle(pin->place, RADIUS / 2.0 / view->scale));
  trm_set_colour(cr, palette->loose, 1);
  cairo_set_line_width(cr, 2.5);
  cairo_stroke(cr);
  if (joint)
    draw_places(joint, hovered, present, cr, view, palette);
}

bool trm_rings_frame(const TrmJoint *joint, const TrmFigure *present, TrmView *view) {
  TrmRect places = TRM_NO_RECT, all = trm_figure_rect(present), shown = trm_view_rect(view, -RADIUS);
  double gap = INFINITY;
  TRM_EACH (place, &joint->places) {
    trm_rect_include(&places, place->pin.place);
    for (const TrmJointPlace *other = joint->places.at; other < place; other++)
      gap = MIN(gap, trm_vec_distance(place->pin.place, other->pin.place));
  }
  if (!joint->places.n ||
      (trm_rect_holds(shown, places.low) && trm_rect_holds(shown, places.high) && gap * view->scale >= LEAST_GAP))
    return false;
  trm_rect_join(&all, places);
  trm_view_show(view, all, MARGIN);
  if (gap * view->scale >= LEAST_GAP)
    return true;
  trm_view_show(view, places, MARGIN);
  view->scale = MIN(view->scale, AMPLE_GAP / gap);
  return true;
}
