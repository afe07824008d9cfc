/* The row that says whether solutions must keep the sketch's shape. It shows only where there is an outline. */
#pragma once
#include "editor/document.h"

#include <gtk/gtk.h>

GtkWidget *trm_shape_switch_new(TrmDocument *document);
