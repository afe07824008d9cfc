/* How large the sheet is. */
#pragma once
#include "drawing/layout.h"

/* The length of a sheet unit, for a drawing whose labels are listed but not yet placed. */
double trm_choose_sheet_unit(const TrmDrawing *drawing, const TrmLayoutOptions *options);
