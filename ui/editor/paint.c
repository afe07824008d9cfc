/* The canvas's picture: the sketch or what a tool would make of it, and the overlays. */
#include "editor/overlays.h"
#include "editor/tools/builder.h"
#include "expr/formula.h"
#include "model/dimension.h"

/* In items. Past this a preview shows suggestions that the click may yet drop. */
enum { LARGEST_CHECKED = 3000 };

static TrmScene trm_editor_scene(const TrmEditor *editor) {
  TrmFigure figure = trm_editor_figure(editor);
  TrmScene scene = {figure.system, figure.configuration, figure.measures, .values = figure.values};
  scene.traces = &editor->traces;
  scene.decimals = &editor->preferences.decimals;
  return scene;
}

TrmDrawing *trm_editor_new_drawing(const TrmEditor *editor, bool annotated) {
  TrmScene scene = trm_editor_scene(editor);
  return trm_scene_drawing(&scene, annotated ? TRM_CONTENT_DIMENSIONS : TRM_CONTENT_OUTLINE);
}

/* A constraint lights its operands, and geometry the constraints on it. */
static void mark_hovered(const TrmEditor *editor, guint8 *marks) {
  const TrmSketch *sketch = trm_document_sketch(editor->document);
  TrmItem hovered;
  trm_item_as_dimension(sketch, trm_item(sketch, editor->hovered), &hovered);
  marks[editor->hovered] |= TRM_MARK_HOVERED | TRM_MARK_NAMED;
  for (int k = 0; hovered.kind->operands[k]; k++)
    marks[hovered.of[k]] |= hovered.kind->shape ? TRM_MARK_NAMED : TRM_MARK_HOVERED | TRM_MARK_NAMED;
  for (int i = 0; i < sketch->items.n && hovered.kind->shape && editor->tool->selects; i++) {
    const TrmItem *item = trm_item(sketch, i);
    for (int k = 0; !item->kind->shape && item->kind->operands[k]; k++)
      marks[i] |= item->of[k] == editor->hovered ? TRM_MARK_HOVERED : 0;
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
  if (editor->step != TRM_NONE)
    trm_mark_step(editor, marks);
  return marks;
}

/* False when a click would build nothing. */
static bool draw_draft(const TrmEditor *editor, TrmScene scene, double *values, cairo_t *cr,
                       const TrmPalette *palette) {
  g_auto(TrmBuilder) builder = trm_builder_new(editor);
  builder.is_checked = builder.kept.n <= LARGEST_CHECKED;
  bool built = editor->tool->build(&builder);
  memcpy(values, builder.shown, sizeof builder.shown);
  if (built)
    trm_builder_finish(&builder);
  const TrmSketch *draft = builder.sketch;
  g_autoptr(TrmSystem) system = built ? trm_system_new(draft, NULL) : NULL;
  if (!system)
    return false;
  g_autofree guint8 *marks = g_new(guint8, draft->items.n);
  g_autofree double *measures = g_new(double, system->measures.n + 1);
  for (int i = 0; i < draft->items.n; i++)
    marks[i] = i < builder.kept.n ? scene.marks[builder.kept.at[i]] : TRM_MARK_HOVERED;
  for (int m = 0; m < system->measures.n; m++) {
    int item = system->measures.at[m].item;
    TrmItem shape;
    measures[m] = trm_item_as_dimension(draft, trm_item(draft, item), &shape)
                      ? trm_dimension_measure(draft, &shape)
                      : trm_scene_value(&scene, builder.kept.at[item]);
  }
  trm_scene_draw(&(TrmScene){system, system->drawing, measures, marks, .decimals = scene.decimals}, cr, &editor->view,
                 palette);
  return true;
}

void trm_editor_draw(TrmEditor *editor, cairo_t *cr, const TrmPalette *palette) {
  const TrmTool *tool = editor->tool;
  g_autofree guint8 *marks = new_marks(editor);
  double values[TRM_MAX_FIELDS] = {NAN, NAN};
  TrmLabel held = {editor->grabbed, trm_dragged_label(editor)};
  TrmScene scene = trm_editor_scene(editor);
  scene.marks = marks;
  scene.labels = &editor->labels;
  scene.regions = editor->pose ? NULL : editor->regions;
  scene.held = editor->is_dragging && editor->grab == TRM_GRAB_LABEL ? &held : NULL;
  trm_set_colour(cr, palette->paper, 1);
  cairo_paint(cr);
  trm_grid_draw(cr, &editor->view, palette, editor->preferences.shows_grid);
  bool previews = editor->has_pointer && !editor->pose;
  if (!previews || !tool->build || editor->clicks.n + 1 < MIN(tool->n_clicks, 2) ||
      !draw_draft(editor, scene, values, cr, palette))
    trm_scene_draw(&scene, cr, &editor->view, palette);
  if (editor->ghost)
    trm_figure_paint_ghost(&(TrmFigure){scene.system, editor->ghost}, cr, &editor->view, palette);
  trm_draw_flips(editor, cr, palette);
  trm_draw_traced(editor, scene.configuration, cr, palette);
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
  TrmScene scene = trm_editor_scene(editor);
  TrmVec low, high;
  if (editor->pose)
    return;
  editor->view.scale = 0.5 * trm_unit_size(scene.system->sketch->unit);
  if (trm_scene_box(&scene, &low, &high))
    trm_view_show(&editor->view, (TrmRect){low, high}, margin);
  else /* The first quadrant gets most of the room. */
    editor->view.centre = trm_vec_scale((TrmVec){editor->view.width, editor->view.height}, 0.25 / editor->view.scale);
}
