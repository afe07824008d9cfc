#include "drawing/text.h"

static PangoContext *context_new(double size, bool bold) {
  PangoContext *context = pango_font_map_create_context(pango_cairo_font_map_get_default());
  PangoFontDescription *font = pango_font_description_from_string("Cantarell, DejaVu Sans, sans");
  pango_font_description_set_absolute_size(font, size * PANGO_SCALE);
  pango_font_description_set_weight(font, bold ? PANGO_WEIGHT_BOLD : PANGO_WEIGHT_NORMAL);
  pango_context_set_round_glyph_positions(context, FALSE);
  pango_context_set_font_description(context, font);
  pango_font_description_free(font);
  return context;
}

static PangoLayout *line_new(PangoContext *context) {
  PangoLayout *layout = pango_layout_new(context);
  pango_layout_set_single_paragraph_mode(layout, TRUE);
  return layout;
}

static PangoLayout *lone_line_new(double size, bool bold) {
  PangoContext *context = context_new(size, bold);
  PangoLayout *layout = line_new(context);
  g_object_unref(context);
  return layout;
}

PangoLayout *trm_text_layout_new(cairo_t *cr, double size, bool bold) {
  PangoLayout *layout = lone_line_new(size, bold);
  pango_cairo_update_layout(cr, layout);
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

static double measure(gunichar character) {
  /* Large enough that no rounding to pixels shows. */
  enum { SIZE = 256 };
  g_autoptr(PangoLayout) layout = lone_line_new(SIZE, false);
  char bytes[6];
  int width = 0;
  pango_layout_set_text(layout, bytes, g_unichar_to_utf8(character, bytes));
  pango_layout_get_size(layout, &width, NULL);
  return (double)width / PANGO_SCALE / SIZE;
}

double trm_text_width(TrmTextWidths *known, const char *text) {
  enum { ASCII = 128 };
  double width = 0;
  for (const char *at = text; *at; at = g_utf8_next_char(at)) {
    gunichar character = g_utf8_get_char(at);
    guint slot = character < ASCII ? character : ASCII + character % (TRM_KNOWN_WIDTHS - ASCII - 1);
    if (known->characters[slot] != character) {
      known->characters[slot] = character;
      known->widths[slot] = (float)measure(character);
    }
    width += known->widths[slot];
  }
  return width;
}

struct TrmTypesetter {
  PangoContext *context;
  GHashTable *layouts; /* by their text */
};

TrmTypesetter *trm_typesetter_new(double size) {
  TrmTypesetter *typesetter = g_new(TrmTypesetter, 1);
  *typesetter =
      (TrmTypesetter){context_new(size, false), g_hash_table_new_full(g_str_hash, g_str_equal, g_free, g_object_unref)};
  return typesetter;
}

void trm_typesetter_free(TrmTypesetter *typesetter) {
  if (!typesetter)
    return;
  g_hash_table_unref(typesetter->layouts);
  g_object_unref(typesetter->context);
  g_free(typesetter);
}

void trm_typesetter_begin(TrmTypesetter *typesetter, cairo_t *cr) {
  pango_cairo_update_context(cr, typesetter->context);
}

void trm_typesetter_draw(TrmTypesetter *typesetter, cairo_t *cr, TrmVec at, const char *text) {
  /* More than any view shows. */
  enum { MOST_KEPT = 4096 };
  PangoLayout *layout = g_hash_table_lookup(typesetter->layouts, text);
  if (!layout) {
    if (g_hash_table_size(typesetter->layouts) == MOST_KEPT)
      g_hash_table_remove_all(typesetter->layouts);
    layout = line_new(typesetter->context);
    pango_layout_set_text(layout, text, -1);
    g_hash_table_insert(typesetter->layouts, g_strdup(text), layout);
  }
  int width = 0;
  pango_layout_get_size(layout, &width, NULL);
  cairo_move_to(cr, round(at.x - width / 2.0 / PANGO_SCALE), round(at.y));
  pango_cairo_show_layout_line(cr, pango_layout_get_line_readonly(layout, 0));
  cairo_new_path(cr);
}
