#include "drawing/report/remarks.h"

#include "drawing/report/breach.h"
#include "drawing/report/findings.h"
#include "expr/formula.h"

#include <glib/gi18n-lib.h>

/* Of a range's width. An end that moved by less is where it was, but for rounding. */
#define UNMOVED 1e-6

bool trm_parameter_is_listed(const TrmParameterRange *parameter) {
  return parameter->variation.varies != TRM_VARIES_PLAY_Y &&
         (parameter->extended || parameter->is_scaled ||
          !trm_iv_is(parameter->range, parameter->variation.nominal.value));
}

char *trm_parameter_name(const TrmParameterRange *parameter, const char *const *names) {
  const TrmVariation *variation = &parameter->variation;
  return trm_varying_is_play(variation->varies) ? g_strdup(names[variation->item])
                                                : trm_variation_name(variation, names);
}

double trm_parameter_scale(const TrmParameterRange *parameter, const TrmSketch *sketch) {
  TrmLeaf play;
  if (!trm_varying_is_play(parameter->variation.varies))
    return 1;
  return trm_formula_constant(trm_item(sketch, parameter->variation.item)->text[TRM_PLAY], sketch->unit, &play, NULL)
             ? play.value
             : NAN;
}

double trm_parameter_share(const TrmTolerance *tolerance, const TrmMeasureEstimate *estimate, int p) {
  TrmVarying varies = tolerance->parameters[p].variation.varies;
  return varies == TRM_VARIES_PLAY_Y
             ? 0
             : estimate->shares[p] + (varies == TRM_VARIES_PLAY_X ? estimate->shares[p + 1] : 0);
}

static char *signed_digits(const char *digits) {
  return g_strconcat(*digits == '-' ? "−" : g_str_equal(digits, "0") ? "" : "+", digits + (*digits == '-'), NULL);
}

static char *write_deviations(TrmDigits lower, TrmDigits upper) {
  if (*lower.text == '-' && g_str_equal(lower.text + 1, upper.text))
    return g_strconcat("±", upper.text, NULL);
  g_autofree char *below = signed_digits(lower.text), *above = signed_digits(upper.text);
  return g_strconcat(above, "/", below, NULL);
}

/* Rounded down, but for what the rounding of doubles took away. */
static char *write_play(const TrmParameterRange *parameter, double multiple, const TrmSketch *sketch) {
  double scale = trm_parameter_scale(parameter, sketch);
  const char *stated = trm_item(sketch, parameter->variation.item)->text[TRM_PLAY];
  if (multiple == 1)
    return g_strdup(stated);
  TrmDigits digits = trm_digits_toward(multiple * (isnan(scale) ? 1 : scale) * (1 + 4 * DBL_EPSILON), 4, -1);
  return isnan(scale) ? g_strdup_printf("%s × (%s)", digits.text, stated) : g_strdup(digits.text);
}

static char *describe_play(const TrmParameterRange *parameter, double multiple, const TrmSketch *sketch) {
  g_autofree char *amount = write_play(parameter, multiple, sketch);
  return g_strdup_printf(_("play %s"), amount);
}

char *trm_safe_range_describe(const TrmParameterRange *parameter, const TrmSketch *sketch, const char *const *names) {
  if (!trm_varying_is_play(parameter->variation.varies))
    return trm_extension_describe(parameter, names);
  double scale = trm_parameter_scale(parameter, sketch);
  if (!isnan(scale) || parameter->limits[1].is_out_of_sight)
    return trm_zone_describe(parameter, scale);
  return g_strdup_printf(_("Safe up to %s times its play"), trm_digits_toward(parameter->range.hi, 3, -1).text);
}

