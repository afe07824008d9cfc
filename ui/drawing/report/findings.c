#include "drawing/report/findings.h"

#include "drawing/report/breach.h"

#include <glib/gi18n-lib.h>

char *trm_verdict_describe(const TrmTolerance *tolerance, const TrmFigure *figure, const char *const *names) {
  const char *culprit = tolerance->culprit == TRM_NONE ? _("a value") : names[tolerance->culprit];
  if (tolerance->verdict == TRM_HOLDS)
    return g_strdup(_("The tolerances are proved to hold"));
  TrmLimit limit = trm_tolerance_as_limit(tolerance);
  if (trm_limit_is_of_shape(&limit)) {
    g_autofree char *clause = trm_breach_describe(&limit, figure, names);
    return g_strdup_printf(
        tolerance->verdict == TRM_VIOLATED ? _("Within the tolerances, %s") : _("Undecided whether %s"), clause);
  }
  return g_strdup_printf(tolerance->verdict == TRM_VIOLATED ? _("Within the tolerances, %s fails")
                                                            : _("Undecided: %s is not proved safe"),
                         culprit);
}

static void append_value(GString *text, const TrmVariation *variation, double value, const char *const *names) {
  g_autofree char *name = trm_variation_name(variation, names);
  g_string_append(text, text->len ? ", " : "");
  g_string_append_printf(text,
                         variation->varies == TRM_VARIES_VALUE    ? "%s = %s"
                         : trm_varying_is_play(variation->varies) ? _("%s at %s of its play")
                                                                  : _("%s off by %s"),
                         name, trm_digits_rounded(value, 12).text);
}

char *trm_values_describe(const TrmTolerance *tolerance, const double *values, const char *const *names) {
  GString *text = g_string_new(NULL);
  for (int p = 0; p < tolerance->n_parameters; p++)
    if (values[p] != tolerance->parameters[p].variation.nominal.value)
      append_value(text, &tolerance->parameters[p].variation, values[p], names);
  if (!text->len)
    g_string_append(text, _("the nominal values"));
  return g_string_free(text, FALSE);
}

char *trm_counterexample_describe(const TrmTolerance *tolerance, const char *const *names) {
  g_autofree double *values = g_new(double, tolerance->n_parameters + 1);
  for (int p = 0; p < tolerance->n_parameters; p++)
    values[p] = tolerance->parameters[p].counterexample;
  g_autofree char *text = trm_values_describe(tolerance, values, names);
  return g_strdup_printf(_("It fails at %s"), text);
}

/* To four or five digits of the range's width, which also keeps a limit next to zero short. */
static TrmDigits end_digits(TrmInterval range, int end, int way) {
  double value = end ? range.hi : range.lo, width = trm_iv_width(range);
  TrmDigits digits;
  if (isinf(value)) {
    g_strlcpy(digits.text, end ? "∞" : "−∞", sizeof digits.text);
    return digits;
  }
  double step = isfinite(width) && width > 0 ? floor(log10(width)) - (way ? 4 : 3) : floor(log10(fabs(value))) - 5;
  int toward = end ? way : -way;
  /* However far off the other end is, a small one keeps its hundredths. */
  step = MIN(step, fabs(value) < 100 ? -2 : 0);
  if (value != 0 && fabs(value) < pow(10, step))
    return trm_digits_rounded(toward * value > 0 ? copysign(pow(10, step), value) : 0, 1);
  int count = value == 0 ? 1 : (int)CLAMP(floor(log10(fabs(value))) - step + 1, 1, 10);
  digits = way ? trm_digits_toward(value, count, toward) : trm_digits_rounded(value, count);
  /* Rounding may carry into one more digit, which must not bring an exponent. */
  return trm_digits_rounded(g_ascii_strtod(digits.text, NULL), count + 1);
}

char *trm_range_describe(TrmInterval range, int way) {
  /* Of its magnitude. At the ten digits shown, the ends of a narrower range might cross if they were rounded inward. */
  const double least_inward_width = 1e-8;
  way =
      way < 0 && !(trm_iv_width(range) > least_inward_width * trm_iv_mag(range)) && trm_iv_is_bounded(range) ? 0 : way;
  return g_strdup_printf(_("%s to %s"), end_digits(range, 0, way).text, end_digits(range, 1, way).text);
}

/* Where one end is out of sight, the digits of the other go by its distance from nominal. */
static TrmDigits limit_digits(const TrmParameterRange *range, int end, int way) {
  double nominal = range->variation.nominal.value;
  TrmInterval shown = {range->limits[0].is_out_of_sight ? nominal : range->range.lo,
                       range->limits[1].is_out_of_sight ? nominal : range->range.hi};
  return end_digits(shown, end, trm_iv_width(range->range) > 0 ? way : 0);
}

