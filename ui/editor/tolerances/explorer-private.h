#pragma once
#include "editor/tolerances/explorer.h"
#include "editor/tolerances/proof.h"

typedef struct {
  int measure, end; /* the first is TRM_NONE while none is dragged */
  double value;
  TrmInterval scale; /* of its bar, held so that it does not run from the pointer */
} TrmDraggedLimit;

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
  double *blame;      /* as in a proof */
  TrmSafeRange *safe; /* by variation */
  TrmMap *map;
  TrmStamp overview_stamp, map_stamp;
  int axes[2]; /* as asked for */
  TrmProposing wanted;
  bool is_proposal;
  bool is_dragged; /* an end of a tolerance is */
  char *advice;    /* what came of the last wish for a proposal; or NULL */

  bool is_pointing, shows_failure; /* the canvas shows a hovered limit; or else the failing case */
  TrmDraggedLimit limit;
  int moved; /* the variation whose nominal value is being dragged, or TRM_NONE */
  double shift;
};

static inline const TrmVariation *trm_explorer_variation(const TrmExplorer *self, int v) {
  return &trm_context_variations(self->context)->at[v];
}

/* Whether what it knows is of the document as it stands, and in sight. */
static inline bool trm_explorer_is_live(const TrmExplorer *self) {
  return self->context && self->is_in_sight &&
         self->revision == trm_document_revision(trm_workspace_get_document(self->workspace));
}

/* explorer.c */
/* Whether the box has another range for @v than the sketch. */
bool trm_explorer_is_tried(const TrmExplorer *self, int v);
/* For an x, its y too. */
void trm_explorer_try(TrmExplorer *self, int v, TrmInterval range);
/* The variations that have a row: an x stands for its y too. */
void trm_explorer_list_rows(const TrmExplorer *self, TrmInts *variations);
void trm_explorer_redraw(TrmExplorer *self);
/* A list that follows the findings. */
TrmRowList *trm_explorer_new_rows(TrmExplorer *self, const TrmRowKind *kind);
/* NULL unless @row stands for something, and its explorer is live. */
TrmExplorer *trm_row_get_live_explorer(TrmRow *row);

/* applying.c */
/* Whether the nominal value of @v can be dragged. */
bool trm_explorer_can_move(const TrmExplorer *self, int v);

/* summary.c */
void trm_explorer_publish_summary(TrmExplorer *self);
/* Keeps the failing case on the canvas, for as long as there is one. */
void trm_explorer_show_failure(TrmExplorer *self);
/* Shows @limit in its place, or no longer for NULL. */
void trm_explorer_point_at(TrmExplorer *self, const TrmLimit *limit);

/* proposals.c */
void trm_explorer_take_proposal(TrmExplorer *self, const TrmProof *proof);
