/* Asks solver/reduce about the branch that a proving walker is on, where its enclosures cannot tell. */
#pragma once
#include "ibb/walker.h"
#include "reduce/exact.h"

/* The roots of the blocks on the walker's branch, and its signs. With @parameters the caller frees it before the walker
 * moves on. */
TrmExact *trm_walker_new_exact(TrmWalker *walker, const TrmInts *parameters);
/* The unknowns and equations of a block. */
TrmImplicit trm_walker_implicit(TrmWalker *walker, const TrmStep *block_step);

/* Makes the enclosure of each of the step's conditions that is exactly zero say so, and encloses the rest of the step
 * again. Gives whether there was one. */
bool trm_walker_pin_zeros(TrmWalker *walker, int step);
/* Makes the block's first root, which is in doubt, a certified one if it is the only root that is near. */
void trm_walker_isolate_root(TrmWalker *walker, int step, TrmRoots *roots);
/* Replaces the roots from @first on by all the others that there are, and keeps the places of those before. False,
 * changing nothing, when that cannot be done. */
bool trm_walker_solve_exactly(TrmWalker *walker, int step, TrmRoots *roots, int first);
