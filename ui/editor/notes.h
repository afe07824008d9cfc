/* Short texts that float over the canvas. */
#pragma once
#include "drawing/palette.h"
#include "drawing/view.h"

/* A pill of text, kept within the view. Moves @at, which is in pixels, down past it. */
void trm_draw_note(const TrmView *view, cairo_t *cr, TrmVec *at, const char *text, TrmColour ink, TrmColour ground);
