/* Beam search: builds many branches side by side in plan order, and at each choice keeps those that have lost least. */
#pragma once
#include "pick/runner.h"

/* @runner recycles. The beam is as wide as about @work allows. It never does worse than the centre. False when no
 * branch could be built to the end. */
bool trm_beam_search(TrmRunner *runner, gint64 work, double *branch, gint64 *evaluations);
