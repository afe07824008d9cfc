/* Choosing another solution by sight. The context must have been solved. */
#pragma once
#include "context/narrowing.h"

typedef struct {
  TrmContext *context;
  int limit;
  TrmPins pins;           /* that the solutions meet; they may be set before it is filled */
  TrmSolutions solutions; /* the best first, then the nearest to `reference` */
  TrmInts numbers;        /* of each, among all the sketch's solutions; empty where those are too many to list */
  TrmInts classes;        /* of each: congruent solutions have the same, which counts from 0 */
  int n_classes;
  TrmCount count;     /* of all that meet the pins, where they could not all be listed */
  double best_weight; /* of any solution, with pins or without; NaN unless all were listed */
  double *reference;
  TrmTally tally;
  bool has_more;  /* a higher limit would list more */
  bool is_ranked; /* there are more, and none of them is better */
} TrmGallery;

/* An empty gallery. A @limit of 0 stands for as many as are quick to find. If the context's solution is in @previous,
 * which may be NULL, the order stays as it was there. */
TrmGallery *trm_context_gallery(const TrmContext *context, int limit, const TrmGallery *previous);
/* Lists them all if they are within the limit, and otherwise the best. May run on any thread. */
void trm_gallery_fill(TrmGallery *gallery, const TrmControl *control);
void trm_gallery_free(TrmGallery *gallery);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(TrmGallery, trm_gallery_free)

/* Whether its count says more than its list. */
static inline bool trm_gallery_is_counted(const TrmGallery *gallery) {
  return gallery->count.least > gallery->solutions.n || isfinite(gallery->count.most);
}
/* The position of the solution at @configuration, or TRM_NONE. */
int trm_gallery_find(const TrmGallery *gallery, const double *configuration);
/* Its number, or a code of five letters. Either comes from its coordinates, and not from the drawing or its position.
 */
TrmDigits trm_gallery_name(const TrmGallery *gallery, int position);
/* Whether no solution at all is known to have more weight. */
bool trm_gallery_is_best(const TrmGallery *gallery, int position);

/* Adds a solution for each other place of @point, an item. They differ from the intended one in a single choice. */
void trm_context_find_flips(const TrmContext *context, int point, TrmSolutions *flips, const TrmControl *control);
/* A copy of the sketch, drawn as the solution, with a few more predicates that every other solution fails one of.
 * @is_sure is false when the search for other solutions did not finish. */
TrmSketch *trm_context_single_out(const TrmContext *context, bool *is_sure, const TrmControl *control);
