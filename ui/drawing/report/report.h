/* A tolerance study as a file to hand on. */
#pragma once
#include "answers/estimate.h"
#include "base/control.h"
#include "model/figure.h"

typedef struct {
  TrmFigure figure;              /* the solution that was studied */
  bool is_loose;                 /* what could still move was held */
  const TrmTolerance *tolerance; /* with measures */
  const TrmEstimate *estimate;
  const TrmMap *map; /* may be NULL */
} TrmReport;

bool trm_report_can_write(const char *path);
/* A4 pages for .pdf, and a table for .csv. When @control stops it, the error is TRM_ERROR_STOPPED and the file is not
 * touched. */
bool trm_report_write(const TrmReport *report, const char *path, const TrmControl *control, GError **error);
