#include "editor/overlays.h"

#include "drawing/difference.h"
#include "drawing/path.h"
#include "editor/notes.h"
#include "editor/words.h"

static void trace_ring(const TrmEditor *editor, cairo_t *cr, TrmVec place, double pixels) {
  trm_trace_curve(cr, &editor->view, trm_curve_circle(place, pixels / editor->view.scale));
}

static void stroke(cairo_t *cr, TrmColour colour, double alpha, double width) {
  trm_set_colour(cr, colour, alpha);
  cairo_set_line_width(cr, width);
  cairo_stroke(cr);
}

static bool is_defined_by(const TrmItem *curve, int point) {
  for (int k = trm_item_arity(curve); k--;)
    if (trm_item_operand(curve, k) == point)
      return true;
  return false;
}

void trm_draw_flips(const TrmEditor *editor, cairo_t *cr, const TrmPalette *palette) {
  const TrmSketch *sketch = trm_document_sketch(editor->document);
  const TrmSolution *hovered = trm_editor_flip_at(editor, editor->pointer);
  if (editor->flipped == TRM_NONE || editor->flipped != trm_editor_selected_joint(editor))
    return;
  TrmFigure present = trm_editor_figure(editor);
  TRM_EACH (flip, &editor->flips) {
    TrmFigure figure = trm_context_figure_of(trm_document_context(editor->document), *flip);
    if (*flip == hovered)
      trm_difference_paint_over(&figure, &present, cr, &editor->view, palette);
    for (int i = 0; i < sketch->items.n; i++)
      if (trm_kind_is_curve(trm_item(sketch, i)->kind) && is_defined_by(trm_item(sketch, i), editor->flipped))
        trm_trace_curve(cr, &editor->view, trm_figure_curve(&figure, i));
    stroke(cr, palette->selected, 0.3, 1.5);
    trace_ring(editor, cr, trm_figure_point(&figure, editor->flipped), 7);
    cairo_fill_preserve(cr);
    stroke(cr, palette->selected, 1, 2.5);
  }
}

void trm_mark_step(const TrmEditor *editor, guint8 *marks) {
  const TrmConstruction *construction = trm_document_construction(editor->document);
  const TrmSketch *sketch = trm_document_sketch(editor->document);
  for (int s = construction->steps.n - 1; s >= 0; s--) {
    const TrmConstructionStep *step = &construction->steps.at[s];
    TRM_EACH (placed, &step->places) {
      guint8 *mark = &marks[*placed];
      *mark = s > editor->step ? *mark | TRM_MARK_FADED : *mark & ~TRM_MARK_FADED;
      *mark |= s == editor->step ? TRM_MARK_SELECTED | TRM_MARK_NAMED : 0;
    }
    for (int i = 0; s == editor->step && i < step->n_loci; i++) {
      if (step->loci[i].item != TRM_NONE)
        marks[step->loci[i].item] |= TRM_MARK_HOVERED;
      if (step->loci[i].point != TRM_NONE)
        marks[step->loci[i].point] |= TRM_MARK_NAMED;
    }
  }
  const TrmSignMeaning *sign = &construction->steps.at[editor->step].sign;
  for (int i = 0; i < 2 && sign->role != TRM_SIGN_OF_CONSTRAINT; i++)
    if (sign->points[i] != TRM_NONE)
      marks[sign->points[i]] |= TRM_MARK_HOVERED | TRM_MARK_NAMED;
  for (int pass = 0; pass < 2; pass++)
    for (int i = 0; i < sketch->items.n; i++)
      for (int k = trm_item_arity(trm_item(sketch, i)); k--;)
        marks[i] |= marks[trm_item_operand(trm_item(sketch, i), k)] & TRM_MARK_FADED;
}

static TrmVec place_of(const TrmEditor *editor, int point) {
  return point == TRM_NONE ? (TrmVec){0, 0} : trm_item_place(trm_item(trm_document_sketch(editor->document), point));
}

static TrmCurve line_through(const TrmEditor *editor, TrmVec place, TrmVec heading) {
  double far = (editor->view.width + editor->view.height) / editor->view.scale;
  return trm_curve_line(trm_vec_along(place, heading, -far), trm_vec_along(place, heading, far));
}

/* The line that gives a direction, and the circle that it is a tangent to. */
static void trace_direction(const TrmEditor *editor, const TrmConstructionStep *step, cairo_t *cr) {
  TrmVec from = place_of(editor, step->loci[0].point), centre = place_of(editor, step->loci[1].point);
  double radius = fabs(trm_vec_cross(step->loci[0].heading, trm_vec_sub(centre, from)));
  trm_trace_curve(cr, &editor->view, line_through(editor, from, step->loci[0].heading));
  if (radius * editor->view.scale > 1)
    trm_trace_curve(cr, &editor->view, trm_curve_circle(centre, radius));
}

