/* A scene as a DXF drawing. */
#pragma once
#include "drawing/scene.h"

/* Dimensions lie as they would in @view. A thumbnail's detail leaves them and the construction out. */
bool trm_dxf_write(const TrmScene *scene, const TrmView *view, const char *path, GError **error);
