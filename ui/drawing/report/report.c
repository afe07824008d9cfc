/* The report is a column of blocks, which flow over the pages. */
#include "drawing/report/report.h"

#include "drawing/layout.h"
#include "drawing/pages.h"
#include "drawing/paint.h"
#include "drawing/report/charts.h"
#include "drawing/report/csv.h"
#include "drawing/report/findings.h"
#include "formats/file.h"

#include <glib/gi18n-lib.h>

enum {
  PAGE_WIDTH = 794,
  PAGE_HEIGHT = 1123,
  MARGIN = 60,
  WIDTH = PAGE_WIDTH - 2 * MARGIN,
  LINE = 19,
  DRAWING = 380,
  MAP = 300
};

typedef struct Layout Layout;
typedef void DrawBlock(const Layout *layout, cairo_t *cr, int index);

typedef struct {
  DrawBlock *draw;
  int index, top;
} Block;

struct Layout {
  const TrmReport *report;
  const char *const *names;
  GPtrArray *texts;
  TRM_LIST(Block) blocks;
  TrmInts first_blocks; /* of each page */
  int top;
  TrmDrawingProgress *progress; /* while a page is drawn */
};

static const TrmPalette *const palette = &trm_light_palette;
static const double columns[] = {0, 130, 215, 500};

static void add_block(Layout *layout, DrawBlock *draw, int index, int height) {
  if (layout->top + height > PAGE_HEIGHT - MARGIN) {
    trm_push(&layout->first_blocks, layout->blocks.n);
    layout->top = MARGIN;
  }
  trm_push(&layout->blocks, (Block){draw, index, layout->top});
  layout->top += height;
}

/* Takes @text, which may be NULL. */
static void put_line(cairo_t *cr, TrmVec at, double room, char *text) {
  trm_set_colour(cr, palette->ink, 1);
  if (text)
    trm_text_draw(cr, at, (TrmTextStyle){12, .room = room}, "%s", text);
  g_free(text);
}

static void draw_line(const Layout *layout, cairo_t *cr, int index) {
  put_line(cr, (TrmVec){0, 0}, WIDTH, g_strdup(layout->texts->pdata[index]));
}

static void draw_heading(const Layout *layout, cairo_t *cr, int index) {
  trm_set_colour(cr, palette->ink, 1);
  trm_text_draw(cr, (TrmVec){0, 14}, (TrmTextStyle){index ? 15 : 21, .room = WIDTH, .bold = true}, "%s",
                (char *)layout->texts->pdata[index]);
}

static void add_heading(Layout *layout, const char *text, int next_height) {
  g_ptr_array_add(layout->texts, g_strdup(text));
  add_block(layout, draw_heading, (int)layout->texts->len - 1, 46 + next_height);
  layout->top -= next_height;
}

/* Takes @text, which may be NULL, and breaks it after commas. */
static void add_text(Layout *layout, char *text) {
  enum { LONGEST = 88 };
  for (const char *rest = text; rest && *rest;) {
    const char *comma = strnlen(rest, LONGEST + 1) > LONGEST ? g_strrstr_len(rest, LONGEST, ", ") : NULL;
    gsize length = comma ? (gsize)(comma + 2 - rest) : strlen(rest);
    g_ptr_array_add(layout->texts, g_strndup(rest, length));
    add_block(layout, draw_line, (int)layout->texts->len - 1, LINE);
    rest += length;
  }
  g_free(text);
}

/* The sketch is laid out for the frame that it gets here. */
static void draw_drawing(const Layout *layout, cairo_t *cr, int index) {
  enum { LABEL_MARGIN = 56, SPARE = 4 };
  const TrmReport *report = layout->report;
  const TrmControl *control = layout->progress->control;
  g_autoptr(TrmDrawing) drawing =
      trm_drawing_new(&report->figure, &(TrmLayoutOptions){TRM_CONTENT_GEOMETRY}, control, NULL);
  TrmView view = {.scale = 1, .width = WIDTH, .height = DRAWING};
  if (!drawing)
    return;
  TrmRect rect = trm_drawing_geometry_rect(drawing);
  TRM_EACH (patch, &report->tolerance->regions)
    for (int k = 0; k < TRM_PATCH_CORNERS; k++)
      trm_rect_include(&rect, patch->corners[k]);
  trm_view_show(&view, rect, LABEL_MARGIN);
  if (!trm_drawing_is_dense_in(drawing, &view) &&
      !trm_drawing_annotate(drawing, &report->figure, &(TrmLayoutOptions){TRM_CONTENT_GLYPHS, .unit = 1 / view.scale},
                            control))
    return;
  trm_drawing_include_labels(drawing, &view, SPARE);
  cairo_rectangle(cr, 0, 0, WIDTH, DRAWING);
  cairo_clip(cr);
  trm_regions_draw(cr, &view, palette, &report->tolerance->regions);
  trm_drawing_paint(drawing, cr, &view, &(TrmPaintOptions){palette, .progress = layout->progress});
}

