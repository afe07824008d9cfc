/* SHIM */
#pragma once
#include "drawing/export.h"
#include "drawing/pages.h"
#include "drawing/scene.h"

#define trm_picture_can_write trm_export_can_write
static inline bool trm_picture_write(const TrmScene *scene, bool annotated, const char *path, GError **error) {
  g_autoptr(TrmDrawing) drawing = trm_scene_drawing(scene, annotated ? TRM_CONTENT_DIMENSIONS : TRM_CONTENT_OUTLINE);
  return trm_drawing_export(drawing, path, NULL, error);
}
static inline void trm_picture_print(const TrmScene *scene, cairo_t *cr, TrmVec paper) {
  g_autoptr(TrmDrawing) drawing = trm_scene_drawing(scene, TRM_CONTENT_DIMENSIONS);
  trm_drawing_print(drawing, cr, paper, NULL, NULL);
}
