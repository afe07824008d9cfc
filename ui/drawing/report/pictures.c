#include "drawing/report/pictures.h"

#include "drawing/difference.h"
#include "drawing/layout.h"
#include "drawing/layout/dimension-text.h"
#include "drawing/paint.h"
#include "drawing/report/breach.h"
#include "drawing/report/charts.h"
#include "drawing/report/remarks.h"
#include "drawing/thumbnail.h"
#include "expr/formula.h"
#include "model/dimension.h"

#include <glib/gi18n-lib.h>

/* In pixels. */
enum { LABEL_MARGIN = 56, SPARE = 4, LEAST_HEIGHT = 150 };

static const TrmPalette *const palette = &trm_light_palette;

/* Regions that are specks would not be seen, and with no figure around them they would say nothing. */
bool trm_report_shows_regions(const TrmReport *report) {
  const double least_share = 0.02; /* of the figure */
  double size = trm_rect_longer_side(trm_figure_rect(&report->figure));
  TRM_LIST(TrmRect) rects = {0}; /* by point */
  bool is_seen = false;
  TRM_EACH (patch, &report->tolerance->regions) {
    while (rects.n <= patch->point)
      trm_push(&rects, TRM_NO_RECT);
    for (int k = 0; k < TRM_PATCH_CORNERS; k++)
      trm_rect_include(&rects.at[patch->point], patch->corners[k]);
    is_seen |= size > 0 && trm_rect_longer_side(rects.at[patch->point]) > least_share * size;
  }
  trm_list_clear(&rects);
  return is_seen;
}

static TrmRect rect_of(const TrmReport *report, bool is_failure) {
  TrmRect rect = trm_figure_rect(&report->figure);
  if (is_failure)
    trm_rect_join(&rect, trm_figure_rect(&(TrmFigure){report->figure.system, report->tolerance->configuration}));
  else if (trm_report_shows_regions(report))
    TRM_EACH (patch, &report->tolerance->regions)
      for (int k = 0; k < TRM_PATCH_CORNERS; k++)
        trm_rect_include(&rect, patch->corners[k]);
  return rect;
}

double trm_report_drawing_height(const TrmReport *report, bool is_failure, TrmVec room) {
  TrmRect rect = rect_of(report, is_failure);
  if (trm_rect_is_empty(rect))
    return 0;
  TrmVec size = trm_rect_size(rect);
  double fitting = size.y > 0 ? (room.x - 2 * LABEL_MARGIN) * size.y / size.x + 2 * LABEL_MARGIN : 0;
  return CLAMP(fitting, LEAST_HEIGHT, room.y);
}

/* Gives @mark to the entities that @index has as operands or reads, and has their points named. */
static void mark_subjects(const TrmSketch *sketch, int index, guint8 mark, guint8 *marks) {
  const TrmItem *item = trm_item(sketch, index);
  g_auto(TrmInts) entities = {0};
  trm_item_list_operands(item, &entities);
  for (TrmFormulaName name = {.end = item->text[TRM_VALUE]}; trm_formula_next_name(&name);) {
    g_autofree char *id = g_strndup(name.start, name.end - name.start);
    if (name.is_entity)
      trm_push(&entities, trm_sketch_find(sketch, id));
  }
  TRM_EACH (entity, &entities) {
    marks[*entity] |= mark;
    for (int i = 0; i < trm_item_arity(trm_item(sketch, *entity)); i++)
      marks[trm_item_operand(trm_item(sketch, *entity), i)] |= TRM_MARK_NAMED;
  }
}

/* Texts by item, for the layout; any may be NULL. */
static GPtrArray *new_texts(const TrmSketch *sketch) {
  GPtrArray *texts = g_ptr_array_new_full(sketch->items.n + 1, g_free);
  g_ptr_array_set_size(texts, sketch->items.n + 1);
  return texts;
}

static void set_text(GPtrArray *texts, int item, char *text) {
  g_free(texts->pdata[item]);
  texts->pdata[item] = text;
}

/* The sketch is laid out for the frame that it gets here. */
static void annotate(const TrmFigure *figure, const GPtrArray *texts, TrmView *view, TrmDrawing *drawing,
                     const TrmControl *control) {
  TrmLayoutOptions options = {TRM_CONTENT_GLYPHS, .unit = 1 / view->scale, .texts = (const char *const *)texts->pdata};
  if (!trm_drawing_is_dense_in(drawing, view) && trm_drawing_annotate(drawing, figure, &options, control))
    trm_drawing_include_labels(drawing, view, SPARE);
  /* On paper one cannot zoom in on a short rod, so its name is never left out for that. */
  TRM_EACH (label, &drawing->labels)
    if (label->role == TRM_LABEL_LENGTH && texts->pdata[label->item]) {
      label->extent = INFINITY;
      label->is_crowded = false;
      label->rank = -1;
    }
}

