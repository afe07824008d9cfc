/* Edits the value that the editor wants, over its label. Emits "closed". */
#pragma once
#include "editor/workspace.h"

#include <adwaita.h>

#define TRM_TYPE_VALUE_ENTRY (trm_value_entry_get_type())
G_DECLARE_FINAL_TYPE(TrmValueEntry, trm_value_entry, TRM, VALUE_ENTRY, GtkBox)

void trm_value_entry_set_workspace(TrmValueEntry *self, TrmWorkspace *workspace);
