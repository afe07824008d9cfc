/* The best weight of a search as it went, against the weight of all predicates. */
#pragma once
#include "answers/course.h"
#include "drawing/report/charts.h"

/* A dashed line marks the weight that is @proved to be the most, unless that is below zero. */
void trm_search_chart_draw(const TrmChartArea *area, const TrmProgress *progress, double proved);
/* "12345" or "1.2 million". */
char *trm_effort_describe(gint64 count);
