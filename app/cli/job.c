#include "command.h"

#include "analysis/infer.h"
#include "base/error.h"
#include "drawing/contact-sheet.h"
#include "formats/file.h"
#include "formats/minibex.h"
#include "import/source.h"
#include "motion/edit.h"
#include "plan/algebra-plan.h"
#include "solve/diagnosis.h"

int job_find_assigned(const Job *job, const char *assignment, const char **rest, GError **error) {
  const char *equals = strchr(assignment, '=');
  g_autofree char *name = equals ? g_strstrip(g_strndup(assignment, equals - assignment)) : NULL;
  int item = name ? trm_sketch_require(job->problem->sketch, name, error) : TRM_NONE;
  if (!name)
    trm_fail(error, "“%s” lacks its “NAME=”", assignment);
  else if (item != TRM_NONE && !trm_item_has_value(trm_item(job->problem->sketch, item)))
    trm_fail(error, "“%s” is not a parameter, rod or dimension", name);
  else if (item != TRM_NONE) {
    *rest = trm_text_skip_space(equals + 1);
    return item;
  }
  trm_fail_at(error, job->shown_path, 0);
  return TRM_NONE;
}

static bool apply_edit(Job *job, const char *edit, GError **error) {
  const char *text = NULL;
  int item = job_find_assigned(job, edit, &text, error);
  if (item == TRM_NONE)
    return false;
  g_autoptr(TrmSolution) solution = job_pick(job, &(TrmTally){0});
  TrmSketch *sketch = trm_edit_value(job->problem, solution, item, text, job->control, error);
  if (!sketch) {
    g_prefix_error(error, "%s: --set %s: ", job->shown_path, edit);
    return false;
  }
  trm_problem_unref(job->problem);
  job->edited = solution;
  return (job->problem = trm_problem_new(sketch, job->strategy == TRM_STRATEGY_AUTO, job->control, error));
}

static bool prepare_algebra(Job *job, GError **error) {
  if (job->edits || job->infers || job->sketch_name)
    return trm_fail(error, "%s: %s needs a sketch, and this is a system of equations", job->shown_path,
                    job->edits    ? "--set"
                    : job->infers ? "--infer"
                                  : "--sketch");
  if (!(job->algebra = trm_minibex_load(job->path, error)))
    return false;
  job->names = g_new0(char *, job->algebra->variables.n + 1);
  for (int v = 0; v < job->algebra->variables.n; v++)
    job->names[v] = g_strdup(job->algebra->variables.at[v].name);
  job->started = g_get_monotonic_time();
  return (job->algebra_plan = trm_plan_algebra(job->algebra, error)) || trm_fail_at(error, job->shown_path, 0);
}

static TrmSketch *load_sketch(Job *job, GError **error) {
  g_auto(TrmSource) source = {0};
  TrmOpened *entry =
      trm_source_read(&source, job->path, error) ? trm_source_choose(&source, job->sketch_name, error) : NULL;
  if (!entry)
    return NULL;
  if (source.n > 1 && !job->sketch_name) {
    g_autofree char *all = trm_source_list(&source);
    fprintf(stderr, "%s: reading the first sketch; --sketch chooses from %s\n", job->shown_path, all);
  }
  job->notes = g_steal_pointer(&entry->notes);
  for (char **note = job->notes; *note; note++)
    fprintf(stderr, "%s: %s\n", job->shown_path, *note);
  if (job->infers)
    trm_infer_relations(entry->sketch, true);
  return g_steal_pointer(&entry->sketch);
}

bool job_prepare(Job *job, GError **error) {
  job->shown_path = g_filename_display_name(job->path);
  if (trm_path_is_minibex(job->path))
    return prepare_algebra(job, error);
  TrmSketch *sketch = load_sketch(job, error);
  if (!sketch)
    return false;
  if (job->general_tolerance) {
    g_free(sketch->general_tolerance);
    sketch->general_tolerance = g_strdup(job->general_tolerance);
  }
  job->names = trm_sketch_list_names(sketch);
  job->started = g_get_monotonic_time();
  if (!(job->problem = trm_problem_new(sketch, job->strategy == TRM_STRATEGY_AUTO, job->control, error)))
    return false;
  for (char **edit = job->edits; edit && *edit; edit++)
    if (!apply_edit(job, *edit, error))
      return false;
  return true;
}

void job_clear(Job *job) {
  g_clear_pointer(&job->problem, trm_problem_unref);
  trm_plan_free(job->algebra_plan);
  trm_algebra_free(job->algebra);
  g_free(job->shown_path);
  g_strfreev(job->names);
  g_strfreev(job->edits);
  g_strfreev(job->notes);
  g_free(job->sketch_name);
}

