#include "command.h"

#include "base/error.h"
#include "formats/file.h"

static struct {
  gboolean all, count;
  char *limit, *output, *backtracking, *precision;
  TrmEnumeration enumeration;
} options;

static const GOptionEntry entries[] = {
    {"all", 0, 0, G_OPTION_ARG_NONE, &options.all, "List every solution"},
    {"count", 0, 0, G_OPTION_ARG_NONE, &options.count, "Only count the solutions"},
    {"limit", 0, 0, G_OPTION_ARG_STRING, &options.limit, "Stop after N solutions", "N"},
    {"output", 'o', 0, G_OPTION_ARG_FILENAME, &options.output, "Save the sketch, drawn as its intended solution",
     "OUT.trammel"},
    {"backtracking", 0, 0, G_OPTION_ARG_STRING, &options.backtracking, "gbj, bt or bt+", "NAME"},
    {"precision", 0, 0, G_OPTION_ARG_STRING, &options.precision, "Do not split boxes narrower than this", "W"},
    {0},
};

static bool validate(Job *job, GError **error) {
  double limit = 0;
  int backtracking =
      option_choice("--backtracking", options.backtracking, (const char *[]){"gbj", "bt", "bt+", NULL}, error);
  if (backtracking < 0 || !option_positive("--limit", options.limit, true, &limit, error) ||
      !option_positive("--precision", options.precision, false, &options.enumeration.precision, error))
    return false;
  options.enumeration.backtracking = backtracking;
  options.enumeration.limit = (gint64)limit;
  if (options.all && options.count)
    return trm_fail(error, "--all and --count exclude each other");
  return !options.output || trm_path_has_extension(options.output, "trammel") ||
         trm_fail(error, "solve -o writes a .trammel file; use export for pictures");
}

typedef struct {
  const Job *job;
  Json json;
  gint64 listed, certified;
  gint64 printing; /* microseconds */
} Report;

static void write_solution(Report *report, const TrmSolution *solution) {
  const Job *job = report->job;
  const TrmSystem *system = job->problem->system;
  Json *json = &report->json;
  json_open(json, NULL, '{');
  json_bool(json, "certified", trm_solution_is_certified(solution));
  if (solution->doubt)
    json_string(json, "doubt", trm_doubt_describe(solution->doubt));
  json_number(json, "width", trm_solution_printed_width(solution, job->problem->plan));
  json_open(json, "points", '{');
  for (int p = 0; p < system->n_points; p++)
    json_pair(json, job_name(job, system->variable_items.at[p]), solution->configuration[2 * p],
              solution->configuration[2 * p + 1]);
  json_close(json, '}');
  json_open(json, "radii", '{');
  TRM_EACH (part, &system->parts)
    if (trm_kind_is_round(trm_item(system->sketch, part->item)->kind))
      json_number(json, job_name(job, part->item), trm_span_size(system, solution->configuration, part->size));
  json_close(json, '}');
  json_open(json, "measures", '{');
  for (int m = 0; m < system->measures.n; m++)
    json_number(json, job_name(job, system->measures.at[m].item), solution->measures[m]);
  json_close(json, '}');
  json_number(json, "fulfilled", solution->fulfilled);
  json_open(json, "unfulfilled", '[');
  for (int i = 0; i < system->predicates.n; i++)
    if (!solution->met[i])
      json_string(json, NULL, job_name(job, system->predicates.at[i].item));
  json_close(json, ']');
  json_bool(json, "optimal", solution->optimal);
  if (!options.all)
    json_bool(json, "drawn", solution->drawn);
  json_close(json, '}');
}

static void print_predicates(const Job *job, const TrmSolution *solution) {
  const TrmSystem *system = job->problem->system;
  g_auto(TrmInts) unmet = {0};
  for (int i = 0; i < system->predicates.n; i++)
    if (!solution->met[i])
      trm_push(&unmet, system->predicates.at[i].item);
  g_autofree char *names = job_join_names(job, &unmet);
  if (unmet.n)
    printf("  Weight fulfilled: %s%s. Unmet: %s\n", SHORT(solution->fulfilled),
           solution->optimal ? ", proved the best" : "", names);
  else if (system->predicates.n)
    puts("  Every predicate is met.");
}

/* Rounding noise about zero is no news to a reader. */
static double tidy(const Job *job, double number) {
  return fabs(number) < 1e-12 * job->problem->plan->size ? 0 : number;
}

