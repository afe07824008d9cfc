/* The material of a part: all that is inside an odd number of closed outlines. */
#include "drawing/cairo/painter.h"

/* Of the loops in view. Past this, filling them would be felt in each frame. */
enum { MOST_CURVES = 4000 };

static bool is_in_view(const TrmPainter *painter, TrmRun loop) {
  TrmRect bounds = TRM_NO_RECT;
  TRM_EACH_IN(member, &painter->drawing->loop_curves, loop)
  trm_rect_join(&bounds, painter->drawing->curves.at[member->position].bounds);
  return trm_rects_meet(bounds, painter->near);
}

static void trace_loop(const TrmPainter *painter, TrmRun loop) {
  const TrmDrawing *drawing = painter->drawing;
  cairo_new_sub_path(painter->cr);
  TRM_EACH_IN(member, &drawing->loop_curves, loop) {
    TrmRun pieces = drawing->curves.at[member->position].pieces;
    for (int i = 0; i < pieces.count; i++)
      trm_trace_rim(painter->cr, painter->view,
                    &drawing->pieces.at[pieces.first + (member->is_reversed ? pieces.count - 1 - i : i)],
                    member->is_reversed);
  }
  cairo_close_path(painter->cr);
}

void trm_paint_shading(TrmPainter *painter, double strength) {
  const double alpha = 0.1;
  cairo_t *cr = painter->cr;
  g_auto(TrmInts) shown = {0};
  int n_curves = 0;
  TRM_EACH (loop, &painter->drawing->loops) {
    if (!is_in_view(painter, *loop))
      continue;
    trm_push(&shown, (int)(loop - painter->drawing->loops.at));
    if ((n_curves += loop->count) > MOST_CURVES)
      return;
  }
  if (!shown.n)
    return;
  TRM_EACH (loop, &shown)
    trace_loop(painter, painter->drawing->loops.at[*loop]);
  cairo_save(cr);
  /* The curves cover its edges. */
  cairo_set_antialias(cr, CAIRO_ANTIALIAS_NONE);
  cairo_set_fill_rule(cr, CAIRO_FILL_RULE_EVEN_ODD);
  trm_set_colour(cr, painter->palette->material, strength * alpha);
  cairo_fill(cr);
  cairo_restore(cr);
}
