/* The samples of a measure against its limits, over its proved range. */
#pragma once
#include "drawing/report/charts.h"

/* @estimate has samples that could be built. @unit labels the axis. */
void trm_histogram_draw(const TrmChartArea *area, const TrmMeasureRange *measure, const TrmMeasureEstimate *estimate,
                        const char *unit);
