/* What a report says of each measure. */
#include "drawing/report/sections.h"

#include "drawing/report/findings.h"
#include "drawing/report/histogram.h"
#include "drawing/report/remarks.h"
#include "drawing/report/units.h"

#include <glib/gi18n-lib.h>

enum { HISTOGRAM_HEIGHT = 130, MOST_CONTRIBUTIONS = 20 };

/* Of a value, plus 1. One that is attained is only known to rounding, so it must pass a limit by more than this. */
#define CLEARLY 1e-9

static bool has_limits(const TrmMeasureRange *measure) {
  return isfinite(measure->required.lo) || isfinite(measure->required.hi);
}

/* The limits are rounded, so where the box is not proved as a whole, only what is strictly within them holds. */
static TrmCell judge(const TrmTolerance *tolerance, const TrmMeasureRange *measure) {
  TrmInterval required = measure->required, range = measure->range, attained = measure->attained;
  double slack = CLEARLY * (trm_iv_mag(attained) + 1);
  if (!has_limits(measure))
    return trm_cell_of(_("no limits"), TRM_TONE_QUIET);
  if (tolerance->verdict == TRM_HOLDS || (trm_iv_is_bounded(range) && range.lo > required.lo && range.hi < required.hi))
    return trm_cell_of(_("holds"), TRM_TONE_GOOD);
  if (tolerance->verdict == TRM_VIOLATED &&
      (tolerance->culprit == measure->item || attained.lo < required.lo - slack || attained.hi > required.hi + slack))
    return trm_cell_of(_("fails"), TRM_TONE_BAD);
  return trm_cell_of(_("undecided"), TRM_TONE_STRONG);
}

static char *describe_limits(TrmInterval required) {
  TrmDigits min = trm_digits_rounded(required.lo, 9), max = trm_digits_rounded(required.hi, 9);
  return isfinite(required.lo) && isfinite(required.hi) ? g_strdup_printf(_("%s to %s"), min.text, max.text)
         : isfinite(required.lo)                        ? g_strconcat("≥ ", min.text, NULL)
         : isfinite(required.hi)                        ? g_strconcat("≤ ", max.text, NULL)
                                                        : g_strdup("—");
}

static char *unit_of(const TrmReporter *r, const TrmMeasureRange *measure) {
  return trm_unit_describe(trm_item_unit(r->sketch, measure->item), r->sketch);
}

/* What is left of a difference that should be zero is not worth its digits. */
static TrmDigits nominal_digits(const TrmMeasureRange *measure) {
  double width = trm_iv_width(measure->attained);
  return trm_digits_rounded(fabs(measure->nominal) < CLEARLY * width ? 0 : measure->nominal, 6);
}

static bool varies(const TrmMeasureEstimate *estimate) {
  return trm_iv_width(estimate->sampled) > CLEARLY * trm_iv_mag(estimate->sampled);
}

/* Whether most of its variance is the motion of a mechanism, of which Cp and Cpk say nothing. */
static bool is_of_motion(const TrmReport *report, const TrmMeasureEstimate *estimate) {
  double share = 0;
  for (int p = 0; p < report->tolerance->n_parameters; p++)
    share += report->estimate->spreads[p].is_whole_turn ? estimate->shares[p] : 0;
  return share > 0.5;
}

static TrmCell index_cell(double index, bool applies) {
  return trm_cell_of(isnan(index) || !applies ? "—" : trm_digits_fixed(index, 2).text, TRM_TONE_ESTIMATE);
}

void trm_report_add_summary(const TrmReporter *r) {
  const TrmTolerance *tolerance = r->report->tolerance;
  const TrmColumn columns[] = {{_("measure"), 118},
                               {_("nominal"), 82, true},
                               {_("limits"), 100, true},
                               {_("range (proved)"), 152, true},
                               {_("result (proved)"), 78, true},
                               {_("Cp (est.)"), 44, true},
                               {_("Cpk (est.)"), 46, true},
                               {_("outside (est.)"), 62, true},
                               {0}};
  if (tolerance->n_measures)
    trm_flow_table(r->flow, columns);
  for (int m = 0; m < tolerance->n_measures; m++) {
    const TrmMeasureRange *measure = &tolerance->measures[m];
    const TrmMeasureEstimate *estimate = &r->report->estimate->measures[m];
    g_autofree char *unit = unit_of(r, measure);
    bool is_proved = isfinite(measure->range.lo) || isfinite(measure->range.hi);
    bool is_process = !is_of_motion(r->report, estimate);
    trm_flow_row(r->flow, (TrmCell[]){{g_strdup_printf(*unit ? "%s (%s)" : "%s%s", r->names[measure->item], unit)},
                                      {g_strdup(nominal_digits(measure).text)},
                                      {describe_limits(measure->required)},
                                      {is_proved ? trm_proved_range_describe(measure) : g_strdup(_("none is proved"))},
                                      judge(tolerance, measure),
                                      index_cell(estimate->cp, is_process),
                                      index_cell(estimate->cpk, is_process),
                                      {has_limits(measure) && !isnan(estimate->outside)
                                           ? g_strconcat(trm_digits_rounded(100 * estimate->outside, 3).text, "%", NULL)
                                           : g_strdup("—"),
                                       TRM_TONE_ESTIMATE}});
  }
}

