/* Geometry as cairo paths. Cairo's coordinates are fixed-point, so what is far outside the view is cut off. */
#pragma once
#include "drawing/palette.h"
#include "drawing/view.h"
#include "geometry/curve.h"

void trm_trace_segment(cairo_t *cr, const TrmView *view, TrmVec from, TrmVec to);
void trm_trace_piece(cairo_t *cr, const TrmView *view, const TrmPiece *piece);
/* Continues the rim of an area that is to be filled. Out of view it takes short cuts, but leaves no gaps. */
void trm_trace_rim(cairo_t *cr, const TrmView *view, const TrmPiece *piece, bool is_reversed);
void trm_trace_curve(cairo_t *cr, const TrmView *view, TrmCurve curve);

/* The axes, and perhaps the lines of the grid. */
void trm_grid_draw(cairo_t *cr, const TrmView *view, const TrmPalette *palette, bool with_lines);
