/* What is under the pointer, read from the drawing that the canvas shows. */
#include "editor/predicates/marks.h"
#include "editor/tools/tool.h"

TrmDrawingState trm_editor_drawing_state(const TrmEditor *editor) {
  return (TrmDrawingState){trm_editor_figure(editor), trm_document_revision(editor->document),
                           trm_document_context(editor->document) != NULL, editor->pose != NULL,
                           editor->preferences.decimals};
}

/* No curve strays further from its first point than its other points and its own radius add up to. */
static bool may_be_near(const TrmSketch *sketch, const TrmItem *curve, TrmVec place, double radius) {
  TrmVec first = trm_item_place(trm_operand(sketch, curve, 0));
  double extent = radius + fabs(curve->radius.value);
  for (int k = trm_item_arity(curve); --k;) {
    TrmVec span = trm_vec_sub(trm_item_place(trm_operand(sketch, curve, k)), first);
    extent += fabs(span.x) + fabs(span.y);
  }
  return fabs(place.x - first.x) <= extent && fabs(place.y - first.y) <= extent;
}

void trm_curves_near(const TrmDocument *document, TrmVec place, double radius, TrmInts *curves) {
  const TrmSketch *sketch = trm_document_sketch(document);
  for (int i = 0; i < sketch->items.n; i++) {
    if (!trm_kind_is_curve(trm_item(sketch, i)->kind) || !may_be_near(sketch, trm_item(sketch, i), place, radius))
      continue;
    TrmCurve curve = trm_curve_of(sketch, i);
    if (trm_curve_distance(&curve, place) <= radius)
      trm_push(curves, i);
  }
}

static int hit_curve(const TrmEditor *editor, const TrmDrawing *drawing, TrmVec place, const char *shapes) {
  const TrmSketch *sketch = trm_document_sketch(editor->document);
  g_auto(TrmInts) near = {0};
  double nearest = INFINITY;
  int hit = TRM_NONE;
  trm_drawing_curves_at(drawing, place, TRM_CURVE_PICK_RADIUS / editor->view.scale, &near);
  TRM_EACH (position, &near) {
    const TrmDrawnCurve *curve = &drawing->curves.at[*position];
    /* An outline wins over a construction line that runs along it. */
    double pixels =
        trm_curve_distance(&curve->curve, place) * editor->view.scale + (curve->role == TRM_CURVE_CONSTRUCTION);
    if (pixels < nearest && (!shapes || trm_kind_fits_any(trm_item(sketch, curve->item)->kind, shapes))) {
      nearest = pixels;
      hit = curve->item;
    }
  }
  return hit;
}

int trm_editor_hit(const TrmEditor *editor, TrmVec pixel, const char *shapes) {
  TrmDrawingState state = trm_editor_drawing_state(editor);
  const TrmDrawing *drawing = trm_drawing_cache_peek(editor->drawings, &state);
  TrmVec place = trm_view_to_sketch(&editor->view, pixel);
  int point = !shapes || strstr(shapes, TRM_POINTS)
                  ? trm_drawing_point_at(drawing, place, TRM_POINT_PICK_RADIUS / editor->view.scale)
                  : TRM_NONE;
  const TrmLabel *label = shapes ? NULL : trm_labels_at(&editor->labels, pixel);
  int hit = point != TRM_NONE ? point : label ? label->item : hit_curve(editor, drawing, place, shapes);
  return hit == TRM_NONE && !shapes && editor->tool->selects ? trm_editor_predicate_at(editor, pixel) : hit;
}

const TrmSolution *trm_editor_flip_at(const TrmEditor *editor, TrmVec pixel) {
  if (editor->flipped == TRM_NONE || editor->flipped != trm_editor_selected_joint(editor))
    return NULL;
  TRM_EACH (flip, &editor->flips) {
    TrmFigure figure = trm_context_figure_of(trm_document_context(editor->document), *flip);
    TrmVec ring = trm_view_to_screen(&editor->view, trm_figure_point(&figure, editor->flipped));
    if (trm_vec_distance(ring, pixel) <= TRM_POINT_PICK_RADIUS + 2)
      return *flip;
  }
  return NULL;
}