static void draw_table_head(const Layout *layout, cairo_t *cr, int index) {
  const char *titles[] = {_("name"), _("nominal"), _("range")};
  trm_set_colour(cr, palette->dimension, 1);
  for (gsize i = 0; i < G_N_ELEMENTS(titles); i++)
    trm_text_draw(cr, (TrmVec){columns[i], 0}, (TrmTextStyle){11}, "%s", titles[i]);
  cairo_rectangle(cr, 0, LINE - 3, WIDTH, 0.5);
  cairo_fill(cr);
}

static void draw_parameter(const Layout *layout, cairo_t *cr, int p) {
  const TrmParameterRange *range = &layout->report->tolerance->parameters[p];
  TrmBar bar = {range->variation.nominal.value, range->variation.outer, range->range};
  put_line(cr, (TrmVec){columns[0], 0}, columns[1] - 6, g_strdup(layout->names[range->variation.item]));
  put_line(cr, (TrmVec){columns[1], 0}, 0, g_strdup(trm_digits_rounded(bar.nominal, 8).text));
  put_line(cr, (TrmVec){columns[2], 0}, columns[3] - columns[2] - 6,
           range->extended                  ? trm_extension_describe(range, layout->names)
           : trm_iv_width(range->range) > 0 ? trm_range_describe(range->range, 0)
                                            : g_strdup(_("exact")));
  bar.half_span = trm_bar_fitting_half_span(&bar);
  cairo_translate(cr, columns[3], 0);
  if (range->extended)
    trm_bar_draw(&(TrmChartArea){cr, {WIDTH - columns[3], 15}, palette}, &bar);
}

static void draw_limit(const Layout *layout, cairo_t *cr, int index) {
  trm_set_colour(cr, palette->dimension, 1);
  trm_text_draw(cr, (TrmVec){columns[2], 0}, (TrmTextStyle){11, .room = WIDTH - columns[2]}, "%s",
                (char *)layout->texts->pdata[index]);
}

static void add_parameter(Layout *layout, int p) {
  const TrmReport *report = layout->report;
  add_block(layout, draw_parameter, p, LINE);
  for (int end = 0; end < 2; end++) {
    char *text = trm_limit_describe(&report->tolerance->parameters[p], end, &report->figure, layout->names);
    if (!text)
      continue;
    g_ptr_array_add(layout->texts, text);
    add_block(layout, draw_limit, (int)layout->texts->len - 1, LINE);
  }
}

static void draw_measure(const Layout *layout, cairo_t *cr, int m) {
  const double left = 0.64 * WIDTH;
  const TrmMeasureRange *range = &layout->report->tolerance->measures[m];
  const TrmMeasureEstimate *estimate = &layout->report->estimate->measures[m];
  g_autofree char *requirement = trm_requirement_describe(range->required);
  trm_set_colour(cr, palette->ink, 1);
  trm_text_draw(cr, (TrmVec){0, 0}, (TrmTextStyle){12, .room = left, .bold = true}, "%s = %s%s%s",
                layout->names[range->item], trm_digits_rounded(range->nominal, 7).text, *requirement ? ", " : "",
                requirement);
  put_line(cr, (TrmVec){0, 50}, left, trm_guarantee_describe(range));
  put_line(cr, (TrmVec){0, 50 + LINE}, left, trm_stack_up_describe(estimate));
  if (estimate->deviation > 0)
    put_line(cr, (TrmVec){0, 50 + 2 * LINE}, left,
             g_strdup_printf(_("Samples: mean %s, deviation %s"), trm_digits_rounded(estimate->mean, 6).text,
                             trm_digits_rounded(estimate->deviation, 3).text));
  trm_set_colour(cr, palette->dimension, 1);
  trm_text_draw(cr, (TrmVec){left + 20, 0}, (TrmTextStyle){11}, "%s", _("Estimated shares of the variance"));
  cairo_translate(cr, 0, 22);
  trm_measure_bar_draw(&(TrmChartArea){cr, {left, 24}, palette}, range, estimate);
  cairo_translate(cr, left + 20, 0);
  trm_shares_draw(&(TrmChartArea){cr, {WIDTH - left - 20, 6 * TRM_SHARE_HEIGHT}, palette}, layout->report->tolerance,
                  layout->names, estimate->shares);
}

