#pragma once
#include <gtk/gtk.h>

void trm_shortcuts_window_show(GtkWindow *parent);
