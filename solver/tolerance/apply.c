#include "tolerance/apply.h"

TrmInterval trm_range_bounded(const TrmSystem *system, int parameter, const TrmParameterRange *found) {
  TrmInterval range = found->range, own = trm_parameter_range(system, parameter);
  if (found->turns && !trm_iv_is_bounded(range))
    return trm_iv_meet(range, trm_iv_around(trm_parameter_nominal(system, parameter), 180));
  return (TrmInterval){isfinite(range.lo) ? range.lo : own.lo, isfinite(range.hi) ? range.hi : own.hi};
}

/* A decimal that only the rounding of doubles puts beyond @reached is meant. */
static TrmDigits write_amount(double nominal, double reached, int digits) {
  double amount = fabs(reached - nominal) + 4 * DBL_EPSILON * (fabs(reached) + fabs(nominal));
  return trm_digits_toward(reached == nominal ? 0 : amount, digits, -1);
}

TrmInterval trm_range_rounded(const TrmSystem *system, int parameter, TrmInterval range, int digits) {
  double nominal = trm_parameter_nominal(system, parameter);
  return trm_iv_meet(range,
                     (TrmInterval){nominal - g_ascii_strtod(write_amount(nominal, range.lo, digits).text, NULL),
                                   nominal + g_ascii_strtod(write_amount(nominal, range.hi, digits).text, NULL)});
}

void trm_range_apply(const TrmSystem *system, int p, TrmInterval range, int digits, TrmSketch *sketch) {
  const TrmParameter *parameter = &system->parameters.at[p];
  TrmItem *item = trm_item(sketch, parameter->item);
  TrmInterval own = trm_parameter_range(system, p);
  double nominal = trm_parameter_nominal(system, p);
  for (int end = 0; end < 2; end++) {
    double reached = end ? range.hi : range.lo, present = end ? parameter->plus.value : parameter->minus.value;
    TrmDigits text = write_amount(nominal, reached, digits);
    bool gains_nothing = (end ? reached >= own.hi : reached <= own.lo) && g_ascii_strtod(text.text, NULL) <= present;
    TrmAttribute attribute = end ? TRM_PLUS : TRM_MINUS;
    if (!gains_nothing)
      trm_item_set_text(item, attribute, text.text);
    else if (!item->text[attribute])
      trm_item_set_text(item, attribute, trm_digits_rounded(present, 9).text);
  }
  if (!item->id)
    trm_sketch_name(sketch, parameter->item, trm_sketch_new_id(sketch, "d"));
}

void trm_tolerance_apply(const TrmTolerance *tolerance, const TrmSystem *system, TrmSketch *sketch) {
  for (int p = 0; p < tolerance->n_parameters; p++)
    if (tolerance->parameters[p].extended)
      trm_range_apply(system, p, trm_range_bounded(system, p, &tolerance->parameters[p]), 4, sketch);
}
