/* The search for the intended solution, as the user watches and steers it. A search that is asked for here changes the
 * document only if it finds a better solution, or proves the best.
 *
 * Properties: "shown", where predicates made a search necessary; "running"; "contested", unless all are met;
 * "can-go-on"; "method", a TrmSearchMethod; "state" and "note", in words; "picture", which counts changes of the chart.
 */
#pragma once
#include "editor/workspace.h"

#define TRM_TYPE_SEARCHER (trm_searcher_get_type())
G_DECLARE_FINAL_TYPE(TrmSearcher, trm_searcher, TRM, SEARCHER, GObject)

TrmSearcher *trm_searcher_new(TrmWorkspace *workspace);
/* Searches again from the drawing, and uses @method for later changes too. */
void trm_searcher_choose(TrmSearcher *self, TrmSearchMethod method);
/* Goes on from the best so far, for TRM_LONGER_SECONDS or until that is proved best. */
void trm_searcher_go_on(TrmSearcher *self);
enum { TRM_LONGER_SECONDS = 10 };
/* Keeps the best so far. */
void trm_searcher_stop(TrmSearcher *self);
void trm_searcher_draw(TrmSearcher *self, cairo_t *cr, TrmVec size, const TrmPalette *palette);
