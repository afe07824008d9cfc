/* Proofs about a box of parameter values: that it holds, how measures range over it, and how far it can be extended. */
#pragma once
#include "answers/tolerance.h"
#include "solve/problem.h"

/* Nothing is widened unless the box holds. When it is stopped, the answer is narrower but as sound. */
TrmTolerance *trm_tolerance_new(const TrmProblem *problem, const TrmSolution *solution, const TrmQuestion *question,
                                const TrmControl *control);
