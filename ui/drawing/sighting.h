/* Which of a drawing's labels a view has room for.
 *
 * Text keeps its size on a screen, so labels run together as one zooms out. Those of higher rank then give way, lines
 * and all, and so do those that would hide the geometry. Far in, a dimension whose subject is in view but whose label
 * is not waits at the edge of the view. */
#pragma once
#include "drawing/drawing.h"
#include "drawing/progress.h"

/* A label as a view shows it. */
typedef struct {
  int item;
  TrmVec centre, half; /* in pixels */
  int position;        /* in the drawing's labels */
  TrmVec shift;        /* from its place, in the sketch; zero unless it waits at the edge */
  bool is_on_top;      /* it is shown for its marks, over others */
} TrmLabel;
typedef TRM_LIST(TrmLabel) TrmLabels;

/* Replaces @labels. @marks and @progress may be NULL. Some of them may be outside the view, with only their lines in
 * it. */
void trm_drawing_sight_labels(const TrmDrawing *drawing, const TrmView *view, const guint8 *marks, bool with_glyphs,
                              TrmDrawingProgress *progress, TrmLabels *labels);
/* The uppermost at @pixel, or NULL. */
const TrmLabel *trm_labels_at(const TrmLabels *labels, TrmVec pixel);
