/* One table, with a row for the verdict, each parameter, each measure and each pair of them. Names need no quoting:
 * they hold only letters, digits, _, . and #. */
#include "drawing/report/csv.h"

#include "drawing/progress.h"
#include "drawing/report/units.h"
#include "formats/file.h"

enum {
  KIND,
  NAME,
  PARAMETER,
  STATUS,
  NOMINAL,
  LOW,
  HIGH,
  LOW_LIMIT,
  HIGH_LIMIT,
  COUNTEREXAMPLE,
  MIN,
  MAX,
  ATTAINED_LOW,
  ATTAINED_HIGH,
  SENSITIVITY,
  LINEAR_LOW,
  LINEAR_HIGH,
  RSS_LOW,
  RSS_HIGH,
  MEAN,
  DEVIATION,
  SHARE,
  YIELD,
  TOUCHES,
  LOW_TOUCHES,
  HIGH_TOUCHES,
  CP,
  CPK,
  OUTSIDE,
  SAFE_LOW,
  SAFE_HIGH,
  FACTOR,
  UNIT,
  FIT,
  DISTRIBUTION,
  N_COLUMNS
};

static const char heading[] =
    "kind,name,parameter,status,nominal,low,high,low_limited_by,high_limited_by,counterexample,required_min,required_max,"
    "attained_low,attained_high,sensitivity,estimated_linear_low,estimated_linear_high,estimated_rss_low,"
    "estimated_rss_high,estimated_mean,estimated_deviation,estimated_share,estimated_yield,touches,low_touches,high_touches,"
    "estimated_cp,estimated_cpk,estimated_outside,safe_low,safe_high,factor,unit,fit,distribution\n";

typedef struct {
  const char *cells[N_COLUMNS];
  TrmDigits digits[N_COLUMNS];
} Row;

static void set_number(Row *row, int column, double value, int toward) {
  if (!isfinite(value))
    return;
  row->digits[column] = toward ? trm_digits_toward(value, 15, toward) : trm_digits_rounded(value, 15);
  row->cells[column] = row->digits[column].text;
}

static void set_range(Row *row, int column, TrmInterval range, int way) {
  /* Of its magnitude. At 15 digits, the ends of a narrower range might cross if they were rounded inward. */
  const double least_inward_width = 1e-13;
  way = way < 0 && trm_iv_is_bounded(range) && trm_iv_width(range) < least_inward_width * trm_iv_mag(range) ? 0 : way;
  set_number(row, column, range.lo, -way);
  set_number(row, column + 1, range.hi, way);
}

static void append_row(GString *out, const Row *row) {
  for (int i = 0; i < N_COLUMNS; i++) {
    g_string_append(out, row->cells[i] ? row->cells[i] : "");
    g_string_append_c(out, i + 1 < N_COLUMNS ? ',' : '\n');
  }
}

static const char *name_of(const char *const *names, int item) {
  return item == TRM_NONE ? NULL : names[item];
}

static void append_measure(GString *out, const TrmReport *report, const char *const *names, int m,
                           TrmDrawingProgress *progress) {
  const TrmTolerance *tolerance = report->tolerance;
  const TrmMeasureRange *range = &tolerance->measures[m];
  const TrmMeasureEstimate *estimate = &report->estimate->measures[m];
  const TrmSketch *sketch = trm_figure_sketch(&report->figure);
  g_autofree char *unit = trm_unit_describe(trm_item_unit(sketch, range->item), sketch);
  Row row = {{"measure", names[range->item], [STATUS] = range->is_tight ? "tight" : "loose"}};
  set_number(&row, NOMINAL, range->nominal, 0);
  set_range(&row, LOW, range->range, 1);
  set_range(&row, MIN, range->required, 0);
  set_range(&row, ATTAINED_LOW, range->attained, -1);
  set_range(&row, LINEAR_LOW, estimate->linear, 0);
  set_range(&row, RSS_LOW, estimate->rss, 0);
  set_number(&row, MEAN, estimate->mean, 0);
  set_number(&row, DEVIATION, estimate->deviation, 0);
  set_number(&row, CP, estimate->cp, 0);
  set_number(&row, CPK, estimate->cpk, 0);
  set_number(&row, OUTSIDE, estimate->outside, 0);
  row.cells[UNIT] = unit;
  append_row(out, &row);
  for (int p = 0; p < tolerance->n_parameters && trm_drawing_goes_on(progress); p++) {
    g_autofree char *name = trm_variation_name(&tolerance->parameters[p].variation, names);
    row = (Row){{"contribution", names[range->item], name}};
    set_number(&row, SENSITIVITY, range->sensitivity[p], 0);
    set_number(&row, SHARE, estimate->shares[p], 0);
    if (!isnan(range->sensitivity[p]) || estimate->shares[p] > 0)
      append_row(out, &row);
  }
}

