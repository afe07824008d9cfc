/* What the tool expects, whether the solver is at work, the state of the constraints, and where the pointer is. */
#pragma once
#include "editor/lists/solution-browser.h"

#include <gtk/gtk.h>

#define TRM_TYPE_STATUS_BAR (trm_status_bar_get_type())
G_DECLARE_FINAL_TYPE(TrmStatusBar, trm_status_bar, TRM, STATUS_BAR, GtkBox)

void trm_status_bar_set_workspace(TrmStatusBar *self, TrmWorkspace *workspace, TrmSolutionBrowser *browser);
