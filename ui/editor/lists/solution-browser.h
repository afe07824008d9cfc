/* The gallery of a workspace's solutions, filled in the background. Hovering a row shows how its solution differs, and
 * activating it takes that. Congruent solutions share a row until their group is opened.
 *
 * Properties: "page" (empty, none, undecided or gallery), "summary", "note"; "rank", such as "solution #1 of 2", while
 * it is known; "can-narrow"; "arrivals", which changes when "taken-row" should be brought into view.
 * Rows have "caption", "doubt", "taken", and "picture", which changes when they must be drawn again. In a group they
 * have "leads" or "follows", "folded", and "fold" and "fold-help" for the button that opens and closes it. */
#pragma once
#include "editor/lists/narrower.h"

#define TRM_TYPE_SOLUTION_BROWSER (trm_solution_browser_get_type())
G_DECLARE_FINAL_TYPE(TrmSolutionBrowser, trm_solution_browser, TRM, SOLUTION_BROWSER, GObject)

TrmSolutionBrowser *trm_solution_browser_new(TrmWorkspace *workspace);
TrmRowList *trm_solution_browser_get_rows(TrmSolutionBrowser *self);
TrmNarrower *trm_solution_browser_get_narrower(TrmSolutionBrowser *self);
/* While it is out of sight, it lists only what is cheap. */
void trm_solution_browser_set_in_sight(TrmSolutionBrowser *self, bool is_in_sight);
void trm_solution_browser_find_more(TrmSolutionBrowser *self);
/* Opens or closes its group. */
void trm_solution_row_fold(TrmRow *row);
void trm_solution_row_draw(TrmRow *row, cairo_t *cr, TrmVec size, const TrmPalette *palette);

/* For a request: adds predicates that single out the solution shown, as an edit. */
void trm_workspace_keep_solution(TrmWorkspace *workspace);
