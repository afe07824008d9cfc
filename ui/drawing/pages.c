#include "drawing/pages.h"

#include "base/error.h"
#include "formats/file.h"

#include <cairo-pdf.h>
#include <cairo-svg.h>

enum { PNG_SCALE = 2, MOST_PIXELS = 16000 };

bool trm_pages_can_write(const char *path) {
  return trm_path_has_extension(path, "svg") || trm_path_has_extension(path, "png") ||
         trm_path_has_extension(path, "pdf");
}

static cairo_status_t append(void *bytes, const unsigned char *data, unsigned length) {
  g_byte_array_append(bytes, data, length);
  return CAIRO_STATUS_SUCCESS;
}

bool trm_pages_write(const TrmPages *pages, const char *path, GError **error) {
  g_autoptr(GByteArray) bytes = g_byte_array_new();
  bool is_png = trm_path_has_extension(path, "png"), is_pdf = trm_path_has_extension(path, "pdf");
  double scale = is_png ? MIN(PNG_SCALE, MOST_PIXELS / MAX(pages->width, pages->height)) : pages->unit;
  double width = pages->width * scale, height = pages->height * scale;
  g_autofree char *shown = g_filename_display_name(path);
  cairo_surface_t *surface = is_png   ? cairo_image_surface_create(CAIRO_FORMAT_RGB24, (int)width, (int)height)
                             : is_pdf ? cairo_pdf_surface_create_for_stream(append, bytes, width, height)
                                      : cairo_svg_surface_create_for_stream(append, bytes, width, height);
  if (!is_png && !is_pdf)
    cairo_svg_surface_set_document_unit(surface, CAIRO_SVG_UNIT_PT);
  cairo_t *cr = cairo_create(surface);
  cairo_scale(cr, scale, scale);
  cairo_set_tolerance(cr, is_png ? 0.1 : 0.002);
  for (int page = 0; page < (is_pdf ? pages->count : 1); page++) {
    if (page)
      cairo_show_page(cr);
    cairo_set_source_rgb(cr, 1, 1, 1);
    if (is_png)
      cairo_paint(cr);
    pages->draw(cr, page, pages->data);
  }
  cairo_status_t status = cairo_status(cr);
  cairo_destroy(cr);
  if (is_png && !status)
    status = cairo_surface_write_to_png_stream(surface, append, bytes);
  cairo_surface_finish(surface);
  cairo_surface_destroy(surface);
  return status ? trm_fail(error, "%s: cannot draw: %s", shown, cairo_status_to_string(status))
                : trm_file_write(path, bytes->data, bytes->len, error);
}
