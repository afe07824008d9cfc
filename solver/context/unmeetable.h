/* Which required predicates stand in the way of a solution. */
#pragma once
#include "context/context.h"

/* For a context that was solved and has no solution: adds each required predicate that no solution meets as a group of
 * its own, or failing those one group that none meets together. Adds nothing if the constraints alone have no solution.
 * A group is `proved` only if a search for such a solution was complete. Takes a few seconds at most. */
void trm_context_find_unmeetable(const TrmContext *context, TrmGroups *groups, const TrmControl *control);
