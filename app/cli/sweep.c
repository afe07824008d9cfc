#include "command.h"

#include "base/error.h"
#include "motion/edit.h"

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
  int item;
  double from, to, count;
  TrmInts points;
  TrmTraces traces; /* one for each of those */
  Json json;
} Sweep;

static bool read_range(const Job *job, Sweep *sweep, GError **error) {
  const TrmSketch *sketch = job->problem->sketch;
  const char *range = NULL;
  if ((sweep->item = job_find_assigned(job, job->arguments[0], &range, error)) == TRM_NONE)
    return false;
  g_auto(GStrv) parts = g_strsplit(range, ":", 4);
  if (g_strv_length(parts) != 3)
    return trm_fail(error, "“%s” is not FROM:TO:COUNT", range);
  return trm_check_value(sketch, sweep->item, parts[0], &sweep->from, error) &&
         trm_check_value(sketch, sweep->item, parts[1], &sweep->to, error) &&
         option_positive("COUNT", parts[2], true, &sweep->count, error);
}

static bool find_points(const Job *job, Sweep *sweep, GError **error) {
  const TrmSketch *sketch = job->problem->sketch;
  for (char **name = traced_names; name && *name; name++) {
    g_autofree char *valid = g_utf8_make_valid(*name, -1);
    int item = trm_sketch_require(sketch, valid, error);
    if (item == TRM_NONE || (trm_item(sketch, item)->kind->shape != 'P' &&
                             !trm_fail(error, "--trace takes a point, and “%s” is none", valid)))
      return trm_fail_at(error, sketch->path, 0);
    trm_push(&sweep->points, item);
    trm_push(&sweep->traces, (TrmTrace){0});
  }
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
  TRM_EACH (measure, &job->problem->system->measures)
    put_heading(job, sweep, job_name(job, measure->item), "", false);
  end_row(job, sweep);
  if (job->json)
    json_open(&sweep->json, "rows", '[');
}

static void put_row(const Job *job, Sweep *sweep, TrmMotion *motion, double value) {
  const TrmSystem *system = job->problem->system;
  g_autofree double *measures = g_new(double, system->measures.n + 1);
  trm_motion_get_measures(motion, measures);
  if (job->json)
    json_open(&sweep->json, NULL, '[');
  put_number(job, sweep, value, true);
  TRM_EACH (point, &sweep->points) {
    TrmVec place = trm_place(trm_motion_configuration(motion), system->variable_of[*point]);
    put_number(job, sweep, place.x, false);
    put_number(job, sweep, place.y, false);
    if (output)
      trm_push(&sweep->traces.at[point - sweep->points.at].places, place);
  }
  for (int m = 0; m < system->measures.n; m++)
    put_number(job, sweep, measures[m], false);
  end_row(job, sweep);
}

static ExitCode follow(const Job *job, Sweep *sweep, TrmMotion *motion) {
  g_autoptr(GError) end = NULL;
  put_headings(job, sweep);
  for (gint64 i = 0, last = (gint64)sweep->count - 1; i <= last && !ferror(stdout); i++) {
    double value =
        i == last && i ? sweep->to : sweep->from + (sweep->to - sweep->from) * (double)i / (double)MAX(last, 1);
    if (!trm_motion_set_value(motion, sweep->item, value, &end))
      break;
    put_row(job, sweep, motion, value);
  }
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
  return !output || trm_picture_can_write(output) ||
         trm_fail(error, "the name of the output must end in .svg, .pdf, .png or .dxf");
}

static ExitCode run(Job *job, GError **error) {
  Sweep sweep = {0};
  g_autoptr(TrmSolution) solution =
      read_range(job, &sweep, error) && find_points(job, &sweep, error) ? job_require_solution(job, error) : NULL;
  g_autoptr(TrmMotion) motion =
      solution ? trm_motion_new_for(job->problem, solution, sweep.item, job->control, error) : NULL;
  ExitCode code = motion ? follow(job, &sweep, motion) : EXIT_BAD_INPUT;
  if (motion && output) {
    TrmScene scene = {job->problem->system, solution->configuration, solution->measures, .traces = &sweep.traces};
    code = job_write_picture(job, &scene, !bare, output, error) ? code : EXIT_BAD_INPUT;
  }
  TRM_EACH (trace, &sweep.traces)
    trm_list_clear(&trace->places);
  trm_list_clear(&sweep.traces);
  trm_list_clear(&sweep.points);
  return code;
}

const Command sweep_command = {
    "sweep", "FILE NAME=FROM:TO:COUNT", "Follow one branch through a range of values, as CSV", 1, entries, validate,
    run};
