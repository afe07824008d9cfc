/* One parameter: its value, and a bar whose ends can be dragged. It emits "tried" when it has changed the explorer. */
#pragma once
#include "editor/explorer.h"
#include "widgets/workspace.h"

#define TRM_TYPE_TOLERANCE_ROW (trm_tolerance_row_get_type())
G_DECLARE_FINAL_TYPE(TrmToleranceRow, trm_tolerance_row, TRM, TOLERANCE_ROW, GtkBox)

/* Both must outlive the row's use. */
void trm_tolerance_row_show(TrmToleranceRow *self, TrmWorkspace *workspace, TrmExplorer *explorer, int parameter);
