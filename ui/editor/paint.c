/* The canvas's picture: the sketch or what a tool would make of it, and the overlays. */
#include "drawing/paint.h"
#include "context/drawn.h"
#include "drawing/difference.h"
#include "drawing/path.h"
#include "drawing/report/charts.h"
#include "drawing/thumbnail.h"
#include "editor/outline.h"
#include "editor/overlays.h"
#include "editor/predicates/marks.h"
#include "editor/tools/builder.h"
#include "expr/formula.h"
#include "model/dimension.h"

/* In items. Past this a preview shows suggestions that the click may yet drop. */
enum { LARGEST_CHECKED = 3000 };

/* Borrowed until the next call. Without a @view it may lack its labels. */
static const TrmDrawing *present_drawing(const TrmEditor *editor, const TrmView *view) {
  TrmDrawingState state = trm_editor_drawing_state(editor);
  TrmDrawing *drawing = trm_drawing_cache_get(editor->drawings, &state, view);
  bool holds_label = editor->is_dragging && editor->grab == TRM_GRAB_LABEL;
  trm_drawing_hold_label(drawing, &state.figure, holds_label ? editor->grabbed : TRM_NONE,
                         trm_view_to_sketch(&editor->view, trm_dragged_label(editor)));
  trm_drawing_set_traces(drawing, &editor->traces);
  return drawing;
}

TrmDrawing *trm_editor_new_drawing(const TrmEditor *editor, bool annotated) {
  present_drawing(editor, NULL);
  TrmDrawing *drawing =
      trm_drawing_cache_copy(editor->drawings, annotated ? TRM_CONTENT_DIMENSIONS : TRM_CONTENT_OUTLINE);
  trm_drawing_set_traces(drawing, &editor->traces);
  return drawing;
}

/* A constraint lights its operands, and geometry the constraints on it. */
static void mark_hovered(const TrmEditor *editor, guint8 *marks) {
  const TrmSketch *sketch = trm_document_sketch(editor->document);
  TrmItem hovered;
  trm_item_as_dimension(sketch, trm_item(sketch, editor->hovered), &hovered);
  bool is_entity = trm_kind_is_entity(hovered.kind);
  marks[editor->hovered] |= TRM_MARK_HOVERED | TRM_MARK_NAMED;
  for (int k = trm_item_arity(&hovered); k--;)
    marks[trm_item_operand(&hovered, k)] |= is_entity ? TRM_MARK_NAMED : TRM_MARK_HOVERED | TRM_MARK_NAMED;
  for (int i = 0; i < sketch->items.n && is_entity && editor->tool->selects; i++) {
    const TrmItem *item = trm_item(sketch, i);
    for (int k = trm_kind_is_entity(item->kind) ? 0 : trm_item_arity(item); k--;)
      marks[i] |= trm_item_operand(item, k) == editor->hovered ? TRM_MARK_HOVERED : 0;
  }
}

static guint8 *new_marks(const TrmEditor *editor) {
  guint8 *marks = g_memdup2(trm_document_marks(editor->document), trm_document_sketch(editor->document)->items.n + 1);
  TRM_EACH (item, &editor->selection)
    marks[*item] |= TRM_MARK_SELECTED | (editor->selection.n <= 3 ? TRM_MARK_NAMED : 0);
  TRM_EACH (item, &editor->picked)
    marks[*item] |= TRM_MARK_SELECTED;
  if (editor->hovered != TRM_NONE && !editor->is_dragging)
    mark_hovered(editor, marks);
  trm_mark_predicates(editor, marks);
  if (editor->step != TRM_NONE)
    trm_mark_step(editor, marks);
  return marks;
}

/* In the order of the items. References are read off the draft, and other measures keep the values that they have. */
static double *new_draft_measures(const TrmBuilder *builder) {
  TrmFigure present = trm_editor_figure(builder->editor);
  const TrmSketch *draft = builder->sketch;
  double *measures = g_new(double, draft->items.n + 1);
  for (int i = 0, count = 0; i < draft->items.n; i++) {
    TrmItem shape;
    if (trm_item(draft, i)->kind->role != TRM_ROLE_MEASURE)
      continue;
    measures[count++] = trm_item_as_dimension(draft, trm_item(draft, i), &shape) ? trm_dimension_measure(draft, &shape)
                        : i < builder->kept.n ? trm_figure_value(&present, builder->kept.at[i])
                                              : NAN;
  }
  return measures;
}

