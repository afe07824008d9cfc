/* What is under the pointer. */
#include "editor/tools/tool.h"
#include "model/system.h"

static int hit_point(const TrmEditor *editor, TrmVec place) {
  const TrmSystem *system = trm_document_figure(editor->document).system;
  double nearest = pow(TRM_POINT_PICK_RADIUS / editor->view.scale, 2);
  int hit = TRM_NONE;
  for (int p = 0; p < system->n_points; p++) {
    TrmVec away = trm_vec_sub(place, trm_place(trm_document_figure(editor->document).configuration, p));
    if (trm_vec_dot(away, away) < nearest) {
      nearest = trm_vec_dot(away, away);
      hit = system->variable_items.at[p];
    }
  }
  return hit;
}

void trm_curves_near(const TrmDocument *document, TrmVec place, double reach, TrmInts *curves) {
  TRM_EACH (part, &trm_document_figure(document).system->parts) {
    /* No part of a line, arc or circle is farther than its size from its first point or centre. */
    if (part->size.p != TRM_NONE) {
      TrmVec away = trm_vec_sub(place, trm_place(trm_document_figure(document).configuration, part->size.p)),
             span = trm_span_vector(trm_document_figure(document).configuration, part->size);
      if (MAX(fabs(away.x), fabs(away.y)) > fabs(span.x) + fabs(span.y) + reach)
        continue;
    }
    TrmCurve curve = trm_curve_of(trm_document_sketch(document), part->item);
    if (trm_curve_distance(&curve, place) <= reach)
      trm_push(curves, part->item);
  }
}

int trm_editor_hit(const TrmEditor *editor, TrmVec pixel, const char *shapes) {
  TrmVec place = trm_view_to_sketch(&editor->view, pixel);
  int hit = !shapes || strchr(shapes, 'P') ? hit_point(editor, place) : TRM_NONE;
  if (hit != TRM_NONE)
    return hit;
  TRM_EACH (label, &editor->labels)
    if (!shapes && fabs(pixel.x - label->centre.x) <= label->half.x + 1 &&
        fabs(pixel.y - label->centre.y) <= label->half.y + 1)
      return label->item;
  g_auto(TrmInts) near = {0};
  double nearest = INFINITY;
  trm_curves_near(editor->document, place, TRM_CURVE_PICK_RADIUS / editor->view.scale, &near);
  TRM_EACH (item, &near) {
    TrmCurve curve = trm_curve_of(trm_document_sketch(editor->document), *item);
    /* An outline wins over a construction line that runs along it. */
    double pixels = trm_curve_distance(&curve, place) * editor->view.scale +
                    trm_item(trm_document_sketch(editor->document), *item)->construction;
    if (pixels < nearest && (!shapes || strchr(shapes, curve.shape))) {
      nearest = pixels;
      hit = *item;
    }
  }
  return hit;
}

const TrmSolution *trm_editor_flip_at(const TrmEditor *editor, TrmVec pixel) {
  if (editor->flipped == TRM_NONE || editor->flipped != trm_editor_selected_joint(editor))
    return NULL;
  TRM_EACH (flip, &editor->flips) {
    TrmVec place =
        trm_place((*flip)->configuration, trm_document_figure(editor->document).system->variable_of[editor->flipped]);
    if (trm_vec_distance(trm_view_to_screen(&editor->view, place), pixel) <= TRM_POINT_PICK_RADIUS + 2)
      return *flip;
  }
  return NULL;
}
