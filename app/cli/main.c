/* trammel-cli: parses the command line, and turns errors into messages and exit codes. */
#include "command.h"

#include "base/error.h"
#include "formats/minibex.h"

#include <errno.h>
#include <locale.h>
#include <signal.h>

static const Command *const commands[] = {&check_command,     &plan_command,  &solve_command,
                                          &tolerance_command, &sweep_command, &export_command};

static TrmControl control;

static struct { char *time_limit, *threads, *strategy, *search, *seed, *population, *generations; } typed;

static void on_interrupt(int number) {
  trm_control_cancel(&control);
}

static bool read_picking(TrmPicking *picking, GError **error) {
  double population = 0, generations = 0;
  int method =
      option_choice("--search", typed.search, (const char *[]){"auto", "chc", "ga", "exhaustive", NULL}, error);
  if (method < 0 || !option_positive("--population", typed.population, true, &population, error) ||
      !option_positive("--generations", typed.generations, true, &generations, error))
    return false;
  if (population == 1 || population > 100000)
    return trm_fail(error, "--population must be from 2 to 100000");
  *picking = (TrmPicking){method, 1, (int)population, (int)MIN(generations, G_MAXINT)};
  return !typed.seed || g_ascii_string_to_unsigned(typed.seed, 10, 0, G_MAXUINT64, &picking->seed, NULL) ||
         trm_fail(error, "--seed takes a whole number, not %s", typed.seed);
}

static bool read_common_options(Job *job, GError **error) {
  double seconds = 0, threads = 0;
  int strategy = option_choice("--strategy", typed.strategy,
                               (const char *[]){"auto", "ibb-a", "ibb-b", "ibb-c", "global", NULL}, error);
  if (strategy < 0 || !read_picking(&job->options.picking, error) ||
      !option_positive("--time-limit", typed.time_limit, false, &seconds, error) ||
      !option_positive("--threads", typed.threads, true, &threads, error))
    return false;
  job->options.strategy = strategy;
  if (seconds > 0)
    control = trm_control_within(NULL, seconds);
  control.threads = (int)MIN(threads, 1024);
  progress_attach(&control);
  return true;
}

static bool parse(const Command *command, Job *job, char ***words, GError **error) {
  const GOptionEntry common[] = {
      {"json", 0, 0, G_OPTION_ARG_NONE, &job->json, "Print one JSON object"},
      {"set", 0, 0, G_OPTION_ARG_FILENAME_ARRAY, &job->edits,
       "Edit a value, staying on the same branch; may be repeated", "NAME=EXPR"},
      {"sketch", 0, 0, G_OPTION_ARG_STRING, &job->sketch_name, "Which sketch of a SolveSpace or FreeCAD file", "NAME"},
      {"infer", 0, 0, G_OPTION_ARG_NONE, &job->infers, "Add the relations that the drawing shows"},
      {"keep-shape", 0, 0, G_OPTION_ARG_NONE, &job->keep_shape, "Allow only solutions that keep the outline's shape"},
      {"no-keep-shape", 0, G_OPTION_FLAG_REVERSE, G_OPTION_ARG_NONE, &job->keep_shape,
       "Allow all solutions, whatever the file says"},
      {"time-limit", 0, 0, G_OPTION_ARG_STRING, &typed.time_limit, "Stop then, with what is known", "SECONDS"},
      {"threads", 0, 0, G_OPTION_ARG_STRING, &typed.threads, "Use at most this many threads", "N"},
      {"strategy", 0, 0, G_OPTION_ARG_STRING, &typed.strategy, "auto, ibb-a, ibb-b, ibb-c or global", "NAME"},
      {"search", 0, 0, G_OPTION_ARG_STRING, &typed.search, "How to pick: auto, chc, ga or exhaustive", "NAME"},
      {"seed", 0, 0, G_OPTION_ARG_STRING, &typed.seed, "For chc, ga and sampling", "N"},
      {"population", 0, 0, G_OPTION_ARG_STRING, &typed.population, "For chc and ga", "N"},
      {"generations", 0, 0, G_OPTION_ARG_STRING, &typed.generations, "For chc and ga", "N"},
      {0},
  };
  g_autofree char *name = g_strconcat("trammel-cli ", command->name, NULL);
  g_set_prgname(name);
  g_autoptr(GOptionContext) context = g_option_context_new(command->usage);
  g_option_context_set_summary(context, command->summary);
  if (command->options)
    g_option_context_add_main_entries(context, command->options, NULL);
  g_option_context_add_main_entries(context, common, NULL);
  if (!g_option_context_parse_strv(context, words, error) || !read_common_options(job, error))
    return false;
  char **rest = *words + 1;
  rest += g_strcmp0(rest[0], "--") == 0;
  if ((int)g_strv_length(rest) != 1 + command->n_arguments)
    return trm_fail(error, "usage: %s %s", name, command->usage);
  for (char **text = rest + 1; *text; text++)
    if (!g_utf8_validate(*text, -1, NULL))
      return trm_fail(error, "an argument is not UTF-8");
  for (char **text = job->edits; text && *text; text++)
    if (!g_utf8_validate(*text, -1, NULL))
      return trm_fail(error, "--set is not UTF-8");
  job->path = rest[0];
  job->arguments = rest + 1;
  if (!command->takes_algebra && trm_path_is_minibex(job->path))
    return trm_fail(error, "%s needs a sketch, and a Minibex file is a system of equations; try solve or plan",
                    command->name);
  return !command->validate || command->validate(job, error);
}

