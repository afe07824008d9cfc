/* What is behind the opaque types of trammel.h. */
#pragma once
#include "base/error.h"
#include "solve/problem.h"
#include "trammel.h"

struct TrammelSketch {
  TrmSketch *sketch;
  GStrv notes;
  double seconds;
  TrmProblem *problem; /* NULL until it is needed */
};

struct TrammelSolution {
  TrmProblem *problem;
  TrmSolution *solution;
};

TrmControl trm_library_control(const TrammelSketch *sketch);
/* Borrowed until the sketch changes. */
TrmProblem *trm_library_problem(TrammelSketch *sketch, const TrmControl *control, GError **error);
/* With NULL, what was worked out is forgotten and the sketch stays. */
void trm_library_replace(TrammelSketch *sketch, TrmSketch *next);
TrammelSolution *trm_library_solve(TrammelSketch *sketch, const TrmControl *control, GError **error);