TrmSolution *job_pick(Job *job, TrmTally *tally) {
  TrmPicking picking = job->picking;
  picking.keeps_drawn = job->edited;
  TrmSolution *solution = trm_problem_pick(job->problem, &picking, job->control, tally);
  progress_clear();
  return solution;
}

char *job_explain_no_solution(const Job *job, bool proved) {
  if (!proved && trm_control_stopped(job->control))
    return g_strdup("stopped before a solution was found");
  const char *verdict =
      proved ? "there is no solution" : "no solution was found, and it is undecided whether there is one";
  if (job->algebra)
    return g_strdup(verdict);
  g_autoptr(TrmDiagnosis) diagnosis = trm_diagnose(job->problem, NULL, job->control);
  if (diagnosis->conflicts.n && diagnosis->conflicts.at[0].minimal) {
    g_autofree char *names = job_join_names(job, &diagnosis->conflicts.at[0].items);
    return g_strdup_printf("%s: %s %s", verdict, names,
                           diagnosis->conflicts.at[0].items.n > 1 ? "cannot hold together" : "cannot hold");
  }
  TRM_EACH (predicate, &job->problem->system->predicates)
    if (predicate->required)
      return g_strdup_printf("%s that meets the required predicates", proved ? verdict : "no solution was found");
  return g_strdup(verdict);
}

TrmSolution *job_require_solution(Job *job, GError **error) {
  TrmTally tally;
  TrmSolution *solution = job_pick(job, &tally);
  if (solution)
    return solution;
  g_autofree char *why = job_explain_no_solution(job, tally.complete);
  g_set_error(error, TRM_ERROR, tally.complete ? TRM_ERROR_IMPOSSIBLE : TRM_ERROR_STOPPED, "%s: %s", job->shown_path,
              why);
  return NULL;
}

TrmSketch *job_sketch_at(const Job *job, const TrmSolution *solution) {
  TrmSketch *sketch = trm_problem_sketch_at(job->problem, solution->configuration);
  sketch->pick_drawn |= job->edited && !solution->optimal;
  return sketch;
}

bool job_write_picture(const Job *job, const TrmScene *scene, bool annotated, const char *path, GError **error) {
  if (trm_paths_are_one_file(job->path, path))
    return trm_fail(error, "%s: this is the input, which would lose what did not carry over; name another output",
                    job->shown_path);
  return trm_picture_write(scene, annotated, path, error);
}

bool job_write_contact_sheet(Job *job, double limit, const char *path, GError **error) {
  enum { MOST_PICTURES = 10000 };
  g_autoptr(TrmSolution) solution = job_require_solution(job, error);
  if (!solution)
    return false;
  g_autoptr(TrmGallery) gallery =
      trm_gallery_new(job->problem, (int)MIN(limit, MOST_PICTURES), solution->configuration, NULL);
  trm_gallery_fill(gallery, job->control);
  g_autofree char *summary = trm_gallery_describe(gallery);
  progress_clear();
  if (!gallery->tally.complete)
    fprintf(stderr, "The sheet does not show every solution: %s\n", summary);
  return trm_contact_sheet_write(gallery, path, error);
}

const char *job_name(const Job *job, int item) {
  return item == TRM_NONE ? NULL : job->names[item];
}

char *job_join_names(const Job *job, const TrmInts *items) {
  GString *text = g_string_new(NULL);
  for (int i = 0; i < items->n; i++)
    g_string_append_printf(text, "%s%s", i ? ", " : "", job->names[items->at[i]]);
  return g_string_free(text, FALSE);
}

void job_json_names(const Job *job, Json *json, const char *key, const TrmInts *items) {
  json_open(json, key, '[');
  TRM_EACH (item, items)
    json_string(json, NULL, job->names[*item]);
  json_close(json, ']');
}

void job_json_open(const Job *job, Json *json) {
  json_open(json, NULL, '{');
  if (!job->notes || !*job->notes)
    return;
  json_open(json, "import_notes", '[');
  for (char **note = job->notes; *note; note++)
    json_string(json, NULL, *note);
  json_close(json, ']');
}

static const TrmHolds *holds_of(const Job *job) {
  static const TrmHolds none;
  return job->problem ? &job->problem->structure.holds : &none;
}

void job_json_holds(const Job *job, Json *json) {
  json_open(json, "held", '[');
  TRM_EACH (hold, holds_of(job)) {
    g_autofree char *text = trm_hold_describe(hold, job->problem->system);
    json_string(json, NULL, text);
  }
  json_close(json, ']');
}

void job_print_holds(const Job *job) {
  const TrmHolds *holds = holds_of(job);
  for (int i = 0; i < holds->n; i++) {
    g_autofree char *text = trm_hold_describe(&holds->at[i], job->problem->system);
    printf("%s%s%s", i ? ", " : "Held at the drawing: ", text, i == holds->n - 1 ? "\n" : "");
  }
}
