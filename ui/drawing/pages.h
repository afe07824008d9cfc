/* Pages of drawing as an SVG, PNG or PDF file, chosen by the extension. */
#pragma once
#include "drawing/progress.h"

#include <cairo.h>

typedef struct {
  double width, height; /* in the units that `draw` uses */
  double unit;          /* one of those, in points */
  int count;            /* only a PDF file has more than one */
  void (*draw)(cairo_t *cr, int page, TrmDrawingProgress *progress, const void *data);
  const void *data;
} TrmPages;

bool trm_pages_can_write(const char *path);
/* When @control stops it, the error is TRM_ERROR_STOPPED and the file is not touched. */
bool trm_pages_write(const TrmPages *pages, const char *path, const TrmControl *control, GError **error);
