/* Moves a configuration onto some rows by the least change (damped Gauss-Newton). No step may shrink or turn a part by
 * much, so shapes do not flip or collapse on the way. */
#pragma once
#include "analysis/equations.h"
#include "base/control.h"

typedef struct TrmProjector TrmProjector;

/* Borrows @component, and works on the equations' configuration. */
TrmProjector *trm_projector_new(TrmEquations *equations, const TrmComponent *component, const TrmControl *control);
/* The same, but the chords of arcs count as parts, so that their ends cannot pass each other. */
TrmProjector *trm_projector_new_for_drag(TrmEquations *equations, const TrmComponent *component,
                                         const TrmControl *control);
void trm_projector_free(TrmProjector *projector);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(TrmProjector, trm_projector_free)

/* False when the rows could not be met, or only by collapsing a part. The best attempt is left. */
bool trm_projector_run(TrmProjector *projector, int most_iterations);
/* The logarithm of the product of the rows' singular values, up to a constant. That product falls to zero where two
 * roots meet. NAN if it was stopped. */
double trm_projector_log_volume(TrmProjector *projector);
/* Takes one step, in which the last @count rows need not be met. The square of what each misses by has its entry of
 * @weights, where that of a coordinate's change has 1. */
void trm_projector_lean(TrmProjector *projector, const double *weights, int count);
/* Takes one step, to the place nearest to the configuration @home that meets the rows as they slope here. */
void trm_projector_draw_toward(TrmProjector *projector, const double *home);
/* From a configuration that meets the rows to the one that brings @point nearest to @target. A circle's variable may
 * stand for the point, with its radius as x. @steer is called after each step that gains. It may move on to another
 * solution, or give false for a shorter step. */
void trm_projector_pull(TrmProjector *projector, int point, TrmVec target, bool (*steer)(void *data), void *data);
/* Whether a part is shorter than a drag may leave it. */
bool trm_projector_is_squeezed(const TrmProjector *projector);
/* Meets the rows as closely as a pull does, using any freedom to come near to @home with @point left where it is. */
bool trm_projector_settle_near(TrmProjector *projector, const double *home, int point);

/* Tries from where the component is, then from up to @restarts ever more shaken places. */
bool trm_project(TrmEquations *equations, const TrmComponent *component, int restarts, const TrmControl *control);
