/* The pages of a report, in the order in which one who signs it reads: the verdict first, and the grounds after. */
#include "drawing/report/report.h"

#include "drawing/report/charts.h"
#include "drawing/report/csv.h"
#include "drawing/report/findings.h"
#include "drawing/report/pictures.h"
#include "drawing/report/remarks.h"
#include "drawing/report/sections.h"
#include "drawing/text.h"
#include "formats/file.h"

#include <glib/gi18n-lib.h>

enum { DRAWING = 420, FAILURE = 380, MAP = 300, SIGNATURE = 46 };

static void add_sentence(const TrmReporter *r, TrmTone tone, char *text) {
  trm_flow_paragraph(r->flow, tone, text ? g_strconcat(text, ".", NULL) : NULL);
  g_free(text);
}

static void add_title(const TrmReporter *r, const char *file, const char *date) {
  static const TrmColumn columns[] = {{NULL, 50}, {NULL, 352}, {NULL, 70}, {NULL, 210}, {0}};
  g_autoptr(GString) units = g_string_new(NULL);
  g_string_printf(units, _("%s and degrees"), r->sketch->unit);
  if (r->sketch->general_tolerance)
    g_string_append_printf(units, _(". General tolerances: ISO 2768-%s"), r->sketch->general_tolerance);
  if (r->sketch->title)
    trm_flow_paragraph(r->flow, TRM_TONE_QUIET, g_strdup(_("Tolerance report")));
  trm_flow_heading(r->flow, 0, TRM_TONE_PLAIN, r->sketch->title ? r->sketch->title : _("Tolerance report"));
  trm_flow_table(r->flow, columns);
  trm_flow_row(r->flow, (TrmCell[]){trm_cell_of(_("File"), TRM_TONE_QUIET),
                                    {g_strdup(file)},
                                    trm_cell_of(_("Date"), TRM_TONE_QUIET),
                                    {g_strdup(date)}});
  trm_flow_row(r->flow, (TrmCell[]){trm_cell_of(_("Units"), TRM_TONE_QUIET),
                                    {g_strdup(units->str)},
                                    trm_cell_of(_("Program"), TRM_TONE_QUIET),
                                    {g_strdup("Trammel " TRM_VERSION)}});
}

static void add_verdict(const TrmReporter *r) {
  const TrmReport *report = r->report;
  const TrmTolerance *tolerance = report->tolerance;
  const TrmTone tones[] = {[TRM_HOLDS] = TRM_TONE_GOOD, [TRM_VIOLATED] = TRM_TONE_BAD, [TRM_UNKNOWN] = TRM_TONE_STRONG};
  g_autofree char *verdict = trm_verdict_describe(tolerance, &report->figure, r->names);
  g_auto(GStrv) remarks = trm_remarks_list(tolerance, &report->figure, r->names);
  bool is_changed = false;
  for (int p = 0; p < tolerance->n_parameters; p++)
    is_changed |= tolerance->parameters[p].extended || tolerance->parameters[p].is_scaled;
  trm_flow_heading(r->flow, 1, tones[tolerance->verdict], verdict);
  if (is_changed)
    add_sentence(r, TRM_TONE_STRONG,
                 g_strdup(_("This is a report on the tolerances listed here, which are not those of the file")));
  if (tolerance->obstacle.kind)
    add_sentence(r, TRM_TONE_PLAIN, trm_obstacle_describe(tolerance->obstacle, r->names));
  if (report->margins && report->margins->allocation)
    add_sentence(r, TRM_TONE_PLAIN, trm_allocation_describe(report->margins->allocation, &report->figure, r->names));
  for (char **remark = remarks; *remark; remark++)
    add_sentence(r, TRM_TONE_PLAIN, g_strdup(*remark));
  if (report->is_loose)
    add_sentence(r, TRM_TONE_PLAIN,
                 g_strdup(_("The sketch is not fully constrained. What can still move is held as drawn")));
  add_sentence(r, TRM_TONE_ESTIMATE, trm_yield_describe(report->estimate));
  trm_flow_space(r->flow, 4);
  trm_report_add_summary(r);
}

