#include "command.h"

#include "base/error.h"
#include "drawing/pages.h"
#include "formats/file.h"
#include "formats/minibex.h"

static struct {
  gboolean all, count;
  char *limit, *output, *shard, *backtracking, *filtering, *contractor, *precision, *kernel;
  TrmEnumeration enumeration;
} options;

static const GOptionEntry entries[] = {
    {"all", 0, 0, G_OPTION_ARG_NONE, &options.all, "List every solution"},
    {"count", 0, 0, G_OPTION_ARG_NONE, &options.count, "Only count the solutions"},
    {"limit", 0, 0, G_OPTION_ARG_STRING, &options.limit, "Stop after N solutions", "N"},
    {"output", 'o', 0, G_OPTION_ARG_FILENAME, &options.output,
     "Save the sketch as solved or, with --all, a picture of every solution", "OUT"},
    {"shard", 0, 0, G_OPTION_ARG_STRING, &options.shard, "Search only part K of N", "K/N"},
    {"backtracking", 0, 0, G_OPTION_ARG_STRING, &options.backtracking, "bt, bt+, gbj or gpb", "NAME"},
    {"filtering", 0, 0, G_OPTION_ARG_STRING, &options.filtering, "Between blocks: none, ibf or ibf+", "NAME"},
    {"contractor", 0, 0, G_OPTION_ARG_STRING, &options.contractor, "Inside blocks: hc4 or 3b", "NAME"},
    {"precision", 0, 0, G_OPTION_ARG_STRING, &options.precision, "Do not split boxes narrower than this", "W"},
    {"kernel", 0, 0, G_OPTION_ARG_STRING, &options.kernel, "best, portable, avx2 or avx512", "NAME"},
    {0},
};

static bool read_shard(TrmEnumeration *enumeration, GError **error) {
  g_auto(GStrv) parts = g_strsplit(options.shard, "/", 2);
  guint64 shard = 0, shards = 0;
  if (g_strv_length(parts) != 2 || !g_ascii_string_to_unsigned(parts[1], 10, 1, G_MAXINT, &shards, NULL) ||
      !g_ascii_string_to_unsigned(parts[0], 10, 1, shards, &shard, NULL))
    return trm_fail(error, "--shard takes K/N, with K from 1 to N, not %s", options.shard);
  enumeration->shard = (int)shard - 1;
  enumeration->shards = (int)shards;
  return options.all || options.count || trm_fail(error, "--shard needs --all or --count");
}

static bool read_variant(Job *job, TrmEnumeration *enumeration, GError **error) {
  const char *usual = job->strategy == TRM_STRATEGY_IBB_C ? "bt+" : "gbj",
             *contractor = job->strategy == TRM_STRATEGY_GLOBAL ? "3b" : "hc4";
  int backtracking = option_choice("--backtracking", options.backtracking ? options.backtracking : usual,
                                   (const char *[]){"gbj", "bt", "bt+", "gpb", NULL}, error);
  int filtering =
      *error ? -1
             : option_choice("--filtering", options.filtering, (const char *[]){"none", "ibf", "ibf+", NULL}, error);
  int shaves = *error ? -1
                      : option_choice("--contractor", options.contractor ? options.contractor : contractor,
                                      (const char *[]){"hc4", "3b", NULL}, error);
  int kernel = *error ? -1
                      : option_choice("--kernel", options.kernel,
                                      (const char *[]){"best", "portable", "avx2", "avx512", NULL}, error);
  if (*error)
    return false;
  job->picking.kernel = kernel;
  enumeration->backtracking = backtracking;
  enumeration->variant = (TrmVariant){job->strategy, filtering, shaves, 0, kernel};
  return (trm_kernel_find(kernel) || trm_fail(error, "this processor cannot run the %s kernel", options.kernel)) &&
         option_positive("--precision", options.precision, false, &enumeration->variant.precision, error);
}

