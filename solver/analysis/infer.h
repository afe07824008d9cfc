/* Constraints read off the drawing. None that is added is redundant, and all come after the items that were there. */
#pragma once
#include "model/sketch.h"

/* Horizontal, vertical, tangent at a shared end and, with @equalities, equal. */
void trm_infer_relations(TrmSketch *sketch, bool equalities);
/* Dimensions for all the freedom that is left, rounded to @decimals. A sketch with no fixed point gets one. */
void trm_infer_dimensions(TrmSketch *sketch, int decimals);
