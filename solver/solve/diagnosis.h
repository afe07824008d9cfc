/* What is loose, redundant or in conflict. */
#pragma once
#include "analysis/groups.h"
#include "solve/problem.h"

typedef struct {
  int freedom;
  bool *moving; /* by variable */
  TrmGroups redundant, conflicts;
} TrmDiagnosis;

/* @solution is a configuration that meets the constraints, or NULL to have one sought. */
TrmDiagnosis *trm_diagnose(const TrmProblem *problem, const double *solution, const TrmControl *control);
void trm_diagnosis_free(TrmDiagnosis *diagnosis);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(TrmDiagnosis, trm_diagnosis_free)
