#include "drawing/thumbnail.h"

#include "drawing/layout.h"
#include "drawing/paint.h"

void trm_figure_paint_thumbnail(const TrmFigure *figure, cairo_t *cr, TrmVec size, const TrmPalette *palette,
                                const TrmControl *control) {
  enum { MARGIN = 9 };
  g_autoptr(TrmDrawing) drawing = trm_drawing_new(figure, &(TrmLayoutOptions){TRM_CONTENT_OUTLINE}, control, NULL);
  if (!drawing || !drawing->curves.n)
    return;
  TrmView view = {.scale = 1, .width = size.x, .height = size.y};
  TrmDrawingProgress progress = {control, "shapes drawn"};
  trm_view_show(&view, trm_drawing_geometry_rect(drawing), MARGIN);
  trm_drawing_paint(drawing, cr, &view, &(TrmPaintOptions){palette, .progress = &progress});
}

void trm_figure_paint_ghost(const TrmFigure *figure, cairo_t *cr, const TrmView *view, const TrmPalette *palette) {
  g_autoptr(TrmDrawing) drawing = trm_drawing_new(figure, &(TrmLayoutOptions){TRM_CONTENT_OUTLINE}, NULL, NULL);
  trm_drawing_paint_ghost(drawing, cr, view, palette);
}
