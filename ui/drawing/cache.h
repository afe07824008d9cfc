/* The drawing of a sketch that is being edited, kept from frame to frame and from edit to edit. */
#pragma once
#include "drawing/layout.h"
#include "drawing/text.h"

typedef struct TrmDrawingCache TrmDrawingCache;

/* What is to be shown. */
typedef struct {
  TrmFigure figure;
  int revision;   /* changes whenever the sketch does */
  bool is_solved; /* or found to have no solution; the places of labels on a mere drawing are not remembered */
  bool is_moving; /* the figure may change at every frame */
  int decimals;
} TrmDrawingState;

TrmDrawingCache *trm_drawing_cache_new(void);
void trm_drawing_cache_free(TrmDrawingCache *cache);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(TrmDrawingCache, trm_drawing_cache_free)

/* Borrowed until the next call. The labels of a large sketch are laid out only once a @view is close enough to show
 * them; it may be NULL. */
TrmDrawing *trm_drawing_cache_get(TrmDrawingCache *cache, const TrmDrawingState *state, const TrmView *view);
/* The same with no view, except that a moving figure is left where it was last shown. */
const TrmDrawing *trm_drawing_cache_peek(TrmDrawingCache *cache, const TrmDrawingState *state);
/* A drawing of what an edit would make of the sketch, for @view alone. The labels that both have do not move. */
TrmDrawing *trm_drawing_cache_preview(const TrmDrawingCache *cache, const TrmFigure *draft, const TrmView *view);
/* A drawing to export of the state that was last asked for, with its labels where they are shown. */
TrmDrawing *trm_drawing_cache_copy(const TrmDrawingCache *cache, TrmContent content);

TrmTypesetter *trm_drawing_cache_typesetter(TrmDrawingCache *cache);
