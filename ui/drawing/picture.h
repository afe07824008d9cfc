/* A scene for others to use: as a file at true scale, or on paper. */
#pragma once
#include "drawing/pages.h"
#include "drawing/scene.h"

/* SVG, PDF, PNG or DXF, by the extension. */
bool trm_picture_can_write(const char *path);
/* Without annotations there are only the traces and the curves that are not construction. What would not fit any page
 * is scaled, and says so. */
bool trm_picture_write(const TrmScene *scene, bool annotated, const char *path, GError **error);
/* At true scale if that fits @paper, in points, and else at the largest usual scale that does. A caption says which. */
void trm_picture_print(const TrmScene *scene, cairo_t *cr, TrmVec paper);
