/* The gallery and the predicates. */
#pragma once
#include "editor/lists/solution-browser.h"

#include <adwaita.h>

#define TRM_TYPE_SOLUTIONS_PANEL (trm_solutions_panel_get_type())
G_DECLARE_FINAL_TYPE(TrmSolutionsPanel, trm_solutions_panel, TRM, SOLUTIONS_PANEL, AdwBin)

void trm_solutions_panel_set_workspace(TrmSolutionsPanel *self, TrmWorkspace *workspace, TrmSolutionBrowser *browser);
