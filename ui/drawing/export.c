#include "drawing/export.h"

#include "drawing/dxf/dxf.h"
#include "drawing/pages.h"
#include "drawing/paint.h"
#include "expr/formula.h"
#include "formats/file.h"

#include <glib/gi18n-lib.h>

#define POINTS_PER_MM (72 / 25.4)
/* In points, as PDF readers take them. */
#define SMALLEST_PAGE 3
#define LARGEST_PAGE 14400

typedef struct {
  const TrmDrawing *drawing;
  TrmView view;
  bool is_whole; /* a pixel of the view is a sheet unit */
  double points; /* in such a pixel, at true scale */
  double scale;  /* to be written on it, unless it is 0 or 1 */
} Picture;

static Picture picture_of(const TrmDrawing *drawing) {
  double millimetres = trm_unit_size(drawing->length_unit) / 10.0;
  return (Picture){drawing, trm_drawing_page(drawing), true, POINTS_PER_MM * millimetres * drawing->unit};
}

/* Where text would come out too small to read, the sheet is shown as a screen would show it from afar. */
static void coarsen(Picture *picture, double factor) {
  if (!(factor > 1))
    return;
  picture->view = (TrmView){picture->view.centre, picture->view.scale / factor, ceil(picture->view.width / factor),
                            ceil(picture->view.height / factor)};
  picture->points *= factor;
  picture->is_whole = false;
}

static void draw_scale(const Picture *picture, cairo_t *cr, TrmVec corner, double scale) {
  trm_set_colour(cr, trm_light_palette.ink, 1);
  trm_text_draw(cr, corner, (TrmTextStyle){10, 1}, _("Scale %s:%s, lengths in %s"),
                trm_digits_rounded(fmax(scale, 1), 6).text, trm_digits_rounded(fmax(1 / scale, 1), 6).text,
                picture->drawing->length_unit);
}

static void draw(cairo_t *cr, int page, TrmDrawingProgress *progress, const void *data) {
  const Picture *picture = data;
  if (picture->scale != 0 && picture->scale != 1)
    draw_scale(picture, cr, (TrmVec){picture->view.width - 4, picture->view.height - 16}, picture->scale);
  trm_drawing_paint(picture->drawing, cr, &picture->view,
                    &(TrmPaintOptions){&trm_light_palette, .is_on_paper = picture->is_whole, .progress = progress});
}

bool trm_export_can_write(const char *path) {
  return trm_pages_can_write(path) || trm_path_has_extension(path, "dxf");
}

bool trm_drawing_export(const TrmDrawing *drawing, const char *path, const TrmControl *control, GError **error) {
  /* In sheet units. */
  enum { LARGEST_PNG = 2400, CAPTION_WIDTH = 200 };
  if (trm_path_has_extension(path, "dxf"))
    return trm_dxf_write(drawing, path, control, error);
  Picture picture = picture_of(drawing);
  double longer = MAX(picture.view.width, picture.view.height), side = longer * picture.points;
  if (trm_path_has_extension(path, "png"))
    coarsen(&picture, longer / LARGEST_PNG);
  picture.scale = trm_path_has_extension(path, "png") ? 1
                  : side > LARGEST_PAGE               ? 1 / trm_round_up_to_usual(side / LARGEST_PAGE)
                  : side < SMALLEST_PAGE              ? trm_round_up_to_usual(100 / side)
                                                      : 1;
  if (picture.scale != 1)
    picture.view.width = MAX(picture.view.width, CAPTION_WIDTH);
  return trm_pages_write(
      &(TrmPages){picture.view.width, picture.view.height, picture.points * picture.scale, 1, draw, &picture}, path,
      control, error);
}

bool trm_figure_export(const TrmFigure *figure, const TrmTraces *traces, bool annotated, const char *path,
                       const TrmControl *control, GError **error) {
  TrmLayoutOptions options = {annotated ? TRM_CONTENT_DIMENSIONS : TRM_CONTENT_OUTLINE};
  g_autoptr(TrmDrawing) drawing = trm_drawing_new(figure, &options, control, error);
  if (drawing && traces)
    trm_drawing_set_traces(drawing, traces);
  return drawing && trm_drawing_export(drawing, path, control, error);
}

bool trm_drawing_print(const TrmDrawing *drawing, cairo_t *cr, TrmVec paper, const TrmControl *control,
                       GError **error) {
  /* In points. */
  enum { CAPTION = 16, SMALLEST_TEXT = 4 };
  Picture picture = picture_of(drawing);
  TrmDrawingProgress progress = {control, "shapes drawn"};
  TrmVec size = trm_vec_scale((TrmVec){picture.view.width, picture.view.height}, picture.points);
  double reduction = fmax(trm_round_up_to_usual(MAX(size.x / paper.x, size.y / (paper.y - CAPTION))), 1);
  if (reduction > 1)
    coarsen(&picture, SMALLEST_TEXT / (TRM_LABEL_TEXT_SIZE * picture.points / reduction));
  draw_scale(&picture, cr, (TrmVec){paper.x, paper.y - CAPTION}, 1 / reduction);
  trm_text_draw(cr, (TrmVec){0, paper.y - CAPTION}, (TrmTextStyle){10, 0, paper.x * 0.6}, "%s",
                drawing->title ? drawing->title : "");
  cairo_save(cr);
  cairo_translate(cr, (paper.x - size.x / reduction) / 2, (paper.y - CAPTION - size.y / reduction) / 2);
  cairo_scale(cr, picture.points / reduction, picture.points / reduction);
  draw(cr, 0, &progress, &picture);
  cairo_restore(cr);
  return (!progress.is_stopped && !trm_control_stopped(control)) || trm_drawing_fail_stopped(error);
}
