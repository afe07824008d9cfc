/* The items of a workspace's document, and the steps of its construction, as lists that follow it. Hovering a row
 * lights up its item. */
#pragma once
#include "editor/lists/row-list.h"

/* Parameters, dimensions, measures and equations. Rows have "name" and "value" (TrmInputs), "element", "words",
 * "result", "has-result", "can-play", "play-icon" and "play-title". */
TrmRowList *trm_value_rows_new(TrmWorkspace *workspace);
/* Rows have "words" and "conflicting". Activating one selects it. */
TrmRowList *trm_constraint_rows_new(TrmWorkspace *workspace);
/* The same for the members of the first conflict or redundancy, the latest first. */
TrmRowList *trm_trouble_rows_new(TrmWorkspace *workspace);
/* Rows have "words", "weight" (a TrmInput), "required", "met", "unmet", "state-icon", "state", "unmeetable" with its
 * "reason", and "lit" while the predicate is hovered. */
TrmRowList *trm_predicate_rows_new(TrmWorkspace *workspace);
/* Rows have "words" and "shown". Activating one shows its step. */
TrmRowList *trm_step_rows_new(TrmWorkspace *workspace);

/* For a row of an item. */
void trm_row_remove_item(TrmRow *row);
void trm_row_play_item(TrmRow *row);
void trm_row_toggle_required(TrmRow *row);