static void draw_histogram(cairo_t *cr, const void *data, int m, TrmDrawingProgress *progress) {
  const TrmReporter *r = data;
  const TrmMeasureRange *measure = &r->report->tolerance->measures[m];
  g_autofree char *unit = unit_of(r, measure);
  trm_histogram_draw(&(TrmChartArea){cr, {TRM_FLOW_WIDTH - 16, HISTOGRAM_HEIGHT - 4}, &trm_light_palette}, measure,
                     &r->report->estimate->measures[m], g_str_equal(unit, "°") ? _("degrees") : unit);
}

typedef struct {
  int p;
  double share, slope; /* the second is for one unit of the variation; for a play, in the worst direction */
} Contribution;

static int by_share(const void *first, const void *second) {
  const Contribution *a = first, *b = second;
  return a->share != b->share ? (a->share < b->share) - (a->share > b->share) : a->p - b->p;
}

static char *describe_sensitivity(const TrmReporter *r, const TrmMeasureRange *measure, const Contribution *c) {
  const TrmParameterRange *parameter = &r->report->tolerance->parameters[c->p];
  double scale = trm_parameter_scale(parameter, r->sketch);
  g_autofree char *of = unit_of(r, measure), *name = trm_parameter_name(parameter, r->names);
  g_autofree char *by = scale > 0 ? trm_unit_describe(trm_variation_unit(&parameter->variation, r->sketch), r->sketch)
                                  : g_strdup(_("play"));
  TrmDigits digits = trm_digits_rounded(c->slope / (scale > 0 ? scale : 1), 4);
  /* What has a share, but no slope, is at a kink or a turning point. */
  if (isnan(c->slope) || c->slope == 0)
    return g_strdup("—");
  return *by   ? g_strdup_printf("%s %s/%s", digits.text, of, by)
         : *of ? g_strdup_printf(_("%s %s per unit"), digits.text, of)
               : g_strdup_printf(_("%s per unit"), digits.text);
}

static void add_contribution(const TrmReporter *r, int m, const Contribution *c) {
  const TrmParameterRange *parameter = &r->report->tolerance->parameters[c->p];
  const TrmMeasureRange *measure = &r->report->tolerance->measures[m];
  double effect = fabs(c->slope) * trm_iv_width(trm_parameter_range_bounded(parameter)) / 2;

  bool has_effect = isfinite(effect) && !r->report->estimate->spreads[c->p].is_whole_turn && effect > 0;
  trm_flow_row(r->flow,
               (TrmCell[]){{trm_parameter_name(parameter, r->names)},
                           {trm_deviations_describe(parameter, r->sketch)},
                           {describe_sensitivity(r, measure, c), TRM_TONE_ESTIMATE},
                           {has_effect ? g_strconcat("±", trm_digits_rounded(effect, 3).text, NULL) : g_strdup("—"),
                            TRM_TONE_ESTIMATE},
                           {g_strdup_printf("%.1f%%", 100 * c->share), TRM_TONE_ESTIMATE},
                           {NULL, TRM_TONE_ESTIMATE, c->share}});
}

static void add_contributions(const TrmReporter *r, int m) {
  /* Of the variance: as a deviation, it is a hundred-thousandth, which no digit of the report shows. */
  const double least_share = 1e-10;
  const TrmTolerance *tolerance = r->report->tolerance;
  const double *slopes = tolerance->measures[m].sensitivity;
  const TrmColumn columns[] = {{_("dimension"), 118},
                               {_("tolerance"), 150},
                               {_("sensitivity"), 140, true},
                               {_("effect"), 84, true},
                               {_("variance"), 70, true},
                               {"", 120},
                               {0}};
  TRM_LIST(Contribution) list = {0};
  int idle = 0;
  for (int p = 0; p < tolerance->n_parameters; p++) {
    bool is_play = tolerance->parameters[p].variation.varies == TRM_VARIES_PLAY_X;
    double share = trm_parameter_share(tolerance, &r->report->estimate->measures[m], p);
    if (share > least_share)
      trm_push(&list, (Contribution){p, share, is_play ? hypot(slopes[p], slopes[p + 1]) : slopes[p]});
    else
      idle += trm_parameter_is_listed(&tolerance->parameters[p]);
  }
  if (!list.n)
    return;
  qsort(list.at, list.n, sizeof *list.at, by_share);
  trm_flow_table(r->flow, columns);
  for (int i = 0; i < MIN(list.n, MOST_CONTRIBUTIONS); i++)
    add_contribution(r, m, &list.at[i]);
  trm_flow_space(r->flow, 3);
  if (list.n > MOST_CONTRIBUTIONS)
    trm_flow_paragraph(
        r->flow, TRM_TONE_QUIET,
        g_strdup_printf(_("Smaller contributions, which the CSV report lists: %d."), list.n - MOST_CONTRIBUTIONS));
  if (idle)
    trm_flow_paragraph(r->flow, TRM_TONE_QUIET, g_strdup_printf(_("Tolerances that contribute nothing: %d."), idle));
  trm_list_clear(&list);
}

