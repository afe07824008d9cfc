/* The report is a column of blocks, which flow over the pages. */
#include "drawing/report.h"

#include "base/error.h"
#include "drawing/charts.h"
#include "drawing/findings.h"
#include "drawing/pages.h"
#include "drawing/text.h"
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
  int index, page, top;
} Block;

struct Layout {
  const TrmReport *report;
  const TrmSystem *system;
  GStrv names;
  GPtrArray *texts;
  TRM_LIST(Block) blocks;
  int page, top;
};

static const TrmPalette *const palette = &trm_light_palette;
static const double columns[] = {0, 130, 215, 500};

static void add_block(Layout *layout, DrawBlock *draw, int index, int height) {
  if (layout->top + height > PAGE_HEIGHT - MARGIN) {
    layout->page++;
    layout->top = MARGIN;
  }
  trm_push(&layout->blocks, (Block){draw, index, layout->page, layout->top});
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
    const char *comma = strlen(rest) > LONGEST ? g_strrstr_len(rest, LONGEST, ", ") : NULL;
    gsize length = comma ? (gsize)(comma + 2 - rest) : strlen(rest);
    g_ptr_array_add(layout->texts, g_strndup(rest, length));
    add_block(layout, draw_line, (int)layout->texts->len - 1, LINE);
    rest += length;
  }
  g_free(text);
}

static void draw_drawing(const Layout *layout, cairo_t *cr, int index) {
  const TrmReport *report = layout->report;
  TrmView view = {.scale = 1, .width = WIDTH, .height = DRAWING};
  TrmVec low, high;
  if (!trm_configuration_box(layout->system, report->solution->configuration, &low, &high))
    return;
  TRM_EACH (patch, &report->tolerance->regions)
    for (int k = 0; k < TRM_PATCH_CORNERS; k++) {
      low = (TrmVec){MIN(low.x, patch->corners[k].x), MIN(low.y, patch->corners[k].y)};
      high = (TrmVec){MAX(high.x, patch->corners[k].x), MAX(high.y, patch->corners[k].y)};
    }
  trm_view_fit_box(&view, low, high, 56);
  cairo_rectangle(cr, -MARGIN / 2.0, 0, WIDTH + MARGIN, DRAWING);
  cairo_clip(cr);
  trm_scene_draw(&(TrmScene){layout->system, report->solution->configuration, .regions = &report->tolerance->regions},
                 cr, &view, palette);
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
  TrmBar bar = {trm_parameter_nominal(layout->system, p), trm_parameter_range(layout->system, p), range->range};
  put_line(cr, (TrmVec){columns[0], 0}, columns[1] - 6, g_strdup(layout->names[layout->system->parameters.at[p].item]));
  put_line(cr, (TrmVec){columns[1], 0}, 0, g_strdup(trm_digits_rounded(bar.nominal, 8).text));
  put_line(cr, (TrmVec){columns[2], 0}, columns[3] - columns[2] - 6,
           range->extended                  ? trm_extension_describe(range, layout->names)
           : trm_iv_width(range->range) > 0 ? trm_range_describe(range->range, 0)
                                            : g_strdup(_("exact")));
  bar.reach = trm_bar_fitting_reach(&bar);
  cairo_translate(cr, columns[3], 0);
  if (range->extended)
    trm_bar_draw(&(TrmChartArea){cr, {WIDTH - columns[3], 15}, palette}, &bar);
}

