/* Finds a sketch's freedom and redundancy. */
#pragma once
#include "analysis/project.h"
#include "analysis/rank.h"

/* Adds holds to @structure and marks relations as checked, until what is left is square. The structure comes with its
 * rigid holds. Where there is other freedom, its start becomes the drawing moved onto the constraints.
 *
 * The equations are left at a solution, or as near to one as was found. Gives whether it is one. When it is
 * stopped it gives false, and the structure may not be square. */
bool trm_analyse(TrmEquations *equations, TrmStructure *structure, const TrmControl *control);

/* The rank where the component is. If that shows more than @surplus dependent rows (TRM_NONE for any number), the place
 * is a singular one, and the component is made generic first. NULL when it is stopped. */
TrmRank *trm_regular_rank(TrmEquations *equations, const TrmComponent *component, int surplus,
                          const TrmControl *control);

/* Moves the component to a configuration with the incidences of its rows and nothing else special about it.
 * With @keeps_dimensions it meets their dimensions too. */
bool trm_make_generic(TrmEquations *equations, const TrmComponent *component, bool keeps_dimensions,
                      const TrmControl *control);
