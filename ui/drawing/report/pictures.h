/* The drawings of a tolerance report. */
#pragma once
#include "drawing/progress.h"
#include "drawing/report/report.h"

#include <cairo.h>

/* How high either drawing should be, in @room; 0 when there is nothing to draw. */
double trm_report_drawing_height(const TrmReport *report, bool is_failure, TrmVec room);
/* Whether the nominal drawing shades where the points can go. */
bool trm_report_shows_regions(const TrmReport *report);
/* The nominal figure, with each dimension under the name that the tables give it. */
void trm_report_draw_nominal(const TrmReport *report, const char *const *names, cairo_t *cr, TrmVec size,
                             TrmDrawingProgress *progress);
/* The figure at the counterexample, which must have one, over the nominal one. */
void trm_report_draw_failure(const TrmReport *report, const char *const *names, cairo_t *cr, TrmVec size,
                             TrmDrawingProgress *progress);
