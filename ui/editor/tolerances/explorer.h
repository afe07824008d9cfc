/* What is known about the tolerances of a workspace's sketch, while they are tried out. While it is in sight it runs
 * proofs one after another, the rough ones first.
 *
 * Properties: "page" (empty, none or list); "stage" (usual, maximizing or proposed); "summary", "note"; "violated";
 * "stale", while the summary is of an earlier box; "general", the position of the ISO 2768 class from 1, or 0;
 * "has-map"; "findings", which changes whenever anything else is learnt or tried. */
#pragma once
#include "editor/lists/row-list.h"

#define TRM_TYPE_EXPLORER (trm_explorer_get_type())
G_DECLARE_FINAL_TYPE(TrmExplorer, trm_explorer, TRM, EXPLORER, GObject)

/* explorer.c */
TrmExplorer *trm_explorer_new(TrmWorkspace *workspace);
void trm_explorer_set_in_sight(TrmExplorer *self, bool is_in_sight);
/* Shows on the canvas what is to blame, and where it fails. */
void trm_explorer_hover_verdict(TrmExplorer *self, bool is_hovered);
/* The safe ranges from this fraction of the list on come first. */
void trm_explorer_scroll_to(TrmExplorer *self, double fraction);
/* Of the map. There is none unless they are two different variations. */
void trm_explorer_set_axes(TrmExplorer *self, int across, int up);
/* NULL while no map is in sight. */
const int *trm_explorer_get_axes(const TrmExplorer *self);

void trm_explorer_maximize(TrmExplorer *self);
/* Takes the best so far. */
void trm_explorer_stop_maximizing(TrmExplorer *self);
/* Goes back to the sketch's own tolerances. */
void trm_explorer_discard(TrmExplorer *self);

/* applying.c */
/* Writes what is tried or proposed into the document, as one undo step. */
void trm_explorer_apply(TrmExplorer *self);
void trm_explorer_set_general(TrmExplorer *self, int position);
/* The next two are for the rows of trm_tolerance_rows_new. An end is 0 for the lower and 1 for the upper. */
/* Tries @amount as the tolerance at @end, or at both for TRM_NONE. */
void trm_tolerance_row_try(TrmRow *row, int end, double amount);
/* Applies it, unless it is part of a proposal. */
void trm_tolerance_row_keep(TrmRow *row);
/* Makes the safe range the tolerance. */
void trm_tolerance_row_extend(TrmRow *row);
