/* The solving of one state of a document. It owns all that it reads, so it can run on any thread. */
#pragma once
#include "editor/typed.h"
#include "solve/diagnosis.h"

typedef struct {
  int revision;
  TrmSketch *sketch;
  /* A value to edit first, with its tolerance, if there is one. */
  int item;
  TrmTyped typed;

  GError *error; /* the edit was refused */
  TrmProblem *problem;
  TrmSolution *solution;
  TrmDiagnosis *diagnosis;
  bool proved_empty;
} TrmTask;

/* Takes @sketch. */
TrmTask *trm_task_new(TrmSketch *sketch, int revision);
void trm_task_set_edit(TrmTask *task, int item, const char *typed);
void trm_task_run(TrmTask *task, const TrmControl *control);
void trm_task_free(TrmTask *task);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(TrmTask, trm_task_free)
