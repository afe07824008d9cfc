/* A tolerance study as a file to hand on. */
#pragma once
#include "tolerance/estimate.h"
#include "tolerance/map.h"

typedef struct {
  const TrmProblem *problem;
  const TrmSolution *solution;
  const TrmTolerance *tolerance; /* with measures */
  const TrmEstimate *estimate;
  const TrmMap *map; /* may be NULL */
} TrmReport;

bool trm_report_can_write(const char *path);
/* A4 pages for .pdf, and a table for .csv. */
bool trm_report_write(const TrmReport *report, const char *path, GError **error);
char *trm_report_to_csv(const TrmReport *report);
