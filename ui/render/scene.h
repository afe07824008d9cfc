/* A sketch as a picture, for the canvas, thumbnails and exports alike. */
#pragma once
#include "render/view.h"
#include "tolerance/tolerance.h"

#include <cairo.h>

typedef struct {
  double red, green, blue;
} TrmColour;

typedef struct {
  TrmColour paper, ink, loose, dimension, redundant, conflict, selected, faint, safe;
} TrmPalette;

extern const TrmPalette trm_light_palette, trm_dark_palette;

typedef enum {
  TRM_MARK_LOOSE = 1,
  TRM_MARK_REDUNDANT = 2,
  TRM_MARK_CONFLICT = 4, /* also an unmet predicate */
  TRM_MARK_SELECTED = 8,
  TRM_MARK_HOVERED = 16,
} TrmMark;

typedef enum { TRM_DETAIL_FULL, TRM_DETAIL_THUMBNAIL, TRM_DETAIL_GHOST } TrmDetail;

/* Where the text or glyph of an item was put. */
typedef struct {
  int item;
  TrmVec centre, half;
} TrmLabel;
typedef TRM_LIST(TrmLabel) TrmLabels;

typedef struct {
  const TrmSystem *system;
  const double *configuration;
  const double *measures; /* may be NULL */
  const guint8 *marks;    /* by item; may be NULL */
  TrmDetail detail;
  const TrmPatches *regions; /* shaded; may be NULL */
  TrmLabels *labels;         /* if set, gets the labels drawn */
} TrmScene;

void trm_scene_draw(const TrmScene *scene, cairo_t *cr, const TrmView *view, const TrmPalette *palette);
/* Add to the path what the view shows of a shape in the sketch. */
void trm_trace_segment(cairo_t *cr, const TrmView *view, TrmVec from, TrmVec to);
void trm_trace_arc(cairo_t *cr, const TrmView *view, const TrmArc *arc);
void trm_grid_draw(cairo_t *cr, const TrmView *view, const TrmPalette *palette);
/* As a drafter writes it: "40 ±0.1", "R8", "60°". */
char *trm_dimension_text(const TrmSystem *system, int item);

static inline void trm_set_colour(cairo_t *cr, TrmColour colour, double alpha) {
  cairo_set_source_rgba(cr, colour.red, colour.green, colour.blue, alpha);
}
