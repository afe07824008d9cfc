/* One parameter: its nominal value, its tolerance, and as a bar the range that is proved safe. */
#pragma once
#include "tolerance/tolerance.h"
#include "widgets/workspace.h"

#define TRM_TYPE_TOLERANCE_ROW (trm_tolerance_row_get_type())
G_DECLARE_FINAL_TYPE(TrmToleranceRow, trm_tolerance_row, TRM, TOLERANCE_ROW, GtkBox)

/* @safe is NULL while it is being proved. @names are by item. */
void trm_tolerance_row_show(TrmToleranceRow *self, TrmWorkspace *workspace, int parameter,
                            const TrmParameterRange *safe, GStrv names);
