/* Pictures, reports and prints of a solved document. A failure is told in a dialog over @parent. */
#pragma once
#include "editor/workspace.h"

#include <gtk/gtk.h>

/* These two are for requests, and work in the background. */
void trm_export_picture(GtkWindow *parent, TrmWorkspace *workspace, bool annotated, const char *path);
/* Proves the tolerances afresh. @axes are of a map, and may be NULL. */
void trm_export_report(GtkWindow *parent, TrmWorkspace *workspace, const int *axes, const char *path);
void trm_print(GtkWindow *parent, TrmEditor *editor);
