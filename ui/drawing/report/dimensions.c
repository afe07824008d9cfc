/* What a report says of each value that varies. */
#include "drawing/report/sections.h"

#include "drawing/report/findings.h"
#include "drawing/report/remarks.h"
#include "drawing/report/units.h"

#include <glib/gi18n-lib.h>

/* "rod A B", with the formula that a deviation is added to. */
static char *describe_item(const TrmReporter *r, const TrmVariation *variation) {
  const TrmItem *item = trm_item(r->sketch, variation->item);
  GString *text = g_string_new(item->fixed ? _("fixed point") : item->kind->element);
  for (int i = 0; i < trm_item_arity(item); i++)
    g_string_append_printf(text, " %s", r->names[trm_item_operand(item, i)]);
  if (variation->varies == TRM_VARIES_DEVIATION)
    g_string_append_printf(text, _(", off %s"), item->text[TRM_VALUE]);
  return g_string_free(text, FALSE);
}

static char *describe_value(const TrmReporter *r, const TrmVariation *variation, double value, int digits) {
  g_autofree char *unit = trm_unit_describe(trm_variation_unit(variation, r->sketch), r->sketch);
  return g_strconcat(trm_digits_rounded(value + 0.0, digits).text, g_ascii_isalpha(*unit) ? " " : "", unit, NULL);
}

static char *describe_tolerance(const TrmReporter *r, const TrmParameterRange *parameter) {
  g_autofree char *studied = trm_deviations_describe(parameter, r->sketch),
                  *stated = trm_stated_describe(parameter, r->sketch);
  GString *text = g_string_new(studied);
  if (!g_str_equal(studied, stated))
    g_string_append_printf(text, _(", was %s"), stated);
  else if (parameter->variation.general)
    g_string_append(text, _(", general"));
  g_string_append(text, parameter->variation.is_frozen ? _(", frozen") : "");
  return g_string_free(text, FALSE);
}

static char *describe_process(const TrmParameterRange *parameter, const TrmSpread *spread) {
  const char *words[] = {_("normal"), _("uniform"), _("triangular")};
  const TrmProcess *process = &parameter->variation.process;
  if (spread->deviation == 0)
    return g_strdup("—");
  GString *text = g_string_new(words[spread->distribution - TRM_DISTRIBUTION_NORMAL]);
  if (process->cp > 0)
    g_string_append_printf(text, ", Cp %s", trm_digits_rounded(process->cp, 4).text);
  if (process->shift != 0 && !trm_varying_is_play(parameter->variation.varies))
    g_string_append_printf(text, _(", shift %s"), trm_digits_rounded(process->shift, 4).text);
  return g_string_free(text, FALSE);
}

/* Its figures are not those of the item's value where it is only a deviation. */
static char *name_what_varies(const TrmReporter *r, const TrmParameterRange *parameter) {
  TrmVarying varies = parameter->variation.varies;
  g_autofree char *name = trm_parameter_name(parameter, r->names);
  return varies == TRM_VARIES_VALUE || trm_varying_is_play(varies) ? g_steal_pointer(&name)
                                                                   : g_strdup_printf(_("error of %s"), name);
}

static char *describe_limits(const TrmReporter *r, const TrmParameterRange *safe) {
  g_autofree char *low = trm_limit_describe(safe, 0, &r->report->figure, r->names),
                  *high = trm_limit_describe(safe, 1, &r->report->figure, r->names);
  return g_strconcat(low ? low : "", low && high ? ". " : "", high ? high : "", NULL);
}

void trm_report_add_safe_ranges(const TrmReporter *r) {
  const TrmTolerance *tolerance = r->report->tolerance;
  const TrmColumn columns[] = {{_("name"), 100}, {_("safe range (proved)"), 232}, {_("what ends it"), 350}, {0}};
  bool is_any_listed = false, is_any_safe = false;
  for (int p = 0; p < tolerance->n_parameters; p++) {
    is_any_listed |= trm_parameter_is_listed(&tolerance->parameters[p]);
    is_any_safe |= trm_report_safe_range(r->report, p) != NULL;
  }
  if (!is_any_listed)
    return;
  trm_flow_keep(r->flow, 9 * TRM_FLOW_LINE);
  trm_flow_heading(r->flow, 1, TRM_TONE_PLAIN, _("Safe ranges"));
  if (!is_any_safe) {
    trm_flow_paragraph(r->flow, TRM_TONE_PLAIN, g_strdup(_("None is proved for any value.")));
    return;
  }
  trm_flow_paragraph(
      r->flow, TRM_TONE_QUIET,
      g_strdup(tolerance->verdict == TRM_HOLDS
                   ? _("How far each value may go while the others are anywhere within their tolerances.")
                   : _("How far each value may go alone, with the others as near to nominal as their "
                       "tolerances allow. These ranges do not hold together.")));
  trm_flow_paragraph(r->flow, TRM_TONE_QUIET,
                     g_strdup(_("Ends are sought to about a thousandth of the range, and never pass the true limit.")));
  trm_flow_table(r->flow, columns);
  for (int p = 0; p < tolerance->n_parameters; p++) {
    const TrmParameterRange *safe = trm_report_safe_range(r->report, p), *parameter = &tolerance->parameters[p];
    if (!trm_parameter_is_listed(parameter))
      continue;
    char *range = safe ? trm_safe_range_describe(safe, r->sketch, NULL) : g_strdup(_("None is proved"));
    trm_flow_row(r->flow,
                 (TrmCell[]){{name_what_varies(r, parameter)}, {range}, {safe ? describe_limits(r, safe) : NULL}});
  }
}

