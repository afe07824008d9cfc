#include "command.h"

static gboolean in_words;

static const GOptionEntry entries[] = {
    {"words", 0, 0, G_OPTION_ARG_NONE, &in_words, "Say each step as a sentence, with the solution's values"},
    {0},
};

static void write_json(const Job *job, const TrmConstruction *plan) {
  Json json = {0};
  job_json_open(job, &json);
  json_open(&json, "steps", '[');
  TRM_EACH (step, &plan->steps) {
    json_open(&json, NULL, '{');
    json_string(&json, "kind", step->kind);
    job_json_names(job, &json, "places", &step->places);
    json_number(&json, "unknowns", step->n_unknowns);
    json_bool(&json, "closed_form", step->closed_form);
    json_bool(&json, "own_frame", step->own_frame);
    g_autofree char *sentence = in_words ? trm_context_narrate(job->context, step) : NULL;
    if (sentence)
      json_string(&json, "sentence", sentence);
    json_close(&json, '}');
  }
  json_close(&json, ']');
  json_number(&json, "largest_interval_block", plan->largest_block);
  job_json_holds(job, &json);
  json_finish(&json);
}

static void print(const Job *job, const TrmConstruction *plan) {
  int number = 0, largest = plan->largest_block;
  job_print_holds(job);
  TRM_EACH (step, &plan->steps) {
    g_autofree char *text = in_words ? trm_context_narrate(job->context, step)
                                     : trm_construction_step_describe(step, trm_context_names(job->context));
    printf("%d. %s\n", ++number, text);
  }
  if (largest)
    printf("The largest interval block has %d unknown%s.\n", largest, plural(largest));
  else
    puts(number ? "Every step is in closed form." : "There is nothing to construct.");
}

static ExitCode run(Job *job, GError **error) {
  if (in_words && !job_is_algebra(job))
    trm_context_solve(job->context, job->control);
  g_autoptr(TrmConstruction) plan = trm_context_construction(job->context);
  if (plan)
    (job->json ? write_json : print)(job, plan);
  else if (trm_control_stopped(job->control))
    g_set_error(error, TRM_ERROR, TRM_ERROR_STOPPED, "%s: stopped before a plan was found", job->shown_path);
  else
    g_set_error(error, TRM_ERROR, TRM_ERROR_STOPPED, "%s: no plan was found; `trammel-cli check` may show why",
                job->shown_path);
  return EXIT_DONE;
}

const Command plan_command = {
    "plan", "FILE", "Show the construction, step by step", .options = entries, .run = run, .takes_algebra = true};
