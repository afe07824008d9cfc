/* The cairo back end: replays a drawing in a view, for the canvas, thumbnails, pictures and print. */
#pragma once
#include "drawing/palette.h"
#include "drawing/progress.h"
#include "drawing/sighting.h"
#include "drawing/text.h"

/* All but the palette may be left at zero. */
typedef struct {
  const TrmPalette *palette;
  const guint8 *marks;          /* by item */
  bool is_on_paper;             /* the view is the drawing's page, and leaves nothing out for being dense */
  TrmLabels *shown;             /* gets the labels that were drawn */
  TrmTypesetter *typesetter;    /* of TRM_LABEL_TEXT_SIZE, kept between frames */
  TrmDrawingProgress *progress; /* says whether it was stopped */
} TrmPaintOptions;

/* Whether so much is in @view that only the outline is drawn, and no label. */
bool trm_drawing_is_dense_in(const TrmDrawing *drawing, const TrmView *view);
void trm_drawing_paint(const TrmDrawing *drawing, cairo_t *cr, const TrmView *view, const TrmPaintOptions *options);
/* Only the outline, as another state that the sketch could take. */
void trm_drawing_paint_ghost(const TrmDrawing *drawing, cairo_t *cr, const TrmView *view, const TrmPalette *palette);