static void print_usage(FILE *out) {
  fputs("Usage: trammel-cli COMMAND FILE [OPTION…]\n\n", out);
  for (gsize i = 0; i < G_N_ELEMENTS(commands); i++)
    fprintf(out, "  %-10s %s\n", commands[i]->name, commands[i]->summary);
  fputs(
      "\nSee trammel-cli COMMAND --help for its options.\nExit codes: 0 done, 1 the answer is no, 2 bad usage or input, 3 stopped or undecided.\n",
      out);
}

static ExitCode report(const Job *job, const GError *error) {
  bool impossible = g_error_matches(error, TRM_ERROR, TRM_ERROR_IMPOSSIBLE),
       stopped = g_error_matches(error, TRM_ERROR, TRM_ERROR_STOPPED);
  progress_clear();
  fprintf(stderr, "%s\n", error->message);
  if (job->json && (impossible || stopped)) {
    Json json = {0};
    job_json_open(job, &json);
    json_string(&json, "status", impossible ? "no-solution" : "incomplete");
    json_string(&json, "message", error->message);
    if (stopped && job->context)
      job_json_obstacle(job, &json, trm_context_tally(job->context)->obstacle);
    json_finish(&json);
  }
  return impossible ? EXIT_NO : stopped ? EXIT_UNDECIDED : EXIT_BAD_INPUT;
}

static ExitCode run(const Command *command, char **arguments) {
  g_auto(GStrv) words = g_strdupv(arguments);
  g_autoptr(GError) error = NULL;
  Job job = {.keep_shape = TRM_NONE, .control = &control};
  /* The first Ctrl-C ends the work with a partial result; a second ends the program. */
  sigaction(SIGINT, &(struct sigaction){.sa_handler = on_interrupt, .sa_flags = SA_RESETHAND | SA_RESTART}, NULL);
  /* So that a closed pipe or a quota is a failed write with a message, and not a silent death. */
  signal(SIGPIPE, SIG_IGN);
  signal(SIGXFSZ, SIG_IGN);
  ExitCode code =
      parse(command, &job, &words, &error) && job_prepare(&job, &error) ? command->run(&job, &error) : EXIT_BAD_INPUT;
  if (error)
    code = report(&job, error);
  job_clear(&job);
  /* An earlier write may have failed and emptied the buffer, and one more finds the cause again. */
  if (ferror(stdout))
    putchar('\n');
  if (fflush(stdout) == 0 && !ferror(stdout))
    return code;
  fprintf(stderr, "cannot write the output: %s\n", g_strerror(errno));
  return EXIT_BAD_INPUT;
}

int main(int argc, char **argv) {
  /* Output is UTF-8 with decimal points wherever it runs. */
  setlocale(LC_CTYPE, "C.UTF-8");
  const char *word = argc > 1 ? argv[1] : "";
  TrmSpelling spelling = {.typed = word};
  for (gsize i = 0; i < G_N_ELEMENTS(commands); i++) {
    if (g_str_equal(word, commands[i]->name))
      return run(commands[i], argv + 1);
    trm_spelling_offer(&spelling, commands[i]->name);
  }
  if (g_str_equal(word, "--version"))
    return puts("Trammel " TRM_VERSION) < 0;
  bool asked = g_strv_contains((const char *[]){"--help", "-h", "help", NULL}, word);
  g_autofree char *hint = trm_spelling_hint(&spelling);
  if (!asked && *word)
    fprintf(stderr, "there is no command “%s”%s\n\n", word, hint);
  print_usage(asked ? stdout : stderr);
  return asked ? EXIT_DONE : EXIT_BAD_INPUT;
}
