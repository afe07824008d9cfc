#pragma once
#include <gtk/gtk.h>

/* The application, which opens a window when it is activated and for each file that it is given. */
GtkApplication *trm_application_new(void);