static void draw_map(const Layout *layout, cairo_t *cr, int index) {
  const TrmTolerance *tolerance = layout->report->tolerance;
  g_autofree TrmInterval *box = g_new(TrmInterval, tolerance->n_parameters);
  for (int p = 0; p < tolerance->n_parameters; p++)
    box[p] = tolerance->parameters[p].range;
  trm_map_draw(&(TrmChartArea){cr, {1.2 * MAP, MAP}, palette}, layout->report->map, layout->names, box);
}

static bool has_entities(const TrmSketch *sketch) {
  TRM_EACH (item, &sketch->items)
    if (trm_kind_is_entity(item->kind))
      return true;
  return false;
}

static void lay_out(Layout *layout) {
  enum { MEASURE = 130 };
  const TrmReport *report = layout->report;
  const TrmSketch *sketch = trm_figure_sketch(&report->figure);
  add_heading(layout, sketch->title ? sketch->title : _("Tolerance report"), 0);
  add_text(layout, trm_verdict_describe(report->tolerance, &report->figure, layout->names));
  if (report->tolerance->obstacle.kind)
    add_text(layout, trm_obstacle_describe(report->tolerance->obstacle, layout->names));
  if (report->tolerance->verdict == TRM_VIOLATED)
    add_text(layout, trm_counterexample_describe(report->tolerance, layout->names));
  add_text(layout, trm_yield_describe(report->estimate));
  add_text(layout, g_strdup_printf(_("Lengths are in %s, and angles in degrees"), sketch->unit));
  if (sketch->general_tolerance)
    add_text(layout, g_strdup_printf(_("General tolerances: ISO 2768-%s"), sketch->general_tolerance));
  if (report->is_loose)
    add_text(layout, g_strdup(_("The sketch is not fully constrained. What can still move is held as drawn")));
  if (has_entities(sketch))
    add_block(layout, draw_drawing, 0, DRAWING);
  for (int m = 0; m < report->tolerance->n_measures; m++) {
    if (!m)
      add_heading(layout, _("Measures"), MEASURE);
    add_block(layout, draw_measure, m, MEASURE);
  }
  add_heading(layout, _("Parameters"), 2 * LINE);
  add_block(layout, draw_table_head, 0, LINE);
  for (int p = 0; p < report->tolerance->n_parameters; p++)
    add_parameter(layout, p);
  if (!report->map)
    return;
  add_heading(layout, _("Two parameters together"), MAP);
  add_block(layout, draw_map, 0, MAP);
}

static void draw_page(cairo_t *cr, int page, TrmDrawingProgress *progress, const void *data) {
  Layout layout = *(const Layout *)data;
  int end = page + 1 < layout.first_blocks.n ? layout.first_blocks.at[page + 1] : layout.blocks.n;
  layout.progress = progress;
  for (int i = layout.first_blocks.at[page]; i < end && trm_drawing_goes_on(progress); i++) {
    const Block *block = &layout.blocks.at[i];
    cairo_save(cr);
    cairo_translate(cr, MARGIN, block->top);
    block->draw(&layout, cr, block->index);
    cairo_restore(cr);
  }
  trm_set_colour(cr, palette->faint, 1);
  trm_text_draw(cr, (TrmVec){PAGE_WIDTH - MARGIN, PAGE_HEIGHT - 44}, (TrmTextStyle){10, 1}, "%d / %d", page + 1,
                layout.first_blocks.n);
}

bool trm_report_can_write(const char *path) {
  return trm_path_has_extension(path, "pdf") || trm_path_has_extension(path, "csv");
}

bool trm_report_write(const TrmReport *report, const char *path, const TrmControl *control, GError **error) {
  if (!trm_report_can_write(path))
    return trm_fail(error, "the name of a report must end in .pdf or .csv");
  if (trm_path_has_extension(path, "csv"))
    return trm_report_write_csv(report, path, control, error);
  g_auto(GStrv) names = trm_sketch_list_names(trm_figure_sketch(&report->figure));
  g_autoptr(GPtrArray) texts = g_ptr_array_new_with_free_func(g_free);
  Layout layout = {report, (const char *const *)names, texts, .top = MARGIN - 14};
  trm_push(&layout.first_blocks, 0);
  lay_out(&layout);
  bool written = trm_pages_write(&(TrmPages){PAGE_WIDTH, PAGE_HEIGHT, 0.75, layout.first_blocks.n, draw_page, &layout},
                                 path, control, error);
  trm_list_clear(&layout.blocks);
  trm_list_clear(&layout.first_blocks);
  return written;
}
