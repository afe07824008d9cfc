/* Plain text on a picture. */
#pragma once
#include "base/vec.h"

#include <pango/pangocairo.h>
#include <stdbool.h>

typedef struct {
  double size;
  double align; /* 0 starts at the place, 0.5 centres on it, and 1 ends there */
  double room;  /* longer text is cut short; 0 for no limit */
  bool bold;
} TrmTextStyle;

PangoLayout *trm_text_layout_new(cairo_t *cr, double size, bool bold);
/* One line in the current colour, with its top at @at. */
void trm_text_draw(cairo_t *cr, TrmVec at, TrmTextStyle style, const char *format, ...) G_GNUC_PRINTF(4, 5);
