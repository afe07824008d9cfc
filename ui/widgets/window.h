/* One window for each document. */
#pragma once
#include "widgets/workspace.h"

#define TRM_TYPE_WINDOW (trm_window_get_type())
G_DECLARE_FINAL_TYPE(TrmWindow, trm_window, TRM, WINDOW, AdwApplicationWindow)

/* Presents a window on @path, or on a new sketch for NULL. If the file cannot be read, @asker says why; without one
 * a new window does. */
void trm_window_open(GtkApplication *application, const char *path, TrmWindow *asker);