char *trm_stated_describe(const TrmParameterRange *parameter, const TrmSketch *sketch) {
  const TrmVariation *variation = &parameter->variation;
  const char *fit = trm_item(sketch, variation->item)->text[TRM_FIT];
  if (trm_varying_is_play(variation->varies))
    return describe_play(parameter, 1, sketch);
  if (!trm_variation_has_tolerance(variation))
    return g_strdup(_("exact"));
  g_autofree char *deviations =
      write_deviations(trm_digits_rounded(0 - variation->minus, 6), trm_digits_rounded(variation->plus + 0.0, 6));
  return fit ? g_strdup_printf("%s (%s)", fit, deviations) : g_steal_pointer(&deviations);
}

char *trm_deviations_describe(const TrmParameterRange *parameter, const TrmSketch *sketch) {
  enum { DIGITS = 4, MORE_THAN_ANY_TOLERANCE_HAS = 8 };
  if (!parameter->extended && !parameter->is_scaled)
    return trm_stated_describe(parameter, sketch);
  TrmInterval range = trm_parameter_range_bounded(parameter);
  double nominal = parameter->variation.nominal.value;
  if (trm_varying_is_play(parameter->variation.varies))
    return describe_play(parameter, range.hi, sketch);
  range = trm_variation_round(&parameter->variation, range, DIGITS);
  return write_deviations(trm_digits_rounded(range.lo - nominal, MORE_THAN_ANY_TOLERANCE_HAS),
                          trm_digits_rounded(range.hi - nominal, MORE_THAN_ANY_TOLERANCE_HAS));
}

char *trm_capability_describe(const TrmMeasureRange *measure, const TrmMeasureEstimate *estimate) {
  if ((isinf(measure->required.lo) && isinf(measure->required.hi)) || isnan(estimate->outside))
    return NULL;
  GString *text = g_string_new(NULL);
  if (!isnan(estimate->cp))
    g_string_append_printf(text, "Cp %s, ", trm_digits_fixed(estimate->cp, 2).text);
  if (!isnan(estimate->cpk))
    g_string_append_printf(text, "Cpk %s, ", trm_digits_fixed(estimate->cpk, 2).text);
  if (estimate->outside > 0)
    g_string_append_printf(text, _("%s%% outside the limits"), trm_digits_rounded(100 * estimate->outside, 3).text);
  else
    g_string_append(text, _("no sample outside the limits"));
  return g_string_free(text, FALSE);
}

char *trm_allocation_describe(const TrmTolerance *tolerance, const TrmFigure *figure, const char *const *names) {
  const TrmLimit *limit = &tolerance->factor_limit;
  bool is_any_scaled = false, is_any_frozen = false;
  if (isnan(tolerance->factor))
    return NULL;
  for (int p = 0; p < tolerance->n_parameters; p++) {
    is_any_scaled |= tolerance->parameters[p].is_scaled;
    is_any_frozen |= tolerance->parameters[p].variation.is_frozen;
  }
  if (!is_any_scaled)
    return g_strdup(_("There is nothing to allocate: no tolerance may be changed"));
  if (tolerance->verdict != TRM_HOLDS)
    return g_strdup(tolerance->verdict == TRM_VIOLATED
                        ? _("No allocation helps: it fails however far the tolerances that may change are narrowed")
                        : _("No factor was found for which the tolerances are proved to hold"));
  TrmDigits factor = trm_digits_toward(tolerance->factor, 4, -1);
  g_autofree char *holds =
      g_strdup_printf(is_any_frozen ? _("Multiplied by %s, but for the frozen ones, the tolerances hold")
                                    : _("Multiplied by %s, the tolerances hold"),
                      factor.text);
  if (limit->is_out_of_sight)
    return g_strdup_printf(_("%s. No requirement was found to stop a larger factor"), holds);
  if (limit->item == TRM_NONE)
    return g_steal_pointer(&holds);
  g_autofree char *clause = trm_breach_describe(limit, figure, names);
  return g_strdup_printf(_("%s. What stops a larger factor: %s"), holds, clause);
}

static void append_listed(GString *list, const char *name) {
  g_string_append_printf(list, "%s%s", list->len ? ", " : "", name);
}

