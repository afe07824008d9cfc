#include "drawing/picture.h"

#include "drawing/dxf.h"
#include "drawing/text.h"
#include "expr/formula.h"
#include "formats/file.h"

#include <glib/gi18n-lib.h>

#define POINTS_PER_MM (72 / 25.4)
/* In points, as PDF readers take them. */
#define SMALLEST_PAGE 3
#define LARGEST_PAGE 14400

/* Lines and text are sized in pixels. A pixel is a quarter of a millimetre, unless that would crowd the labels of a
 * small part or lose those of a large one. */
enum { PIXELS_PER_MM = 4, LEAST_SIDE = 560, MOST_SIDE = 1600, LABEL_MARGIN = 110, BARE_MARGIN = 8 };

typedef struct {
  TrmScene scene;
  TrmView view;
  double points; /* in a pixel, at true scale */
  double scale;  /* to be written on it, unless it is 0 or 1 */
} Picture;

static Picture lay_out(const TrmScene *scene, bool annotated) {
  Picture picture = {*scene};
  TrmVec low = {0}, high = {0};
  picture.scene.marks = NULL;
  picture.scene.labels = NULL;
  picture.scene.detail = annotated ? TRM_DETAIL_DIMENSIONED : TRM_DETAIL_THUMBNAIL;
  if (!trm_scene_box(&picture.scene, &low, &high))
    low = high = (TrmVec){0, 0};
  double millimetres = trm_unit_size(scene->system->sketch->unit) / 10.0, side = MAX(high.x - low.x, high.y - low.y);
  double scale =
      side > 0 ? CLAMP(side * millimetres * PIXELS_PER_MM, LEAST_SIDE, MOST_SIDE) / side : millimetres * PIXELS_PER_MM;
  double margins = 2 * (annotated ? LABEL_MARGIN : BARE_MARGIN);
  picture.view = (TrmView){trm_vec_mix(low, high, 0.5), scale, ceil((high.x - low.x) * scale) + margins,
                           ceil((high.y - low.y) * scale) + margins};
  picture.points = POINTS_PER_MM * millimetres / scale;
  return picture;
}

static void draw_scale(const Picture *picture, cairo_t *cr, TrmVec corner, double scale) {
  trm_set_colour(cr, trm_light_palette.ink, 1);
  trm_text_draw(cr, corner, (TrmTextStyle){10, 1}, _("Scale %s:%s, lengths in %s"),
                trm_digits_rounded(fmax(scale, 1), 6).text, trm_digits_rounded(fmax(1 / scale, 1), 6).text,
                picture->scene.system->sketch->unit);
}

static void draw(cairo_t *cr, int page, const void *data) {
  const Picture *picture = data;
  if (picture->scale != 0 && picture->scale != 1)
    draw_scale(picture, cr, (TrmVec){picture->view.width - 4, picture->view.height - 16}, picture->scale);
  trm_scene_draw(&picture->scene, cr, &picture->view, &trm_light_palette);
}

bool trm_picture_can_write(const char *path) {
  return trm_pages_can_write(path) || trm_path_has_extension(path, "dxf");
}

bool trm_picture_write(const TrmScene *scene, bool annotated, const char *path, GError **error) {
  Picture picture = lay_out(scene, annotated);
  if (trm_path_has_extension(path, "dxf"))
    return trm_dxf_write(&picture.scene, &picture.view, path, error);
  double side = MAX(picture.view.width, picture.view.height) * picture.points;
  picture.scale = trm_path_has_extension(path, "png") ? 1
                  : side > LARGEST_PAGE               ? 1 / trm_round_up_to_usual(side / LARGEST_PAGE)
                  : side < SMALLEST_PAGE              ? trm_round_up_to_usual(100 / side)
                                                      : 1;
  if (picture.scale != 1)
    picture.view.width = MAX(picture.view.width, 200);
  return trm_pages_write(
      &(TrmPages){picture.view.width, picture.view.height, picture.points * picture.scale, 1, draw, &picture}, path,
      error);
}

void trm_picture_print(const TrmScene *scene, cairo_t *cr, TrmVec paper) {
  enum { CAPTION = 16 };
  Picture picture = lay_out(scene, true);
  TrmVec size = trm_vec_scale((TrmVec){picture.view.width, picture.view.height}, picture.points);
  double reduction = fmax(trm_round_up_to_usual(MAX(size.x / paper.x, size.y / (paper.y - CAPTION))), 1);
  const char *title = scene->system->sketch->title;
  draw_scale(&picture, cr, (TrmVec){paper.x, paper.y - CAPTION}, 1 / reduction);
  trm_text_draw(cr, (TrmVec){0, paper.y - CAPTION}, (TrmTextStyle){10, 0, paper.x * 0.6}, "%s", title ? title : "");
  cairo_save(cr);
  cairo_translate(cr, (paper.x - size.x / reduction) / 2, (paper.y - CAPTION - size.y / reduction) / 2);
  cairo_scale(cr, picture.points / reduction, picture.points / reduction);
  draw(cr, 0, &picture);
  cairo_restore(cr);
}
