/* Keeps labels clear of the geometry and of each other, on a coarse grid of what is covered. */
#include "drawing/painter.h"

enum { CELL = 4, GEOMETRY = 1, LABEL = 2 };

void labels_begin(Painter *p) {
  p->columns = (int)(p->view->width / CELL) + 1;
  p->rows = (int)(p->view->height / CELL) + 1;
  p->taken = g_new0(guint8, (gsize)p->columns * p->rows);
  p->signs = g_new0(const char *, p->sketch->items.n + 1);
  p->layout = trm_text_layout_new(p->cr, 12.5, false);
}

void labels_end(Painter *p) {
  g_clear_pointer(&p->taken, g_free);
  g_clear_pointer(&p->signs, g_free);
  g_clear_object(&p->layout);
}

void labels_avoid_segment(Painter *p, TrmVec a, TrmVec b) {
  if (!trm_view_clip(p->view, &a, &b))
    return;
  for (int i = 0, count = (int)(trm_vec_distance(a, b) / CELL * 1.5) + 1; i <= count; i++) {
    TrmVec at = trm_vec_mix(a, b, (double)i / count);
    if (trm_view_shows(p->view, at, 0))
      p->taken[(int)(at.y / CELL) * p->columns + (int)(at.x / CELL)] |= GEOMETRY;
  }
}

TrmVec labels_set_text(Painter *p, const char *text) {
  int width = 0, height = 0;
  pango_layout_set_text(p->layout, text, -1);
  pango_layout_get_pixel_size(p->layout, &width, &height);
  return (TrmVec){width / 2.0 + 1.5, 7};
}

typedef struct {
  int left, top, right, bottom;
} Cells;

static Cells cells_under(const Painter *p, TrmVec centre, TrmVec half) {
  return (Cells){(int)CLAMP((centre.x - half.x) / CELL, 0, p->columns),
                 (int)CLAMP((centre.y - half.y) / CELL, 0, p->rows),
                 (int)CLAMP((centre.x + half.x) / CELL, -1, p->columns - 1),
                 (int)CLAMP((centre.y + half.y) / CELL, -1, p->rows - 1)};
}

double labels_clutter(const Painter *p, TrmVec centre, TrmVec half) {
  Cells cells = cells_under(p, centre, half);
  double clutter = trm_view_shows(p->view, centre, -MAX(half.x, half.y)) ? 0 : 5;
  for (int y = cells.top; y <= cells.bottom; y++)
    for (int x = cells.left; x <= cells.right; x++)
      clutter += p->taken[y * p->columns + x] & LABEL ? INFINITY : p->taken[y * p->columns + x];
  return clutter;
}

void labels_draw(Painter *p, int item, TrmVec centre, TrmVec half, TrmColour colour) {
  if (!trm_view_shows(p->view, centre, half.x))
    return;
  Cells cells = cells_under(p, centre, half);
  for (int y = cells.top; y <= cells.bottom; y++)
    for (int x = cells.left; x <= cells.right; x++)
      p->taken[y * p->columns + x] |= LABEL;
  trm_set_colour(p->cr, p->palette->paper, 0.85);
  cairo_rectangle(p->cr, centre.x - half.x, centre.y - half.y, 2 * half.x, 2 * half.y);
  cairo_fill(p->cr);
  trm_set_colour(p->cr, colour, 1);
  cairo_move_to(p->cr, round(centre.x - half.x + 1.5),
                round(centre.y + 4.5) - (double)pango_layout_get_baseline(p->layout) / PANGO_SCALE);
  pango_cairo_show_layout(p->cr, p->layout);
  cairo_new_path(p->cr);
  if (p->scene->labels)
    trm_push(p->scene->labels, (TrmLabel){item, centre, half});
}

void labels_draw_near(Painter *p, int item, const char *text, TrmVec near, TrmVec side, TrmColour colour) {
  static const double turns[] = {0, M_PI, 0.8, -0.8, 2.3, -2.3, M_PI_2, -M_PI_2};
  if (!trm_view_shows(p->view, near, 20))
    return;
  TrmVec half = labels_set_text(p, text), best = near;
  double least = INFINITY;
  for (int i = 0; i < 16 && least > 0; i++) {
    TrmVec way = trm_vec_turn(side, trm_vec_polar(turns[i % 8]));
    TrmVec centre = trm_vec_along(near, way, fabs(way.x) * half.x + fabs(way.y) * half.y + (i < 8 ? 7 : 19));
    double clutter = labels_clutter(p, centre, half);
    best = clutter < least ? centre : best;
    least = MIN(least, clutter);
  }
  /* What is in trouble, or in hand, must show even where it is crowded. */
  if (least < 3 || painter_is_lit(p, item))
    labels_draw(p, item, isinf(least) ? trm_vec_along(near, side, 14) : best, half, colour);
}
