/* An explorer's measures as a list. Rows have "title", "limits" (a TrmInput), "guarantee", "estimates", "chart-height",
 * "stale", and "picture", which changes when a chart must be drawn again. */
#pragma once
#include "drawing/report/charts.h"
#include "editor/tolerances/explorer.h"

TrmRowList *trm_measure_rows_new(TrmExplorer *explorer);
void trm_measure_row_draw_range(TrmRow *row, cairo_t *cr, TrmVec size, const TrmPalette *palette);
void trm_measure_row_draw_contributions(TrmRow *row, cairo_t *cr, TrmVec size, const TrmPalette *palette);

/* Drags a limit. Places on the bar are from 0 to 1, and the first of a drag says which limit is meant. */
void trm_measure_row_drag_limit(TrmRow *row, double from, double to);
/* Ends that, in one undo step. */
void trm_measure_row_keep_limit(TrmRow *row);
