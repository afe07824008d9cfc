/* What a predicate asks, as a mark on the geometry: a shaded side of a line, a bridge between two lines, a disc, or a
 * glow on what it names. The words beside a mark are a label of the drawing. */
#pragma once
#include "drawing/palette.h"
#include "drawing/view.h"
#include "model/figure.h"

/* More predicates than this show only when they are pointed at or unmet. */
enum { TRM_MOST_PREDICATES_SHOWN = 12 };

typedef struct {
  TrmColour colour;
  bool is_unmet; /* its lines are dotted */
  bool is_lit;
} TrmPredicateLook;

/* Green, dark or light enough to be read as text. */
TrmColour trm_met_colour(const TrmPalette *palette);

/* @predicate names items of the figure's sketch, but need not be one. */
void trm_predicate_draw(const TrmItem *predicate, const TrmFigure *figure, TrmPredicateLook look, cairo_t *cr,
                        const TrmView *view);
bool trm_predicate_is_at(const TrmItem *predicate, const TrmFigure *figure, const TrmView *view, TrmVec pixel);
/* By eye, for a figure that is on the move. @otherwise for a kind that has no mark of its own to judge by. */
bool trm_predicate_looks_met(const TrmItem *predicate, const TrmFigure *figure, bool otherwise);
/* "H this side of B–I" */
char *trm_predicate_caption(const TrmSketch *sketch, const TrmItem *predicate);
/* For `side`: the point at an end (0 or 1) of its line, in the order that has the wanted side on the left. */
int trm_side_end(const TrmItem *side, int end);
