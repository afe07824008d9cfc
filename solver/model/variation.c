#include "model/variation.h"

#include "expr/formula.h"
#include "model/corners.h"
#include "model/general.h"
#include "model/system.h"

static bool are_the_same_number(TrmLeaf a, TrmLeaf b) {
  return a.value == b.value && a.meaning.kind != TRM_MEANS_UNKNOWN && a.meaning.kind == b.meaning.kind &&
         a.meaning.digits == b.meaning.digits && a.meaning.exponent == b.meaning.exponent;
}

static TrmVariation variation_of(const TrmSystem *system, const TrmParameter *p, const TrmBand *band) {
  const TrmItem *item = trm_item(system->sketch, p->item);
  const TrmLeaf *deviations = band->deviations;
  TrmLeaf nominal = *trm_tape_leaf(&system->tape, p->input);
  TrmInterval lo = trm_iv_max(trm_iv_add(nominal.bounds, deviations[0].bounds), band->min.bounds),
              hi = trm_iv_min(trm_iv_add(nominal.bounds, deviations[1].bounds), band->max.bounds);
  /* A decimal less itself is zero, however it was rounded. */
  if (are_the_same_number(nominal, trm_leaf_negated(deviations[0])))
    lo = trm_iv_max(trm_iv(0), band->min.bounds);
  TrmInterval outer = {lo.lo, hi.hi}, inner = {lo.hi, hi.lo};
  if (deviations[0].value <= 0 && deviations[1].value >= 0) {
    outer = trm_iv_hull(outer, nominal.bounds);
    inner = (TrmInterval){MIN(inner.lo, nominal.value), MAX(inner.hi, nominal.value)};
  } else if (inner.lo > inner.hi) {
    inner = trm_iv(trm_iv_mid(outer));
  }
  return (TrmVariation){.item = p->item,
                        .varies = p->varies,
                        .input = p->input,
                        .nominal = nominal,
                        .minus = 0 - deviations[0].value,
                        .plus = deviations[1].value,
                        .outer = outer,
                        .inner = inner,
                        .min = band->min,
                        .max = band->max,
                        .process = band->process,
                        .is_angle = trm_item_is_angle(item) || p->varies == TRM_VARIES_TURN,
                        .is_frozen = trm_item_is_frozen(item),
                        .unit = system->values[p->scale]};
}

static double value_of(const TrmSystem *system, int item) {
  return system->value_of[item] == TRM_NONE ? 0 : system->values[system->value_of[item]];
}

void trm_variations_list(const TrmSystem *system, const double *configuration, TrmVariations *variations) {
  g_autoptr(TrmSketch) solved = system->sketch->general_tolerance ? trm_sketch_copy(system->sketch) : NULL;
  if (solved)
    trm_system_store(system, configuration, solved);
  g_autofree bool *corner_sizes = solved ? trm_sketch_find_corner_sizes(solved) : NULL;
  variations->n = 0;
  TRM_EACH (p, &system->parameters) {
    TrmBand band;
    TrmLeaf amount = trm_leaf_exact(1);
    double value = value_of(system, p->item);
    trm_item_band(system->sketch, trm_item(system->sketch, p->item), value, &band, NULL);
    int general =
        solved ? trm_general_tolerance(solved, trm_item(solved, p->item), value, corner_sizes[p->item], &amount) : 0;
    if (general || trm_varying_is_play(p->varies)) {
      band.deviations[0] = trm_leaf_negated(amount);
      band.deviations[1] = amount;
    }
    trm_push(variations, variation_of(system, p, &band));
    trm_last(variations).general = general;
  }
}

char *trm_variation_end(const TrmVariation *variation, const TrmSystem *system, int end) {
  const TrmSketch *sketch = system->sketch;
  const TrmItem *item = trm_item(sketch, variation->item);
  double reach = end ? variation->plus : variation->minus,
         room = (end ? 1 : -1) * ((end ? variation->max : variation->min).value - variation->nominal.value);
  /* Where it cannot be told which of the two is nearer, either end holds all of the range. */
  if (reach >= room)
    return g_strdup(item->text[end ? TRM_MAX : TRM_MIN]);
  g_autofree char *deviation = variation->general
                                   ? trm_general_formula(item, end ? variation->general : -variation->general)
                                   : trm_item_deviation(sketch, item, value_of(system, variation->item), end, NULL);
  return g_strdup_printf("(%s) + (%s)", variation->varies == TRM_VARIES_VALUE ? item->text[TRM_VALUE] : "0", deviation);
}

