/* One round of questions about a box of tolerances, and their answers. It owns all that it reads, so it can run on any
 * thread. */
#pragma once
#include "context/study.h"

enum { TRM_MOST_EXTENDED = 12 };
/* Of a tolerance that is written into the sketch. */
enum { TRM_TOLERANCE_DIGITS = 3 };

/* Grows by two with each change of the box, and is odd for a fine answer. Zero stands for none. */
typedef int TrmStamp;

static inline bool trm_stamp_is_fine(TrmStamp stamp) {
  return stamp % 2;
}

typedef enum { TRM_PROPOSE_NOTHING, TRM_ALLOCATE, TRM_MAXIMIZE } TrmProposing;

/* By a requirement, as a tolerance grows by itself. */
typedef enum { TRM_MAYBE_BOUNDED, TRM_BOUNDED, TRM_UNBOUNDED } TrmBoundedness;

typedef struct {
  TrmParameterRange range;
  bool is_alone; /* the other tolerances fail by themselves, so it was found without them */
  TrmStamp stamp;
} TrmSafeRange;

typedef struct {
  TrmContext *context;
  TrmInterval *box;
  TrmStamp stamp;
  TrmProposing proposes;
  bool wants_overview;
  bool as_written; /* the box stands for the decimals that would be written, which may meet a limit exactly */
  int extended[TRM_MOST_EXTENDED], n_extended; /* the variations whose safe ranges are wanted */
  int axes[2];                                 /* equal for no map */

  TrmTolerance *overview;
  TrmEstimate *estimate;
  TrmBoundedness *bounds; /* by variation, with a proposal */
  TrmInterval *proposed;  /* by variation: round tolerances that are proved to hold together, if the answer does */
  double *blame;          /* by variation: estimated shares in a failure; or NULL */
  TrmSafeRange ranges[TRM_MOST_EXTENDED];
  TrmMap *map;
} TrmProof;

/* @questions borrows its context and its box. */
TrmProof *trm_proof_new(TrmProof questions);
void trm_proof_run(TrmProof *proof, const TrmControl *control);
void trm_proof_free(TrmProof *proof);
void trm_safe_range_clear(TrmParameterRange *range);
/* That the sketch falls apart or a size comes to zero is a limit too, but not one to make parts to. */
bool trm_limit_is_requirement(const TrmLimit *limit, const TrmContext *context);
/* Whether @range is the travel of a crank, and no error of manufacture. */
bool trm_is_whole_turn(const TrmParameterRange *parameter, TrmInterval range);
