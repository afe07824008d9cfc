/* Pages of drawing as an SVG, PNG or PDF file, chosen by the extension. */
#pragma once
#include <cairo.h>
#include <glib.h>
#include <stdbool.h>

typedef struct {
  double width, height; /* in the units that `draw` uses */
  double unit;          /* one of those, in points */
  int count;            /* only a PDF file has more than one */
  void (*draw)(cairo_t *cr, int page, const void *data);
  const void *data;
} TrmPages;

bool trm_pages_can_write(const char *path);
bool trm_pages_write(const TrmPages *pages, const char *path, GError **error);
