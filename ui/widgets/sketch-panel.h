/* What is wrong or loose, the values, the constraints and the plan. */
#pragma once
#include "editor/workspace.h"

#include <adwaita.h>

#define TRM_TYPE_SKETCH_PANEL (trm_sketch_panel_get_type())
G_DECLARE_FINAL_TYPE(TrmSketchPanel, trm_sketch_panel, TRM, SKETCH_PANEL, AdwBin)

void trm_sketch_panel_set_workspace(TrmSketchPanel *self, TrmWorkspace *workspace);