char *trm_extension_describe(const TrmParameterRange *range, const char *const *names) {
  g_auto(GStrv) ends = g_new0(char *, 3);
  if (range->turns && isinf(range->range.lo) && isinf(range->range.hi))
    return g_strdup(_("Safe all the way round"));
  bool is_open[] = {range->limits[0].is_out_of_sight, range->limits[1].is_out_of_sight};
  if (is_open[0] && is_open[1])
    return g_strdup(_("No limit found either way"));
  for (int end = 0; end < 2; end++) {
    TrmDigits digits = limit_digits(range, end, -1);
    int item = !end && range->limits[0].item == range->limits[1].item ? TRM_NONE : range->limits[end].item;
    ends[end] =
        item == TRM_NONE || !names ? g_strdup(digits.text) : g_strdup_printf("%s (%s)", digits.text, names[item]);
  }
  if (is_open[0])
    return g_strdup_printf(_("Safe up to %s; no limit found below"), ends[1]);
  if (is_open[1])
    return g_strdup_printf(_("Safe from %s; no limit found above"), ends[0]);
  return g_strdup_printf(_("Safe from %s to %s"), ends[0], ends[1]);
}

char *trm_zone_describe(const TrmParameterRange *range, double unit) {
  if (range->limits[1].is_out_of_sight)
    return g_strdup(_("No limit found"));
  if (!trm_varying_is_play(range->variation.varies) && range->range.lo != -range->range.hi)
    return trm_extension_describe(range, NULL);
  return g_strdup_printf(trm_varying_is_play(range->variation.varies) ? _("Safe up to a play of %s")
                                                                      : _("Safe up to ±%s in x and y"),
                         trm_digits_toward(range->range.hi * unit, 3, -1).text);
}

static bool is_proved(const TrmLimit *limit) {
  return limit->failure || limit->breach == TRM_BREACH_BOUND;
}

char *trm_limit_describe(const TrmParameterRange *range, int end, const TrmFigure *figure, const char *const *names) {
  const TrmLimit *limit = &range->limits[end], *other = &range->limits[!end];
  bool is_both = limit->item == other->item && limit->touched == other->touched && limit->breach == other->breach &&
                 is_proved(limit) == is_proved(other);
  if (!range->extended || limit->item == TRM_NONE || (is_both && end))
    return NULL;
  g_autofree char *clause = trm_breach_describe(limit, figure, names);
  if (range->variation.varies >= TRM_VARIES_X)
    return limit->is_out_of_sight ? NULL : g_strdup_printf(_("Beyond that it may be that %s"), clause);
  if (is_both)
    return g_strdup_printf(is_proved(limit) ? _("At either end, %s") : _("Past either end it is undecided whether %s"),
                           clause);
  return g_strdup_printf(is_proved(limit) ? _("At %s, %s") : _("Past %s it is undecided whether %s"),
                         limit_digits(range, end, is_proved(limit) ? 0 : -1).text, clause);
}

char *trm_requirement_describe(TrmInterval required) {
  TrmDigits min = trm_digits_rounded(required.lo, 9), max = trm_digits_rounded(required.hi, 9);
  if (isfinite(required.lo) && isfinite(required.hi))
    return g_strdup_printf(_("must be %s to %s"), min.text, max.text);
  return isfinite(required.lo)   ? g_strdup_printf(_("must be at least %s"), min.text)
         : isfinite(required.hi) ? g_strdup_printf(_("must be at most %s"), max.text)
                                 : g_strdup("");
}

char *trm_proved_range_describe(const TrmMeasureRange *measure) {
  TrmDigits ends[2];
  for (int end = 0; end < 2; end++) {
    double limit = end ? measure->required.hi : measure->required.lo;
    ends[end] = end_digits(measure->range, end, 1);
    double shown = g_ascii_strtod(ends[end].text, NULL);
    if (measure->meets_limits && isfinite(limit) && (end ? shown > limit : shown < limit))
      ends[end] = trm_digits_rounded(limit, 9);
  }
  return g_strdup_printf(_("%s to %s"), ends[0].text, ends[1].text);
}

char *trm_guarantee_describe(const TrmMeasureRange *measure) {
  if (isinf(measure->range.lo) && isinf(measure->range.hi))
    return g_strdup(_("No range is proved"));
  g_autofree char *range = trm_proved_range_describe(measure), *attained = trm_range_describe(measure->attained, -1);
  return measure->is_tight ? g_strdup_printf(_("Proved within %s"), range)
                           : g_strdup_printf(_("Proved within %s; reaches %s"), range, attained);
}

char *trm_stack_up_describe(const TrmMeasureEstimate *estimate) {
  if (!trm_iv_is_bounded(estimate->linear) || trm_iv_width(estimate->linear) == 0)
    return NULL;
  if (estimate->is_nonlinear)
    return g_strdup(_("It is too far from linear for a stack-up"));
  g_autofree char *linear = trm_range_describe(estimate->linear, 0), *rss = trm_range_describe(estimate->rss, 0);
  return g_strdup_printf(_("Estimates: linear %s, RSS %s"), linear, rss);
}

char *trm_yield_describe(const TrmEstimate *estimate) {
  if (!estimate->sampling.samples)
    return NULL;
  return g_strdup_printf(_("Estimated yield %s%%, of %d samples"), trm_digits_rounded(100 * estimate->yield, 6).text,
                         estimate->sampling.samples);
}
