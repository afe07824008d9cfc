/* What the commands share. Each is one file that defines one Command. */
#pragma once
#include "drawing/picture.h"
#include "json.h"
#include "model/algebra.h"
#include "solve/problem.h"

#include <stdio.h>

typedef enum { EXIT_DONE, EXIT_NO, EXIT_BAD_INPUT, EXIT_UNDECIDED } ExitCode;

typedef struct {
  const char *path;
  char **arguments; /* after the file */
  gboolean json;
  char **edits;
  char *sketch_name;
  gboolean infers;
  const char *general_tolerance; /* in place of the sketch's */
  TrmPicking picking;
  TrmStrategy strategy;
  TrmControl *control;

  /* The input is a sketch or a Minibex system. */
  TrmProblem *problem;
  TrmAlgebra *algebra;
  TrmPlan *algebra_plan;
  char *shown_path;
  GStrv notes;    /* of an import */
  bool edited;    /* the drawing is a solution that followed an edit, and is not picked again */
  GStrv names;    /* by item, or by variable */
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
static inline const TrmPlan *job_plan(const Job *job) {
  return job->algebra ? job->algebra_plan : job->problem->plan;
}
void job_clear(Job *job);
TrmSolution *job_pick(Job *job, TrmTally *tally);
/* The intended solution, or NULL with an error that says why there is none. */
TrmSolution *job_require_solution(Job *job, GError **error);
/* The sketch drawn as @solution, so that it opens on that one. */
TrmSketch *job_sketch_at(const Job *job, const TrmSolution *solution);
/* Never over the input. */
bool job_write_picture(const Job *job, const TrmScene *scene, bool annotated, const char *path, GError **error);
/* Draws the best @limit solutions, or as many as are quick to find for 0, side by side. */
bool job_write_contact_sheet(Job *job, double limit, const char *path, GError **error);
/* The same words for every command that finds no solution. */
char *job_explain_no_solution(const Job *job, bool proved);

/* Splits NAME=REST, and finds the parameter or dimension. */
int job_find_assigned(const Job *job, const char *assignment, const char **rest, GError **error);
const char *job_name(const Job *job, int item);
char *job_join_names(const Job *job, const TrmInts *items);
void job_json_names(const Job *job, Json *json, const char *key, const TrmInts *items);
/* Opens the report, with what an import left out. */
void job_json_open(const Job *job, Json *json);
void job_json_holds(const Job *job, Json *json);
void job_print_holds(const Job *job);

/* The index of @text in the NULL-ended @choices; 0 for NULL, and -1 with an error for anything else. */
int option_choice(const char *option, const char *text, const char *const *choices, GError **error);
/* Leaves @value alone for NULL. */
bool option_positive(const char *option, const char *text, bool whole, double *value, GError **error);
/* Takes the progress line off the terminal. */
void progress_clear(void);

static inline const char *plural(double count) {
  return count == 1 ? "" : "s";
}
#define SHORT(number) (trm_digits_rounded((number), 9).text)
