/* A joint's places on the canvas, as rings that say how many solutions have it there. */
#pragma once
#include "context/narrowing.h"
#include "drawing/palette.h"
#include "drawing/view.h"

/* The position of the place whose ring is at @pixel, or TRM_NONE. */
int trm_rings_find(const TrmJoint *joint, const TrmView *view, TrmVec pixel);
/* @hovered, which may be TRM_NONE, also shows what would change. @joint may be NULL. */
void trm_rings_draw(const TrmJoint *joint, int hovered, const TrmPins *pins, const TrmFigure *present, cairo_t *cr,
                    const TrmView *view, const TrmPalette *palette);
/* Changes @view, if it has to, so that all the rings are in it and apart. Gives whether it did. */
bool trm_rings_frame(const TrmJoint *joint, const TrmFigure *present, TrmView *view);
