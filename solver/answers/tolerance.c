#include "answers/tolerance.h"

void trm_limit_clear(TrmLimit *limit) {
  g_free(limit->failure);
  g_free(limit->configuration);
  *limit = TRM_NO_LIMIT;
}

TrmInterval trm_parameter_range_bounded(const TrmParameterRange *parameter) {
  TrmInterval range = parameter->range, own = parameter->variation.inner;
  if (parameter->turns && !trm_iv_is_bounded(range))
    return trm_iv_meet(range, trm_iv_around(parameter->variation.nominal.value, 180));
  return (TrmInterval){isfinite(range.lo) && !parameter->limits[0].is_out_of_sight ? range.lo : own.lo,
                       isfinite(range.hi) && !parameter->limits[1].is_out_of_sight ? range.hi : own.hi};
}

void trm_tolerance_write(const TrmTolerance *tolerance, TrmSketch *sketch) {
  enum { DIGITS = 4 };
  for (const TrmParameterRange *p = tolerance->parameters; p < tolerance->parameters + tolerance->n_parameters; p++)
    if (p->extended || p->is_scaled)
      trm_variation_write(&p->variation, trm_parameter_range_bounded(p), DIGITS, sketch);
}

void trm_tolerance_free(TrmTolerance *tolerance) {
  if (!tolerance)
    return;
  g_free(tolerance->configuration);
  for (int m = 0; m < tolerance->n_measures; m++)
    g_free(tolerance->measures[m].sensitivity);
  for (int k = 0; k < 2 * tolerance->n_parameters; k++)
    trm_limit_clear(&tolerance->parameters[k / 2].limits[k % 2]);
  trm_list_clear(&tolerance->regions);
  trm_list_clear(&tolerance->close_pairs);
  g_free(tolerance->measures);
  g_free(tolerance->parameters);
  g_free(tolerance);
}

void trm_map_free(TrmMap *map) {
  if (map)
    trm_list_clear(&map->tiles);
  g_free(map);
}
