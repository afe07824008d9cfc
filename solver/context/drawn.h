/* What can be done with a sketch before it is planned, quickly enough for the main thread. */
#pragma once
#include "model/figure.h"

/* Checks the values and formulas of @sketch, which it borrows, and gives it as it is drawn. */
TrmFigure *trm_figure_new(const TrmSketch *sketch, GError **error);
/* Only for those. */
void trm_figure_free(TrmFigure *figure);

/* The value of an expression over the sketch's values. It may be infinite or NaN. */
bool trm_figure_evaluate(const TrmFigure *figure, const char *text, double *value, GError **error);
double *trm_figure_dup_configuration(const TrmFigure *figure);
/* Writes @figure as the drawing of @sketch, which has the same items. One that is there already but for rounding stays,
 * so that solving a solution again does not change the file. False, changing nothing, when it is too large for a file.
 */
bool trm_figure_store(const TrmFigure *figure, TrmSketch *sketch);
/* The same for a figure that the user chose: unless it @is_best, it then wins over what the predicates prefer. */
void trm_figure_choose(const TrmFigure *figure, bool is_best, TrmSketch *sketch);

/* Constraints read off the drawing. None that is added is redundant, and all come after the items that were there. */
/* Horizontal, vertical, tangent at a shared end and, with @equalities, equal. */
void trm_suggest_relations(TrmSketch *sketch, bool equalities);
/* Dimensions for all the freedom that is left, rounded to @decimals. A sketch with no fixed point gets one. */
void trm_suggest_dimensions(TrmSketch *sketch, int decimals);
/* Marks in @implied, by item, those of @suggested that the other constraints imply at the drawing. Where there is a
 * choice, the later items are marked. */
void trm_find_implied(const TrmSketch *sketch, const TrmInts *suggested, bool *implied);