/* Gives the fields' @values. False when a click would build nothing. */
static bool draw_draft(const TrmEditor *editor, cairo_t *cr, TrmPaintOptions options, double *values) {
  g_auto(TrmBuilder) builder = trm_builder_new(editor);
  builder.is_checked = builder.kept.n <= LARGEST_CHECKED;
  bool built = editor->tool->build(&builder);
  memcpy(values, builder.shown, sizeof builder.shown);
  if (built)
    trm_builder_finish(&builder);
  TrmFigure *drawn = built ? trm_figure_new(builder.sketch, NULL) : NULL;
  if (!drawn)
    return false;
  g_autofree guint8 *marks = g_new(guint8, builder.sketch->items.n + 1);
  g_autofree double *measures = new_draft_measures(&builder);
  for (int i = 0; i < builder.sketch->items.n; i++)
    marks[i] = i < builder.kept.n ? options.marks[builder.kept.at[i]] : TRM_MARK_HOVERED;
  TrmFigure figure = *drawn;
  figure.measures = measures;
  g_autoptr(TrmDrawing) drawing = trm_drawing_cache_preview(editor->drawings, &figure, &editor->view);
  options.marks = marks;
  trm_drawing_paint(drawing, cr, &editor->view, &options);
  trm_figure_free(drawn);
  return true;
}

void trm_editor_draw(TrmEditor *editor, cairo_t *cr, const TrmPalette *palette) {
  const TrmTool *tool = editor->tool;
  const TrmDrawing *drawing = present_drawing(editor, &editor->view);
  g_autofree guint8 *marks = new_marks(editor);
  TrmPaintOptions options = {palette, marks, .typesetter = trm_drawing_cache_typesetter(editor->drawings)};
  double values[TRM_MAX_FIELDS] = {NAN, NAN};
  bool previews = editor->has_pointer && !editor->pose;
  trm_set_colour(cr, palette->paper, 1);
  cairo_paint(cr);
  trm_grid_draw(cr, &editor->view, palette, editor->preferences.shows_grid);
  if (editor->regions && !editor->pose)
    trm_regions_draw(cr, &editor->view, palette, editor->regions);
  trm_draw_predicates(editor, marks, cr, palette);
  if (!previews || !tool->build || editor->clicks.n + 1 < MIN(tool->n_clicks, 2) ||
      !draw_draft(editor, cr, options, values)) {
    options.shown = &editor->labels;
    trm_drawing_paint(drawing, cr, &editor->view, &options);
  }
  TrmFigure present = trm_editor_figure(editor);
  if (editor->ghost && editor->ghost_is_rival)
    trm_difference_paint_over(&(TrmFigure){present.system, editor->ghost}, &present, cr, &editor->view, palette);
  else if (editor->ghost)
    trm_figure_paint_ghost(&(TrmFigure){present.system, editor->ghost}, cr, &editor->view, palette);
  trm_draw_outline_marks(editor, cr, palette);
  trm_draw_flips(editor, cr, palette);
  if (trm_editor_has_layer(editor))
    editor->layer->draw(editor->layer_owner, cr, palette);
  trm_draw_traced(editor, cr, palette);
  trm_draw_unmeetable(editor, cr, palette);
  if (tool->paint)
    tool->paint(editor, cr, palette);
  if (editor->step != TRM_NONE && !editor->pose)
    trm_draw_step(editor, cr, palette);
  if (editor->is_dragging && editor->grab == TRM_GRAB_BOX)
    trm_draw_selection_box(editor, cr, palette);
  trm_set_colour(cr, palette->selected, 0.8);
  cairo_set_line_width(cr, 1.8);
  if (previews && tool->preview)
    tool->preview(editor, cr);
  cairo_stroke(cr);
  if (previews)
    trm_draw_pointer_notes(editor, values, cr, palette);
}

void trm_editor_fit(TrmEditor *editor, double margin) {
  enum { LABEL_MARGIN = 8 };
  TrmView *view = &editor->view;
  if (editor->pose || editor->is_dragging)
    return;
  TrmRect rect = trm_drawing_subject_rect(present_drawing(editor, NULL));
  view->scale = 0.5 * trm_unit_size(trm_document_sketch(editor->document)->unit);
  if (trm_rect_is_empty(rect)) {
    /* The first quadrant gets most of the room. */
    view->centre = trm_vec_scale((TrmVec){view->width, view->height}, 0.25 / view->scale);
    return;
  }
  /* Whether there are labels to show depends on this first fit. */
  trm_view_show(view, rect, margin);
  const TrmDrawing *drawing = present_drawing(editor, view);
  trm_view_show(view, trm_drawing_subject_rect(drawing), margin);
  trm_drawing_include_labels(drawing, view, MIN(margin, LABEL_MARGIN));
}
