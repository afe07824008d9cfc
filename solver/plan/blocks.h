/* Cuts what no formula places into the smallest square blocks.
 *
 * Formulas take over again after each block, and may place part of a later one. So each block of the first cut is
 * looked at afresh when its turn comes, which costs only its own size. */
#pragma once
#include "plan/pieces.h"
#include "plan/state.h"

typedef struct Cutter Cutter;

Cutter *cutter_new(Planner *pl);
void cutter_free(Cutter *cutter);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Cutter, cutter_free)

/* Lends the next block, which the caller must solve before asking again. False when nothing is left, or when the
 * planner has failed because the rest is not square. */
bool cutter_next(Cutter *cutter, const Pieces **unknowns, const Pieces **rows);
