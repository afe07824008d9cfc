#include "render/picture.h"

#include "base/error.h"
#include "formats/file.h"

#include <cairo-pdf.h>
#include <cairo-svg.h>

enum { LONGER_SIDE = 1000, MARGIN = 110, PNG_SCALE = 2 };

bool trm_picture_can_write(const char *path) {
  return trm_path_has_extension(path, "svg") || trm_path_has_extension(path, "png") ||
         trm_path_has_extension(path, "pdf");
}

static cairo_status_t append(void *bytes, const unsigned char *data, unsigned length) {
  g_byte_array_append(bytes, data, length);
  return CAIRO_STATUS_SUCCESS;
}

static TrmView fitted_view(const TrmScene *scene) {
  TrmView view = {.width = LONGER_SIDE, .height = LONGER_SIDE};
  TrmVec low = {0}, high = {0};
  trm_view_fit(&view, scene->system, scene->configuration, MARGIN);
  if (!trm_configuration_box(scene->system, scene->configuration, &low, &high))
    low = high = view.centre;
  view.width = ceil((high.x - low.x) * view.scale) + 2 * MARGIN;
  view.height = ceil((high.y - low.y) * view.scale) + 2 * MARGIN;
  return view;
}

bool trm_picture_write(const TrmScene *scene, const char *path, GError **error) {
  g_autoptr(GByteArray) bytes = g_byte_array_new();
  TrmView view = fitted_view(scene);
  bool is_png = trm_path_has_extension(path, "png");
  cairo_surface_t *surface =
      is_png ? cairo_image_surface_create(CAIRO_FORMAT_RGB24, (int)view.width * PNG_SCALE, (int)view.height * PNG_SCALE)
      : trm_path_has_extension(path, "pdf")
          ? cairo_pdf_surface_create_for_stream(append, bytes, view.width, view.height)
          : cairo_svg_surface_create_for_stream(append, bytes, view.width, view.height);
  if (is_png)
    cairo_surface_set_device_scale(surface, PNG_SCALE, PNG_SCALE);
  cairo_t *cr = cairo_create(surface);
  trm_set_colour(cr, trm_light_palette.paper, 1);
  cairo_paint(cr);
  trm_scene_draw(scene, cr, &view, &trm_light_palette);
  cairo_status_t status = cairo_status(cr);
  cairo_destroy(cr);
  if (is_png && !status)
    status = cairo_surface_write_to_png_stream(surface, append, bytes);
  cairo_surface_finish(surface);
  cairo_surface_destroy(surface);
  return status ? trm_fail(error, "%s: cannot draw: %s", path, cairo_status_to_string(status))
                : trm_file_write(path, bytes->data, bytes->len, error);
}
