/* The steps of a plan that people see. */
#pragma once
#include "base/list.h"
#include "base/vec.h"

#define TRM_MOST_STEP_LOCI 3

/* A point, or a line or circle that starts from it. */
typedef struct {
  enum { TRM_STEP_FROM_POINT, TRM_STEP_ON_LINE, TRM_STEP_ON_CIRCLE } type;
  int point, item; /* items; TRM_NONE when there is none to name */
  TrmVec heading;  /* of a line, at the intended solution; zero without one */
} TrmStepLocus;

typedef struct {
  const char *kind; /* such as "cc" */
  TrmInts places;   /* items, or the variables of a system of equations; borrowed from the context */
  int n_unknowns;
  bool is_block, closed_form;
  bool own_frame; /* it builds a rigid part that is moved into place later */
  TrmStepLocus loci[TRM_MOST_STEP_LOCI];
  int n_loci;
} TrmConstructionStep;

typedef struct {
  TRM_LIST(TrmConstructionStep) steps;
  int largest_block; /* the unknowns of the largest one that is not linear */
} TrmConstruction;

void trm_construction_free(TrmConstruction *construction);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(TrmConstruction, trm_construction_free)

/* "C = cc(circle(B, coupler), circle(D, rocker))". @names are by item. */
char *trm_construction_step_describe(const TrmConstructionStep *step, const char *const *names);
