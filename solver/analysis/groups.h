/* Minimal sets of constraints that depend on each other, or cannot hold together. */
#pragma once
#include "analysis/analyse.h"
#include "answers/diagnosis.h"

/* Appends a group for each surplus equation. The component must be at a solution, and is left there. When it is
 * stopped, some are missing. */
void trm_find_redundancy(TrmEquations *equations, const TrmComponent *component, int surplus, TrmGroups *groups,
                         const TrmControl *control);

/* Appends conflicts, and takes the most strained constraint of each out of @component, until the rest can be met. The
 * judge is a numeric search from several starts, which may miss a solution: so these are not yet proved. */
void trm_find_conflicts(TrmEquations *equations, TrmComponent *component, TrmGroups *groups, const TrmControl *control);

/* Drops from @set, the last first, each member after the first @fixed that @holds can do without. It must hold of
 * the whole set. Long runs are dropped at once. False when it was stopped first. */
bool trm_shrink(TrmInts *set, int fixed, bool (*holds)(const TrmInts *set, void *data), void *data,
                const TrmControl *control);
