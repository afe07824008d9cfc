/* What is behind the opaque types of trammel.h. */
#pragma once
#include "context/context.h"
#include "trammel.h"

struct TrammelSketch {
  TrmSketch *sketch;
  GStrv notes;
  double seconds;
  TrmContext *context; /* NULL until it is needed */
};

struct TrammelSolution {
  TrmContext *context;
  TrmSolution *solution;
};

TrmControl trm_library_control(const TrammelSketch *sketch);
/* Borrowed until the sketch changes. */
TrmContext *trm_library_context(TrammelSketch *sketch, const TrmControl *control, GError **error);
/* The same, with its intended solution. */
TrmContext *trm_library_solved(TrammelSketch *sketch, const TrmControl *control, GError **error);
/* With NULL, what was worked out is forgotten and the sketch stays. */
void trm_library_replace(TrammelSketch *sketch, TrmSketch *next);
