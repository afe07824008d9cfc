/* What the parts of the cairo back end share. */
#pragma once
#include "drawing/paint.h"
#include "drawing/path.h"

typedef enum { TRM_DASH_NONE, TRM_DASH_CONSTRUCTION, TRM_DASH_CONFLICT, TRM_DASH_REDUNDANT } TrmDash;

typedef struct {
  TrmColour colour;
  double alpha;
  double width; /* in pixels; 0 fills */
  TrmDash dash;
} TrmPen;

typedef struct {
  const TrmDrawing *drawing;
  cairo_t *cr;
  const TrmView *view;
  const TrmPalette *palette;
  const guint8 *marks;
  TrmDrawingProgress *progress;
  TrmRect near; /* the view and the width of a symbol, in the sketch */
  TrmPen pen;
  int n_traced, most_traced; /* with that pen, and not yet drawn */
} TrmPainter;

/* pen.c */
/* Says how what is traced next will be drawn. Shapes that share a pen go to cairo together. */
void trm_painter_use(TrmPainter *painter, TrmPen pen);
/* Draws what has been traced. */
void trm_painter_flush(TrmPainter *painter);
/* What the marks of @item make of the colour @plain. */
TrmColour trm_painter_colour(const TrmPainter *painter, int item, TrmColour plain);

static inline guint8 trm_painter_marks(const TrmPainter *painter, int item) {
  return painter->marks ? painter->marks[item] : 0;
}

/* entities.c */
void trm_paint_outline(TrmPainter *painter, TrmPen pen);
/* Those that have one of the marks in @only; all of them for 0. */
void trm_paint_entities(TrmPainter *painter, guint8 only);

/* shading.c */
/* With @strength from 0 to 1. */
void trm_paint_shading(TrmPainter *painter, double strength);

/* labels.c */
void trm_paint_labels(TrmPainter *painter, const TrmLabels *labels, TrmTypesetter *typesetter);