static char *name_dimension(const TrmReport *report, const TrmParameterRange *parameter, const char *name,
                            bool is_brief) {
  const TrmSketch *sketch = trm_figure_sketch(&report->figure);
  const TrmItem *item = trm_item(sketch, parameter->variation.item);
  g_autofree char *deviations = trm_deviations_describe(parameter, sketch);
  if (trm_kind_is_point(item->kind))
    return g_strconcat("⊕ ", deviations, NULL);
  GString *text = g_string_new(name);
  if (!trm_item_has_value(item))
    g_string_printf(text, "%s %s", item->kind->glyph, name);
  if (is_brief)
    return g_string_free(text, FALSE);
  if (parameter->variation.varies == TRM_VARIES_VALUE) {
    g_string_append(text, " = ");
    trm_dimension_append_value(text, &report->figure, parameter->variation.item, TRM_NONE);
  }
  /* A fit goes by its class alone. */
  if (item->text[TRM_FIT])
    deviations[strcspn(deviations, " ")] = 0;
  if (trm_parameter_is_listed(parameter))
    g_string_append_printf(text, " %s", deviations);
  return g_string_free(text, FALSE);
}

/* Says so if the drawing had no room for some dimension that has a tolerance. */
static void note_missing(const TrmReport *report, const char *const *names, const TrmLabels *shown, cairo_t *cr,
                         TrmVec size) {
  const TrmSketch *sketch = trm_figure_sketch(&report->figure);
  g_autofree bool *is_named = g_new0(bool, sketch->items.n + 1);
  g_autoptr(GString) missing = g_string_new(NULL);
  TRM_EACH (label, shown)
    is_named[label->item] = true;
  for (int p = 0; p < report->tolerance->n_parameters; p++) {
    int item = report->tolerance->parameters[p].variation.item;
    if (!is_named[item] && trm_item(sketch, item)->kind->role != TRM_ROLE_PARAMETER &&
        trm_parameter_is_listed(&report->tolerance->parameters[p]))
      g_string_append_printf(missing, "%s%s", missing->len ? ", " : "", names[item]);
    is_named[item] = true;
  }
  trm_set_colour(cr, palette->dimension, 1);
  if (missing->len)
    trm_text_draw(cr, (TrmVec){0, size.y - 14}, (TrmTextStyle){10, .room = size.x}, _("No room for: %s"), missing->str);
}

static void clip_to(cairo_t *cr, TrmVec size) {
  cairo_rectangle(cr, 0, 0, size.x, size.y);
  cairo_clip(cr);
}

void trm_report_draw_nominal(const TrmReport *report, const char *const *names, cairo_t *cr, TrmVec size,
                             TrmDrawingProgress *progress) {
  /* With more dimensions than this, there is room for their names alone. */
  enum { MOST_IN_FULL = 9 };
  const TrmSketch *sketch = trm_figure_sketch(&report->figure);
  const TrmTolerance *tolerance = report->tolerance;
  g_autoptr(TrmDrawing) drawing =
      trm_drawing_new(&report->figure, &(TrmLayoutOptions){TRM_CONTENT_GEOMETRY}, progress->control, NULL);
  g_autoptr(GPtrArray) texts = new_texts(sketch);
  g_autofree guint8 *marks = g_new0(guint8, sketch->items.n + 1);
  TrmView view = {.scale = 1, .width = size.x, .height = size.y};
  int n_values = 0;
  if (!drawing)
    return;
  /* The signs of constraints would be taken for names. */
  for (int i = 0; i < sketch->items.n; i++) {
    const TrmItem *item = trm_item(sketch, i);
    set_text(texts, i, item->kind->glyph && !trm_item_has_value(item) && !item->is_predicate ? g_strdup("") : NULL);
    marks[i] = item->fixed ? TRM_MARK_NAMED : 0;
  }
  for (int p = 0; p < tolerance->n_parameters; p++)
    n_values += tolerance->parameters[p].variation.varies == TRM_VARIES_VALUE;
  for (const TrmParameterRange *p = tolerance->parameters; p < tolerance->parameters + tolerance->n_parameters; p++) {
    if (trm_varying_is_y(p->variation.varies))
      continue;
    bool is_brief = n_values > MOST_IN_FULL && trm_parameter_is_listed(p);
    set_text(texts, p->variation.item, name_dimension(report, p, names[p->variation.item], is_brief));
    marks[p->variation.item] = TRM_MARK_NAMED;
    if (trm_parameter_is_listed(p))
      mark_subjects(sketch, p->variation.item, TRM_MARK_NAMED, marks);
  }
  for (int m = 0; m < tolerance->n_measures; m++) {
    int item = tolerance->measures[m].item;
    bool is_drawn = trm_item_as_dimension(sketch, trm_item(sketch, item), &(TrmItem){0});
    set_text(texts, item, is_drawn ? g_strdup_printf("(%s)", names[item]) : g_strdup(""));
    mark_subjects(sketch, item, TRM_MARK_NAMED, marks);
  }
  trm_view_show(&view, rect_of(report, false), LABEL_MARGIN);
  annotate(&report->figure, texts, &view, drawing, progress->control);
  clip_to(cr, size);
  if (trm_report_shows_regions(report))
    trm_regions_draw(cr, &view, palette, &tolerance->regions);
  TrmLabels shown = {0};
  trm_drawing_paint(drawing, cr, &view, &(TrmPaintOptions){palette, marks, .shown = &shown, .progress = progress});
  note_missing(report, names, &shown, cr, size);
  trm_list_clear(&shown);
}

