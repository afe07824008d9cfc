/* One window for each document. */
#pragma once
#include "editor/workspace.h"

#include <adwaita.h>

#define TRM_TYPE_WINDOW (trm_window_get_type())
G_DECLARE_FINAL_TYPE(TrmWindow, trm_window, TRM, WINDOW, AdwApplicationWindow)

/* Presents a window with the start page. */
TrmWindow *trm_window_new(GtkApplication *application);
/* Shows @path in this window if it has nothing in it, and otherwise in a new one. */
void trm_window_open(TrmWindow *self, const char *path);
TrmWorkspace *trm_window_get_workspace(TrmWindow *self);
