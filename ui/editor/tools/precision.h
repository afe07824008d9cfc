/* How near is near enough, for the tools that work out geometry from a solved drawing. */
#pragma once
#include "editor/document.h"

/* Of the sketch's size. Solving leaves places that are constrained to be one, or curves that are constrained to touch,
 * nearer than this; and no zoom that people draw at can part them. */
#define TRM_SAME_PLACE 1e-6
/* Of a curve's parameter. A piece that is shorter counts as none, for the same reasons. */
#define TRM_SAME_PARAMETER 1e-6
/* The sine of an angle. Directions this near stay within a pixel of each other across a canvas, and so look parallel.
 */
#define TRM_LOOKS_PARALLEL 1e-3

static inline double trm_same_place_distance(const TrmDocument *document) {
  TrmFigure figure = trm_document_figure(document);
  return TRM_SAME_PLACE * trm_figure_size(&figure);
}
