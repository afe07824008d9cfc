/* SHIM */
#include "tolerance/apply.h"

static TrmVariation variation_of(const TrmSystem *system, int parameter) {
  TrmVariations all = {0};
  trm_variations_list(system, &all);
  TrmVariation variation = all.at[parameter];
  trm_list_clear(&all);
  return variation;
}
TrmInterval trm_parameter_range(const TrmSystem *system, int parameter) {
  return variation_of(system, parameter).inner;
}
TrmInterval trm_range_bounded(const TrmSystem *system, int parameter, const TrmParameterRange *found) {
  return trm_parameter_range_bounded(found);
}
TrmInterval trm_range_rounded(const TrmSystem *system, int parameter, TrmInterval range, int digits) {
  TrmVariation variation = variation_of(system, parameter);
  return trm_variation_round(&variation, range, digits);
}
void trm_range_apply(const TrmSystem *system, int p, TrmInterval range, int digits, TrmSketch *sketch) {
  TrmVariation variation = variation_of(system, p);
  trm_variation_write(&variation, range, digits, sketch);
}
void trm_tolerance_apply(const TrmTolerance *tolerance, const TrmSystem *system, TrmSketch *sketch) {
  trm_tolerance_write(tolerance, sketch);
}
