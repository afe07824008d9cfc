/* What is loose, redundant or in conflict. */
#pragma once
#include "analysis/groups.h"
#include "solve/problem.h"

/* @solution is a configuration that meets the constraints, or NULL to have one sought. */
TrmDiagnosis *trm_diagnose(const TrmProblem *problem, const double *solution, const TrmControl *control);
