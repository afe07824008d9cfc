/* The colours of the light and the dark style. */
#pragma once
#include <cairo.h>

typedef struct {
  double red, green, blue;
} TrmColour;

typedef struct {
  TrmColour paper, ink, loose, dimension, redundant, conflict, selected, faint, safe, glyph;
  TrmColour material, open; /* inside a closed outline; where one is not closed */
} TrmPalette;

extern const TrmPalette trm_light_palette, trm_dark_palette;

static inline void trm_set_colour(cairo_t *cr, TrmColour colour, double alpha) {
  cairo_set_source_rgba(cr, colour.red, colour.green, colour.blue, alpha);
}
