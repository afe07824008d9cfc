#include "editor/notes.h"

#include "drawing/text.h"

void trm_draw_note(const TrmView *view, cairo_t *cr, TrmVec *at, const char *text, TrmColour ink, TrmColour ground) {
  g_autoptr(PangoLayout) layout = trm_text_layout_new(cr, 12.5, false);
  int width = 0, height = 0;
  pango_layout_set_width(layout, 300 * PANGO_SCALE);
  pango_layout_set_text(layout, text, -1);
  pango_layout_get_pixel_size(layout, &width, &height);
  double left = round(MIN(at->x, view->width - width - 16));
  trm_set_colour(cr, ground, 1);
  cairo_set_line_join(cr, CAIRO_LINE_JOIN_ROUND);
  cairo_rectangle(cr, left + 4, at->y + 4, width + 4, height - 4);
  cairo_fill_preserve(cr);
  cairo_set_line_width(cr, 8);
  cairo_stroke(cr);
  trm_set_colour(cr, ink, 1);
  cairo_move_to(cr, left + 6, at->y + 2);
  pango_cairo_show_layout(cr, layout);
  cairo_new_path(cr);
  at->y += height + 7;
}