void trm_report_add_dimensions(const TrmReporter *r) {
  const TrmTolerance *tolerance = r->report->tolerance;
  const TrmColumn columns[] = {{_("name"), 100},      {_("what"), 150},       {_("nominal"), 92, true},
                               {_("tolerance"), 200}, {_("sampled as"), 140}, {0}};
  g_autoptr(GString) exact = g_string_new(NULL);
  int listed = 0;
  trm_flow_heading(r->flow, 1, TRM_TONE_PLAIN, _("Dimensions"));
  for (int p = 0; p < tolerance->n_parameters; p++) {
    const TrmParameterRange *parameter = &tolerance->parameters[p];
    const TrmVariation *variation = &parameter->variation;
    if (!trm_parameter_is_listed(parameter)) {
      if (variation->varies == TRM_VARIES_VALUE)
        g_string_append_printf(exact, "%s%s = %s", exact->len ? ", " : "", r->names[variation->item],
                               trm_digits_rounded(variation->nominal.value, 8).text);
      continue;
    }
    if (!listed++)
      trm_flow_table(r->flow, columns);
    trm_flow_row(
        r->flow,
        (TrmCell[]){
            {trm_parameter_name(parameter, r->names)},
            {describe_item(r, variation)},
            {variation->varies == TRM_VARIES_VALUE ? describe_value(r, variation, variation->nominal.value, 8) : NULL},
            {describe_tolerance(r, parameter)},
            {describe_process(parameter, &r->report->estimate->spreads[p]), TRM_TONE_ESTIMATE}});
  }
  trm_flow_space(r->flow, 3);
  if (exact->len)
    trm_flow_paragraph(r->flow, TRM_TONE_PLAIN, g_strdup_printf(_("Taken as exact: %s."), exact->str));
  if (!listed)
    trm_flow_paragraph(r->flow, TRM_TONE_STRONG, g_strdup(_("Nothing has a tolerance.")));
}

/* Where in its range a value is. An end is only reached to rounding, which is far less than this much of the range. */
#define AT_AN_END 1e-6

static void add_failing_play(const TrmReporter *r, const TrmParameterRange *x) {
  TrmVec offset = {x[0].counterexample, x[1].counterexample};
  double scale = trm_parameter_scale(x, r->sketch), away = trm_vec_length(offset);
  g_autofree char *length = isnan(scale) ? g_strdup_printf(_("%s × its play"), trm_digits_rounded(away, 6).text)
                                         : describe_value(r, &x->variation, away * scale, 6);
  TrmDigits heading = trm_digits_fixed(fmod(atan2(offset.y, offset.x) * 180 / M_PI + 360, 360), 2);
  trm_flow_row(r->flow, (TrmCell[]){{trm_parameter_name(x, r->names)},
                                    {trm_deviations_describe(x, r->sketch)},
                                    {g_strdup_printf(_("%s, towards %s°"), length, heading.text)},
                                    {g_strdup(away > (1 - AT_AN_END) * x->range.hi ? _("at the rim") : "")}});
}

void trm_report_add_counterexample(const TrmReporter *r) {
  const TrmTolerance *tolerance = r->report->tolerance;
  const TrmColumn columns[] = {{_("name"), 100}, {_("tolerance"), 200}, {_("fails at"), 242}, {"", 140}, {0}};
  int listed = 0, nominal = 0;
  for (const TrmParameterRange *p = tolerance->parameters; p < tolerance->parameters + tolerance->n_parameters; p++) {
    bool is_nominal = p->counterexample == p->variation.nominal.value &&
                      !(p->variation.varies == TRM_VARIES_PLAY_X && p[1].counterexample != 0);
    nominal += trm_parameter_is_listed(p) && is_nominal;
    if (!trm_parameter_is_listed(p) || is_nominal)
      continue;
    if (!listed++)
      trm_flow_table(r->flow, columns);
    if (trm_varying_is_play(p->variation.varies)) {
      add_failing_play(r, p);
      continue;
    }
    double value = p->counterexample, near = AT_AN_END * trm_iv_width(p->range);
    trm_flow_row(r->flow, (TrmCell[]){{name_what_varies(r, p)},
                                      {trm_deviations_describe(p, r->sketch)},
                                      {describe_value(r, &p->variation, value, 12)},
                                      {g_strdup(value <= p->range.lo + near   ? _("at its least")
                                                : value >= p->range.hi - near ? _("at its greatest")
                                                                              : "")}});
  }
  trm_flow_space(r->flow, 3);
  if (nominal)
    trm_flow_paragraph(r->flow, TRM_TONE_PLAIN,
                       g_strdup(listed ? _("All other values are nominal.") : _("All values are nominal.")));
}
