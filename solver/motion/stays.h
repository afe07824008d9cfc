/* What an edit or a drag of a loose sketch leaves as it is, if it can: the free radii, lines that have grown short,
 * and the angle between the ends of an arc where those have come near. */
#pragma once
#include "analysis/project.h"
#include "motion/arcs.h"

typedef struct TrmStays TrmStays;

/* Borrows @arcs, @component and its @projector. Sizes are judged against those of the equations' present configuration.
 */
TrmStays *trm_stays_new(TrmEquations *equations, const TrmArcs *arcs, const TrmComponent *component,
                        TrmProjector *projector, const TrmControl *control);
void trm_stays_free(TrmStays *stays);

/* The equations have stepped from the configuration @before to a solution. This moves them on to a solution nearby, in
 * which the stays have changed less. It may add rows. */
void trm_stays_restore(TrmStays *stays, const double *before);
/* The same, only if a radius has changed or an arc is closing. Lines count only so that it does not squeeze them away.
 * Gives whether anything moved. */
bool trm_stays_restore_radii(TrmStays *stays, const double *before);
