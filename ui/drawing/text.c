#include "drawing/text.h"

PangoLayout *trm_text_layout_new(cairo_t *cr, double size, bool bold) {
  PangoLayout *layout = pango_cairo_create_layout(cr);
  PangoFontDescription *font = pango_font_description_from_string("Cantarell, DejaVu Sans, sans");
  pango_font_description_set_absolute_size(font, size * PANGO_SCALE);
  pango_font_description_set_weight(font, bold ? PANGO_WEIGHT_BOLD : PANGO_WEIGHT_NORMAL);
  pango_context_set_round_glyph_positions(pango_layout_get_context(layout), FALSE);
  pango_layout_set_font_description(layout, font);
  pango_layout_set_single_paragraph_mode(layout, TRUE);
  pango_font_description_free(font);
  return layout;
}

void trm_text_draw(cairo_t *cr, TrmVec at, TrmTextStyle style, const char *format, ...) {
  va_list arguments;
  va_start(arguments, format);
  g_autofree char *text = g_strdup_vprintf(format, arguments);
  va_end(arguments);
  g_autoptr(PangoLayout) layout = trm_text_layout_new(cr, style.size, style.bold);
  int width = 0;
  pango_layout_set_text(layout, text, -1);
  pango_layout_set_width(layout, style.room > 0 ? (int)(style.room * PANGO_SCALE) : -1);
  pango_layout_set_ellipsize(layout, PANGO_ELLIPSIZE_END);
  pango_layout_get_pixel_size(layout, &width, NULL);
  cairo_move_to(cr, at.x - style.align * width, at.y);
  pango_cairo_show_layout(cr, layout);
  cairo_new_path(cr);
}
