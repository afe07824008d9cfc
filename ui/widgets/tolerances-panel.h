/* Shows an explorer. */
#pragma once
#include "editor/tolerances/explorer.h"

#include <adwaita.h>

#define TRM_TYPE_TOLERANCES_PANEL (trm_tolerances_panel_get_type())
G_DECLARE_FINAL_TYPE(TrmTolerancesPanel, trm_tolerances_panel, TRM, TOLERANCES_PANEL, AdwBin)

void trm_tolerances_panel_set_explorer(TrmTolerancesPanel *self, TrmExplorer *explorer);
