#include "drawing/layout/annotation.h"

#include "drawing/layout/annotations.h"
#include "drawing/layout/dimension-text.h"

/* In sheet units. */
enum { HALF_HEIGHT = 7, NOTE_INDENT = 12 };
#define TEXT_PADDING 1.5

void trm_annotation_set_text(TrmDrawing *drawing, int position, const char *text) {
  TrmDrawnLabel *label = &drawing->labels.at[position];
  label->text = g_string_chunk_insert(drawing->strings, text);
  double width = TRM_LABEL_TEXT_SIZE * trm_text_width(&drawing->annotations->widths, text);
  label->half = (TrmVec){width / 2 + TEXT_PADDING, HALF_HEIGHT};
}

void trm_annotation_show_value(TrmDrawing *drawing, const TrmFigure *figure, int position) {
  TrmAnnotations *annotations = drawing->annotations;
  TrmDrawnLabel *label = &drawing->labels.at[position];
  const TrmSketch *sketch = trm_figure_sketch(figure);
  const TrmItem *item = trm_item(sketch, label->item);
  double value = annotations->list.at[position].value = trm_figure_value(figure, label->item);
  g_autoptr(GString) text = g_string_new(NULL);
  trm_dimension_append_value(text, figure, label->item, annotations->decimals);
  gsize tolerance = text->len;
  trm_dimension_append_tolerance(text, sketch, item);
  if (label->role == TRM_LABEL_GLYPH)
    g_string_append(text, item->kind->glyph);
  trm_annotation_set_text(drawing, position, text->str);
  if (label->dimension != TRM_NONE)
    drawing->dimensions.at[label->dimension].tolerance = label->text + tolerance;
  if (label->role == TRM_LABEL_NOTE) {
    label->nudge.x = NOTE_INDENT + label->half.x;
    label->is_unmet = !trm_measure_allows(sketch, item, value);
  }
}

void trm_annotation_read(const TrmDrawing *drawing, const TrmFigure *figure, int position, TrmFrame *frame) {
  const TrmAnnotation *annotation = &drawing->annotations->list.at[position];
  const TrmDrawnLabel *label = &drawing->labels.at[position];
  *frame = (TrmFrame){figure,
                      &annotation->subject,
                      label->item,
                      annotation->value,
                      drawing->unit,
                      trm_vec_scale(label->half, drawing->unit),
                      .is_by_hand = label->is_by_hand || position == drawing->annotations->held};
  for (int i = 0; i < annotation->subject.n_items; i++)
    frame->points[i] = trm_figure_point(figure, annotation->subject.items[i]);
  annotation->subject.form->read(frame);
}

void trm_frame_draw(const TrmFrame *frame, TrmVec place, TrmParts *parts) {
  parts->n_strokes = parts->n_arrowheads = 0;
  parts->dimension.type = TRM_DIMENSION_NONE;
  frame->subject->form->draw(frame, place, parts);
}

/* Writes @count elements over @run in @list, or appends them the first time. */
#define STORE(list, run, elements, total)                                                                              \
  for (int stored = 0; stored < (total); stored++)                                                                     \
    if (stored < (run)->count)                                                                                         \
      (list)->at[(run)->first + stored] = (elements)[stored];                                                          \
    else                                                                                                               \
      *(run) = (TrmRun){trm_push(list, (elements)[stored]) - stored, stored + 1};

static void include_stroke(TrmRect *bounds, const TrmPiece *piece) {
  enum { SAMPLES = 16 };
  trm_rect_include(bounds, piece->ends[0]);
  trm_rect_include(bounds, piece->ends[1]);
  for (int i = 1; i < SAMPLES && piece->type == TRM_PIECE_ARC; i++)
    trm_rect_include(bounds, trm_piece_at_angle(piece, piece->start + piece->sweep * i / SAMPLES));
}

