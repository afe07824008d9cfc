/* Sentences for the steps that only choose a sign. */
#pragma once
#include "answers/narration/phrases.h"

char *trm_narrate_choice(const TrmNarrator *narrator, const TrmConstructionStep *step);