static void draw_measure(const Layout *layout, cairo_t *cr, int m) {
  const double left = 0.64 * WIDTH;
  const TrmMeasure *measure = &layout->system->measures.at[m];
  const TrmMeasureRange *range = &layout->report->tolerance->measures[m];
  const TrmMeasureEstimate *estimate = &layout->report->estimate->measures[m];
  double nominal = layout->report->solution->measures[m];
  g_autofree char *requirement = trm_requirement_describe(measure);
  trm_set_colour(cr, palette->ink, 1);
  trm_text_draw(cr, (TrmVec){0, 0}, (TrmTextStyle){12, .room = left, .bold = true}, "%s = %s%s%s",
                layout->names[measure->item], trm_digits_rounded(nominal, 7).text, *requirement ? ", " : "",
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
  trm_measure_bar_draw(&(TrmChartArea){cr, {left, 24}, palette}, measure, nominal, range, estimate);
  cairo_translate(cr, left + 20, 0);
  trm_shares_draw(&(TrmChartArea){cr, {WIDTH - left - 20, 6 * TRM_SHARE_HEIGHT}, palette}, layout->system,
                  layout->names, estimate->shares);
}

static void draw_map(const Layout *layout, cairo_t *cr, int index) {
  const TrmTolerance *tolerance = layout->report->tolerance;
  g_autofree TrmInterval *box = g_new(TrmInterval, tolerance->n_parameters);
  for (int p = 0; p < tolerance->n_parameters; p++)
    box[p] = tolerance->parameters[p].range;
  trm_map_draw(&(TrmChartArea){cr, {1.2 * MAP, MAP}, palette}, layout->report->map, layout->system, layout->names, box);
}

static void lay_out(Layout *layout) {
  enum { MEASURE = 130 };
  const TrmReport *report = layout->report;
  const TrmSketch *sketch = layout->system->sketch;
  add_heading(layout, sketch->title ? sketch->title : _("Tolerance report"), 0);
  add_text(layout, trm_verdict_describe(report->tolerance, layout->names));
  if (report->tolerance->verdict == TRM_VIOLATED)
    add_text(layout, trm_counterexample_describe(layout->system, report->tolerance, layout->names));
  add_text(layout, trm_yield_describe(report->estimate));
  add_text(layout, g_strdup_printf(_("Lengths are in %s, and angles in degrees"), sketch->unit));
  if (sketch->general_tolerance)
    add_text(layout, g_strdup_printf(_("General tolerances: ISO 2768-%s"), sketch->general_tolerance));
  if (trm_structure_is_loose(&report->problem->structure))
    add_text(layout, g_strdup(_("The sketch is not fully constrained. What can still move is held as drawn")));
  if (layout->system->n_points)
    add_block(layout, draw_drawing, 0, DRAWING);
  for (int m = 0; m < report->tolerance->n_measures; m++) {
    if (!m)
      add_heading(layout, _("Measures"), MEASURE);
    add_block(layout, draw_measure, m, MEASURE);
  }
  add_heading(layout, _("Parameters"), 2 * LINE);
  add_block(layout, draw_table_head, 0, LINE);
  for (int p = 0; p < report->tolerance->n_parameters; p++)
    add_block(layout, draw_parameter, p, LINE);
  if (!report->map)
    return;
  add_heading(layout, _("Two parameters together"), MAP);
  add_block(layout, draw_map, 0, MAP);
}

static void draw_page(cairo_t *cr, int page, const void *data) {
  const Layout *layout = data;
  TRM_EACH (block, &layout->blocks) {
    if (block->page != page)
      continue;
    cairo_save(cr);
    cairo_translate(cr, MARGIN, block->top);
    block->draw(layout, cr, block->index);
    cairo_restore(cr);
  }
  trm_set_colour(cr, palette->faint, 1);
  trm_text_draw(cr, (TrmVec){PAGE_WIDTH - MARGIN, PAGE_HEIGHT - 44}, (TrmTextStyle){10, 1}, "%d / %d", page + 1,
                layout->page + 1);
}

bool trm_report_can_write(const char *path) {
  return trm_path_has_extension(path, "pdf") || trm_path_has_extension(path, "csv");
}

bool trm_report_write(const TrmReport *report, const char *path, GError **error) {
  if (!trm_report_can_write(path))
    return trm_fail(error, "the name of a report must end in .pdf or .csv");
  if (trm_path_has_extension(path, "csv")) {
    g_autofree char *text = trm_report_to_csv(report);
    return trm_file_write(path, text, strlen(text), error);
  }
  g_auto(GStrv) names = trm_sketch_list_names(report->problem->sketch);
  g_autoptr(GPtrArray) texts = g_ptr_array_new_with_free_func(g_free);
  Layout layout = {report, report->problem->system, names, texts, .top = MARGIN - 14};
  lay_out(&layout);
  bool written =
      trm_pages_write(&(TrmPages){PAGE_WIDTH, PAGE_HEIGHT, 0.75, layout.page + 1, draw_page, &layout}, path, error);
  trm_list_clear(&layout.blocks);
  return written;
}
