/* What can be asked about a box of tolerances, and what is proved. Arrays "by variation" follow the context's list. */
#pragma once
#include "answers/obstacle.h"
#include "model/profile.h"
#include "model/variation.h"

typedef enum { TRM_HOLDS, TRM_VIOLATED, TRM_UNKNOWN } TrmVerdict;

static inline const char *trm_verdict_name(TrmVerdict verdict) {
  return verdict == TRM_HOLDS ? "holds" : verdict == TRM_VIOLATED ? "violated" : "unknown";
}

typedef struct {
  const TrmInterval *box; /* by variation, in place of the sketch's tolerances; may be NULL */
  bool maximize;          /* replaces the box by a largest one that holds */
  const int *extend;      /* variations to widen then, one after another */
  int n_extend;
  bool with_measures, with_regions;
  /* How close bounds must come, as a fraction of their range. Work is bounded in proportion. 0 asks for the finest. */
  double precision;
  bool allocate;   /* in place of `maximize`: multiplies the tolerances by the largest common factor that holds */
  bool symmetric;  /* maximizing keeps each range centred on nominal */
  bool may_narrow; /* it may give up some of a tolerance for more of another, even though the box holds */
} TrmQuestion;

/* What goes wrong with the item that is to blame. */
typedef enum {
  TRM_BREACH_OTHER,
  TRM_BREACH_CONTACT,  /* it meets another curve, or its own other end */
  TRM_BREACH_SIZE,     /* it comes to zero */
  TRM_BREACH_ASSEMBLY, /* what places it no longer meets */
  TRM_BREACH_LIMIT,    /* a measure passes its min or max */
  TRM_BREACH_BOUND,    /* a parameter has come to its own min or max, which is no failure */
} TrmBreach;

/* What stops an extension. */
typedef struct {
  int item;    /* TRM_NONE where nothing was found to */
  int touched; /* the curve that this one comes to meet, where the shape is kept; or TRM_NONE */
  TrmBreach breach;
  double *failure;       /* by variation: values just beyond, at which it is proved to fail; or NULL */
  double *configuration; /* at the limit; or NULL */
  bool is_out_of_sight;  /* the proof ends so far out that no limit is to be seen */
} TrmLimit;

#define TRM_NO_LIMIT ((TrmLimit){TRM_NONE, TRM_NONE})

void trm_limit_clear(TrmLimit *limit);

typedef struct {
  TrmVariation variation; /* as the sketch states it */
  TrmInterval range;      /* as it was studied, rounded inward */
  bool extended;
  bool is_scaled; /* by an allocation */
  bool turns;     /* only its sine and cosine count */
  TrmLimit limits[2];
  double counterexample;
} TrmParameterRange;

/* A range that can be written: an unbounded one is a whole turn, or else keeps the present tolerance at that end. */
TrmInterval trm_parameter_range_bounded(const TrmParameterRange *parameter);

typedef struct {
  int item;
  double nominal;
  TrmInterval required; /* its min and max; infinite where it has none */
  TrmInterval range;    /* holds every value; entire if nothing is proved */
  TrmInterval attained; /* values that occur */
  bool is_tight;        /* the two meet, to the precision asked for */
  bool meets_limits;    /* as is proved, even where rounding puts the range past one */
  double *sensitivity;  /* by variation; NaN where it was not worked out */
} TrmMeasureRange;

#define TRM_PATCH_CORNERS 16

/* A convex polygon, counter-clockwise. A point that has patches is always in one. For showing: rounding is ignored. */
typedef struct {
  int point; /* the variable */
  TrmVec corners[TRM_PATCH_CORNERS];
} TrmPatch;
typedef TRM_LIST(TrmPatch) TrmPatches;

typedef struct {
  TrmVerdict verdict;
  int culprit; /* the item that is violated or undecided, or TRM_NONE */
  int touched; /* as in a limit */
  TrmBreach breach;
  double *configuration;         /* at the counterexample, where curves meet or shrink away; or NULL */
  TrmObstacle obstacle;          /* to a verdict */
  TrmParameterRange *parameters; /* by variation */
  TrmMeasureRange *measures;
  int n_parameters, n_measures;
  TrmPatches regions;
  double factor;         /* of an allocation; otherwise NaN */
  TrmLimit factor_limit; /* what stops it, with no place */
  bool is_narrowed;      /* maximizing did not start from the present box */
  TrmPairs close_pairs;  /* of the outline's curves, which samples are tested for */
} TrmTolerance;

void trm_tolerance_free(TrmTolerance *tolerance);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(TrmTolerance, trm_tolerance_free)
/* States each range that was extended as a tolerance, in a copy of the sketch that was studied. */
void trm_tolerance_write(const TrmTolerance *tolerance, TrmSketch *sketch);

/* It holds when every pair of values in it is safe, and is violated when every pair fails. */
typedef struct {
  TrmInterval extent[2];
  TrmVerdict verdict;
} TrmTile;

/* Which values of two variations are safe, while the others keep their tolerances. */
typedef struct {
  int parameters[2]; /* in the list of variations */
  TrmVariation variations[2];
  TrmInterval extent[2];
  TRM_LIST(TrmTile) tiles; /* what they leave out is undecided */
} TrmMap;

void trm_map_free(TrmMap *map);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(TrmMap, trm_map_free)
