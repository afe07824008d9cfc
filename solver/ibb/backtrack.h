/* Depth-first search over the roots of a plan's steps. After a dead end it can jump back to the latest step that had
 * a part in it (graph-based backjumping). */
#pragma once
#include "ibb/guard.h"

typedef struct {
  TrmWalker *walker;
  TrmGuard *guard; /* NULL with no shape to keep, or for a walker that is lenient or has wide inputs */
  bool is_guards;  /* the outcome of the last advance was not the step's own */
  int depth;       /* the step to take next; the number of steps once all are taken */
  int *roots;      /* by step: the root taken, or to take next */
  bool jumps;
  int unjumpable; /* a solution lies below every step up to this one, so none of their roots may be skipped */
  int floor;      /* steps before this one are never tried again */
  /* Partial-order backtracking: a step that was jumped over goes on from its root, as long as the reasons why its
   * earlier roots failed still stand. */
  bool keeps_progress;
  gint64 *kept; /* by step: the walker's clock when those were known; 0 if a solution lay below one */
  bool *blamed;
  bool *may_differ; /* by step: it or an ancestor branches. Any other is never to blame */
  TrmInts culprits;
  TrmInts *earlier_culprits; /* by step: why its earlier roots failed */
} TrmBacktrack;

void trm_backtrack_init(TrmBacktrack *search, TrmWalker *walker, bool jumps);
void trm_backtrack_clear(TrmBacktrack *search);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(TrmBacktrack, trm_backtrack_clear)

static inline bool trm_backtrack_is_complete(const TrmBacktrack *search) {
  return search->depth == search->walker->plan->steps.n;
}

/* Starts afresh below the first @depth steps, taken on @roots. */
bool trm_backtrack_restart(TrmBacktrack *search, const int *roots, int depth);
/* Takes the next step, and moves on if that goes on. Otherwise the caller must retreat. */
TrmOutcome trm_backtrack_advance(TrmBacktrack *search);
/* Names a step, already taken, that made the branch useless. Retreating finds out what led to that step. */
void trm_backtrack_blame(TrmBacktrack *search, int step);
/* Says that other roots of every step taken are worth trying. */
void trm_backtrack_blame_all(TrmBacktrack *search);
/* Moves to the next root of the latest step to blame. False when the search is over. */
bool trm_backtrack_retreat(TrmBacktrack *search);
