#include "command.h"

#include "base/error.h"
#include "plan/describe.h"

static TrmInts places_of(const TrmPlan *plan, const TrmStepNote *note) {
  return (TrmInts){note->n_places ? &plan->places.at[note->first_place] : NULL, note->n_places};
}

static void write_json(const Job *job, const TrmPlan *plan) {
  Json json = {0};
  job_json_open(job, &json);
  json_open(&json, "steps", '[');
  TRM_EACH (step, &plan->steps) {
    if (step->note == TRM_NONE)
      continue;
    const TrmStepNote *note = &plan->notes.at[step->note];
    TrmInts places = places_of(plan, note);
    json_open(&json, NULL, '{');
    json_string(&json, "kind", note->kind);
    job_json_names(job, &json, "places", &places);
    json_number(&json, "unknowns", note->n_unknowns);
    json_bool(&json, "closed_form", trm_step_is_closed_form(plan, step));
    json_bool(&json, "own_frame", note->own_frame);
    json_close(&json, '}');
  }
  json_close(&json, ']');
  json_number(&json, "largest_interval_block", trm_plan_largest_block(plan));
  job_json_holds(job, &json);
  json_finish(&json);
}

static void print(const Job *job, const TrmPlan *plan) {
  int number = 0, largest = trm_plan_largest_block(plan);
  job_print_holds(job);
  TRM_EACH (step, &plan->steps) {
    if (step->note == TRM_NONE)
      continue;
    g_autofree char *text = trm_step_describe(plan, step, job->names);
    printf("%d. %s\n", ++number, text);
  }
  if (largest)
    printf("The largest interval block has %d unknown%s.\n", largest, plural(largest));
  else
    puts(number ? "Every step is in closed form." : "There is nothing to construct.");
}

static ExitCode run(Job *job, GError **error) {
  const TrmPlan *plan = job_plan(job);
  if (plan)
    (job->json ? write_json : print)(job, plan);
  else
    g_set_error(error, TRM_ERROR, TRM_ERROR_STOPPED, "%s: no plan was found; `trammel-cli check` may show why",
                job->shown_path);
  return EXIT_DONE;
}

const Command plan_command = {"plan", "FILE", "Show the construction, step by step", .run = run, .takes_algebra = true};