static void draw_at(TrmDrawing *drawing, const TrmFrame *frame, TrmDrawnLabel *label, TrmVec place, TrmVec nudge) {
  TrmParts parts;
  trm_frame_draw(frame, trm_vec_along(place, nudge, drawing->unit), &parts);
  label->place = place;
  label->nudge = nudge;
  label->subject = parts.subject;
  label->extent = parts.extent;
  label->bounds = (TrmRect){place, place};
  trm_rect_include(&label->bounds, parts.subject);
  for (int i = 0; i < parts.n_strokes; i++)
    include_stroke(&label->bounds, &parts.strokes[i].piece);
  STORE(&drawing->strokes, &label->strokes, parts.strokes, parts.n_strokes)
  STORE(&drawing->arrowheads, &label->arrowheads, parts.arrowheads, parts.n_arrowheads)
  if (label->dimension == TRM_NONE)
    return;
  TrmDrawnDimension *dimension = &drawing->dimensions.at[label->dimension];
  parts.dimension.tolerance = dimension->tolerance;
  parts.dimension.is_reference = dimension->is_reference;
  if (!isfinite(frame->value))
    parts.dimension.type = TRM_DIMENSION_NONE;
  *dimension = parts.dimension;
}

void trm_annotation_draw(TrmDrawing *drawing, const TrmFrame *frame, int position) {
  const TrmAnnotation *annotation = &drawing->annotations->list.at[position];
  TrmDrawnLabel *label = &drawing->labels.at[position];
  TrmVec place = annotation->offset, nudge = {0, 0};
  if (label->is_by_hand)
    for (int i = 0; i < annotation->subject.n_items; i++)
      place = trm_vec_along(place, frame->points[i], 1.0 / annotation->subject.n_items);
  else
    place = annotation->subject.form->locate(frame, annotation->placement, &nudge);
  draw_at(drawing, frame, label, place, nudge);
}

static void redraw(TrmDrawing *drawing, const TrmFigure *figure, int position) {
  TrmFrame frame;
  trm_annotation_read(drawing, figure, position, &frame);
  trm_annotation_draw(drawing, &frame, position);
}

bool trm_annotations_follow(TrmDrawing *drawing, const TrmFigure *figure, const bool *moved) {
  bool has_any_changed = false;
  for (int i = 0; i < drawing->labels.n; i++) {
    const TrmAnnotation *annotation = &drawing->annotations->list.at[i];
    const TrmSubject *subject = &annotation->subject;
    double value = annotation->has_value ? trm_figure_value(figure, drawing->labels.at[i].item) : annotation->value;
    bool has_changed = value != annotation->value && !(isnan(value) && isnan(annotation->value));
    if (has_changed)
      trm_annotation_show_value(drawing, figure, i);
    has_changed |= subject->curve != TRM_NONE && moved[subject->curve];
    has_changed |= trm_subject_is_gap(subject) && (moved[subject->sides[0]] || moved[subject->sides[1]]);
    for (int k = 0; k < subject->n_items; k++)
      has_changed |= moved[subject->items[k]];
    if (has_changed && subject->form)
      redraw(drawing, figure, i);
    has_any_changed |= has_changed;
  }
  return has_any_changed;
}

void trm_annotations_hold(TrmDrawing *drawing, const TrmFigure *figure, int item, TrmVec place) {
  TrmAnnotations *annotations = drawing->annotations;
  int released = annotations->held;
  annotations->held = TRM_NONE;
  if (released != TRM_NONE)
    redraw(drawing, figure, released);
  for (int i = 0; item != TRM_NONE && i < drawing->labels.n; i++) {
    if (drawing->labels.at[i].item != item || drawing->labels.at[i].dimension == TRM_NONE)
      continue;
    TrmFrame frame;
    annotations->held = i;
    trm_annotation_read(drawing, figure, i, &frame);
    draw_at(drawing, &frame, &drawing->labels.at[i], place, (TrmVec){0, 0});
  }
}

void trm_annotations_free(TrmAnnotations *annotations) {
  if (!annotations)
    return;
  trm_list_clear(&annotations->list);
  g_hash_table_unref(annotations->by_key);
  g_free(annotations);
}
