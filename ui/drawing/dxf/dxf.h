/* The DXF back end: replays a drawing as true curves and real dimensions. */
#pragma once
#include "base/control.h"
#include "drawing/drawing.h"

bool trm_dxf_write(const TrmDrawing *drawing, const char *path, const TrmControl *control, GError **error);
