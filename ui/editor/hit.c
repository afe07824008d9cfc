/* What is under the pointer, and what is selected. */
#include "editor/tools/tool.h"

static int hit_point(const TrmEditor *editor, TrmVec place) {
  const TrmSystem *system = editor->document->system;
  double nearest = pow(TRM_POINT_REACH / editor->view.scale, 2);
  int hit = TRM_NONE;
  for (int p = 0; p < system->n_points; p++) {
    TrmVec away = trm_vec_sub(place, trm_place(editor->document->shown, p));
    if (trm_vec_dot(away, away) < nearest) {
      nearest = trm_vec_dot(away, away);
      hit = system->variable_items.at[p];
    }
  }
  return hit;
}

void trm_curves_near(const TrmDocument *document, TrmVec place, double reach, TrmInts *curves) {
  TRM_EACH (part, &document->system->parts) {
    /* No part of a line, arc or circle is farther than its size from its first point or centre. */
    if (part->size.p != TRM_NONE) {
      TrmVec away = trm_vec_sub(place, trm_place(document->shown, part->size.p)),
             span = trm_span_vector(document->shown, part->size);
      if (MAX(fabs(away.x), fabs(away.y)) > fabs(span.x) + fabs(span.y) + reach)
        continue;
    }
    TrmCurve curve = trm_curve_of(document->sketch, part->item);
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
  trm_curves_near(editor->document, place, TRM_CURVE_REACH / editor->view.scale, &near);
  TRM_EACH (item, &near) {
    TrmCurve curve = trm_curve_of(editor->document->sketch, *item);
    /* An outline wins over a construction line that runs along it. */
    double pixels = trm_curve_distance(&curve, place) * editor->view.scale +
                    trm_item(editor->document->sketch, *item)->construction;
    if (pixels < nearest && (!shapes || strchr(shapes, curve.shape))) {
      nearest = pixels;
      hit = *item;
    }
  }
  return hit;
}

int trm_editor_selected_item(const TrmEditor *editor) {
  return editor->selection.n == 1 ? editor->selection.at[0] : TRM_NONE;
}

bool trm_editor_has_selected(const TrmEditor *editor, const char *shapes) {
  TRM_EACH (item, &editor->selection) {
    char shape = trm_item(editor->document->sketch, *item)->kind->shape;
    if (shape && strchr(shapes, shape))
      return true;
  }
  return false;
}

int trm_editor_selected_joint(const TrmEditor *editor) {
  return editor->tool == &trm_select_tool && !editor->motion && trm_document_solution(editor->document) &&
                 trm_editor_has_selected(editor, "P")
             ? trm_editor_selected_item(editor)
             : TRM_NONE;
}

const TrmSolution *trm_editor_flip_at(const TrmEditor *editor, TrmVec pixel) {
  if (editor->flipped == TRM_NONE || editor->flipped != trm_editor_selected_joint(editor))
    return NULL;
  TRM_EACH (flip, &editor->flips) {
    TrmVec place = trm_place((*flip)->configuration, editor->document->system->variable_of[editor->flipped]);
    if (trm_vec_distance(trm_view_to_screen(&editor->view, place), pixel) <= TRM_POINT_REACH + 2)
      return *flip;
  }
  return NULL;
}

void trm_editor_select(TrmEditor *editor, int item) {
  editor->selection.n = 0;
  if (item != TRM_NONE)
    trm_push(&editor->selection, item);
}

void trm_editor_select_all(TrmEditor *editor) {
  editor->selection.n = 0;
  for (int i = 0; i < editor->document->sketch->items.n; i++)
    if (trm_item(editor->document->sketch, i)->kind->shape)
      trm_push(&editor->selection, i);
}
