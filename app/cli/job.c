#include "command.h"

#include "context/drawn.h"
#include "context/moving.h"
#include "context/survey.h"
#include "drawing/report/contact-sheet.h"
#include "formats/file.h"
#include "formats/minibex.h"
#include "import/source.h"
#include "outline.h"

int job_find_assigned(const Job *job, const char *assignment, const char **rest, GError **error) {
  const char *equals = strchr(assignment, '=');
  g_autofree char *name = equals ? g_strstrip(g_strndup(assignment, equals - assignment)) : NULL;
  int item = name ? trm_sketch_require(trm_context_sketch(job->context), name, error) : TRM_NONE;
  if (!name)
    trm_fail(error, "“%s” lacks its “NAME=”", assignment);
  else if (item != TRM_NONE && !trm_item_has_value(trm_item(trm_context_sketch(job->context), item)))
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
  TrmContext *edited = trm_context_edit(job->context, item, text, job->control, error);
  if (!edited) {
    g_prefix_error(error, "%s: --set %s: ", job->shown_path, edit);
    return false;
  }
  trm_context_unref(job->context);
  job->context = edited;
  return true;
}

static void compare_shapes(Job *job, const TrmContext *original) {
  TrmFigure then = trm_context_figure(original), now = trm_context_figure(job->context);
  g_autoptr(TrmSurvey) before = trm_figure_survey(&then, job->control), after = trm_figure_survey(&now, job->control);
  job->has_compared_shapes = before->is_complete && after->is_complete;
  trm_survey_list_changes(before, after, &job->shape_changes);
  progress_clear();
  outline_warn_of_changes(job->context, &job->shape_changes, job->shown_path);
}

static bool apply_edits(Job *job, GError **error) {
  g_autoptr(TrmContext) original = trm_context_ref(job->context);
  for (char **edit = job->edits; *edit; edit++)
    if (!apply_edit(job, *edit, error))
      return false;
  if (trm_context_sketch(original)->keep_shape && trm_context_solution(original))
    compare_shapes(job, original);
  return true;
}

static bool prepare_algebra(Job *job, GError **error) {
  if (job->edits || job->infers || job->sketch_name)
    return trm_fail(error, "%s: %s needs a sketch, and this is a system of equations", job->shown_path,
                    job->edits    ? "--set"
                    : job->infers ? "--infer"
                                  : "--sketch");
  TrmAlgebra *algebra = trm_minibex_load(job->path, error);
  if (!algebra)
    return false;
  job->started = g_get_monotonic_time();
  job->context = trm_context_new_for_algebra(algebra, job->control, error);
  return job->context || trm_fail_at(error, job->shown_path, 0);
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
    trm_suggest_relations(entry->sketch, true);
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
  if (job->keep_shape != TRM_NONE)
    sketch->keep_shape = job->keep_shape;
  job->started = g_get_monotonic_time();
  if (!(job->context = trm_context_new(sketch, &job->options, job->control, error)))
    return false;
  return !job->edits || apply_edits(job, error);
}

void job_clear(Job *job) {
  trm_pins_clear(&job->pins);
  g_clear_pointer(&job->context, trm_context_unref);
  g_free(job->shown_path);
  g_strfreev(job->edits);
  g_strfreev(job->notes);
  trm_list_clear(&job->shape_changes);
  g_free(job->sketch_name);
}

const TrmSolution *job_require_solution(Job *job, GError **error) {
  const TrmSolution *solution = trm_context_require_solution(job->context, job->control, error);
  progress_clear();
  if (!solution)
    trm_fail_at(error, job->shown_path, 0);
  return solution;
}

bool job_save(const Job *job, const TrmTolerance *tolerance, const char *path, GError **error) {
  g_autoptr(TrmSketch) sketch = trm_context_draft(job->context);
  TrmFigure figure = trm_context_figure(job->context);
  if (!trm_figure_store(&figure, sketch))
    fprintf(stderr, "%s: the solution is too large for a file, so the drawing is saved as it was\n", job->shown_path);
  if (tolerance)
    trm_tolerance_write(tolerance, sketch);
  return trm_sketch_save(sketch, path, error);
}

TrmControl job_writing_control(const Job *job) {
  const double grace_seconds = 0.5;
  return trm_control_stopped(job->control) ? trm_control_within(NULL, grace_seconds)
                                           : trm_control_within(job->control, INFINITY);
}

bool job_write_picture(const Job *job, const TrmTraces *traces, bool annotated, const char *path, GError **error) {
  if (trm_paths_are_one_file(job->path, path))
    return trm_fail(error, "%s: this is the input, which would lose what did not carry over; name another output",
                    job->shown_path);
  TrmFigure figure = trm_context_figure(job->context);
  TrmControl control = job_writing_control(job);
  return trm_figure_export(&figure, traces, annotated, path, &control, error);
}

bool job_write_contact_sheet(Job *job, double limit, const char *path, GError **error) {
  enum { MOST_PICTURES = 10000 };
  if (!job_require_solution(job, error))
    return false;
  g_autoptr(TrmGallery) gallery = trm_context_gallery(job->context, (int)MIN(limit, MOST_PICTURES), NULL);
  trm_list_copy(&gallery->pins, &job->pins);
  trm_gallery_fill(gallery, job->control);
  g_autofree char *summary = trm_gallery_describe(gallery);
  progress_clear();
  if (!gallery->tally.complete)
    fprintf(stderr, "The sheet does not show every solution: %s\n", summary);
  TrmControl control = job_writing_control(job);
  return trm_contact_sheet_write(gallery, path, &control, error);
}

const char *job_name(const Job *job, int item) {
  return item == TRM_NONE ? NULL : trm_context_names(job->context)[item];
}

char *job_join_names(const Job *job, const TrmInts *items) {
  GString *text = g_string_new(NULL);
  for (int i = 0; i < items->n; i++)
    g_string_append_printf(text, "%s%s", i ? ", " : "", job_name(job, items->at[i]));
  return g_string_free(text, FALSE);
}

void job_json_names(const Job *job, Json *json, const char *key, const TrmInts *items) {
  json_open(json, key, '[');
  TRM_EACH (item, items)
    json_string(json, NULL, job_name(job, *item));
  json_close(json, ']');
}

void job_json_open(const Job *job, Json *json) {
  json_open(json, NULL, '{');
  if (job->has_compared_shapes)
    outline_write_changes(job->context, &job->shape_changes, json);
  if (!job->notes || !*job->notes)
    return;
  json_open(json, "import_notes", '[');
  for (char **note = job->notes; *note; note++)
    json_string(json, NULL, *note);
  json_close(json, ']');
}

void job_json_obstacle(const Job *job, Json *json, TrmObstacle obstacle) {
  g_autofree char *reason = trm_obstacle_describe(obstacle, trm_context_names(job->context));
  if (reason)
    json_string(json, "reason", reason);
}

void job_json_holds(const Job *job, Json *json) {
  g_auto(GStrv) holds = trm_context_describe_holds(job->context);
  json_open(json, "held", '[');
  for (char **hold = holds; *hold; hold++)
    json_string(json, NULL, *hold);
  json_close(json, ']');
}

void job_print_holds(const Job *job) {
  g_auto(GStrv) holds = trm_context_describe_holds(job->context);
  g_autofree char *all = g_strjoinv(", ", holds);
  if (*holds)
    printf("Held at the drawing: %s\n", all);
}
