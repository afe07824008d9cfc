/* Parameters, dimensions, measures and equations, with a slider for one of them. */
#pragma once
#include "editor/workspace.h"

#include <adwaita.h>

#define TRM_TYPE_VALUE_LIST (trm_value_list_get_type())
G_DECLARE_FINAL_TYPE(TrmValueList, trm_value_list, TRM, VALUE_LIST, AdwBin)

void trm_value_list_set_workspace(TrmValueList *self, TrmWorkspace *workspace);
