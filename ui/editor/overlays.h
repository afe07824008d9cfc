/* What the editor draws over its sketch. */
#pragma once
#include "drawing/palette.h"
#include "editor/editor-private.h"

void trm_draw_flips(const TrmEditor *editor, cairo_t *cr, const TrmPalette *palette);
/* Fades what later steps of the plan place, and lights what the shown step does. */
void trm_mark_step(const TrmEditor *editor, guint8 *marks);
/* The lines and compass circles of that step. */
void trm_draw_step(const TrmEditor *editor, cairo_t *cr, const TrmPalette *palette);
void trm_draw_traced(const TrmEditor *editor, cairo_t *cr, const TrmPalette *palette);
void trm_draw_selection_box(const TrmEditor *editor, cairo_t *cr, const TrmPalette *palette);
/* Beside the pointer: what it snaps to, and the fields with their @values. */
void trm_draw_pointer_notes(const TrmEditor *editor, const double *values, cairo_t *cr, const TrmPalette *palette);
