#include "command.h"

#include "context/moving.h"

static char **traced_names, *output;
static gboolean bare;

static const GOptionEntry entries[] = {
    {"trace", 0, 0, G_OPTION_ARG_FILENAME_ARRAY, &traced_names, "Print this point's coordinates; may be repeated",
     "POINT"},
    {"output", 'o', 0, G_OPTION_ARG_FILENAME, &output, "Also draw the traced paths, as .svg, .pdf, .png or .dxf",
     "OUT"},
    {"no-annotations", 0, 0, G_OPTION_ARG_NONE, &bare, "Leave out dimensions, names and construction"},
    {0},
};

typedef struct {
  const Job *job;
  int item;
  double from, to, count;
  TrmInts points, measures;
  TrmTraces traces; /* one for each of those */
  Json json;
} Sweep;

static bool read_range(const Job *job, Sweep *sweep, GError **error) {
  const char *range = NULL;
  if ((sweep->item = job_find_assigned(job, job->arguments[0], &range, error)) == TRM_NONE)
    return false;
  g_auto(GStrv) parts = g_strsplit(range, ":", 4);
  if (g_strv_length(parts) != 3)
    return trm_fail(error, "“%s” is not FROM:TO:COUNT", range);
  return trm_context_check_value(job->context, sweep->item, parts[0], &sweep->from, error) &&
         trm_context_check_value(job->context, sweep->item, parts[1], &sweep->to, error) &&
         option_positive("COUNT", parts[2], true, &sweep->count, error);
}

static bool find_columns(const Job *job, Sweep *sweep, GError **error) {
  const TrmSketch *sketch = trm_context_sketch(job->context);
  for (char **name = traced_names; name && *name; name++) {
    g_autofree char *valid = g_utf8_make_valid(*name, -1);
    int item = trm_sketch_require(sketch, valid, error);
    if (item == TRM_NONE || (!trm_kind_is_point(trm_item(sketch, item)->kind) &&
                             !trm_fail(error, "--trace takes a point, and “%s” is none", valid)))
      return trm_fail_at(error, sketch->path, 0);
    trm_push(&sweep->points, item);
    trm_push(&sweep->traces, (TrmTrace){0});
  }
  for (int i = 0; i < sketch->items.n; i++)
    if (trm_item(sketch, i)->kind->role == TRM_ROLE_MEASURE)
      trm_push(&sweep->measures, i);
  return true;
}

/* Ids are letters, digits and _, so no CSV field needs quoting and none reads as a formula. */
static void put_heading(const Job *job, Sweep *sweep, const char *name, const char *suffix, bool first) {
  g_autofree char *heading = g_strconcat(name, suffix, NULL);
  if (job->json)
    json_string(&sweep->json, NULL, heading);
  else
    printf("%s%s", first ? "" : ",", heading);
}

static void put_number(const Job *job, Sweep *sweep, double number, bool first) {
  if (job->json)
    json_number(&sweep->json, NULL, number);
  else
    printf("%s%s", first ? "" : ",", isfinite(number) ? trm_digits(number).text : "");
}

static void end_row(const Job *job, Sweep *sweep) {
  if (job->json)
    json_close(&sweep->json, ']');
  else
    putchar('\n');
}

static void put_headings(const Job *job, Sweep *sweep) {
  if (job->json) {
    job_json_open(job, &sweep->json);
    json_open(&sweep->json, "columns", '[');
  }
  put_heading(job, sweep, job_name(job, sweep->item), "", true);
  TRM_EACH (point, &sweep->points) {
    put_heading(job, sweep, job_name(job, *point), ".x", false);
    put_heading(job, sweep, job_name(job, *point), ".y", false);
  }
  TRM_EACH (measure, &sweep->measures)
    put_heading(job, sweep, job_name(job, *measure), "", false);
  end_row(job, sweep);
  if (job->json)
    json_open(&sweep->json, "rows", '[');
}

static bool put_row(const TrmFigure *figure, double value, void *data) {
  Sweep *sweep = data;
  const Job *job = sweep->job;
  if (job->json)
    json_open(&sweep->json, NULL, '[');
  put_number(job, sweep, value, true);
  TRM_EACH (point, &sweep->points) {
    TrmVec place = trm_figure_point(figure, *point);
    put_number(job, sweep, place.x, false);
    put_number(job, sweep, place.y, false);
    if (output)
      trm_push(&sweep->traces.at[point - sweep->points.at].places, place);
  }
  TRM_EACH (measure, &sweep->measures)
    put_number(job, sweep, trm_figure_value(figure, *measure), false);
  end_row(job, sweep);
  return !ferror(stdout);
}

static ExitCode follow(const Job *job, Sweep *sweep) {
  g_autoptr(GError) end = NULL;
  put_headings(job, sweep);
  trm_context_sweep(job->context,
                    &(TrmSweep){sweep->item, sweep->from, sweep->to, (gint64)sweep->count, put_row, sweep},
                    job->control, &end);
  bool stopped = g_error_matches(end, TRM_ERROR, TRM_ERROR_STOPPED);
  if (job->json) {
    json_close(&sweep->json, ']');
    json_string(&sweep->json, "status", !end ? "solved" : stopped ? "incomplete" : "no-solution");
    if (end)
      json_string(&sweep->json, "message", end->message);
    json_finish(&sweep->json);
  }
  if (end && fflush(stdout) == 0)
    fprintf(stderr, "%s: %s\n", job->shown_path, end->message);
  return !end ? EXIT_DONE : stopped ? EXIT_UNDECIDED : EXIT_NO;
}

static bool validate(Job *job, GError **error) {
  return !output || trm_export_can_write(output) ||
         trm_fail(error, "the name of the output must end in .svg, .pdf, .png or .dxf");
}

static ExitCode run(Job *job, GError **error) {
  Sweep sweep = {job};
  bool is_ready =
      read_range(job, &sweep, error) && find_columns(job, &sweep, error) && job_require_solution(job, error);
  ExitCode code = is_ready ? follow(job, &sweep) : EXIT_BAD_INPUT;
  /* The rows are printed already, so an error here cannot be the JSON report. */
  g_autoptr(GError) unwritten = NULL;
  if (is_ready && output && !job_write_picture(job, &sweep.traces, !bare, output, &unwritten)) {
    fprintf(stderr, "%s\n", unwritten->message);
    code = g_error_matches(unwritten, TRM_ERROR, TRM_ERROR_STOPPED) ? EXIT_UNDECIDED : EXIT_BAD_INPUT;
  }
  TRM_EACH (trace, &sweep.traces)
    trm_list_clear(&trace->places);
  trm_list_clear(&sweep.traces);
  trm_list_clear(&sweep.points);
  trm_list_clear(&sweep.measures);
  return code;
}

const Command sweep_command = {
    "sweep", "FILE NAME=FROM:TO:COUNT", "Follow one branch through a range of values, as CSV", 1, entries, validate,
    run};
