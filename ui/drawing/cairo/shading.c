/* The material of a part: all that is inside an odd number of closed outlines. */
#include "drawing/cairo/painter.h"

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
  if (!painter->drawing->loops.n)
    return;
  TRM_EACH (loop, &painter->drawing->loops)
    if (is_in_view(painter, *loop))
      trace_loop(painter, *loop);
  cairo_save(cr);
  /* The curves cover its edges. */
  cairo_set_antialias(cr, CAIRO_ANTIALIAS_NONE);
  cairo_set_fill_rule(cr, CAIRO_FILL_RULE_EVEN_ODD);
  trm_set_colour(cr, painter->palette->material, strength * alpha);
  cairo_fill(cr);
  cairo_restore(cr);
}
