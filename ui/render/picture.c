#include "render/picture.h"

enum { LONGER_SIDE = 1000, MARGIN = 110 };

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

static void draw(cairo_t *cr, int page, const void *scene) {
  TrmView view = fitted_view(scene);
  trm_scene_draw(scene, cr, &view, &trm_light_palette);
}

bool trm_picture_write(const TrmScene *scene, const char *path, GError **error) {
  TrmView view = fitted_view(scene);
  return trm_pages_write(&(TrmPages){view.width, view.height, 1, 1, draw, scene}, path, error);
}
