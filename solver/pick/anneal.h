/* Simulated annealing from the scorer's centre. Each lane is a chain of its own, and all change the same gene at a
 * time, so they share the few steps that it reaches. */
#pragma once
#include "pick/scorer.h"

/* False when nothing better than the centre was built. */
bool trm_anneal(TrmScorer *scorer, guint64 seed, gint64 work, double *branch, gint64 *evaluations);
