/* SHIM */
#pragma once
#include "answers/tolerance.h"
#include "drawing/layout.h"
#include "drawing/paint.h"
#include "drawing/path.h"
#include "drawing/thumbnail.h"
#include "model/curve.h"
#include "tolerance/tolerance.h"

typedef enum { TRM_DETAIL_FULL, TRM_DETAIL_GHOST } TrmDetail;

typedef struct {
  const TrmSystem *system;
  const double *configuration, *measures;
  const guint8 *marks;
  TrmDetail detail;
  const TrmPatches *regions;
  TrmLabels *labels;
  const TrmTraces *traces;
  const TrmLabel *held;
  const double *values;
  const int *decimals;
} TrmScene;

static inline TrmFigure trm_scene_figure(const TrmScene *scene) {
  return (TrmFigure){scene->system, scene->configuration, scene->measures, scene->values};
}
static inline TrmDrawing *trm_scene_drawing(const TrmScene *scene, TrmContent content) {
  TrmFigure figure = trm_scene_figure(scene);
  TrmDrawing *drawing = trm_drawing_new(&figure, &(TrmLayoutOptions){content, scene->decimals}, NULL, NULL);
  if (scene->traces)
    trm_drawing_set_traces(drawing, scene->traces);
  return drawing;
}
static inline double trm_scene_value(const TrmScene *scene, int item) {
  TrmFigure figure = trm_scene_figure(scene);
  return trm_figure_value(&figure, item);
}
static inline bool trm_scene_box(const TrmScene *scene, TrmVec *low, TrmVec *high) {
  TrmFigure figure = trm_scene_figure(scene);
  TrmRect rect = trm_figure_rect(&figure);
  *low = rect.low;
  *high = rect.high;
  return !trm_rect_is_empty(rect);
}
static inline bool trm_configuration_box(const TrmSystem *system, const double *at, TrmVec *low, TrmVec *high) {
  return trm_scene_box(&(TrmScene){system, at}, low, high);
}
static inline void trm_scene_draw(const TrmScene *scene, cairo_t *cr, const TrmView *view, const TrmPalette *palette) {
  g_autoptr(TrmDrawing) drawing = trm_scene_drawing(scene, scene->detail ? TRM_CONTENT_OUTLINE : TRM_CONTENT_GLYPHS);
  if (scene->detail)
    trm_drawing_paint_ghost(drawing, cr, view, palette);
  else
    trm_drawing_paint(drawing, cr, view, &(TrmPaintOptions){palette, scene->marks, .shown = scene->labels});
}
