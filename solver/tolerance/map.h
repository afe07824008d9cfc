/* Which values of two parameters are safe, while the others keep their tolerances. */
#pragma once
#include "tolerance/tolerance.h"

/* The extent takes in both extensions. @box is as in a question. Tiles are halved both ways up to @depth times. */
TrmMap *trm_map_new(const TrmProblem *problem, const TrmSolution *solution, const TrmInterval *box,
                    const int parameters[2], int depth, const TrmControl *control);
