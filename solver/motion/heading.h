/* The way that a dragged figure has been going, by which it goes straight on where two branches cross. */
#pragma once
#include "analysis/project.h"

typedef struct TrmHeading TrmHeading;

/* For pulls of @variable by @projector, which works on @component. It borrows both, and two scratch configurations. */
TrmHeading *trm_heading_new(TrmEquations *equations, const TrmComponent *component, TrmProjector *projector,
                            int variable, double *forecast, double *nearest);
void trm_heading_free(TrmHeading *heading);

/* Like trm_projector_pull. */
void trm_heading_pull(TrmHeading *heading, TrmVec target);
