/* SHIM */
#pragma once
#include "drawing/report/report.h"
#include "tolerance/estimate.h"
#include "tolerance/map.h"

typedef struct {
  const TrmProblem *problem;
  const TrmSolution *solution;
  const TrmTolerance *tolerance;
  const TrmEstimate *estimate;
  const TrmMap *map;
} TrmOldReport;

static inline bool trm_old_report_write(const TrmOldReport *old, const char *path, GError **error) {
  TrmReport report = {{old->problem->system, old->solution->configuration},
                      trm_structure_is_loose(&old->problem->structure),
                      old->tolerance,
                      old->estimate,
                      old->map};
  return trm_report_write(&report, path, NULL, error);
}
#define TrmReport TrmOldReport
#define trm_report_write trm_old_report_write
