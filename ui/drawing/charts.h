/* SHIM */
#pragma once
#include "drawing/report/charts.h"
#include "drawing/scene.h"
#include "tolerance/estimate.h"
#include "tolerance/map.h"

#define trm_bar_fitting_reach trm_bar_fitting_half_span
static inline void trm_old_measure_bar_draw(const TrmChartArea *area, const TrmMeasure *measure, double nominal,
                                            const TrmMeasureRange *range, const TrmMeasureEstimate *estimate) {
  trm_measure_bar_draw(area, range, estimate);
}
static inline void trm_old_shares_draw(const TrmChartArea *area, const TrmSystem *system, GStrv names,
                                       const double *shares) {
  g_autofree TrmParameterRange *ranges = g_new0(TrmParameterRange, system->parameters.n + 1);
  for (int p = 0; p < system->parameters.n; p++)
    ranges[p].variation.item = system->parameters.at[p].item;
  trm_shares_draw(area, &(TrmTolerance){.parameters = ranges, .n_parameters = system->parameters.n},
                  (const char *const *)names, shares);
}
static inline void trm_old_map_draw(const TrmChartArea *area, const TrmMap *map, const TrmSystem *system, GStrv names,
                                    const TrmInterval *box) {
  trm_map_draw(area, map, (const char *const *)names, box);
}
#define trm_measure_bar_draw trm_old_measure_bar_draw
#define trm_shares_draw trm_old_shares_draw
#define trm_map_draw trm_old_map_draw
#define reach half_span
