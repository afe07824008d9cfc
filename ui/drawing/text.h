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

enum { TRM_KNOWN_WIDTHS = 512 };

/* The widths of the characters that have been met. It starts as zeros, and owns nothing. */
typedef struct {
  gunichar characters[TRM_KNOWN_WIDTHS];
  float widths[TRM_KNOWN_WIDTHS];
} TrmTextWidths;

/* In text sizes, on any surface and without kerning. */
double trm_text_width(TrmTextWidths *known, const char *text);

/* Shapes each text once, however often and on however many frames it is drawn. */
typedef struct TrmTypesetter TrmTypesetter;

TrmTypesetter *trm_typesetter_new(double size);
void trm_typesetter_free(TrmTypesetter *typesetter);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(TrmTypesetter, trm_typesetter_free)
/* To be called before drawing on @cr, and again when its scale has changed. */
void trm_typesetter_begin(TrmTypesetter *typesetter, cairo_t *cr);
/* In the current colour, with the middle of its baseline at @at. */
void trm_typesetter_draw(TrmTypesetter *typesetter, cairo_t *cr, TrmVec at, const char *text);
