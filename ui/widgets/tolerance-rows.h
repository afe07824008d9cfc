/* The widgets for the rows of an explorer. */
#pragma once
#include <gtk/gtk.h>

/* A value, and a bar whose ends can be dragged. */
GtkWidget *trm_tolerance_row_widget_new(void);
/* A measure's range against its requirement, the estimates, and what contributes most. */
GtkWidget *trm_measure_row_widget_new(void);
