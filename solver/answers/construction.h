/* The steps of a plan that people see. */
#pragma once
#include "base/list.h"
#include "base/vec.h"

#define TRM_MOST_STEP_LOCI 3

/* A point, or a line or circle that starts from it. */
typedef struct {
  enum { TRM_STEP_FROM_POINT, TRM_STEP_ON_LINE, TRM_STEP_ON_CIRCLE } type;
  int point, item; /* items; TRM_NONE when there is none to name */
  /* At the intended solution, and zero without one: of a line, or of the axis that a step measures along or finds. */
  TrmVec heading;
} TrmStepLocus;

/* What a choice of sign decides. */
typedef struct {
  enum {
    TRM_SIGN_OF_CONSTRAINT, /* the side on which the step's constraint is met */
    TRM_SIGN_OF_SPAN,       /* which way along a known line point 1 lies from point 0 */
    TRM_SIGN_OF_AXIS,       /* which way the line through points 0 and 1 runs */
    TRM_SIGN_OF_CORNER,     /* which way round point 2 a polygon goes from point 0 to point 1 */
  } role;
  int points[3]; /* items; TRM_NONE for the origin */
} TrmSignMeaning;

typedef struct {
  const char *kind; /* such as "cc" */
  TrmInts places;   /* items, or the variables of a system of equations; borrowed from the context */
  int n_unknowns;
  bool is_block, closed_form;
  bool own_frame; /* it builds a rigid part that is moved into place later */
  TrmStepLocus loci[TRM_MOST_STEP_LOCI];
  int n_loci;
  TrmSignMeaning sign; /* of a "side" step */
} TrmConstructionStep;

typedef struct {
  TRM_LIST(TrmConstructionStep) steps;
  int largest_block; /* the unknowns of the largest one that is not linear */
} TrmConstruction;

void trm_construction_free(TrmConstruction *construction);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(TrmConstruction, trm_construction_free)

/* "C = cc(circle(B, coupler), circle(D, rocker))". @names are by item. */
char *trm_construction_step_describe(const TrmConstructionStep *step, const char *const *names);
