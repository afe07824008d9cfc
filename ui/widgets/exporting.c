#include "widgets/exporting.h"

#include "context/study.h"
#include "drawing/export.h"
#include "drawing/report/report.h"
#include "editor/words.h"
#include "formats/file.h"
#include "widgets/dialogs.h"

enum { MAP_DEPTH = 7 };

/* A drawing, or the report on a context, on its way to a file. */
typedef struct {
  GtkWindow *parent; /* it abandons the work before it goes */
  char *path;
  TrmDrawing *drawing;
  TrmContext *context;
  int axes[2];  /* equal for no map */
  char *source; /* the sketch's file, for a report; may be NULL */
  bool is_changed;
  GError *error;
} Output;

static void free_output(void *data) {
  g_autofree Output *output = data;
  g_clear_pointer(&output->drawing, trm_drawing_free);
  g_clear_pointer(&output->context, trm_context_unref);
  g_clear_error(&output->error);
  g_free(output->path);
  g_free(output->source);
}

static void tell_outcome(void *data, void *editor) {
  Output *output = data;
  if (g_error_matches(output->error, TRM_ERROR, TRM_ERROR_STOPPED))
    trm_editor_tell(editor, _("Stopped. The file was not written"));
  else if (output->error)
    trm_complain(output->parent, output->drawing ? _("Could Not Export") : _("Could Not Save the Report"),
                 output->error->message);
  else
    trm_editor_tell(editor, output->drawing ? _("The drawing is exported") : _("The report is saved"));
  free_output(output);
}

static void write_picture(void *data, const TrmControl *control) {
  Output *output = data;
  trm_drawing_export(output->drawing, output->path, control, &output->error);
}

void trm_export_picture(GtkWindow *parent, TrmWorkspace *workspace, bool annotated, const char *path) {
  static const TrmBackgroundCalls calls = {write_picture, tell_outcome, free_output};
  const char *origin = trm_document_origin(trm_workspace_get_document(workspace));
  const char *refusal =
      !trm_export_can_write(path) ? _("The name must end in .svg, .pdf, .png or .dxf.")
      : origin && trm_paths_are_one_file(origin, path)
          ? _("The sketch came from this file, which would lose what did not carry over. Choose another name.")
          : NULL;
  if (refusal) {
    trm_complain(parent, _("Could Not Export"), refusal);
    return;
  }
  Output output = {parent, g_strdup(path), trm_editor_new_drawing(trm_workspace_get_editor(workspace), annotated)};
  trm_workspace_start_output(workspace, &calls, g_memdup2(&output, sizeof output), _("The export is not finished."));
}

static void write_report(void *data, const TrmControl *control) {
  Output *output = data;
  const TrmContext *context = output->context;
  g_autoptr(TrmTolerance) tolerance =
      trm_context_study(context, &(TrmQuestion){.with_measures = true, .with_regions = true}, control);
  g_autoptr(TrmEstimate) estimate =
      trm_context_estimate(context, tolerance, (TrmSampling){trm_context_usual_samples(context), .seed = 1}, control);
  g_autoptr(TrmMap) map =
      output->axes[0] != output->axes[1] ? trm_context_map(context, NULL, output->axes, MAP_DEPTH, control) : NULL;
  g_autoptr(TrmMargins) margins = trm_margins_new(context, tolerance, control);
  TrmReport report = {
      trm_context_figure(context), trm_context_is_loose(context), tolerance, estimate, map, margins, output->source,
      output->is_changed};
  /* A study that was stopped is still sound, and is written as far as it got. */
  trm_report_write(&report, output->path, NULL, &output->error);
}

void trm_export_report(GtkWindow *parent, TrmWorkspace *workspace, const int *axes, const char *path) {
  static const TrmBackgroundCalls calls = {write_report, tell_outcome, free_output};
  const TrmDocument *document = trm_workspace_get_document(workspace);
  if (!trm_document_solution(document)) {
    trm_complain(parent, _("Could Not Save the Report"), _("A report needs a solution, and none was found."));
    return;
  }
  Output output = {
      parent,
      g_strdup(path),
      .context = trm_context_ref(trm_document_context(document)),
      .axes = {axes ? axes[0] : 0, axes ? axes[1] : 0},
      .source = g_strdup(trm_document_path(document) ? trm_document_path(document) : trm_document_origin(document)),
      .is_changed = trm_document_is_modified(document)};
  trm_workspace_start_output(workspace, &calls, g_memdup2(&output, sizeof output),
                             _("The tolerance report is not finished."));
}

static void draw_page(const TrmDrawing *drawing, GtkPrintContext *context) {
  trm_drawing_print(drawing, gtk_print_context_get_cairo_context(context),
                    (TrmVec){gtk_print_context_get_width(context), gtk_print_context_get_height(context)}, NULL, NULL);
}

static void on_printed(GtkPrintOperation *operation, GtkPrintOperationResult result, GtkWindow *parent) {
  g_autoptr(GError) error = NULL;
  if (result != GTK_PRINT_OPERATION_RESULT_ERROR)
    return;
  gtk_print_operation_get_error(operation, &error);
  trm_complain(parent, _("Could Not Print"), error ? error->message : NULL);
}

void trm_print(GtkWindow *parent, TrmEditor *editor) {
  g_autoptr(GtkPrintOperation) operation = gtk_print_operation_new();
  g_autoptr(GtkPageSetup) setup = gtk_page_setup_new();
  g_autofree char *name = trm_document_dup_name(trm_editor_get_document(editor));
  TrmDrawing *drawing = trm_editor_new_drawing(editor, true);
  TrmRect rect = trm_drawing_subject_rect(drawing);
  if (!trm_rect_is_empty(rect) && rect.high.x - rect.low.x > rect.high.y - rect.low.y)
    gtk_page_setup_set_orientation(setup, GTK_PAGE_ORIENTATION_LANDSCAPE);
  /* Otherwise the dialog would run a main loop of its own, in the middle of a request. */
  g_object_set(operation, "allow-async", TRUE, "n-pages", 1, "unit", GTK_UNIT_POINTS, "job-name", name,
               "embed-page-setup", TRUE, "default-page-setup", setup, NULL);
  g_object_set_data_full(G_OBJECT(operation), "drawing", drawing, (GDestroyNotify)trm_drawing_free);
  g_signal_connect_swapped(operation, "draw-page", G_CALLBACK(draw_page), drawing);
  g_signal_connect_object(operation, "done", G_CALLBACK(on_printed), parent, 0);
  gtk_print_operation_run(operation, GTK_PRINT_OPERATION_ACTION_PRINT_DIALOG, parent, NULL);
}
