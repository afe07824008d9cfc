/* An explorer's variations and measures as lists, and its charts. Each row has "picture", which changes when its chart
 * must be drawn again, and "stale". */
#pragma once
#include "drawing/report/charts.h"
#include "editor/tolerances/explorer.h"

/* Rows have "name", "value" (a TrmInput), "safe-range" and "can-extend". */
TrmRowList *trm_tolerance_rows_new(TrmExplorer *explorer);
/* False while the row stands for nothing. */
bool trm_tolerance_row_get_bar(TrmRow *row, TrmBar *bar);
/* Shows the configuration that limits @end of the safe range (0 or 1), or none for TRM_NONE. */
void trm_tolerance_row_hover_end(TrmRow *row, int end);

/* Rows have "title", "guarantee", "estimates" and "chart-height". */
TrmRowList *trm_measure_rows_new(TrmExplorer *explorer);
void trm_measure_row_draw_range(TrmRow *row, cairo_t *cr, TrmVec size, const TrmPalette *palette);
void trm_measure_row_draw_contributions(TrmRow *row, cairo_t *cr, TrmVec size, const TrmPalette *palette);

void trm_explorer_draw_map(TrmExplorer *explorer, cairo_t *cr, TrmVec size, const TrmPalette *palette);
