/* A tolerance study as a file to hand on. */
#pragma once
#include "answers/estimate.h"
#include "base/control.h"
#include "drawing/report/margins.h"
#include "model/figure.h"

typedef struct {
  TrmFigure figure;              /* the solution that was studied */
  bool is_loose;                 /* what could still move was held */
  const TrmTolerance *tolerance; /* with measures */
  const TrmEstimate *estimate;
  const TrmMap *map;         /* may be NULL */
  const TrmMargins *margins; /* may be NULL */
  const char *file;          /* the path of the sketch; NULL for none */
  bool is_changed;           /* the sketch is not as that file has it */
} TrmReport;

/* The extension of the variation at @p, or NULL. */
static inline const TrmParameterRange *trm_report_safe_range(const TrmReport *report, int p) {
  const TrmParameterRange *own = &report->tolerance->parameters[p];
  return report->margins ? report->margins->safe[p] : own->extended ? own : NULL;
}

bool trm_report_can_write(const char *path);
/* A4 pages for .pdf, and a table for .csv. When @control stops it, the error is TRM_ERROR_STOPPED and the file is not
 * touched. The pages are dated by SOURCE_DATE_EPOCH, if that is set. */
bool trm_report_write(const TrmReport *report, const char *path, const TrmControl *control, GError **error);