static TrmVec drawing_size(const TrmReporter *r, bool is_failure) {
  return (TrmVec){TRM_FLOW_WIDTH, trm_report_drawing_height(r->report, is_failure,
                                                            (TrmVec){TRM_FLOW_WIDTH, is_failure ? FAILURE : DRAWING})};
}

static void draw_drawing(cairo_t *cr, const void *data, int is_failure, TrmDrawingProgress *progress) {
  const TrmReporter *r = data;
  (is_failure ? trm_report_draw_failure : trm_report_draw_nominal)(r->report, r->names, cr, drawing_size(r, is_failure),
                                                                   progress);
}

static void add_drawing(const TrmReporter *r) {
  double height = drawing_size(r, false).y;
  if (height == 0)
    return;
  trm_flow_space(r->flow, 6);
  trm_flow_picture(r->flow, height, draw_drawing, r, false);
  trm_flow_paragraph(
      r->flow, TRM_TONE_QUIET,
      g_strdup(
          trm_report_shows_regions(r->report)
              ? _("At nominal, not to scale. Names in brackets are measures. Points stay within the green regions.")
              : _("At nominal, not to scale. Names in brackets are measures.")));
}

static void add_failure(const TrmReporter *r) {
  const TrmTolerance *tolerance = r->report->tolerance;
  double height = tolerance->configuration ? drawing_size(r, true).y : 0;
  trm_flow_keep(r->flow, height + 5 * TRM_FLOW_LINE);
  trm_flow_heading(r->flow, 1, TRM_TONE_PLAIN, _("The failing case"));
  trm_flow_paragraph(
      r->flow, TRM_TONE_PLAIN,
      g_strdup(height > 0
                   ? _("It is proved to fail at these values. Where the nominal figure differs, it shows in orange.")
                   : _("It is proved to fail at these values.")));
  if (height > 0)
    trm_flow_picture(r->flow, height, draw_drawing, r, true);
  trm_report_add_counterexample(r);
}

static void draw_map(cairo_t *cr, const void *data, int index, TrmDrawingProgress *progress) {
  const TrmReporter *r = data;
  const TrmTolerance *tolerance = r->report->tolerance;
  g_autofree TrmInterval *box = g_new(TrmInterval, tolerance->n_parameters);
  for (int p = 0; p < tolerance->n_parameters; p++)
    box[p] = tolerance->parameters[p].range;
  trm_map_draw(&(TrmChartArea){cr, {1.2 * MAP, MAP}, &trm_light_palette}, r->report->map, r->names, box);
}

static void draw_signature(cairo_t *cr, const void *data, int row, TrmDrawingProgress *progress) {
  const char *roles[] = {_("Prepared by"), _("Checked by"), _("Approved by")};
  const char *captions[] = {roles[row], _("Signature"), _("Date")};
  const double edges[] = {0, 270, 550, TRM_FLOW_WIDTH};
  cairo_set_line_width(cr, 0.6);
  trm_set_colour(cr, trm_light_palette.dimension, 1);
  for (int i = 0; i < 3; i++) {
    cairo_rectangle(cr, edges[i], 0, edges[i + 1] - edges[i], SIGNATURE);
    cairo_stroke(cr);
    trm_text_draw(cr, (TrmVec){edges[i] + 5, 3}, (TrmTextStyle){9.5}, "%s", captions[i]);
  }
}

