#pragma once
#include "widgets/workspace.h"

#define TRM_TYPE_TOLERANCES_PANEL (trm_tolerances_panel_get_type())
G_DECLARE_FINAL_TYPE(TrmTolerancesPanel, trm_tolerances_panel, TRM, TOLERANCES_PANEL, AdwBin)

void trm_tolerances_panel_set_workspace(TrmTolerancesPanel *self, TrmWorkspace *workspace);
/* The two parameters of the map in view, or NULL. */
const int *trm_tolerances_panel_get_axes(TrmTolerancesPanel *self);
