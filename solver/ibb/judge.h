/* Runs one step that is no block, and says what came of it. Its sign, if it has one, is already set. */
#pragma once
#include "ibb/walker.h"

TrmOutcome trm_judge_values(TrmWalker *walker, const TrmStep *step, TrmStepState *state);
/* With @final, an enclosure that is narrow and still holds zero is taken for what cannot be told from zero.
 * Without, only a very narrow one is, and the rest are undecided, so that the caller may tighten them first. */
TrmOutcome trm_judge_bounds(TrmWalker *walker, const TrmStep *step, TrmStepState *state, bool final);
