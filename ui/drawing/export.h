/* A drawing for others to use: as a file at true scale, or on paper. When a control stops one of these, the error is
 * TRM_ERROR_STOPPED and no file is touched. */
#pragma once
#include "drawing/layout.h"

#include <cairo.h>

/* SVG, PDF, PNG or DXF, by the extension. */
bool trm_export_can_write(const char *path);
/* What would not fit any page is scaled, and says so. */
bool trm_drawing_export(const TrmDrawing *drawing, const char *path, const TrmControl *control, GError **error);
/* Lays @figure out and exports it. Without annotations there are only the outline and the @traces, which may be NULL.
 */
bool trm_figure_export(const TrmFigure *figure, const TrmTraces *traces, bool annotated, const char *path,
                       const TrmControl *control, GError **error);
/* At true scale if that fits @paper, in points, and else at the largest usual scale that does. A caption says which. */
bool trm_drawing_print(const TrmDrawing *drawing, cairo_t *cr, TrmVec paper, const TrmControl *control, GError **error);
