/* A sketch made ready to solve: compiled, made square, and planned. It does not change afterwards, so threads may
 * share it. */
#pragma once
#include "analysis/structure.h"
#include "model/shape.h"
#include "model/variation.h"
#include "pick/pick.h"

typedef struct TrmProblem {
  TrmSketch *sketch;
  TrmSystem *system;
  TrmVariations *variations; /* see trm_problem_variations */
  TrmStructure structure;
  TrmPlan *plan;      /* NULL when the equations could not be made square */
  TrmSolution *drawn; /* NULL when the drawn branch cannot be built; it may fail required predicates */
  TrmShape *shape;    /* NULL unless the sketch keeps its shape, and has an outline and a solution */
  TrmSolution *found; /* the shape's reference where that is not the drawn solution */
  bool lacks_shape;   /* it is to be kept, but no reference was found */
  bool closed_forms;
  bool refuted; /* it is proved that the constraints cannot be met */
} TrmProblem;

/* Takes @sketch, also when it gives NULL for a bad value or formula. */
TrmProblem *trm_problem_new(TrmSketch *sketch, bool closed_forms, const TrmControl *control, GError **error);
TrmProblem *trm_problem_ref(TrmProblem *problem);
void trm_problem_unref(TrmProblem *problem);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(TrmProblem, trm_problem_unref)

static inline int trm_problem_freedom(const TrmProblem *problem) {
  return problem->structure.holds.n;
}

/* Listed on first use, from any thread: a plain solve has no need of them. */
const TrmVariations *trm_problem_variations(const TrmProblem *problem);
/* Takes general tolerances from another solution than the drawn one. Only before the problem is shared. */
void trm_problem_settle_variations(TrmProblem *problem, const double *configuration);

/* The intended solution. With NULL, the tally is complete when it is proved that there is none, however the held
 * freedom is used. */
TrmSolution *trm_problem_pick(const TrmProblem *problem, const TrmPicking *options, const TrmControl *control,
                              TrmTally *tally);
/* Every solution, with the freedom held. */
TrmTally trm_problem_enumerate(const TrmProblem *problem, const TrmEnumeration *options, const TrmControl *control);
/* A copy of the sketch that is drawn as @configuration. */
TrmSketch *trm_problem_sketch_at(const TrmProblem *problem, const double *configuration);