/* To the third digit of the deviation. */
static TrmDigits mean_digits(const TrmMeasureEstimate *estimate) {
  double step = pow(10, floor(log10(estimate->deviation)) - 2);
  return trm_digits_rounded(step > 0 ? round(estimate->mean / step) * step + 0.0 : estimate->mean, 12);
}

static void add_fact(const TrmReporter *r, const char *kind, const char *what, char *text, TrmTone tone) {
  if (text)
    trm_flow_row(r->flow, (TrmCell[]){trm_cell_of(kind, tone), trm_cell_of(what, TRM_TONE_QUIET), {text, tone}});
}

static void add_facts(const TrmReporter *r, const TrmMeasureRange *measure, const TrmMeasureEstimate *estimate) {
  static const TrmColumn columns[] = {{NULL, 76}, {NULL, 170}, {NULL, 436}, {0}};
  const char *proved = _("Proved"), *estimated = _("Estimated");
  bool is_linear = !estimate->is_nonlinear && trm_iv_is_bounded(estimate->linear) && trm_iv_width(estimate->linear) > 0;
  trm_flow_table(r->flow, columns);
  add_fact(r, proved, _("it stays within"),
           isinf(measure->range.lo) && isinf(measure->range.hi) ? g_strdup(_("no range is proved"))
                                                                : trm_proved_range_describe(measure),
           TRM_TONE_PLAIN);
  if (trm_iv_width(measure->attained) > 0)
    add_fact(r, proved, _("it does reach"), trm_range_describe(measure->attained, -1), TRM_TONE_PLAIN);
  if (is_linear) {
    add_fact(r, estimated, _("linear worst case"), trm_range_describe(estimate->linear, 0), TRM_TONE_ESTIMATE);
    add_fact(r, estimated, _("RSS, three deviations"), trm_range_describe(estimate->rss, 0), TRM_TONE_ESTIMATE);
  } else if (estimate->is_nonlinear) {
    add_fact(r, estimated, _("linear worst case and RSS"),
             g_strdup(_("left out: the measure is far from linear in this box")), TRM_TONE_ESTIMATE);
  }
  if (varies(estimate))
    add_fact(r, estimated, _("samples"),
             g_strdup_printf(_("mean %s, standard deviation %s"), mean_digits(estimate).text,
                             trm_digits_rounded(estimate->deviation, 3).text),
             TRM_TONE_ESTIMATE);
  add_fact(r, estimated, _("capability"), trm_capability_describe(measure, estimate), TRM_TONE_ESTIMATE);
  if (!isnan(estimate->cpk) && is_of_motion(r->report, estimate))
    add_fact(r, "", "", g_strdup(_("The spread is mostly that of a whole turn, so these do not rate the process")),
             TRM_TONE_ESTIMATE);
}

void trm_report_add_measures(const TrmReporter *r) {
  enum { FACTS_HEIGHT = 190 };
  for (int m = 0; m < r->report->tolerance->n_measures; m++) {
    const TrmMeasureRange *measure = &r->report->tolerance->measures[m];
    const TrmMeasureEstimate *estimate = &r->report->estimate->measures[m];
    g_autofree char *unit = unit_of(r, measure), *requirement = trm_requirement_describe(measure->required);
    g_autofree char *title = g_strdup_printf(_("Measure %s"), r->names[measure->item]);

    trm_flow_keep(r->flow, FACTS_HEIGHT + varies(estimate) * HISTOGRAM_HEIGHT);
    trm_flow_heading(r->flow, 1, TRM_TONE_PLAIN, title);
    trm_flow_paragraph(r->flow, TRM_TONE_PLAIN,
                       g_strdup_printf(_("%s is nominally %s%s%s%s%s."),
                                       trm_item(r->sketch, measure->item)->text[TRM_VALUE],
                                       nominal_digits(measure).text, g_ascii_isalpha(*unit) ? " " : "", unit,
                                       *requirement ? _(", and ") : "", requirement));
    add_facts(r, measure, estimate);
    trm_flow_space(r->flow, 8);
    if (varies(estimate))
      trm_flow_picture(r->flow, HISTOGRAM_HEIGHT, draw_histogram, r, m);
    add_contributions(r, m);
  }
}