static void print_solution(const Report *report, const TrmSolution *solution) {
  const Job *job = report->job;
  const TrmSystem *system = job->problem->system;
  if (options.all)
    printf("Solution %" G_GINT64_FORMAT, report->listed);
  else
    fputs(solution->drawn                               ? "The drawn solution"
          : job->problem->drawn || system->predicates.n ? "The best solution"
                                                        : "The drawn solution cannot be built. The nearest that can",
          stdout);
  if (solution->doubt)
    printf(", not certified: %s\n", trm_doubt_describe(solution->doubt));
  else if (solution->width == 0)
    puts(", certified exact");
  else
    printf(", certified to %s %s\n", trm_digits_toward(solution->width, 1, 1).text, system->sketch->unit);
  for (int p = 0; p < system->n_points; p++)
    printf("  %s = (%s, %s)\n", job_name(job, system->variable_items.at[p]),
           SHORT(tidy(job, solution->configuration[2 * p])), SHORT(tidy(job, solution->configuration[2 * p + 1])));
  TRM_EACH (part, &system->parts)
    if (trm_kind_is_round(trm_item(system->sketch, part->item)->kind))
      printf("  radius(%s) = %s\n", job_name(job, part->item),
             SHORT(trm_span_size(system, solution->configuration, part->size)));
  for (int m = 0; m < system->measures.n; m++) {
    const TrmMeasure *measure = &system->measures.at[m];
    double value = solution->measures[m];
    printf("  %s = %s%s\n", job_name(job, measure->item), isfinite(value) ? SHORT(value) : "undefined",
           value < measure->min.value   ? ", below its min"
           : value > measure->max.value ? ", above its max"
                                        : "");
  }
  print_predicates(job, solution);
}

static bool list_solution(const TrmSolution *solution, void *data) {
  Report *report = data;
  gint64 before = g_get_monotonic_time();
  progress_clear();
  report->listed++;
  report->certified += trm_solution_is_certified(solution);
  if (report->job->json)
    write_solution(report, solution);
  else
    print_solution(report, solution);
  report->printing += g_get_monotonic_time() - before;
  return !ferror(stdout);
}

static void finish_json(Report *report, const TrmTally *tally, ExitCode code, double seconds) {
  Json *json = &report->json;
  json_close(json, ']');
  json_string(json, "status", code == EXIT_DONE ? "solved" : code == EXIT_NO ? "no-solution" : "incomplete");
  json_number(json, "dof", trm_problem_freedom(report->job->problem));
  job_json_holds(report->job, json);
  json_number(json, "count", (double)tally->count);
  json_number(json, "continua", (double)tally->continua);
  json_bool(json, "complete", tally->complete);
  json_open(json, "stats", '{');
  json_number(json, "seconds", seconds);
  json_number(json, "bisections", (double)tally->bisections);
  json_number(json, "block_solves", (double)tally->block_solves);
  json_number(json, "evaluations", (double)tally->evaluations);
  json_close(json, '}');
  json_finish(json);
}

static void print_summary(const Report *report, const TrmTally *tally, ExitCode code) {
  double count = (double)tally->count;
  if (tally->continua)
    printf("On %.0f branch%s the solutions form a continuum, and are not counted.\n", (double)tally->continua,
           tally->continua > 1 ? "es" : "");
  if (count > 0)
    job_print_holds(report->job);
  if (count > 0 && (options.all || options.count)) {
    printf("%.0f solution%s", count, plural(count));
    if (options.all && report->certified == tally->count)
      fputs(count > 1 ? ", all certified" : ", certified", stdout);
    else if (options.all)
      printf(", %.0f certified", (double)report->certified);
    puts(tally->complete ? ". It is proved that there are no others."
                         : ". The search is incomplete: there may be more.");
  } else if (count > 0 && code == EXIT_UNDECIDED) {
    puts("The search was stopped: a better solution may exist.");
  }
}

static bool save(Job *job, const TrmSolution *solution, GError **error) {
  g_autoptr(TrmSketch) sketch = job_sketch_at(job, solution);
  return trm_sketch_save(sketch, options.output, error);
}

static ExitCode run(Job *job, GError **error) {
  bool lists = options.all || options.count;
  Report report = {.job = job};
  TrmTally tally = {0};
  g_autoptr(TrmSolution) intended = !lists || options.output ? job_pick(job, &tally) : NULL;
  gint64 solved = g_get_monotonic_time();
  if (intended && options.output && !save(job, intended, error))
    return EXIT_BAD_INPUT;
  report.printing = g_get_monotonic_time() - solved;
  if (job->json) {
    json_open(&report.json, NULL, '{');
    json_open(&report.json, "solutions", '[');
  }
  if (lists) {
    options.enumeration.found = options.all ? list_solution : NULL;
    options.enumeration.data = &report;
    tally = trm_problem_enumerate(job->problem, &options.enumeration, job->control);
    solved = g_get_monotonic_time() - report.printing;
    progress_clear();
  } else if (intended) {
    list_solution(intended, &report);
  }

  bool any = tally.count || tally.continua,
       decided = tally.complete || (!lists && intended && (intended->optimal || !trm_control_stopped(job->control)));
  ExitCode code = !decided ? EXIT_UNDECIDED : any ? EXIT_DONE : EXIT_NO;
  if (job->json)
    finish_json(&report, &tally, code, (double)(solved - job->started) / G_USEC_PER_SEC);
  else
    print_summary(&report, &tally, code);
  if (!any) {
    g_autofree char *why = job_explain_no_solution(job, tally.complete);
    fprintf(stderr, "%s: %s\n", job->problem->sketch->path, why);
  }
  return code;
}

const Command solve_command = {"solve",  "FILE", "Find the intended solution, or all of them", 0, entries,
                               validate, run};
