#include "command.h"

#include "base/error.h"
#include "tolerance/tolerance.h"

static char **extend_names;

static const GOptionEntry entries[] = {
    {"extend", 0, 0, G_OPTION_ARG_FILENAME_ARRAY, &extend_names,
     "Widen this parameter as far as the box holds; may be repeated", "NAME"},
    {0},
};

static const char *parameter_name(const Job *job, int p) {
  return job_name(job, job->problem->system->parameters.at[p].item);
}
static double nominal(const Job *job, int p) {
  return job->problem->system->values[job->problem->system->parameters.at[p].input];
}

static void write_parameters(const Job *job, Json *json, const TrmTolerance *tolerance) {
  json_open(json, "parameters", '{');
  for (int p = 0; p < job->problem->system->parameters.n; p++) {
    const TrmParameterRange *parameter = &tolerance->parameters[p];
    TrmInterval range = parameter->range;
    json_open(json, parameter_name(job, p), '{');
    json_number(json, "nominal", nominal(job, p));
    json_range(json, "range", range, false);
    if (parameter->extended) {
      json_open(json, "limited_by", '[');
      for (int end = 0; end < 2; end++)
        json_string(json, NULL, job_name(job, parameter->limited_by[end]));
      json_close(json, ']');
    }
    json_close(json, '}');
  }
  json_close(json, '}');
}

static void write_json(const Job *job, const TrmSolution *solution, const TrmTolerance *tolerance) {
  const TrmSystem *system = job->problem->system;
  Json json = {0};
  json_open(&json, NULL, '{');
  json_string(&json, "status", (const char *[]){"holds", "violated", "unknown"}[tolerance->verdict]);
  if (tolerance->verdict != TRM_HOLDS)
    json_string(&json, "cause", job_name(job, tolerance->culprit));
  if (tolerance->verdict == TRM_VIOLATED) {
    json_open(&json, "counterexample", '{');
    for (int p = 0; p < system->parameters.n; p++)
      json_number(&json, parameter_name(job, p), tolerance->parameters[p].counterexample);
    json_close(&json, '}');
  }
  write_parameters(job, &json, tolerance);
  json_open(&json, "measures", '{');
  for (int m = 0; m < tolerance->n_measures; m++) {
    const TrmMeasureRange *measure = &tolerance->measures[m];
    json_open(&json, job_name(job, system->measures.at[m].item), '{');
    json_number(&json, "nominal", solution->measures[m]);
    json_range(&json, "range", measure->range, true);
    json_range(&json, "attained", measure->attained, false);
    json_open(&json, "sensitivity", '{');
    for (int p = 0; p < system->parameters.n; p++)
      if (!isnan(measure->sensitivity[p]))
        json_number(&json, parameter_name(job, p), measure->sensitivity[p]);
    json_close(&json, '}');
    json_close(&json, '}');
  }
  json_close(&json, '}');
  job_json_holds(job, &json);
  json_finish(&json);
}

/* @way is 1 to round outward and -1 to round inward. */
static void print_range(const char *before, TrmInterval range, int way) {
  printf("%s%s to %s", before, trm_digits_toward(range.lo, 7, -way).text, trm_digits_toward(range.hi, 7, way).text);
}

static void print_verdict(const Job *job, const TrmTolerance *tolerance) {
  const char *culprit = tolerance->culprit == TRM_NONE ? "a value" : job_name(job, tolerance->culprit);
  if (tolerance->verdict == TRM_HOLDS)
    puts("The box holds: proved for every value in it.");
  if (tolerance->verdict == TRM_UNKNOWN)
    printf("Undecided: %s could not be proved safe, and was not found to fail.\n", culprit);
  if (tolerance->verdict != TRM_VIOLATED)
    return;
  printf("Violated: %s fails at nominal", culprit);
  const char *joint = " except for ";
  for (int p = 0; p < job->problem->system->parameters.n; p++)
    if (tolerance->parameters[p].counterexample != nominal(job, p)) {
      printf("%s%s = %s", joint, parameter_name(job, p),
             trm_digits_rounded(tolerance->parameters[p].counterexample, 12).text);
      joint = ", ";
    }
  puts(".");
}

static void print(const Job *job, const TrmSolution *solution, const TrmTolerance *tolerance) {
  const TrmSystem *system = job->problem->system;
  int varied = 0;
  print_verdict(job, tolerance);
  for (int p = 0; p < system->parameters.n; p++) {
    const TrmParameterRange *parameter = &tolerance->parameters[p];
    if (!parameter->extended && trm_iv_width(parameter->range) == 0)
      continue;
    varied++;
    printf("  %s = %s", parameter_name(job, p), SHORT(nominal(job, p)));
    if (parameter->extended)
      print_range(", safe from ", parameter->range, -1);
    else
      printf(", from %s to %s", SHORT(parameter->range.lo), SHORT(parameter->range.hi));
    for (int end = 0; end < 2 && parameter->extended; end++)
      if (parameter->limited_by[end] != TRM_NONE)
        printf(", limited %s by %s", end ? "above" : "below", job_name(job, parameter->limited_by[end]));
    putchar('\n');
  }
  for (int m = 0; m < tolerance->n_measures; m++) {
    printf("  %s = %s", job_name(job, system->measures.at[m].item), SHORT(solution->measures[m]));
    if (trm_iv_is_bounded(tolerance->measures[m].range))
      print_range(", always within ", tolerance->measures[m].range, 1);
    if (trm_iv_width(tolerance->measures[m].attained) > 1e-6 * fabs(solution->measures[m]))
      print_range(", and reaches ", tolerance->measures[m].attained, -1);
    putchar('\n');
  }
  job_print_holds(job);
  if (!varied)
    puts("Nothing has a tolerance. Give a dimension minus and plus, or try --extend NAME.");
}

static ExitCode run(Job *job, GError **error) {
  g_auto(TrmInts) extend = {0};
  for (char **name = extend_names; name && *name; name++) {
    g_autofree char *valid = g_utf8_make_valid(*name, -1);
    trm_push(&extend, trm_system_find_parameter(job->problem->system, valid, error));
    if (trm_last(&extend) != TRM_NONE)
      continue;
    trm_fail_at(error, job->shown_path, 0);
    return EXIT_BAD_INPUT;
  }
  g_autoptr(TrmSolution) solution = job_require_solution(job, error);
  if (!solution)
    return EXIT_NO;
  g_autoptr(TrmTolerance) tolerance =
      trm_tolerance_new(job->problem, solution, extend.at, extend.n, true, job->control);
  (job->json ? write_json : print)(job, solution, tolerance);
  if (tolerance->verdict == TRM_VIOLATED)
    return EXIT_NO;
  if (!trm_control_stopped(job->control))
    return tolerance->verdict == TRM_HOLDS ? EXIT_DONE : EXIT_UNDECIDED;
  fputs("stopped early: what is shown is proved, but may not be tight\n", stderr);
  return EXIT_UNDECIDED;
}

const Command tolerance_command = {"tolerance", "FILE", "Prove how far dimensions may vary", 0, entries, NULL, run};
