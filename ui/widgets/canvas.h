/* Emits "menu-wanted". */
#pragma once
#include "editor/workspace.h"

#include <adwaita.h>

#define TRM_TYPE_CANVAS (trm_canvas_get_type())
G_DECLARE_FINAL_TYPE(TrmCanvas, trm_canvas, TRM, CANVAS, GtkDrawingArea)

void trm_canvas_set_workspace(TrmCanvas *self, TrmWorkspace *workspace);
void trm_canvas_fit(TrmCanvas *self);
/* About the middle. */
void trm_canvas_zoom(TrmCanvas *self, double factor);
/* At the pointer. */
void trm_canvas_show_menu(TrmCanvas *self, GMenuModel *model);
