/* One measure in the Tolerances panel: its range against its requirement, the estimates, and what contributes most. */
#pragma once
#include "editor/explorer.h"

#include <gtk/gtk.h>

GtkWidget *trm_measure_row_new(const TrmExplorer *explorer);
/* The explorer must have an overview. */
void trm_measure_row_show(GtkWidget *row, const TrmExplorer *explorer, int measure);
