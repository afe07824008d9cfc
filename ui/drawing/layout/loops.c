/* The closed outlines of a drawing. */
#include "drawing/layout.h"

#include "model/profile.h"

void trm_drawing_find_loops(TrmDrawing *drawing, const TrmSketch *sketch) {
  if (!trm_sketch_has_outline(sketch))
    return;
  g_auto(TrmProfile) profile;
  trm_profile_init(&profile, sketch);
  g_autofree int *position_of = g_new(int, sketch->items.n);
  for (int k = 0; k < drawing->curves.n; k++)
    position_of[drawing->curves.at[k].item] = k;
  TRM_EACH (contour, &profile.contours)
    for (int k = contour->first, start = TRM_NONE; k < contour->first + contour->n_closed; k++) {
      const TrmProfileCurve *curve = &profile.curves.at[k];
      const TrmItem *item = trm_item(sketch, curve->item);
      bool has_ends = trm_kind_has_ends(item->kind);
      if (start == TRM_NONE) {
        trm_push(&drawing->loops, (TrmRun){drawing->loop_curves.n});
        start = has_ends ? profile.joint_of[trm_item_end(item, curve->is_reversed)] : TRM_NONE;
      }
      trm_push(&drawing->loop_curves, (TrmLoopCurve){position_of[curve->item], curve->is_reversed});
      trm_last(&drawing->loops).count++;
      if (has_ends && profile.joint_of[trm_item_end(item, !curve->is_reversed)] == start)
        start = TRM_NONE;
    }
}
