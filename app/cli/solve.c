#include "command.h"

#include "context/drawn.h"
#include "drawing/pages.h"
#include "formats/file.h"
#include "formats/minibex.h"
#include "places.h"
#include "search-print.h"
#include "solution-print.h"

static struct {
  gboolean all, count, places;
  char *joint, **at;
  char *limit, *output, *shard, *backtracking, *filtering, *contractor, *precision, *kernel;
  TrmEnumeration enumeration;
} options;

static const GOptionEntry entries[] = {
    {"all", 0, 0, G_OPTION_ARG_NONE, &options.all, "List every solution"},
    {"count", 0, 0, G_OPTION_ARG_NONE, &options.count, "Only count the solutions"},
    {"places", 0, 0, G_OPTION_ARG_NONE, &options.places,
     "Count without listing, and show the places of the joint that splits the solutions best"},
    {"joint", 0, 0, G_OPTION_ARG_STRING, &options.joint, "As --places, for this point", "POINT"},
    {"at", 0, 0, G_OPTION_ARG_STRING_ARRAY, &options.at,
     "Keep the solutions that have POINT at its place nearest to X,Y; may be repeated", "POINT=X,Y"},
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
  const char *usual = job->options.strategy == TRM_STRATEGY_IBB_C ? "bt+" : "gbj",
             *contractor = job->options.strategy == TRM_STRATEGY_GLOBAL ? "3b" : "hc4";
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
  job->options.picking.kernel = kernel;
  enumeration->backtracking = backtracking;
  enumeration->variant = (TrmVariant){job->options.strategy, filtering, shaves, 0, kernel};
  return (trm_kernel_is_available(kernel) ||
          trm_fail(error, "this processor cannot run the %s kernel", options.kernel)) &&
         option_positive("--precision", options.precision, false, &enumeration->variant.precision, error);
}

static bool validate(Job *job, GError **error) {
  double limit = 0;
  options.places |= options.joint != NULL;
  if ((options.places || options.at) && trm_path_is_minibex(job->path))
    return trm_fail(error, "--places, --joint and --at need a sketch, and a Minibex file is none");
  if (options.places && (options.all || options.count || options.output || options.limit))
    return trm_fail(error, "--places and --joint exclude --all, --count, --limit and -o");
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
  TrmCourse *course;
  Json json;
  gint64 listed, certified;
  gint64 printing; /* microseconds */
} Report;

static bool list_solution(const TrmSolution *solution, void *data) {
  Report *report = data;
  gint64 before = g_get_monotonic_time();
  progress_clear();
  report->listed++;
  report->certified += trm_solution_is_certified(solution);
  if (report->job->json)
    solution_write_json(report->job, &report->json, solution, options.all ? report->listed : 0);
  else
    solution_print(report->job, solution, options.all ? report->listed : 0);
  report->printing += g_get_monotonic_time() - before;
  return !ferror(stdout);
}

static bool list_narrowed(const TrmSolution *solution, void *data) {
  g_autoptr(TrmSolution) own = trm_solution_dup(solution);
  trm_context_adopt(((Report *)data)->job->context, own);
  return list_solution(own, data);
}

static void finish_json(Report *report, const TrmTally *tally, ExitCode code, double seconds) {
  Json *json = &report->json;
  json_close(json, ']');
  json_string(json, "status", code == EXIT_DONE ? "solved" : code == EXIT_NO ? "no-solution" : "incomplete");
  json_number(json, "dof", trm_context_freedom(report->job->context));
  job_json_holds(report->job, json);
  json_number(json, "count", (double)tally->count);
  if (options.enumeration.counts_distinct)
    json_number(json, "distinct", tally->distinct == TRM_NONE ? NAN : (double)tally->distinct);
  json_number(json, "continua", (double)tally->continua);
  json_bool(json, "complete", tally->complete);
  job_json_obstacle(report->job, json, tally->obstacle);
  search_write_json(json, report->course);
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
    if (options.enumeration.counts_distinct && count > 1 && tally->distinct != TRM_NONE)
      printf(", with %.0f distinct shape%s", (double)tally->distinct, plural((double)tally->distinct));
    puts(tally->complete ? ". It is proved that there are no others."
                         : ". The search is incomplete: there may be more.");
  } else if (count > 0 && code == EXIT_UNDECIDED) {
    puts("The search was stopped: a better solution may exist.");
  }
  g_autofree char *reason = trm_obstacle_describe(tally->obstacle, trm_context_names(report->job->context));
  if (reason && (count > 0 || tally->continua))
    puts(reason);
}

static bool save(Job *job, const TrmSolution *solution, GError **error) {
  if (trm_pages_can_write(options.output))
    return job_write_contact_sheet(job, (double)options.enumeration.limit, options.output, error);
  if (!job->pins.n)
    return job_save(job, NULL, options.output, error);
  TrmFigure figure = trm_context_figure_of(job->context, solution);
  TrmSketch *draft = trm_context_draft(job->context);
  trm_figure_choose(&figure, false, draft);
  g_autoptr(TrmContext) chosen = trm_context_new(draft, NULL, job->control, error);
  Job saving = *job;
  saving.context = chosen;
  return chosen && job_save(&saving, NULL, options.output, error);
}

static ExitCode solve(Job *job, TrmContext *narrowed, GError **error) {
  bool lists = options.all || options.count;
  g_autoptr(TrmCourse) course = trm_course_new(NULL);
  TrmPicking picking = job->options.picking;
  picking.course = course;
  Report report = {job, course};
  bool (*found)(const TrmSolution *, void *) = job->pins.n ? list_narrowed : list_solution;
  if (!lists || options.output)
    trm_context_search(narrowed, &picking, job->control);
  progress_clear();
  const TrmSolution *intended = trm_context_solution(narrowed);
  TrmTally tally = *trm_context_tally(narrowed);
  gint64 solved = g_get_monotonic_time();
  if (intended && options.output && !save(job, intended, error))
    return EXIT_BAD_INPUT;
  report.printing = g_get_monotonic_time() - solved;
  if (job->json) {
    job_json_open(job, &report.json);
    places_write_pins(job, &report.json);
    json_open(&report.json, "solutions", '[');
  }
  if (lists) {
    options.enumeration.found = options.all ? found : NULL;
    options.enumeration.data = &report;
    options.enumeration.counts_distinct = !job_is_algebra(job) && trm_context_sketch(job->context)->keep_shape;
    tally = trm_context_list(narrowed, &options.enumeration, job->control);
    solved = g_get_monotonic_time() - report.printing;
    progress_clear();
  } else if (intended) {
    found(intended, &report);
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
    g_autoptr(GError) why = NULL;
    trm_context_explain_no_solution(narrowed, &tally, job->control, &why);
    g_autofree char *reason = trm_obstacle_describe(tally.obstacle, trm_context_names(job->context));
    fprintf(stderr, "%s: %s%s%s\n", job->shown_path, why->message, reason ? ". " : "", reason ? reason : "");
  }
  return code;
}

static ExitCode run(Job *job, GError **error) {
  for (char **at = options.at; at && *at; at++)
    if (!places_add_pin(job, *at, error))
      return EXIT_BAD_INPUT;
  if (options.places)
    return places_report(job, options.joint, error);
  /* Whether a solution is the best is asked of the whole sketch. */
  if (job->pins.n)
    trm_context_solve(job->context, job->control);
  g_autoptr(TrmContext) narrowed = trm_context_narrow(job->context, &job->pins, job->control);
  return solve(job, narrowed, error);
}

const Command solve_command = {"solve", "FILE", "Find the intended solution, or all of them", 0, entries, validate,
                               run,     true};
