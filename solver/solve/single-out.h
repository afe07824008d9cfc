/* Predicates that make one solution the intended one, wherever the sketch is drawn. */
#pragma once
#include "solve/problem.h"

/* A copy of the sketch, drawn as @solution, with a few more predicates that every other solution fails one of. Each
 * outweighs all that @solution leaves unmet. @is_sure is false when the search for other solutions did not finish. */
TrmSketch *trm_single_out(const TrmProblem *problem, const TrmSolution *solution, bool *is_sure,
                          const TrmControl *control);