static void add_ending(const TrmReporter *r) {
  const TrmEstimate *estimate = r->report->estimate;
  trm_flow_keep(r->flow, 3 * SIGNATURE + 10 * TRM_FLOW_LINE);
  trm_flow_heading(r->flow, 1, TRM_TONE_PLAIN, _("What is proved, and what is estimated"));
  trm_flow_paragraph(
      r->flow, TRM_TONE_PLAIN,
      g_strdup(_("Proved: the verdict, the ranges of the measures, the safe ranges and any failing case. "
                 "A range covers every combination of values within the tolerances, by interval "
                 "arithmetic on the sketch's own equations, and is rounded to the safe side.")));
  trm_flow_paragraph(
      r->flow, TRM_TONE_ESTIMATE,
      g_strdup_printf(
          _("Estimated, and printed in blue: sensitivities and the linear and RSS figures, from slopes at the "
            "values nearest to nominal; and the yield, Cp, Cpk and the histograms, from %d samples with "
            "seed %llu, of which %d could be built. Values are taken as independent. A "
            "normal one has the ends of its range three deviations from the middle, unless it states a Cp, "
            "so some samples lie outside the tolerances."),
          estimate->sampling.samples, (unsigned long long)estimate->sampling.seed, estimate->built));
  trm_flow_space(r->flow, 12);
  for (int row = 0; row < 3; row++)
    trm_flow_picture(r->flow, SIGNATURE, draw_signature, r, row);
}

static void lay_out(const TrmReporter *r) {
  add_verdict(r);
  add_drawing(r);
  trm_report_add_dimensions(r);
  if (r->report->tolerance->verdict == TRM_VIOLATED)
    add_failure(r);
  trm_report_add_safe_ranges(r);
  trm_report_add_measures(r);
  if (r->report->map) {
    trm_flow_keep(r->flow, MAP + 3 * TRM_FLOW_LINE);
    trm_flow_heading(r->flow, 1, TRM_TONE_PLAIN, _("Two parameters together"));
    trm_flow_picture(r->flow, MAP, draw_map, r, 0);
  }
  add_ending(r);
}

static GDateTime *new_date(GError **error) {
  const char *epoch = g_getenv("SOURCE_DATE_EPOCH");
  gint64 seconds = 0;
  if (!epoch || !*epoch)
    return g_date_time_new_now_local();
  GDateTime *date = g_ascii_string_to_signed(epoch, 10, 0, G_MAXINT64, &seconds, NULL)
                        ? g_date_time_new_from_unix_utc(seconds)
                        : NULL;
  if (!date)
    trm_fail(error, "SOURCE_DATE_EPOCH must be a number of seconds since 1970");
  return date;
}

static char *describe_file(const TrmReport *report) {
  if (!report->file)
    return g_strdup(_("not saved"));
  g_autofree char *name = g_filename_display_basename(report->file);
  return report->is_changed ? g_strdup_printf(_("%s, with changes that are not in it"), name) : g_steal_pointer(&name);
}

bool trm_report_can_write(const char *path) {
  return trm_path_has_extension(path, "pdf") || trm_path_has_extension(path, "csv");
}

bool trm_report_write(const TrmReport *report, const char *path, const TrmControl *control, GError **error) {
  if (!trm_report_can_write(path))
    return trm_fail(error, "the name of a report must end in .pdf or .csv");
  if (trm_path_has_extension(path, "csv"))
    return trm_report_write_csv(report, path, control, error);
  g_autoptr(GDateTime) now = new_date(error);
  if (!now)
    return false;
  const TrmSketch *sketch = trm_figure_sketch(&report->figure);
  g_auto(GStrv) names = trm_sketch_list_names(sketch);
  g_autofree char *file = describe_file(report), *date = g_date_time_format(now, "%F"),
                  *created = g_date_time_format(now, "%FT%T%:z"), *footer = g_strconcat(file, " · ", date, NULL);
  g_autoptr(TrmFlow) flow = trm_flow_new(footer);
  TrmReporter reporter = {report, sketch, (const char *const *)names, flow};
  add_title(&reporter, file, date);
  lay_out(&reporter);
  return trm_flow_write(flow, created, path, control, error);
}
