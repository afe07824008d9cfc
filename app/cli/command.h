/* What the commands share. Each is one file that defines one Command. */
#pragma once
#include "answers/survey.h"
#include "context/narrowing.h"
#include "context/study.h"
#include "drawing/export.h"
#include "json.h"
#include "options.h"
#include "progress.h"

#include <stdio.h>

typedef enum { EXIT_DONE, EXIT_NO, EXIT_BAD_INPUT, EXIT_UNDECIDED } ExitCode;

typedef struct {
  const char *path;
  char **arguments; /* after the file */
  gboolean json;
  char **edits;
  char *sketch_name;
  gboolean infers;
  int keep_shape;                /* in place of the sketch's; TRM_NONE when it is not said */
  const char *general_tolerance; /* in place of the sketch's */
  TrmContextOptions options;
  TrmControl *control;

  TrmContext *context;
  TrmPins pins; /* that the solutions must meet */
  char *shown_path;
  GStrv notes;              /* of an import */
  bool has_compared_shapes; /* before and after the edits, which gave: */
  TrmShapeChanges shape_changes;
  gint64 started; /* once the input was parsed */
} Job;

typedef struct {
  const char *name, *usage, *summary;
  int n_arguments;
  const GOptionEntry *options;
  /* Checks the options before any work is done. May be NULL. */
  bool (*validate)(Job *job, GError **error);
  ExitCode (*run)(Job *job, GError **error);
  bool takes_algebra;
} Command;

extern const Command check_command, plan_command, solve_command, tolerance_command, sweep_command, export_command;

/* Loads the sketch, plans it and applies the edits. */
bool job_prepare(Job *job, GError **error);
void job_clear(Job *job);
static inline bool job_is_algebra(const Job *job) {
  return !trm_context_sketch(job->context);
}
/* The intended solution, or NULL with an error that says why there is none. */
const TrmSolution *job_require_solution(Job *job, GError **error);
/* Saves the sketch drawn as its solution, with the ranges that @tolerance extended. That may be NULL. */
bool job_save(const Job *job, const TrmTolerance *tolerance, const char *path, GError **error);
/* For writing out what was found. After a stop it allows a moment more, so that a partial result is not lost. */
TrmControl job_writing_control(const Job *job);
/* Of the solution, with @traces if they are not NULL. Never over the input. */
bool job_write_picture(const Job *job, const TrmTraces *traces, bool annotated, const char *path, GError **error);
/* Draws the best @limit solutions, or as many as are quick to find for 0, side by side. */
bool job_write_contact_sheet(Job *job, double limit, const char *path, GError **error);

/* Splits NAME=REST, and finds the parameter or dimension. */
int job_find_assigned(const Job *job, const char *assignment, const char **rest, GError **error);
const char *job_name(const Job *job, int item);
char *job_join_names(const Job *job, const TrmInts *items);
void job_json_names(const Job *job, Json *json, const char *key, const TrmInts *items);
/* Opens the report, with what edits did to the shape and what an import left out. */
void job_json_open(const Job *job, Json *json);
void job_json_holds(const Job *job, Json *json);
void job_json_obstacle(const Job *job, Json *json, TrmObstacle obstacle);
void job_print_holds(const Job *job);

static inline const char *plural(double count) {
  return count == 1 ? "" : "s";
}
#define SHORT(number) (trm_digits_rounded((number), 9).text)
