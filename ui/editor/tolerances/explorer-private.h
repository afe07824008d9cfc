#pragma once
#include "editor/tolerances/explorer.h"
#include "editor/tolerances/proof.h"

/* Of a tolerance that is written into the sketch. */
enum { TRM_TOLERANCE_DIGITS = 3 };

typedef struct {
  TrmParameterRange range;
  TrmStamp stamp;
} TrmSafeRange;

struct _TrmExplorer {
  GObject parent;
  TrmWorkspace *workspace;
  TrmBackground *proving;
  bool is_in_sight, proves_finely;
  int first_in_view, findings;

  TrmContext *context; /* NULL until there is a solution */
  int revision, count; /* of that context, and of its variations */
  TrmInterval *box;    /* by variation: the sketch's tolerances, or those being tried */
  TrmStamp stamp;      /* of a rough answer about it */
  TrmStamp followed;   /* answers below this are about an earlier state of the document */

  TrmTolerance *overview;
  TrmEstimate *estimate;
  TrmSafeRange *safe; /* by variation */
  TrmMap *map;
  TrmStamp overview_stamp, map_stamp;
  int axes[2]; /* as asked for */
  bool wants_maximum, is_proposal;
};

static inline const TrmVariation *trm_explorer_variation(const TrmExplorer *self, int v) {
  return &trm_context_variations(self->context)->at[v];
}

/* Whether what it knows is of the document as it stands, and in sight. */
bool trm_explorer_is_live(const TrmExplorer *self);
/* Whether the box has another range for @v than the sketch. */
bool trm_explorer_is_tried(const TrmExplorer *self, int v);
void trm_explorer_try(TrmExplorer *self, int v, TrmInterval range);