/* Of @reached from nominal, rounded into the range at its @end. A decimal that only the rounding of doubles puts beyond
 * it is meant. */
static TrmDigits write_deviation(double nominal, double reached, int end, int digits) {
  double deviation = reached - nominal + (end ? 4 : -4) * DBL_EPSILON * (fabs(reached) + fabs(nominal));
  return trm_digits_toward(reached == nominal ? 0 : deviation, digits, end ? -1 : 1);
}

/* A narrow range that is far from nominal needs more digits. */
static int digits_for(double nominal, TrmInterval range, int digits) {
  double far = fmax(range.hi - nominal, nominal - range.lo);
  return far > trm_iv_width(range) ? (int)fmin(digits + ceil(log10(far / trm_iv_width(range))), 12) : digits;
}

static double read_digits(TrmDigits digits) {
  return g_ascii_strtod(digits.text, NULL);
}

TrmInterval trm_variation_round(const TrmVariation *variation, TrmInterval range, int digits) {
  double nominal = variation->nominal.value;
  digits = digits_for(nominal, range, digits);
  TrmInterval rounded =
      trm_iv_meet(range, (TrmInterval){nominal + read_digits(write_deviation(nominal, range.lo, 0, digits)),
                                       nominal + read_digits(write_deviation(nominal, range.hi, 1, digits))});
  return trm_iv_is_empty(rounded) ? range : rounded;
}

static void write_play(TrmItem *item, double factor, const char *unit, int digits) {
  TrmLeaf play;
  if (trm_formula_constant(item->text[TRM_PLAY], unit, &play, NULL)) {
    trm_item_set_text(item, TRM_PLAY, write_deviation(0, play.value * factor, 1, digits).text);
    return;
  }
  g_autofree char *text =
      g_strdup_printf("%s * (%s)", write_deviation(0, factor, 1, digits).text, item->text[TRM_PLAY]);
  trm_item_set_text(item, TRM_PLAY, text);
}

/* An end that rounding would only narrow keeps what it says. */
static char *write_end(const TrmVariation *variation, const TrmItem *item, TrmInterval range, int end, int digits,
                       bool is_signed) {
  double nominal = variation->nominal.value, reached = end ? range.hi : range.lo, way = end ? 1 : -1;
  double present = end ? variation->plus : variation->minus,
         amount = way * read_digits(write_deviation(nominal, reached, end, digits_for(nominal, range, digits)));
  bool stays = (end ? reached >= variation->inner.hi : reached <= variation->inner.lo) && amount <= present;
  const char *stated = item->text[is_signed ? TRM_LOWER + end : TRM_MINUS + end];
  if (stays && stated)
    return g_strdup(stated);
  return g_strdup(trm_digits_rounded((is_signed ? way : 1) * (stays ? present : amount) + 0.0, stays ? 9 : 12).text);
}

void trm_variation_write(const TrmVariation *variation, TrmInterval range, int digits, TrmSketch *sketch) {
  TrmItem *item = trm_item(sketch, variation->item);
  if (trm_varying_is_play(variation->varies)) {
    if (!trm_varying_is_y(variation->varies) && range.hi != 1)
      write_play(item, range.hi, sketch->unit, digits);
    return;
  }
  bool is_signed = !trm_iv_contains(range, variation->nominal.value) || item->text[TRM_LOWER] || item->text[TRM_UPPER];
  g_autofree char *lower = write_end(variation, item, range, 0, digits, is_signed),
                  *upper = write_end(variation, item, range, 1, digits, is_signed);
  trm_item_clear_tolerance(item);
  trm_item_set_text(item, is_signed ? TRM_LOWER : TRM_MINUS, lower);
  trm_item_set_text(item, is_signed ? TRM_UPPER : TRM_PLUS, upper);
  if (!item->id && trm_item_has_value(item))
    trm_sketch_name(sketch, variation->item, trm_sketch_new_id(sketch, "d"));
}
