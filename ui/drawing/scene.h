/* A sketch as a picture, for the canvas, thumbnails and exports alike. */
#pragma once
#include "drawing/view.h"
#include "tolerance/tolerance.h"

#include <cairo.h>

typedef struct {
  double red, green, blue;
} TrmColour;

typedef struct {
  TrmColour paper, ink, loose, dimension, redundant, conflict, selected, faint, safe, glyph;
} TrmPalette;

extern const TrmPalette trm_light_palette, trm_dark_palette;

typedef enum {
  TRM_MARK_LOOSE = 1,
  TRM_MARK_REDUNDANT = 2,
  TRM_MARK_CONFLICT = 4, /* also an unmet predicate */
  TRM_MARK_SELECTED = 8,
  TRM_MARK_HOVERED = 16,
  TRM_MARK_FADED = 32,
  TRM_MARK_NAMED = 64,
} TrmMark;

typedef enum {
  TRM_DETAIL_FULL,
  TRM_DETAIL_DIMENSIONED, /* no glyphs or predicates */
  TRM_DETAIL_THUMBNAIL,   /* the outline */
  TRM_DETAIL_GHOST,
} TrmDetail;

/* Where a point has been. */
typedef struct {
  char *id;
  TRM_LIST(TrmVec) places;
} TrmTrace;
typedef TRM_LIST(TrmTrace) TrmTraces;

/* Where the text or glyph of an item was put. */
typedef struct {
  int item;
  TrmVec centre, half;
} TrmLabel;
typedef TRM_LIST(TrmLabel) TrmLabels;

/* One straight piece of what was drawn for a dimension. */
typedef struct {
  int item;
  TrmVec from, to;
} TrmDimensionLine;
typedef TRM_LIST(TrmDimensionLine) TrmDimensionLines;

typedef struct {
  const TrmSystem *system;
  const double *configuration;
  const double *measures; /* may be NULL */
  const guint8 *marks;    /* by item; may be NULL */
  TrmDetail detail;
  const TrmPatches *regions;          /* shaded; may be NULL */
  TrmLabels *labels;                  /* if set, gets the labels drawn */
  const TrmTraces *traces;            /* may be NULL */
  const TrmLabel *held;               /* a label that is being dragged; may be NULL */
  const double *values;               /* in place of the system's; may be NULL */
  const int *decimals;                /* of dimensions; NULL for five significant digits */
  TrmDimensionLines *dimension_lines; /* if set, gets them */
} TrmScene;

/* The box around the geometry, the traces and the labels that were placed by hand. False when it is empty. */
bool trm_scene_box(const TrmScene *scene, TrmVec *low, TrmVec *high);
/* What the offset of a label counts from. */
TrmVec trm_scene_anchor(const TrmScene *scene, const TrmItem *dimension);
void trm_scene_draw(const TrmScene *scene, cairo_t *cr, const TrmView *view, const TrmPalette *palette);
/* Adds to the path what the view shows of a shape in the sketch. */
void trm_trace_curve(cairo_t *cr, const TrmView *view, TrmCurve curve);
void trm_grid_draw(cairo_t *cr, const TrmView *view, const TrmPalette *palette, bool with_lines);
/* As a drafter writes it: "40 ±0.1", "R8", "60°", and "(12.5)" for a reference. */
char *trm_dimension_text(const TrmScene *scene, int item);
void trm_dimension_append_tolerance(GString *text, const TrmSketch *sketch, const TrmItem *item);
/* The value of a dimension or a measure; NaN when it is not known. */
double trm_scene_value(const TrmScene *scene, int item);

static inline void trm_set_colour(cairo_t *cr, TrmColour colour, double alpha) {
  cairo_set_source_rgba(cr, colour.red, colour.green, colour.blue, alpha);
}
