/* The gallery of a workspace's solutions, filled in the background. Hovering a row shows its solution as a ghost, and
 * activating it takes that.
 *
 * Properties: "page" (empty, none or gallery), "summary", "note"; "rank", such as "solution 1 of 2", while it is known.
 * Rows have "caption", "doubt", "taken", and "picture", which changes when they must be drawn again. */
#pragma once
#include "editor/lists/row-list.h"

#define TRM_TYPE_SOLUTION_BROWSER (trm_solution_browser_get_type())
G_DECLARE_FINAL_TYPE(TrmSolutionBrowser, trm_solution_browser, TRM, SOLUTION_BROWSER, GObject)

TrmSolutionBrowser *trm_solution_browser_new(TrmWorkspace *workspace);
TrmRowList *trm_solution_browser_get_rows(TrmSolutionBrowser *self);
/* While it is out of sight, it lists only what is cheap. */
void trm_solution_browser_set_in_sight(TrmSolutionBrowser *self, bool is_in_sight);
void trm_solution_browser_find_more(TrmSolutionBrowser *self);
void trm_solution_row_draw(TrmRow *row, cairo_t *cr, TrmVec size, const TrmPalette *palette);

/* For a request: adds predicates that single out the solution shown, as an edit. */
void trm_workspace_keep_solution(TrmWorkspace *workspace);