static bool validate(Job *job, GError **error) {
  double limit = 0;
  options.all |= trm_path_is_minibex(job->path) && !options.count;
  if (!read_variant(job, &options.enumeration, error) ||
      !option_positive("--limit", options.limit, true, &limit, error) ||
      (options.shard && !read_shard(&options.enumeration, error)))
    return false;
  options.enumeration.limit = (gint64)limit;
  if (options.output && trm_path_is_minibex(job->path))
    return trm_fail(error, "-o saves a sketch, and a Minibex file is none");
  if (options.all && options.count)
    return trm_fail(error, "--all and --count exclude each other");
  return !options.output || trm_path_has_extension(options.output, "trammel") ||
         (options.all && trm_pages_can_write(options.output)) ||
         trm_fail(error, "solve -o writes a .trammel file or, with --all, a contact sheet as .svg, .png or .pdf");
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
  json_number(json, "width", trm_solution_printed_width(solution));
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

static void list_variables(Report *report, const TrmSolution *solution) {
  const Job *job = report->job;
  Json *json = &report->json;
  if (job->json) {
    json_open(json, NULL, '{');
    json_bool(json, "certified", trm_solution_is_certified(solution));
    json_number(json, "width", trm_solution_printed_width(solution));
    json_open(json, "variables", '{');
  } else {
    printf("Solution %" G_GINT64_FORMAT ", %scertified\n", report->listed, solution->doubt ? "not " : "");
  }
  for (int v = 0; job->names[v]; v++) {
    TrmInterval box = solution->enclosures[v];
    if (job->json)
      json_range(json, job->names[v], box, true);
    else
      printf("  %s in [%s, %s]\n", job->names[v], trm_digits_toward(box.lo, 12, -1).text,
             trm_digits_toward(box.hi, 12, 1).text);
  }
  for (int level = 0; level < 2 && job->json; level++)
    json_close(json, '}');
}

static bool list_solution(const TrmSolution *solution, void *data) {
  Report *report = data;
  gint64 before = g_get_monotonic_time();
  progress_clear();
  report->listed++;
  report->certified += trm_solution_is_certified(solution);
  if (report->job->algebra)
    list_variables(report, solution);
  else if (report->job->json)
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
  json_number(json, "dof", report->job->problem ? trm_problem_freedom(report->job->problem) : 0);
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
  if (options.shard)
    printf("In shard %s: ", options.shard);
  if ((count > 0 || options.shard) && (options.all || options.count)) {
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
  if (trm_pages_can_write(options.output))
    return job_write_contact_sheet(job, (double)options.enumeration.limit, options.output, error);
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
    job_json_open(job, &report.json);
    json_open(&report.json, "solutions", '[');
  }
  if (lists) {
    options.enumeration.found = options.all ? list_solution : NULL;
    options.enumeration.data = &report;
    tally = job->algebra ? trm_enumerate(job->algebra_plan, &options.enumeration, job->control)
                         : trm_problem_enumerate(job->problem, &options.enumeration, job->control);
    solved = g_get_monotonic_time() - report.printing;
    progress_clear();
  } else if (intended) {
    list_solution(intended, &report);
  }

  /* That one shard is empty says nothing of the whole. */
  bool any = tally.count || tally.continua || options.shard;
  bool decided = tally.complete || (!lists && intended && (intended->optimal || !trm_control_stopped(job->control)));
  ExitCode code = !decided ? EXIT_UNDECIDED : any ? EXIT_DONE : EXIT_NO;
  if (job->json)
    finish_json(&report, &tally, code, (double)(solved - job->started) / G_USEC_PER_SEC);
  else
    print_summary(&report, &tally, code);
  if (!any) {
    g_autofree char *why = job_explain_no_solution(job, tally.complete);
    fprintf(stderr, "%s: %s\n", job->shown_path, why);
  }
  return code;
}

const Command solve_command = {"solve", "FILE", "Find the intended solution, or all of them", 0, entries, validate,
                               run,     true};
