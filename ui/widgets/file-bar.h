/* Guards against lost work: the copy for recovery, and changes to the file from outside. Both speak through this bar.
 *
 * Emits "recovered" (TrmDocument *, TrmRecovery *), whose handler takes the second; and "answered". */
#pragma once
#include "editor/recovery.h"
#include "editor/workspace.h"

#include <adwaita.h>

#define TRM_TYPE_FILE_BAR (trm_file_bar_get_type())
G_DECLARE_FINAL_TYPE(TrmFileBar, trm_file_bar, TRM, FILE_BAR, AdwBin)

/* It also looks for work that an earlier run left. */
void trm_file_bar_set_workspace(TrmFileBar *self, TrmWorkspace *workspace);
/* Takes @recovery as the copy of this document's work. */
void trm_file_bar_adopt(TrmFileBar *self, TrmRecovery *recovery);
/* For when the work was saved or given up: removes the copy, and keeps no other. */
void trm_file_bar_finish(TrmFileBar *self);