static void append_parameter(GString *out, const TrmReport *report, const char *const *names, int p) {
  const TrmSketch *sketch = trm_figure_sketch(&report->figure);
  const TrmParameterRange *range = &report->tolerance->parameters[p], *safe = trm_report_safe_range(report, p);
  const TrmVariation *variation = &range->variation;
  const TrmSpread *spread = &report->estimate->spreads[p];
  bool is_changed = range->extended || range->is_scaled;
  g_autofree char *name = trm_variation_name(variation, names),
                  *unit = trm_unit_describe(trm_variation_unit(variation, sketch), sketch);
  Row row = {{"parameter",
              name, [STATUS] = range->extended ? "extended" : NULL, [LOW_LIMIT] = name_of(names, range->limits[0].item),
              name_of(names, range->limits[1].item)}};
  for (int end = 0; end < 2; end++)
    row.cells[LOW_TOUCHES + end] = name_of(names, range->limits[end].touched);
  set_number(&row, NOMINAL, variation->nominal.value, 0);
  set_range(&row, LOW, range->range, is_changed ? -1 : 0);
  if (report->tolerance->verdict == TRM_VIOLATED)
    row.cells[COUNTEREXAMPLE] = (row.digits[COUNTEREXAMPLE] = trm_digits(range->counterexample)).text;
  if (safe)
    set_range(&row, SAFE_LOW, safe->range, -1);
  row.cells[UNIT] = trm_varying_is_play(variation->varies) ? "play" : unit;
  row.cells[FIT] = is_changed ? NULL : trm_item(sketch, variation->item)->text[TRM_FIT];
  if (spread->deviation > 0) {
    row.cells[DISTRIBUTION] = trm_distribution_names[spread->distribution - TRM_DISTRIBUTION_NORMAL];
    set_number(&row, MEAN, spread->mean, 0);
    set_number(&row, DEVIATION, spread->deviation, 0);
  }
  append_row(out, &row);
}

bool trm_report_write_csv(const TrmReport *report, const char *path, const TrmControl *control, GError **error) {
  TrmDrawingProgress progress = {control, "rows written"};
  const TrmTolerance *tolerance = report->tolerance;
  g_auto(GStrv) listed = trm_sketch_list_names(trm_figure_sketch(&report->figure));
  const char *const *names = (const char *const *)listed;
  g_autoptr(GString) out = g_string_new(heading);
  Row row = {{"box", name_of(names, tolerance->culprit), [STATUS] = trm_verdict_name(tolerance->verdict)}};
  row.cells[TOUCHES] = name_of(names, tolerance->touched);
  set_number(&row, YIELD, report->estimate->yield, 0);
  set_number(&row, FACTOR, tolerance->factor, -1);
  append_row(out, &row);
  for (int p = 0; p < tolerance->n_parameters && trm_drawing_goes_on(&progress); p++)
    append_parameter(out, report, names, p);
  for (int m = 0; m < tolerance->n_measures && trm_drawing_goes_on(&progress); m++)
    append_measure(out, report, names, m, &progress);
  return trm_control_stopped(control) ? trm_drawing_fail_stopped(error)
                                      : trm_file_write(path, out->str, out->len, error);
}
