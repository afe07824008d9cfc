/* Proofs that constraints cannot hold together, whatever their free geometry does. */
#pragma once
#include "analysis/groups.h"
#include "plan/plan.h"

/* Adds up the angles and the lengths of @items. If that shows nothing, plans them alone and runs every branch in
 * intervals, with each held freedom as a whole range. */
bool trm_refute(TrmEquations *equations, const TrmInts *items, const TrmControl *control);
/* Whether no branch of @plan meets the required predicates, whatever values those @holds of @structure have. */
bool trm_refute_predicates(const TrmPlan *plan, const TrmStructure *structure, const TrmInts *holds,
                           const TrmControl *control);
/* Whether the angles or the lengths of @component do not add up. If so, appends a conflict to @groups, which may be
 * NULL. Unlike a numeric search, this is not deceived by figures that come ever nearer as they collapse. */
bool trm_refute_sums(const TrmSystem *system, const TrmComponent *component, TrmGroups *groups,
                     const TrmControl *control);
bool trm_refute_sketch_by_sums(const TrmSystem *system, const TrmControl *control);
/* Looks for a conflict anywhere, and proves it. */
bool trm_refute_sketch(const TrmSystem *system, const TrmControl *control);
