/* What an edit or a drag did to the shape, in words. */
#pragma once
#include "answers/survey.h"
#include "model/figure.h"

/* "⌀10 now crosses the left edge", in the @figure that it led to. With @names, which are by item, those follow in
 * brackets. */
char *trm_shape_change_describe(const TrmShapeChange *change, const TrmFigure *figure, const char *const *names);
/* One sentence on the first few of @changes; NULL for none. */
char *trm_shape_changes_describe(const TrmShapeChanges *changes, const TrmFigure *figure);