static bool is_narrowed(const TrmParameterRange *parameter) {
  TrmInterval stated = parameter->variation.inner;
  return parameter->extended &&
         !trm_iv_within(stated, trm_iv_add(parameter->range, trm_iv_around(0, UNMOVED * trm_iv_width(stated))));
}

/* Whether all that stops this end is that the figure cannot be built, or nothing at all. */
static bool is_unrequired(const TrmParameterRange *parameter, int end, const TrmSketch *sketch) {
  const TrmLimit *limit = &parameter->limits[end];
  if (isinf(end ? parameter->range.hi : parameter->range.lo))
    return !parameter->turns;
  return limit->is_out_of_sight ||
         (limit->item != TRM_NONE && !trm_item(sketch, limit->item)->is_predicate &&
          (limit->breach == TRM_BREACH_ASSEMBLY || (limit->breach == TRM_BREACH_SIZE && !sketch->keep_shape)));
}

static void list_changes(const TrmTolerance *tolerance, const TrmSketch *sketch, const char *const *names,
                         GString *narrowed, GString *unbounded) {
  for (const TrmParameterRange *p = tolerance->parameters; p < tolerance->parameters + tolerance->n_parameters; p++) {
    if (!p->extended || !trm_parameter_is_listed(p))
      continue;
    g_autofree char *name = trm_parameter_name(p, names);
    if (is_narrowed(p)) {
      g_autofree char *was = trm_stated_describe(p, sketch), *is = trm_deviations_describe(p, sketch);
      append_listed(narrowed, name);
      g_string_append_printf(narrowed, _(" (from %s to %s)"), was, is);
    }
    bool below = is_unrequired(p, 0, sketch), above = is_unrequired(p, 1, sketch);
    if (!below && !above)
      continue;
    append_listed(unbounded, name);
    g_string_append(unbounded, below && above ? "" : below ? _(" (from below)") : _(" (from above)"));
  }
}

/* One exact point is only the datum. Two make a frame, whose errors are left out. */
static void list_exact_frame(const TrmTolerance *tolerance, const TrmSketch *sketch, const char *const *names,
                             GString *list) {
  enum { MOST_NAMED = 8 };
  int count = 0;
  bool is_any_varied = false;
  for (int p = 0; p < tolerance->n_parameters; p++)
    is_any_varied |= trm_variation_has_tolerance(&tolerance->parameters[p].variation);
  for (int i = 0; i < sketch->items.n && count <= MOST_NAMED; i++)
    if (trm_item(sketch, i)->fixed && !trm_item_states_tolerance(trm_item(sketch, i)))
      append_listed(list, count++ < MOST_NAMED ? names[i] : "…");
  if (count < 2 || !is_any_varied)
    g_string_truncate(list, 0);
}

GStrv trm_remarks_list(const TrmTolerance *tolerance, const TrmFigure *figure, const char *const *names) {
  const TrmSketch *sketch = trm_figure_sketch(figure);
  GPtrArray *remarks = g_ptr_array_new();
  g_autoptr(GString) narrowed = g_string_new(NULL), unbounded = g_string_new(NULL), frame = g_string_new(NULL);
  char *allocation = trm_allocation_describe(tolerance, figure, names);
  list_changes(tolerance, sketch, names, narrowed, unbounded);
  list_exact_frame(tolerance, sketch, names, frame);
  if (allocation)
    g_ptr_array_add(remarks, allocation);
  if (narrowed->len)
    g_ptr_array_add(remarks, g_strdup_printf(_("Narrower than stated: %s"), narrowed->str));
  if (unbounded->len)
    g_ptr_array_add(remarks, g_strdup_printf(_("No requirement bounds %s"), unbounded->str));
  if (frame->len)
    g_ptr_array_add(remarks, g_strdup_printf(_("The fixed points %s have no tolerance, so their places count as exact"),
                                             frame->str));
  g_ptr_array_add(remarks, NULL);
  return (GStrv)g_ptr_array_free(remarks, FALSE);
}
