#include "command.h"

#include "context/survey.h"
#include "outline.h"

static void write_groups(const Job *job, Json *json, const char *key, const TrmGroups *groups) {
  json_open(json, key, '[');
  TRM_EACH (group, groups)
    job_json_names(job, json, NULL, &group->items);
  json_close(json, ']');
}

static void write_json(const Job *job, const TrmDiagnosis *diagnosis, const TrmSurvey *survey) {
  Json json = {0};
  job_json_open(job, &json);
  json_number(&json, "dof", diagnosis->freedom);
  job_json_names(job, &json, "moving", &diagnosis->loose);
  job_json_holds(job, &json);
  write_groups(job, &json, "redundant", &diagnosis->redundant);
  write_groups(job, &json, "conflicts", &diagnosis->conflicts);
  json_open(&json, "conflicts_minimal", '[');
  TRM_EACH (conflict, &diagnosis->conflicts)
    json_bool(&json, NULL, conflict->minimal);
  json_close(&json, ']');
  json_open(&json, "conflicts_proved", '[');
  TRM_EACH (conflict, &diagnosis->conflicts)
    json_bool(&json, NULL, conflict->proved);
  json_close(&json, ']');
  outline_write_json(job->context, survey, &json);
  json_finish(&json);
}

static void print(const Job *job, const TrmDiagnosis *diagnosis, const TrmSurvey *survey) {
  g_autofree char *loose = job_join_names(job, &diagnosis->loose);
  if (diagnosis->freedom)
    printf("%d degree%s of freedom. Can still move: %s\n", diagnosis->freedom, plural(diagnosis->freedom), loose);
  else
    puts(diagnosis->conflicts.n ? "No freedom is left." : "Fully constrained.");
  TRM_EACH (group, &diagnosis->redundant) {
    g_autofree char *names = job_join_names(job, &group->items);
    printf("Redundant: %s. %s\n", names,
           group->items.n > 1 ? "They agree, and one of them can go." : "It holds already.");
  }
  TRM_EACH (group, &diagnosis->conflicts) {
    g_autofree char *names = job_join_names(job, &group->items);
    printf("Conflict%s: %s. %s%s.\n", group->minimal ? "" : ", not narrowed down", names,
           group->proved ? "It is proved that nothing meets " : "Nothing was found that meets ",
           group->items.n > 1 ? "them together" : "it");
  }
  outline_print(job->context, survey);
}

/* One that was planned is square, and its parts are too. */
static ExitCode report_algebra(const Job *job) {
  if (job->json)
    puts("{\"dof\": 0, \"redundant\": [], \"conflicts\": []}");
  else
    printf("Each of the %d unknowns has an equation of its own. Solving shows whether those are independent.\n",
           trm_context_count_variables(job->context));
  return EXIT_DONE;
}

/* Of the intended solution; or of the drawing, where finding one would take a search that may not end. */
static TrmSurvey *survey_outline(Job *job) {
  if (trm_sketch_has_outline(trm_context_sketch(job->context)) && trm_context_drawn_exists(job->context))
    trm_context_solve(job->context, job->control);
  TrmFigure figure = trm_context_figure(job->context);
  TrmSurvey *survey = trm_figure_survey(&figure, job->control);
  progress_clear();
  return survey;
}

static ExitCode run(Job *job, GError **error) {
  if (job_is_algebra(job))
    return report_algebra(job);
  g_autoptr(TrmDiagnosis) diagnosis = trm_context_diagnose(job->context, job->control);
  progress_clear();
  if (trm_control_stopped(job->control)) {
    g_set_error(error, TRM_ERROR, TRM_ERROR_STOPPED, "%s: stopped before the check was done", job->shown_path);
    return EXIT_UNDECIDED;
  }
  g_autoptr(TrmSurvey) survey = survey_outline(job);
  (job->json ? write_json : print)(job, diagnosis, survey);
  return diagnosis->conflicts.n ? EXIT_NO : EXIT_DONE;
}

const Command check_command = {"check", "FILE",
                               "Show what is loose, redundant or in conflict, and whether the outline is closed",
                               .run = run, .takes_algebra = true};
