/* The search's method, chart and verdict, with its buttons. It hides itself where no search was needed. */
#pragma once
#include "editor/workspace.h"

#include <gtk/gtk.h>

GtkWidget *trm_search_view_new(TrmWorkspace *workspace);
