/* The one door to the engine. A context owns a sketch, its plan and its intended solution. The command line, the editor
 * and the library all ask it, and get plain data back (solver/answers).
 *
 * Only the calls that take it as not const change it. Once they are done, threads may share it. */
#pragma once
#include "answers/construction.h"
#include "answers/diagnosis.h"
#include "answers/search.h"
#include "base/control.h"
#include "base/error.h"
#include "model/algebra.h"
#include "model/figure.h"

typedef struct TrmContext TrmContext;

typedef struct {
  TrmStrategy strategy; /* any but the first plans with no closed forms */
  TrmPicking picking;
} TrmContextOptions;

/* Compiles and plans @sketch, which it takes even when it gives NULL for a bad value or formula. @options may be NULL.
 */
TrmContext *trm_context_new(TrmSketch *sketch, const TrmContextOptions *options, const TrmControl *control,
                            GError **error);
/* The same for a system of equations, which has no sketch: it can be listed, and its construction shown. */
TrmContext *trm_context_new_for_algebra(TrmAlgebra *algebra, const TrmControl *control, GError **error);
TrmContext *trm_context_ref(const TrmContext *context);
void trm_context_unref(TrmContext *context);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(TrmContext, trm_context_unref)

/* As it was given; NULL for a system of equations. */
const TrmSketch *trm_context_sketch(const TrmContext *context);
/* What reports call each item, or each variable of a system of equations. Ends with NULL. */
const char *const *trm_context_names(const TrmContext *context);
/* The degrees of freedom, which are held at the drawing. */
int trm_context_freedom(const TrmContext *context);
/* Whether anything but rigid motion is held. */
bool trm_context_is_loose(const TrmContext *context);
/* Such as "x(A)" or "direction(A, B)". */
GStrv trm_context_describe_holds(const TrmContext *context);
/* The points, and the curves with a size of their own. */
int trm_context_count_variables(const TrmContext *context);
/* Whether the solution with the drawing's orientations can be built. */
bool trm_context_drawn_exists(const TrmContext *context);
/* The min and max of a measure; infinite where it has none. */
TrmInterval trm_context_measure_limits(const TrmContext *context, int item);

/* Finds the intended solution, and keeps it. A search that was stopped is made again by the next call. */
bool trm_context_solve(TrmContext *context, const TrmControl *control);
/* The same, with other options than its own. Nothing in @picking is kept. */
bool trm_context_search(TrmContext *context, const TrmPicking *picking, const TrmControl *control);
/* NULL until one is found. */
const TrmSolution *trm_context_solution(const TrmContext *context);
/* Of that search. With no solution, it is complete when it is proved that there is none. */
const TrmTally *trm_context_tally(const TrmContext *context);
/* Solves, and if that finds nothing gives an error that says why. */
const TrmSolution *trm_context_require_solution(TrmContext *context, const TrmControl *control, GError **error);
/* That error, for a search that ended with @tally. It is TRM_ERROR_IMPOSSIBLE only where that is proved. */
void trm_context_explain_no_solution(const TrmContext *context, const TrmTally *tally, const TrmControl *control,
                                     GError **error);

/* The intended solution, or the drawing while there is none. */
TrmFigure trm_context_figure(const TrmContext *context);
/* Any solution of this context. */
TrmFigure trm_context_figure_of(const TrmContext *context, const TrmSolution *solution);
/* A copy of the sketch that is drawn as that figure, and opens on it. */
TrmSketch *trm_context_draft(const TrmContext *context);

/* Every solution, with the freedom held. */
TrmTally trm_context_list(const TrmContext *context, const TrmEnumeration *options, const TrmControl *control);
TrmDiagnosis *trm_context_diagnose(const TrmContext *context, const TrmControl *control);
/* NULL when no plan was found. It must not outlive the context. */
TrmConstruction *trm_context_construction(const TrmContext *context);
/* One of its steps as a sentence, with the values of the intended solution if there is one. */
char *trm_context_narrate(const TrmContext *context, const TrmConstructionStep *step);
/* The equations in the Minibex language; NULL when they cannot be made square. */
char *trm_context_to_minibex(const TrmContext *context, const TrmControl *control);

/* Whether this processor can run it. */
bool trm_kernel_is_available(TrmKernelChoice kernel);
