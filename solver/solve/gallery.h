/* The solutions of a problem, for choosing by sight. */
#pragma once
#include "solve/problem.h"

typedef struct {
  TrmProblem *problem;
  int limit;
  TrmSolutions solutions; /* the best first, then the nearest to `reference` */
  double *reference;
  TrmTally tally;
  bool has_more;  /* a higher limit would list more */
  bool is_ranked; /* there are more, and none of them is better */
} TrmGallery;

/* A @limit of 0 stands for as many as are quick to find. If @shown is one of the solutions in @previous, which may be
 * NULL, the order stays as it was there. */
TrmGallery *trm_gallery_new(TrmProblem *problem, int limit, const double *shown, const TrmGallery *previous);
/* Lists them all if they are within the limit, and otherwise the best. May run on any thread. */
void trm_gallery_fill(TrmGallery *gallery, const TrmControl *control);
void trm_gallery_free(TrmGallery *gallery);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(TrmGallery, trm_gallery_free)

/* The position of the solution at @configuration, or TRM_NONE. */
int trm_gallery_find(const TrmGallery *gallery, const double *configuration);
/* Whether no solution at all is known to have more weight. */
bool trm_gallery_is_best(const TrmGallery *gallery, int position);