static void trace_loci(const TrmEditor *editor, const TrmConstructionStep *step, cairo_t *cr) {
  TrmVec place = place_of(editor, step->places.at[0]);
  for (const TrmStepLocus *locus = step->loci; locus < step->loci + step->n_loci; locus++) {
    TrmVec from = place_of(editor, locus->point);
    trm_trace_curve(cr, &editor->view,
                    locus->type == TRM_STEP_ON_CIRCLE ? trm_curve_circle(from, trm_vec_distance(from, place))
                    : locus->type == TRM_STEP_ON_LINE ? line_through(editor, place, locus->heading)
                                                      : trm_curve_line(from, place));
  }
}

void trm_draw_step(const TrmEditor *editor, cairo_t *cr, const TrmPalette *palette) {
  const TrmSketch *sketch = trm_document_sketch(editor->document);
  const TrmConstructionStep *step = &trm_document_construction(editor->document)->steps.at[editor->step];
  if (!trm_document_solution(editor->document))
    return;
  if (g_str_equal(step->kind, "tangent") || g_str_equal(step->kind, "direction"))
    trace_direction(editor, step, cr);
  else if (step->places.n && trm_kind_is_point(trm_item(sketch, step->places.at[0])->kind))
    trace_loci(editor, step, cr);
  cairo_set_dash(cr, (double[]){7, 4}, 2, 0);
  stroke(cr, palette->selected, 0.9, 1.2);
  cairo_set_dash(cr, NULL, 0, 0);
}

void trm_draw_traced(const TrmEditor *editor, cairo_t *cr, const TrmPalette *palette) {
  const TrmSketch *sketch = trm_document_sketch(editor->document);
  TrmFigure figure = trm_editor_figure(editor);
  TRM_EACH (trace, &editor->traces) {
    int item = trm_sketch_find(sketch, trace->id);
    if (item != TRM_NONE && trm_kind_is_point(trm_item(sketch, item)->kind))
      trace_ring(editor, cr, trm_figure_point(&figure, item), 8);
  }
  stroke(cr, palette->safe, 1, 2);
}

void trm_draw_selection_box(const TrmEditor *editor, cairo_t *cr, const TrmPalette *palette) {
  TrmVec size = trm_vec_sub(editor->pointer, editor->pressed_at);
  cairo_rectangle(cr, round(editor->pressed_at.x) + 0.5, round(editor->pressed_at.y) + 0.5, round(size.x),
                  round(size.y));
  trm_set_colour(cr, palette->loose, 0.12);
  cairo_fill_preserve(cr);
  stroke(cr, palette->loose, 1, 1);
}

static const char *describe_snap(const TrmSnap *snap) {
  return snap->point != TRM_NONE   ? _("Coincident")
         : snap->at_origin         ? _("Fixed at the origin")
         : snap->at_middle         ? _("Midpoint")
         : snap->on[1] != TRM_NONE ? _("On both")
         : snap->on[0] != TRM_NONE ? _("On the curve")
                                   : NULL;
}

void trm_draw_pointer_notes(const TrmEditor *editor, const double *values, cairo_t *cr, const TrmPalette *palette) {
  TrmVec at = {editor->pointer.x + 18, round(MIN(editor->pointer.y + 18, editor->view.height - 100))};
  TrmSnap snap = trm_editor_snap(editor);
  TrmColour plain = palette->paper.red > 0.5 ? (TrmColour){0.92, 0.92, 0.92} : (TrmColour){0.24, 0.24, 0.24};
  if (editor->tool->snaps) {
    trace_ring(editor, cr, snap.place, describe_snap(&snap) ? 7 : 2);
    stroke(cr, palette->selected, 1, 1.5);
  }
  if (describe_snap(&snap) && !editor->fields[0].text->len)
    trm_draw_note(&editor->view, cr, &at, describe_snap(&snap), palette->selected, plain);
  for (int i = 0; i < TRM_MAX_FIELDS && editor->tool->fields[i].title && trm_editor_takes_values(editor); i++) {
    const GString *typed = editor->fields[i].text;
    bool is_active = i == editor->field;
    g_autofree char *text =
        g_strdup_printf("%s  %s%s", _(editor->tool->fields[i].title),
                        typed->len         ? typed->str
                        : isnan(values[i]) ? "…"
                                           : trm_digits_fixed(values[i], editor->preferences.decimals).text,
                        typed->len                                  ? (is_active ? "▏" : "")
                        : editor->tool->fields[i].type == TRM_ANGLE ? "°"
                                                                    : "");
    trm_draw_note(&editor->view, cr, &at, text, is_active ? palette->paper : palette->ink,
                  is_active ? palette->loose : plain);
  }
  g_autofree char *foretold = editor->tool->foretell ? editor->tool->foretell(editor) : NULL;
  if (foretold)
    trm_draw_note(&editor->view, cr, &at, foretold, palette->ink, plain);
  if (editor->refusal)
    trm_draw_note(&editor->view, cr, &at, editor->refusal, palette->paper, palette->conflict);
}
