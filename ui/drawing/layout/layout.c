/* The entities of a drawing, and the order of the layout's steps. */
#include "drawing/layout.h"

#include "drawing/layout/annotations.h"
#include "drawing/layout/scale.h"

static void set_curve(TrmDrawing *drawing, TrmDrawnCurve *drawn, TrmCurve curve) {
  int first = drawing->pieces.n;
  drawn->curve = curve;
  drawn->bounds = TRM_NO_RECT;
  trm_curve_bounds(&curve, &drawn->bounds.low, &drawn->bounds.high);
  trm_curve_outline(&curve, &drawing->pieces);
  int count = drawing->pieces.n - first;
  if (count && count <= drawn->pieces.count) {
    memcpy(drawing->pieces.at + drawn->pieces.first, drawing->pieces.at + first, count * sizeof(TrmPiece));
    drawing->pieces.n = first;
    first = drawn->pieces.first;
  }
  drawn->pieces = (TrmRun){first, count};
}

static bool add_entities(TrmDrawing *drawing, const TrmFigure *figure, const TrmControl *control) {
  const TrmSketch *sketch = trm_figure_sketch(figure);
  TrmDrawingProgress progress = {control, "items laid out"};
  bool is_bare = drawing->content == TRM_CONTENT_OUTLINE;
  g_autofree bool *is_on_curve = g_new0(bool, sketch->items.n + 1);
  for (int i = 0; i < sketch->items.n && trm_drawing_goes_on(&progress); i++) {
    const TrmItem *item = trm_item(sketch, i);
    if (!trm_kind_is_curve(item->kind))
      continue;
    for (int k = trm_item_arity(item); k--;)
      is_on_curve[trm_item_operand(item, k)] = true;
    if (is_bare && item->construction)
      continue;
    TrmCurveRole role = item->construction         ? TRM_CURVE_CONSTRUCTION
                        : trm_item_has_value(item) ? TRM_CURVE_ROD
                                                   : TRM_CURVE_OUTLINE;
    trm_push(&drawing->curves, (TrmDrawnCurve){i, role});
    set_curve(drawing, &trm_last(&drawing->curves), trm_figure_curve(figure, i));
  }
  for (int i = 0; i < sketch->items.n && trm_drawing_goes_on(&progress); i++) {
    const TrmItem *item = trm_item(sketch, i);
    if (trm_kind_is_point(item->kind) && !(is_bare && (is_on_curve[i] || item->construction)))
      trm_push(&drawing->points,
               (TrmDrawnPoint){i, item->fixed, item->construction, !is_on_curve[i], trm_figure_point(figure, i)});
  }
  return !progress.is_stopped;
}

TrmDrawing *trm_drawing_new(const TrmFigure *figure, const TrmLayoutOptions *options, const TrmControl *control,
                            GError **error) {
  const TrmSketch *sketch = trm_figure_sketch(figure);
  g_autoptr(TrmDrawing) drawing = g_new0(TrmDrawing, 1);
  drawing->content = MIN(options->content, TRM_CONTENT_GEOMETRY);
  drawing->strings = g_string_chunk_new(1024);
  drawing->title = sketch->title ? g_string_chunk_insert(drawing->strings, sketch->title) : NULL;
  drawing->length_unit = g_string_chunk_insert(drawing->strings, sketch->unit);
  bool is_done = add_entities(drawing, figure, control);
  if (options->content > TRM_CONTENT_GEOMETRY)
    is_done = is_done && trm_drawing_annotate(drawing, figure, options, control);
  else
    drawing->unit = trm_choose_sheet_unit(drawing, options);
  if (!is_done || trm_control_stopped(control)) {
    trm_drawing_fail_stopped(error);
    return NULL;
  }
  return g_steal_pointer(&drawing);
}

void trm_drawing_free(TrmDrawing *drawing) {
  if (!drawing)
    return;
  trm_annotations_free(drawing->annotations);
  g_string_chunk_free(drawing->strings);
  trm_list_clear(&drawing->loops);
  trm_list_clear(&drawing->loop_curves);
  void *owned[] = {
      drawing->curves.at, drawing->pieces.at,  drawing->points.at,     drawing->traces.at,     drawing->trace_places.at,
      drawing->labels.at, drawing->strokes.at, drawing->arrowheads.at, drawing->dimensions.at, drawing};
  for (gsize i = 0; i < G_N_ELEMENTS(owned); i++)
    g_free(owned[i]);
}

bool trm_drawing_annotate(TrmDrawing *drawing, const TrmFigure *figure, const TrmLayoutOptions *options,
                          const TrmControl *control) {
  g_return_val_if_fail(drawing->content == TRM_CONTENT_GEOMETRY, false);
  TrmDrawingProgress progress = {control, "labels laid out"};
  drawing->content = options->content;
  trm_annotations_list(drawing, figure, options, &progress);
  drawing->unit = trm_choose_sheet_unit(drawing, options);
  trm_annotations_place(drawing, figure, options, &progress);
  return !progress.is_stopped;
}

void trm_drawing_set_traces(TrmDrawing *drawing, const TrmTraces *traces) {
  drawing->traces.n = drawing->trace_places.n = 0;
  TRM_EACH (trace, traces) {
    trm_push(&drawing->traces, (TrmRun){drawing->trace_places.n, trace->places.n});
    TRM_EACH (place, &trace->places)
      trm_push(&drawing->trace_places, *place);
  }
}

static bool has_moved(const TrmDrawnCurve *drawn, const TrmFigure *figure, const TrmItem *item, const bool *moved) {
  for (int k = trm_item_arity(item); k--;)
    if (moved[trm_item_operand(item, k)])
      return true;
  return trm_kind_owns_radius(item->kind) && trm_figure_curve(figure, drawn->item).radius != drawn->curve.radius;
}

bool trm_drawing_follow(TrmDrawing *drawing, const TrmFigure *figure) {
  g_return_val_if_fail(drawing->content >= TRM_CONTENT_GEOMETRY, false);
  const TrmSketch *sketch = trm_figure_sketch(figure);
  g_autofree bool *moved = g_new0(bool, sketch->items.n + 1);
  bool has_changed = false;
  TRM_EACH (point, &drawing->points) {
    TrmVec place = trm_figure_point(figure, point->item);
    if (place.x != point->place.x || place.y != point->place.y) {
      has_changed = moved[point->item] = true;
      point->place = place;
    }
  }
  TRM_EACH (curve, &drawing->curves)
    if ((has_changed || curve->curve.klass->owns_radius) &&
        has_moved(curve, figure, trm_item(sketch, curve->item), moved)) {
      has_changed = moved[curve->item] = true;
      set_curve(drawing, curve, trm_figure_curve(figure, curve->item));
    }
  return (drawing->annotations && trm_annotations_follow(drawing, figure, moved)) || has_changed;
}

void trm_drawing_hold_label(TrmDrawing *drawing, const TrmFigure *figure, int item, TrmVec place) {
  if (drawing->annotations)
    trm_annotations_hold(drawing, figure, item, place);
}
