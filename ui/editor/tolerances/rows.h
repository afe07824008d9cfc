/* An explorer's variations as lists, and its map. Each row has "picture", which changes when its chart
 * must be drawn again, and "stale". */
#pragma once
#include "drawing/report/charts.h"
#include "editor/tolerances/explorer.h"

/* Rows have "name", "value" (a TrmInput), "safe-range", "can-extend", "frozen" and "can-freeze". The x and y of a
 * point or of play are one row. */
TrmRowList *trm_tolerance_rows_new(TrmExplorer *explorer);
/* False while the row stands for nothing. */
bool trm_tolerance_row_get_bar(TrmRow *row, TrmBar *bar);
/* Shows the configuration that limits @end of the safe range (0 or 1), or none for TRM_NONE. */
void trm_tolerance_row_hover_end(TrmRow *row, int end);

/* The variations that can be an axis of the map. Rows have "name". */
TrmRowList *trm_axis_rows_new(TrmExplorer *explorer);
void trm_explorer_draw_map(TrmExplorer *explorer, cairo_t *cr, TrmVec size, const TrmPalette *palette);
