#include "model/variation.h"

#include "model/corners.h"
#include "model/general.h"
#include "model/system.h"
#include "model/values.h"

static bool are_the_same_number(TrmLeaf a, TrmLeaf b) {
  return a.value == b.value && a.meaning.kind != TRM_MEANS_UNKNOWN && a.meaning.kind == b.meaning.kind &&
         a.meaning.digits == b.meaning.digits && a.meaning.exponent == b.meaning.exponent;
}

static TrmVariation variation_of(const TrmSystem *system, const TrmParameter *p, const TrmBand *band) {
  TrmLeaf nominal = *trm_tape_leaf(&system->tape, p->input);
  TrmInterval lo = trm_iv_max(trm_iv_sub(nominal.bounds, band->minus.bounds), band->min.bounds),
              hi = trm_iv_min(trm_iv_add(nominal.bounds, band->plus.bounds), band->max.bounds);
  /* A decimal less itself is zero, however it was rounded. */
  if (are_the_same_number(nominal, band->minus))
    lo = trm_iv_max(trm_iv(0), band->min.bounds);
  return (TrmVariation){.item = p->item,
                        .input = p->input,
                        .nominal = nominal,
                        .minus = band->minus.value,
                        .plus = band->plus.value,
                        .outer = trm_iv_hull((TrmInterval){lo.lo, hi.hi}, nominal.bounds),
                        .inner = {MIN(lo.hi, nominal.value), MAX(hi.lo, nominal.value)},
                        .min = band->min,
                        .max = band->max,
                        .is_angle = trm_item_is_angle(trm_item(system->sketch, p->item))};
}

void trm_variations_list(const TrmSystem *system, const double *configuration, TrmVariations *variations) {
  g_autoptr(TrmSketch) solved = system->sketch->general_tolerance ? trm_sketch_copy(system->sketch) : NULL;
  if (solved)
    trm_system_store(system, configuration, solved);
  g_autofree bool *corner_sizes = solved ? trm_sketch_find_corner_sizes(solved) : NULL;
  variations->n = 0;
  TRM_EACH (parameter, &system->parameters) {
    TrmBand band;
    trm_item_band(system->sketch, trm_item(system->sketch, parameter->item), &band, NULL);
    double value = trm_tape_leaf(&system->tape, parameter->input)->value;
    if (solved && trm_general_tolerance(solved, trm_item(solved, parameter->item), value, corner_sizes[parameter->item],
                                        &band.plus))
      band.minus = band.plus;
    trm_push(variations, variation_of(system, parameter, &band));
  }
}

/* A decimal that only the rounding of doubles puts beyond @reached is meant. */
static TrmDigits write_amount(double nominal, double reached, int digits) {
  double amount = fabs(reached - nominal) + 4 * DBL_EPSILON * (fabs(reached) + fabs(nominal));
  return trm_digits_toward(reached == nominal ? 0 : amount, digits, -1);
}

TrmInterval trm_variation_round(const TrmVariation *variation, TrmInterval range, int digits) {
  double nominal = variation->nominal.value;
  return trm_iv_meet(range,
                     (TrmInterval){nominal - g_ascii_strtod(write_amount(nominal, range.lo, digits).text, NULL),
                                   nominal + g_ascii_strtod(write_amount(nominal, range.hi, digits).text, NULL)});
}

void trm_variation_write(const TrmVariation *variation, TrmInterval range, int digits, TrmSketch *sketch) {
  TrmItem *item = trm_item(sketch, variation->item);
  for (int end = 0; end < 2; end++) {
    double reached = end ? range.hi : range.lo, present = end ? variation->plus : variation->minus;
    TrmDigits text = write_amount(variation->nominal.value, reached, digits);
    bool gains_nothing = (end ? reached >= variation->inner.hi : reached <= variation->inner.lo) &&
                         g_ascii_strtod(text.text, NULL) <= present;
    TrmAttribute attribute = end ? TRM_PLUS : TRM_MINUS;
    if (!gains_nothing)
      trm_item_set_text(item, attribute, text.text);
    else if (!item->text[attribute])
      trm_item_set_text(item, attribute, trm_digits_rounded(present, 9).text);
  }
  if (!item->id)
    trm_sketch_name(sketch, variation->item, trm_sketch_new_id(sketch, "d"));
}
