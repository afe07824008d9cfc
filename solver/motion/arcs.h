/* Keeps arcs from turning inside out, which one does when its ends pass each other: a short arc becomes nearly a whole
 * circle, or the other way round. */
#pragma once
#include "model/system.h"

typedef struct {
  int item;
  TrmSpan spokes[2]; /* from its centre to its start, and to its end */
  double least_chord;
  int joined; /* If its ends were one place when the motion began: 1 for a whole circle, -1 for a speck. Otherwise 0. */
} TrmArc;
typedef TRM_LIST(TrmArc) TrmArcs;

/* Lists them in the order of their items, for a motion that begins at @configuration. */
void trm_arcs_init(TrmArcs *arcs, const TrmSystem *system, const double *configuration);

/* An arc whose ends may have passed each other in a step between two configurations, or TRM_NONE. If the step is short
 * enough, they have. */
int trm_arcs_find_turned(const TrmArcs *arcs, const double *before, const double *after);
