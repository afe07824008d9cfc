/* What is known about the tolerances of a workspace's sketch, while they are tried out. While it is in sight it runs
 * proofs one after another, the rough ones first.
 *
 * Properties: "page" (empty, none or list); "stage" (usual, proposing or proposed); "summary", "yield"; the
 * remarks "failure", "whole-failure", "note" and "advice", which may be empty; "stale-remarks"; "violated";
 * "offers-tightening";
 * "stale", while the summary is of an earlier box; "general", the position of the ISO 2768 class from 1, or 0;
 * "has-map"; "findings", which changes whenever anything else is learnt or tried. */
#pragma once
#include "editor/lists/row-list.h"

#define TRM_TYPE_EXPLORER (trm_explorer_get_type())
G_DECLARE_FINAL_TYPE(TrmExplorer, trm_explorer, TRM, EXPLORER, GObject)

/* explorer.c */
TrmExplorer *trm_explorer_new(TrmWorkspace *workspace);
void trm_explorer_set_in_sight(TrmExplorer *self, bool is_in_sight);
/* The safe ranges from this fraction of the list on come first. */
void trm_explorer_scroll_to(TrmExplorer *self, double fraction);
/* Of the map. There is none unless they are two different variations. */
void trm_explorer_set_axes(TrmExplorer *self, int across, int up);
/* NULL while no map is in sight. */
const int *trm_explorer_get_axes(const TrmExplorer *self);

/* Each ends in a proposal, or in advice. */
void trm_explorer_allocate(TrmExplorer *self);
void trm_explorer_maximize(TrmExplorer *self);
/* Takes the best so far. */
void trm_explorer_stop_proposing(TrmExplorer *self);
/* Goes back to the sketch's own tolerances. */
void trm_explorer_discard(TrmExplorer *self);

/* summary.c */
/* Shows on the canvas what is undecided. */
void trm_explorer_hover_verdict(TrmExplorer *self, bool is_hovered);

/* applying.c */
/* Writes what is tried or proposed into the document, as one undo step. */
void trm_explorer_apply(TrmExplorer *self);
void trm_explorer_set_general(TrmExplorer *self, int position);
/* The rest are for the rows of trm_tolerance_rows_new. An end is 0 for the lower and 1 for the upper. */
/* Tries a round tolerance that reaches to about @value at @end, and as far the other way if it @is_mirrored. */
void trm_tolerance_row_try(TrmRow *row, int end, double value, bool is_mirrored);
/* Shows the sketch with a round nominal value near @value, as far as the safe range allows. */
void trm_tolerance_row_move(TrmRow *row, double value);
/* Applies either, unless it is part of a proposal. */
void trm_tolerance_row_keep(TrmRow *row);
void trm_tolerance_row_toggle_frozen(TrmRow *row);
/* Makes the safe range the tolerance. */
void trm_tolerance_row_extend(TrmRow *row);
