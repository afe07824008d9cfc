#include "model/variation.h"

#include "model/system.h"

static TrmVariation band_of(const TrmSystem *system, const TrmParameter *p) {
  TrmLeaf nominal = *trm_tape_leaf(&system->tape, p->input);
  TrmInterval lo = trm_iv_max(trm_iv_sub(nominal.bounds, p->minus.bounds), p->min.bounds),
              hi = trm_iv_min(trm_iv_add(nominal.bounds, p->plus.bounds), p->max.bounds);
  return (TrmVariation){.item = p->item,
                        .input = p->input,
                        .nominal = nominal,
                        .minus = p->minus.value,
                        .plus = p->plus.value,
                        .outer = trm_iv_hull((TrmInterval){lo.lo, hi.hi}, nominal.bounds),
                        .inner = {MIN(lo.hi, nominal.value), MAX(hi.lo, nominal.value)},
                        .min = p->min,
                        .max = p->max,
                        .is_angle = trm_item_is_angle(trm_item(system->sketch, p->item))};
}

void trm_variations_list(const TrmSystem *system, TrmVariations *variations) {
  TRM_EACH (parameter, &system->parameters)
    trm_push(variations, band_of(system, parameter));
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
