/* An editor as the widgets share it: it keeps the document solved in the background, and tells them what changed.
 *
 * "changed": anything that the canvas or the status bar shows. "solved": the document has another result, or has lost
 * the one it had. "edit-finished" (const char *error): a value was set, or refused. "told" (const char *message):
 * something for the user to read. */
#pragma once
#include "editor/editor.h"

#include <adwaita.h>

#define TRM_TYPE_WORKSPACE (trm_workspace_get_type())
G_DECLARE_FINAL_TYPE(TrmWorkspace, trm_workspace, TRM, WORKSPACE, GObject)

/* Takes @document. */
TrmWorkspace *trm_workspace_new(TrmDocument *document);
/* Takes @document in place of the present one. */
void trm_workspace_set_document(TrmWorkspace *self, TrmDocument *document);
/* Ends its work, and tells the widgets nothing more. */
void trm_workspace_close(TrmWorkspace *self);
TrmEditor *trm_workspace_get_editor(TrmWorkspace *self);
TrmDocument *trm_workspace_get_document(TrmWorkspace *self);

/* To be called after anything was done to the editor or its document. */
void trm_workspace_update(TrmWorkspace *self);
void trm_workspace_edit_value(TrmWorkspace *self, int item, const char *typed);
/* Whether such an edit is under way, which any other change would overtake. */
bool trm_workspace_is_editing(TrmWorkspace *self);
void trm_workspace_keep_solution(TrmWorkspace *self);
void trm_workspace_tell(TrmWorkspace *self, const char *message);
/* Lights up @item and its operands. */
void trm_workspace_hover(TrmWorkspace *self, int item);
bool trm_workspace_is_busy(TrmWorkspace *self);
/* Makes the solver settle for what it has. */
void trm_workspace_stop(TrmWorkspace *self);

/* "solution 1 of 2", or NULL while that is not known. */
void trm_workspace_set_rank(TrmWorkspace *self, const char *rank);
const char *trm_workspace_get_rank(TrmWorkspace *self);
/* Another configuration to show faintly, or NULL. It is copied. */
void trm_workspace_set_ghost(TrmWorkspace *self, const double *configuration);
const double *trm_workspace_get_ghost(TrmWorkspace *self);
/* Where the points can be, to be shaded; or NULL. It is borrowed. */
void trm_workspace_set_regions(TrmWorkspace *self, const TrmPatches *regions);

const TrmPalette *trm_current_palette(void);
