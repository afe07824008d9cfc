/* Shows one solution by how it differs from another of the same sketch. */
#pragma once
#include "base/control.h"
#include "drawing/palette.h"
#include "drawing/view.h"
#include "model/figure.h"

/* Around its points and curves. */
TrmRect trm_figure_rect(const TrmFigure *figure);
/* Fitted into a box of @size whose corner is the origin, with only what differs from @present in colour. A small
 * difference fills the box, and a corner shows where it is. @control may cut it short. */
void trm_difference_paint_thumbnail(const TrmFigure *figure, const TrmFigure *present, cairo_t *cr, TrmVec size,
                                    const TrmPalette *palette, const TrmControl *control);
/* Only what differs, over a picture of @present. A difference that is small or out of view is also shown in a box. */
void trm_difference_paint_over(const TrmFigure *figure, const TrmFigure *present, cairo_t *cr, const TrmView *view,
                               const TrmPalette *palette);
