/* Values as a drafter writes them. */
#pragma once
#include "model/figure.h"

/* "40", "R8", "60°", "width = 40", and "(12.5)" for a measure. With TRM_NONE for @decimals, five significant digits. */
void trm_dimension_append_value(GString *text, const TrmFigure *figure, int item, int decimals);
/* " ±0.1", " +0.2 −0", " H7", " −0.007/−0.020", " play 0.05", or nothing. For a measure, its limits. */
void trm_dimension_append_tolerance(GString *text, const TrmSketch *sketch, const TrmItem *item);
/* Whether @value is within the limits of @measure. */
bool trm_measure_allows(const TrmSketch *sketch, const TrmItem *measure, double value);
