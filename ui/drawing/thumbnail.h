/* A figure's outline, for those who keep no drawing of it. */
#pragma once
#include "drawing/palette.h"
#include "drawing/progress.h"
#include "drawing/view.h"
#include "model/figure.h"

/* Fitted into a box of @size whose corner is the origin. @control may cut it short. */
void trm_figure_paint_thumbnail(const TrmFigure *figure, cairo_t *cr, TrmVec size, const TrmPalette *palette,
                                const TrmControl *control);
/* As another state that the sketch could take. */
void trm_figure_paint_ghost(const TrmFigure *figure, cairo_t *cr, const TrmView *view, const TrmPalette *palette);
