/* Equations that follow from a block's own, and say more far away. Intervals do not see that the squares cancel in
 * (x + 1)^2 - x^2, or between two circles; multiplied out and subtracted, they do. */
#pragma once
#include "plan/block.h"

/* Appends them to @tape, which starts as the block's does, and lists them in @equations. @bounds are the block's
 * registers with its parameters loaded. Terms are eliminated by their degree in the unknowns that are not bounded in
 * @box. Its work is bounded. */
void trm_block_expand(const TrmBlock *block, const TrmInterval *bounds, const TrmInterval *box, TrmTape *tape,
                      TrmInts *equations, TrmPacer *pacer);
