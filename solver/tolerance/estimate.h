/* Stack-ups from the sensitivities, and yield from samples. */
#pragma once
#include "answers/estimate.h"
#include "tolerance/tolerance.h"

/* Over the box of @tolerance, which has measures. An end that is unbounded keeps the sketch's own tolerance. */
TrmEstimate *trm_estimate_new(const TrmProblem *problem, const TrmSolution *solution, const TrmTolerance *tolerance,
                              TrmSampling sampling, const TrmControl *control);

/* As many as take a fraction of a second, up to 100,000. */
int trm_estimate_usual_samples(const TrmProblem *problem);
