/* The construction, to be stepped through on the canvas. */
#pragma once
#include "editor/workspace.h"

#include <adwaita.h>

#define TRM_TYPE_PLAN_LIST (trm_plan_list_get_type())
G_DECLARE_FINAL_TYPE(TrmPlanList, trm_plan_list, TRM, PLAN_LIST, AdwBin)

void trm_plan_list_set_workspace(TrmPlanList *self, TrmWorkspace *workspace);