/* Only points, and the lengths that are off nominal, have labels. Other values would be the nominal ones. */
static void name_failure(const TrmReport *report, const char *const *names, GPtrArray *texts) {
  const TrmSketch *sketch = trm_figure_sketch(&report->figure);
  const TrmTolerance *tolerance = report->tolerance;
  for (int i = 0; i < sketch->items.n; i++)
    set_text(texts, i, g_strdup(trm_kind_is_point(trm_item(sketch, i)->kind) ? "⊕" : ""));
  for (const TrmParameterRange *p = tolerance->parameters; p < tolerance->parameters + tolerance->n_parameters; p++)
    if (p->variation.varies == TRM_VARIES_VALUE && !p->variation.is_angle &&
        p->counterexample != p->variation.nominal.value)
      set_text(texts, p->variation.item,
               g_strdup_printf("%s = %s", names[p->variation.item], trm_digits_rounded(p->counterexample, 7).text));
  if (tolerance->culprit != TRM_NONE && trm_item(sketch, tolerance->culprit)->kind->role == TRM_ROLE_MEASURE &&
      trm_item_as_dimension(sketch, trm_item(sketch, tolerance->culprit), &(TrmItem){0}))
    set_text(texts, tolerance->culprit, g_strdup_printf("(%s)", names[tolerance->culprit]));
}

void trm_report_draw_failure(const TrmReport *report, const char *const *names, cairo_t *cr, TrmVec size,
                             TrmDrawingProgress *progress) {
  enum { RING = 11 };
  const TrmSketch *sketch = trm_figure_sketch(&report->figure);
  TrmLimit limit = trm_tolerance_as_limit(report->tolerance);
  TrmFigure figure = {report->figure.system, limit.configuration, report->figure.measures};
  g_autoptr(TrmDrawing) drawing =
      trm_drawing_new(&figure, &(TrmLayoutOptions){TRM_CONTENT_GEOMETRY}, progress->control, NULL);
  g_autoptr(GPtrArray) texts = new_texts(sketch);
  g_autofree guint8 *marks = g_new0(guint8, sketch->items.n + 1);
  TrmView view = {.scale = 1, .width = size.x, .height = size.y};
  TrmPlaces places = {0};
  if (!drawing)
    return;
  trm_view_show(&view, rect_of(report, true), LABEL_MARGIN);
  name_failure(report, names, texts);
  annotate(&figure, texts, &view, drawing, progress->control);
  for (int k = 0, culprits[] = {limit.item, limit.touched}; k < 2; k++)
    if (culprits[k] != TRM_NONE)
      marks[culprits[k]] = TRM_MARK_CONFLICT | TRM_MARK_NAMED;
  if (limit.breach == TRM_BREACH_LIMIT && limit.item != TRM_NONE)
    mark_subjects(sketch, limit.item, TRM_MARK_CONFLICT | TRM_MARK_NAMED, marks);
  clip_to(cr, size);
  trm_figure_paint_ghost(&report->figure, cr, &view, palette);
  trm_drawing_paint(drawing, cr, &view, &(TrmPaintOptions){palette, marks, .progress = progress});
  trm_breach_find_places(&limit, &report->figure, &places);
  trm_set_colour(cr, palette->conflict, 1);
  cairo_set_line_width(cr, 1.5);
  TRM_EACH (place, &places) {
    TrmVec at = trm_view_to_screen(&view, *place);
    cairo_new_sub_path(cr);
    cairo_arc(cr, at.x, at.y, RING, 0, 2 * M_PI);
  }
  cairo_stroke(cr);
  trm_list_clear(&places);
}
