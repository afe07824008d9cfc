/* The sketch's predicates on the canvas, and what is known of each. */
#pragma once
#include "editor/editor-private.h"

/* While the figure is on the move, brings the marks of unmet predicates up to date. */
void trm_mark_predicates(const TrmEditor *editor, guint8 *marks);
/* Under the sketch. */
void trm_draw_predicates(const TrmEditor *editor, const guint8 *marks, cairo_t *cr, const TrmPalette *palette);
/* Over it: beside a required predicate that no solution meets, a note that says so. */
void trm_draw_unmeetable(const TrmEditor *editor, cairo_t *cr, const TrmPalette *palette);
/* The predicate whose mark is at @pixel, or TRM_NONE. */
int trm_editor_predicate_at(const TrmEditor *editor, TrmVec pixel);
