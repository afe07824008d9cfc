#include "tolerance-print.h"

#include "formats/file.h"
#include "model/general.h"

static char **extend_names, *output, *general, *samples_text, *distribution, *map_names;
static gboolean allocate, maximize, symmetric, widen_only;
static double samples;
static bool uniform;

static const GOptionEntry entries[] = {
    {"extend", 0, 0, G_OPTION_ARG_FILENAME_ARRAY, &extend_names,
     "Widen this parameter as far as the box holds; may be repeated", "NAME"},
    {"allocate", 0, 0, G_OPTION_ARG_NONE, &allocate, "Multiply the tolerances by the largest factor that holds"},
    {"maximize", 0, 0, G_OPTION_ARG_NONE, &maximize, "Find a box of greatest volume that holds"},
    {"symmetric", 0, 0, G_OPTION_ARG_NONE, &symmetric, "With --maximize: keep each range centred on nominal"},
    {"widen-only", 0, 0, G_OPTION_ARG_NONE, &widen_only, "With --maximize: narrow no tolerance to widen another"},
    {"general", 0, 0, G_OPTION_ARG_STRING, &general, "Use general tolerances after ISO 2768", "f|m|c|v"},
    {"samples", 0, 0, G_OPTION_ARG_STRING, &samples_text, "For the estimated yield", "N"},
    {"distribution", 0, 0, G_OPTION_ARG_STRING, &distribution, "Of the samples", "normal|uniform"},
    {"map", 0, 0, G_OPTION_ARG_FILENAME, &map_names, "Put a map of two parameters in the .pdf report", "NAME,NAME"},
    {"output", 'o', 0, G_OPTION_ARG_FILENAME, &output,
     "A .pdf or .csv report, or a .trammel file with the new tolerances", "OUT"},
    {0},
};

static bool validate(Job *job, GError **error) {
  int choice = option_choice("--distribution", distribution, (const char *[]){"normal", "uniform", NULL}, error);
  if (choice < 0 || option_choice("--general", general, trm_general_classes, error) < 0 ||
      !option_positive("--samples", samples_text, true, &samples, error))
    return false;
  uniform = choice;
  job->general_tolerance = general;
  if (allocate && maximize)
    return trm_fail(error, "--allocate and --maximize exclude each other");
  if ((symmetric || widen_only) && !maximize)
    return trm_fail(error, "%s needs --maximize", symmetric ? "--symmetric" : "--widen-only");
  if (samples > 1e9)
    return trm_fail(error, "--samples takes at most 1000000000");
  if (map_names && !(output && trm_path_has_extension(output, "pdf")))
    return trm_fail(error, "--map needs -o REPORT.pdf");
  return !output || trm_report_can_write(output) || trm_path_has_extension(output, "trammel") ||
         trm_fail(error, "the name of the output must end in .pdf, .csv or .trammel");
}

static bool find_parameters(const Job *job, char **names, TrmInts *parameters, GError **error) {
  return trm_context_find_variations(job->context, (const char *const *)names, parameters, error) ||
         trm_fail_at(error, job->shown_path, 0);
}

static bool find_axes(const Job *job, TrmInts *axes, GError **error) {
  g_auto(GStrv) names = map_names ? g_strsplit(map_names, ",", -1) : NULL;
  return find_parameters(job, names, axes, error) &&
         (!names || (axes->n == 2 && axes->at[0] != axes->at[1]) ||
          trm_fail(error, "--map takes two different parameters, as NAME,NAME"));
}

static bool write_output(const Job *job, TrmReport report, const TrmInts *axes, GError **error) {
  enum { MAP_DEPTH = 7 };
  const TrmTolerance *tolerance = report.tolerance;
  if (trm_path_has_extension(output, "trammel"))
    return job_save(job, tolerance, output, error);
  g_autofree TrmInterval *box = g_new(TrmInterval, tolerance->n_parameters + 1);
  for (int p = 0; p < tolerance->n_parameters; p++)
    box[p] = trm_parameter_range_bounded(&tolerance->parameters[p]);
  g_autoptr(TrmMap) map = axes->n ? trm_context_map(job->context, box, axes->at, MAP_DEPTH, job->control) : NULL;
  g_autoptr(TrmMargins) margins = trm_margins_new(job->context, tolerance, job->control);
  report.map = map;
  report.margins = margins;
  report.file = job->path;
  report.is_changed = job->edits || job->general_tolerance || job->keep_shape != TRM_NONE;
  TrmControl control = job_writing_control(job);
  return trm_report_write(&report, output, &control, error);
}

/* The greatest volume under a requirement may take a trade. With none there is nothing to trade for. */
static bool has_requirement(const Job *job) {
  TRM_EACH (item, &trm_context_sketch(job->context)->items)
    if (item->kind->role == TRM_ROLE_MEASURE && (item->text[TRM_MIN] || item->text[TRM_MAX]))
      return true;
  return false;
}

static ExitCode run(Job *job, GError **error) {
  g_auto(TrmInts) extend = {0}, axes = {0};
  if (!find_parameters(job, extend_names, &extend, error) || !find_axes(job, &axes, error))
    return EXIT_BAD_INPUT;
  if (!job_require_solution(job, error))
    return EXIT_NO;
  TrmQuestion question = {NULL,
                          maximize,
                          extend.at,
                          extend.n,
                          true,
                          output && trm_path_has_extension(output, "pdf"),
                          .allocate = allocate,
                          .symmetric = symmetric,
                          .may_narrow = !widen_only && !symmetric && has_requirement(job)};
  g_autoptr(TrmTolerance) tolerance = trm_context_study(job->context, &question, job->control);
  TrmSampling sampling = {samples ? (int)samples : trm_context_usual_samples(job->context), job->options.picking.seed,
                          uniform};
  g_autoptr(TrmEstimate) estimate = trm_context_estimate(job->context, tolerance, sampling, job->control);
  TrmReport report = {trm_context_figure(job->context), trm_context_is_loose(job->context), tolerance, estimate};
  progress_clear();
  if (output && !write_output(job, report, &axes, error))
    return EXIT_BAD_INPUT;
  (job->json ? tolerance_write_json : tolerance_print)(job, &report);
  if (tolerance->verdict == TRM_VIOLATED)
    return EXIT_NO;
  if (!trm_control_stopped(job->control))
    return tolerance->verdict == TRM_HOLDS ? EXIT_DONE : EXIT_UNDECIDED;
  fputs("stopped early: what is shown is proved, but may not be tight\n", stderr);
  return EXIT_UNDECIDED;
}

const Command tolerance_command = {"tolerance", "FILE", "Prove how far dimensions may vary", 0, entries, validate, run};
