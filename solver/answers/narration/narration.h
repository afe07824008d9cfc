/* The steps of a construction as sentences. Sides are named as one sees them in the figure. */
#pragma once
#include "answers/narration/phrases.h"

/* "H is where the circle of 3 about B meets the circle of 4 about I, on the left" */
char *trm_narrate_step(const TrmNarrator *narrator, const TrmConstructionStep *step);
