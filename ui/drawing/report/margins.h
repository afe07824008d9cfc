/* What a report adds to a study: how far each value may go, and by how much failing tolerances must shrink. */
#pragma once
#include "context/study.h"

typedef struct {
  /* By variation: its extension alone, which borrows from `studies` or the study itself; NULL where none is proved.
   * The others have their whole ranges if the box holds. If not, they are as near to nominal as their ranges allow. */
  const TrmParameterRange **safe;
  TrmTolerance *allocation; /* NULL if the box holds, or was allocated already */
  GPtrArray *studies;
} TrmMargins;

/* When @control stops it, it has fewer and narrower ranges. */
TrmMargins *trm_margins_new(const TrmContext *context, const TrmTolerance *tolerance, const TrmControl *control);
void trm_margins_free(TrmMargins *margins);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(TrmMargins, trm_margins_free)
