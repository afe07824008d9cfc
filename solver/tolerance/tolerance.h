/* Proofs about a box of parameter values: that it holds, how measures range over it, and how far it can be extended. */
#pragma once
#include "solve/problem.h"

typedef enum { TRM_HOLDS, TRM_VIOLATED, TRM_UNKNOWN } TrmVerdict;

static inline const char *trm_verdict_name(TrmVerdict verdict) {
  return verdict == TRM_HOLDS ? "holds" : verdict == TRM_VIOLATED ? "violated" : "unknown";
}

typedef struct {
  const TrmInterval *box; /* by parameter, in place of the sketch's tolerances; may be NULL */
  bool maximize;          /* replaces the box by a largest one that holds */
  const int *extend;      /* parameters to widen then, one after another */
  int n_extend;
  bool with_measures, with_regions;
  /* How close bounds must come, as a share of their range. Work is bounded in proportion. 0 asks for the finest. */
  double precision;
} TrmQuestion;

/* What stops an extension. */
typedef struct {
  int item;              /* TRM_NONE where nothing was found to */
  double *failure;       /* by parameter: values just beyond, at which it is proved to fail; or NULL */
  double *configuration; /* at the limit; or NULL */
} TrmLimit;

void trm_limit_clear(TrmLimit *limit);

typedef struct {
  TrmInterval range; /* rounded inward */
  bool extended;
  bool turns; /* only its sine and cosine count */
  TrmLimit limits[2];
  double counterexample;
} TrmParameterRange;

typedef struct {
  TrmInterval range;    /* holds every value; entire if nothing is proved */
  TrmInterval attained; /* values that occur */
  bool is_tight;        /* the two meet, to the precision asked for */
  double *sensitivity;  /* by parameter; NaN where it was not worked out */
} TrmMeasureRange;

#define TRM_PATCH_CORNERS 16

/* A convex polygon, counter-clockwise. A point that has patches is always in one. For showing: rounding is ignored. */
typedef struct {
  int point;
  TrmVec corners[TRM_PATCH_CORNERS];
} TrmPatch;
typedef TRM_LIST(TrmPatch) TrmPatches;

typedef struct {
  TrmVerdict verdict;
  int culprit;                   /* the item that is violated or undecided, or TRM_NONE */
  TrmParameterRange *parameters; /* as the system's */
  TrmMeasureRange *measures;
  int n_parameters, n_measures;
  TrmPatches regions;
} TrmTolerance;

/* Nothing is widened unless the box holds. When it is stopped, the answer is narrower but as sound. */
TrmTolerance *trm_tolerance_new(const TrmProblem *problem, const TrmSolution *solution, const TrmQuestion *question,
                                const TrmControl *control);
void trm_tolerance_free(TrmTolerance *tolerance);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(TrmTolerance, trm_tolerance_free)

static inline double trm_parameter_nominal(const TrmSystem *system, int parameter) {
  return system->values[system->parameters.at[parameter].input];
}
/* At its tolerance and within its hard bounds, rounded inward. */
TrmInterval trm_parameter_range(const TrmSystem *system, int parameter);
