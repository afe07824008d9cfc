/* Curves as a drafter would point them out: "⌀10", "R8", "the left edge", "the 35 mm edge". */
#pragma once
#include "model/figure.h"

/* For one of the outline. */
char *trm_curve_describe(const TrmFigure *figure, int item);
/* The same, in a sentence that has named @first already: "the other ⌀10". */
char *trm_curve_describe_second(const TrmFigure *figure, int item, int first);
