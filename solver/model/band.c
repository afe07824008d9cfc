#include "model/band.h"

#include "base/error.h"
#include "expr/formula.h"
#include "model/fit.h"

const char *const trm_distribution_names[] = {"normal", "uniform", "triangular", NULL};

static const TrmAttribute amounts[] = {TRM_MINUS, TRM_PLUS, TRM_LOWER, TRM_UPPER, TRM_FIT, TRM_PLAY};

bool trm_item_states_tolerance(const TrmItem *item) {
  for (gsize i = 0; i < G_N_ELEMENTS(amounts); i++)
    if (item->text[amounts[i]])
      return true;
  return false;
}

void trm_item_clear_tolerance(TrmItem *item) {
  for (gsize i = 0; i < G_N_ELEMENTS(amounts); i++)
    trm_item_set_text(item, amounts[i], NULL);
}

void trm_item_unfix(TrmItem *item) {
  item->fixed = false;
  for (TrmAttribute a = TRM_MINUS; a <= TRM_CP && trm_kind_is_point(item->kind); a++)
    trm_item_set_text(item, a, NULL);
}

bool trm_item_constant(const TrmSketch *sketch, const TrmItem *item, TrmAttribute attribute, double missing,
                       TrmLeaf *value, GError **error) {
  *value = trm_leaf_exact(missing);
  if (!item->text[attribute] || trm_formula_constant(item->text[attribute], sketch->unit, value, error))
    return true;
  g_prefix_error(error, "%s: ", trm_attribute_names[attribute]);
  return false;
}

bool trm_item_limits(const TrmSketch *sketch, const TrmItem *item, TrmLeaf *min, TrmLeaf *max, GError **error) {
  return trm_item_constant(sketch, item, TRM_MIN, -INFINITY, min, error) &&
         trm_item_constant(sketch, item, TRM_MAX, INFINITY, max, error) &&
         (min->value <= max->value || trm_fail(error, "min is above max"));
}

bool trm_item_value_is_formula(const TrmSketch *sketch, const TrmItem *item) {
  const char *text = item->text[TRM_VALUE];
  /* A parameter can be varied even when it is written as, say, 1/3. */
  return trm_item_has_value(item) && !trm_formula_is_plain(text) &&
         !(item->kind->role == TRM_ROLE_PARAMETER && trm_formula_constant(text, sketch->unit, &(TrmLeaf){0}, NULL));
}

bool trm_item_has_deviation(const TrmSketch *sketch, const TrmItem *item) {
  if (!trm_item_states_tolerance(item) || !trm_item_value_is_formula(sketch, item))
    return false;
  TrmLeaf amount;
  for (gsize i = 0; i < G_N_ELEMENTS(amounts); i++)
    if (!trm_item_constant(sketch, item, amounts[i], 0, &amount, NULL) || amount.value != 0)
      return true;
  return false;
}

/* A fit is of the size, so that of a negative length is mirrored. */
static char *fit_deviation(const TrmSketch *sketch, const TrmItem *item, double nominal, int end, GError **error) {
  double micrometres[2], size = fabs(nominal) * trm_unit_size(sketch->unit) / trm_unit_size("mm");
  if (item->text[TRM_QUANTITY] && !g_str_equal(item->text[TRM_QUANTITY], "length")) {
    trm_fail(error, "only a length takes a fit");
    return NULL;
  }
  if (!trm_fit_deviations(item->text[TRM_FIT], size, micrometres, error))
    return NULL;
  return g_strdup_printf("%se-3 mm", trm_digits_fixed(nominal < 0 ? 0 - micrometres[!end] : micrometres[end], 2).text);
}

char *trm_item_deviation(const TrmSketch *sketch, const TrmItem *item, double nominal, int end, GError **error) {
  if (item->text[TRM_FIT])
    return fit_deviation(sketch, item, nominal, end, error);
  const char *amount = item->text[end ? TRM_PLUS : TRM_MINUS], *deviation = item->text[end ? TRM_UPPER : TRM_LOWER];
  if (amount)
    return end ? g_strdup(amount) : g_strdup_printf("-(%s)", amount);
  return g_strdup(deviation ? deviation : "0");
}

static bool is_stated_one_way(const TrmItem *item, GError **error) {
  char *const *text = item->text;
  int ways =
      (text[TRM_MINUS] || text[TRM_PLUS]) + (text[TRM_LOWER] || text[TRM_UPPER]) + !!text[TRM_FIT] + !!text[TRM_PLAY];
  return ways < 2 ||
         trm_fail(error, "the tolerance is given twice; use just one of minus and plus, lower and upper, %s",
                  text[TRM_PLAY] ? "or play" : "or fit");
}

static bool read_deviation(const TrmSketch *sketch, const TrmItem *item, double nominal, int end, TrmLeaf *deviation,
                           GError **error) {
  TrmAttribute amount = end ? TRM_PLUS : TRM_MINUS;
  if (item->text[TRM_FIT]) {
    g_autofree char *text = trm_item_deviation(sketch, item, nominal, end, error);
    return text && trm_formula_constant(text, sketch->unit, deviation, error);
  }
  if (!item->text[amount])
    return trm_item_constant(sketch, item, end ? TRM_UPPER : TRM_LOWER, 0, deviation, error);
  if (!trm_item_constant(sketch, item, amount, 0, deviation, error))
    return false;
  if (deviation->value < 0)
    return trm_fail(error, "%s is negative; minus and plus are both amounts of at least 0",
                    trm_attribute_names[amount]);
  if (!end)
    *deviation = trm_leaf_negated(*deviation);
  return true;
}

static bool read_process(const TrmSketch *sketch, const TrmItem *item, TrmProcess *process, GError **error) {
  TrmLeaf shift, cp;
  if (!trm_item_constant(sketch, item, TRM_SHIFT, 0, &shift, error) ||
      !trm_item_constant(sketch, item, TRM_CP, 0, &cp, error))
    return false;
  if (item->text[TRM_SHIFT] && item->text[TRM_PLAY])
    return trm_fail(error, "play has no direction, and so takes no shift");
  *process = (TrmProcess){TRM_DISTRIBUTION_USUAL, shift.value, cp.value};
  for (int i = 0; trm_distribution_names[i]; i++)
    if (g_strcmp0(item->text[TRM_DISTRIBUTION], trm_distribution_names[i]) == 0)
      process->distribution = TRM_DISTRIBUTION_NORMAL + i;
  return !item->text[TRM_CP] || cp.value > 0 || trm_fail(error, "cp must be above zero");
}

bool trm_item_band(const TrmSketch *sketch, const TrmItem *item, double nominal, TrmBand *band, GError **error) {
  return is_stated_one_way(item, error) && read_deviation(sketch, item, nominal, 0, &band->deviations[0], error) &&
         read_deviation(sketch, item, nominal, 1, &band->deviations[1], error) &&
         (band->deviations[0].value <= band->deviations[1].value || trm_fail(error, "lower is above upper")) &&
         trm_item_limits(sketch, item, &band->min, &band->max, error) &&
         read_process(sketch, item, &band->process, error);
}
