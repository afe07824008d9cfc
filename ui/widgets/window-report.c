/* Proves the sketch's tolerances afresh in the background, and writes the report. */
#include "widgets/window-private.h"

#include "drawing/report.h"
#include "editor/words.h"
#include "widgets/tolerances-panel.h"

typedef struct {
  TrmSnapshot snapshot;
  char *path;
  int axes[2]; /* equal for no map */
  TrmTolerance *tolerance;
  TrmEstimate *estimate;
  TrmMap *map;
} Reporting;

static void study(void *data, const TrmControl *control) {
  Reporting *r = data;
  const TrmProblem *problem = r->snapshot.problem;
  const TrmSolution *solution = r->snapshot.solution;
  r->tolerance =
      trm_tolerance_new(problem, solution, &(TrmQuestion){.with_measures = true, .with_regions = true}, control);
  r->estimate =
      trm_estimate_new(problem, solution, r->tolerance, (TrmSampling){trm_estimate_usual_samples(problem), 1}, control);
  if (r->axes[0] != r->axes[1])
    r->map = trm_map_new(problem, solution, NULL, r->axes, 7, control);
}

static void free_reporting(void *data) {
  Reporting *r = data;
  trm_snapshot_clear(&r->snapshot);
  trm_tolerance_free(r->tolerance);
  trm_estimate_free(r->estimate);
  trm_map_free(r->map);
  g_free(r->path);
  g_free(r);
}

static void write_report(void *data, void *owner) {
  TrmWindow *self = owner;
  Reporting *r = data;
  g_autoptr(GError) error = NULL;
  if (trm_report_write(&(TrmReport){r->snapshot.problem, r->snapshot.solution, r->tolerance, r->estimate, r->map},
                       r->path, &error))
    trm_workspace_tell(self->workspace, _("The report is saved"));
  else
    trm_window_complain(self, _("Could Not Save the Report"), error->message);
  free_reporting(r);
  trm_workspace_update(self->workspace);
}

void trm_window_report_to(TrmWindow *self, const char *path) {
  static const TrmBackgroundCalls calls = {study, write_report, free_reporting};
  const int *axes = trm_tolerances_panel_get_axes(TRM_TOLERANCES_PANEL(self->tolerances));
  if (!trm_document_solution(self->editor->document))
    return;
  Reporting *r = g_new(Reporting, 1);
  *r = (Reporting){
      trm_document_snapshot(self->editor->document), g_strdup(path), {axes ? axes[0] : 0, axes ? axes[1] : 0}};
  trm_background_start(&self->reporting, &calls, r, self);
  trm_workspace_update(self->workspace);
}
